//! Atomic writing, and the paths that cannot be replaced.

use std::fs::{self, File, Permissions};
use std::io::Read;
use std::os::fd::AsRawFd;
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::path::Path;

use max_crown::formats::{check_writable, write_atomically};

#[test]
fn a_file_is_replaced_whole_behind_its_link_and_keeps_its_permissions() {
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    symlink("file", &link).unwrap();
    write_atomically(&link, b"old").unwrap();
    fs::set_permissions(&file, Permissions::from_mode(0o640)).unwrap();
    let earlier_reader = File::open(&file).unwrap();
    check_writable(&link).unwrap();
    write_atomically(&link, b"newer").unwrap();
    assert_eq!(std::io::read_to_string(earlier_reader).unwrap(), "old");
    assert_eq!(fs::read(&file).unwrap(), b"newer");
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
    assert!(link.is_symlink());
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn folders_and_missing_folders_are_refused() {
    let folder = tempfile::tempdir().unwrap();
    for path in [folder.path().into(), folder.path().join("no/file"), folder.path().join("new/")] {
        assert!(check_writable(&path).is_err() && write_atomically(&path, b"").is_err(), "{path:?}");
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn a_fifo_is_written_through() {
    let folder = tempfile::tempdir().unwrap();
    let fifo = folder.path().join("fifo");
    assert!(std::process::Command::new("mkfifo").arg(&fifo).status().unwrap().success());
    check_writable(&fifo).unwrap();
    std::thread::scope(|scope| {
        let reader = scope.spawn(|| fs::read(&fifo).unwrap());
        write_atomically(&fifo, b"through").unwrap();
        assert_eq!(reader.join().unwrap(), b"through");
    });
    assert!(fs::metadata(&fifo).unwrap().file_type().is_fifo());
}

#[test]
fn a_descriptor_that_leads_to_a_file_is_appended_to() {
    let log = tempfile::NamedTempFile::new().unwrap();
    fs::write(&log, "first ").unwrap();
    let open = File::options().append(true).open(&log).unwrap();
    write_atomically(Path::new(&format!("/dev/fd/{}", open.as_raw_fd())), b"second").unwrap();
    let mut text = String::new();
    log.as_file().read_to_string(&mut text).unwrap();
    assert_eq!(text, "first second");
}
