//! Binary files, by their first bytes.

use super::Cause;

const DOCUMENTS: [(&[u8], &str); 9] = [
    (b"%PDF-", "a PDF file"),
    (b"PK\x03\x04", "a ZIP archive (such as .docx, .xlsx or .epub)"),
    (b"\xD0\xCF\x11\xE0", "a Microsoft Office file"),
    (b"{\\rtf", "an RTF document"),
    (b"\x89PNG", "a PNG image"),
    (b"\xFF\xD8\xFF", "a JPEG image"),
    (b"GIF89a", "a GIF image"),
    (b"\x1F\x8B", "a gzip archive"),
    (b"\x7FELF", "a program"),
];

/// Archives and data files, each with a way to text.
const DATA: [(&[u8], &str, &str); 14] = [
    (b"\x28\xB5\x2F\xFD", "a Zstandard archive", "unpack it with unzstd"),
    (b"BZh91AY&SY", "a bzip2 archive", "unpack it with bunzip2"),
    (b"\xFD7zXZ\0", "an xz archive", "unpack it with unxz"),
    (b">>planar_code", "in plantri's planar code", "run plantri with -g or -s, which write graph6 and sparse6"),
    (b">>edge_code", "in plantri's edge code", "run plantri with -g or -s, which write graph6 and sparse6"),
    (b"\xE2\x9B\xBE gt", "in graph-tool's binary format", "save the graph as GraphML"),
    (b"\x93NUMPY", "a NumPy array", "write it with numpy.savetxt"),
    (b"\x80\x04\x95", "a Python pickle", "load it and write GraphML or CSV"),
    (b"\x80\x05\x95", "a Python pickle", "load it and write GraphML or CSV"),
    (b"PAR1\x15", "a Parquet table", "use pandas's read_parquet and to_csv"),
    (b"ARROW1\0", "an Arrow table", "use pandas's read_feather and to_csv"),
    (b"MATLAB 5.0 MAT-file", "a MATLAB file", "write its matrix with writematrix"),
    (b"X\n\0\0\0", "an R object", "load it in R and use write.csv"),
    (b"RDX3\nX\n", "an R workspace", "load it in R and use write.csv"),
];

/// Refuses a file that starts like a known binary one.
pub(super) fn refuse_known(head: &[u8]) -> Result<(), Cause> {
    if let Some(&(_, kind)) = DOCUMENTS.iter().find(|(signature, _)| head.starts_with(signature)) {
        return Err(Cause::Binary { kind });
    }
    if head.get(257..262) == Some(b"ustar") && head.contains(&0) {
        return Err(Cause::Foreign { format: "a tar archive", conversion: "unpack it with tar" });
    }
    let known = DATA.iter().find(|(signature, ..)| head.starts_with(signature));
    known.map_or(Ok(()), |&(_, format, conversion)| Err(Cause::Foreign { format, conversion }))
}
