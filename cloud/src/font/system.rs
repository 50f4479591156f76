//! The system's fonts. They are only scanned once a glyph is missing or a family is asked for.

use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use fontdb::{Database, FaceInfo, ID, Style};
use rustc_hash::FxHashMap;

use super::Face;

/// What to prefer among the faces that would do.
#[derive(Clone, Copy, Default)]
pub(crate) struct Taste {
    pub bold: bool,
    /// The word that marks the right regional variant of a CJK family, such as `JP`.
    pub region: &'static str,
}

struct Installed {
    database: Database,
    opened: FxHashMap<ID, Option<Face>>,
}

fn installed() -> MutexGuard<'static, Installed> {
    static INSTALLED: LazyLock<Mutex<Installed>> = LazyLock::new(|| {
        let mut database = Database::new();
        database.load_system_fonts();
        Mutex::new(Installed { database, opened: FxHashMap::default() })
    });
    INSTALLED.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Installed {
    /// The faces that pass `filter`, best first. Names break ties, so the order of files on the disk does not matter.
    fn ranked(&self, taste: Taste, filter: impl Fn(&FaceInfo) -> bool) -> Vec<ID> {
        let mut faces: Vec<&FaceInfo> = self.database.faces().filter(|info| filter(info)).collect();
        faces.sort_by_cached_key(|info| {
            let has = |part: &str| info.families.iter().any(|(family, _)| family.split(' ').any(|word| word == part));
            let weight = info.weight.0.abs_diff(if taste.bold { 700 } else { 400 });
            let unusual = (info.style != Style::Normal, info.monospaced || has("Mono"), !has("Sans"));
            (unusual, weight, !has(taste.region), info.stretch.to_number().abs_diff(5), &info.post_script_name)
        });
        faces.into_iter().map(|info| info.id).collect()
    }

    fn open(&mut self, id: ID) -> Option<&Face> {
        let open = || {
            // SAFETY: mapping is unsound only if the file is rewritten in place while we run. Installers replace font
            // files instead, and every text renderer relies on that.
            let (bytes, index) = unsafe { self.database.make_shared_face_data(id) }?;
            Face::new(bytes, index)
        };
        self.opened.entry(id).or_insert_with(open).as_ref()
    }
}

/// The best installed face that draws all of `characters`.
pub(crate) fn face_covering(characters: &[char], taste: Taste) -> Option<Face> {
    let mut installed = installed();
    // Last-resort fonts claim every character and draw a placeholder for it.
    let candidates = installed.ranked(taste, |info| !info.post_script_name.contains("LastResort"));
    let covers = |face: &&Face| characters.iter().all(|&character| face.covers(character));
    candidates.into_iter().find_map(|id| installed.open(id).filter(covers).cloned())
}

/// The best installed face of the named family.
pub(crate) fn face_named(name: &str, taste: Taste) -> Option<Face> {
    let mut installed = installed();
    let candidates = installed.ranked(taste, |info| {
        let families = info.families.iter().map(|(family, _)| family);
        families.chain([&info.post_script_name]).any(|known| known.eq_ignore_ascii_case(name))
    });
    candidates.into_iter().find_map(|id| installed.open(id).cloned())
}
