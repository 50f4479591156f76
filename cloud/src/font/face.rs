//! One font face and its glyph outlines.

use std::sync::{Arc, LazyLock};

use resvg::tiny_skia::{Path, PathBuilder};
use skrifa::font::glyph::outline::{DrawOptions, PathSink};
use skrifa::raw::types::NameId;
use skrifa::{DrawMemory, GlyphId};

pub(crate) type FontBytes = Arc<dyn AsRef<[u8]> + Send + Sync>;

/// A parsed face. Clones share its bytes.
#[derive(Clone)]
pub(crate) struct Face {
    pub bytes: FontBytes,
    pub index: u32,
    pub font: skrifa::Font,
}

impl Face {
    pub fn new(bytes: FontBytes, index: u32) -> Option<Self> {
        let font = skrifa::Font::new(Arc::clone(&bytes), index).filter(|font| font.units_per_em() > 0)?;
        Some(Self { bytes, index, font })
    }

    fn embedded(bytes: &'static [u8]) -> Self {
        Self::new(Arc::new(bytes), 0).expect("the embedded fonts are valid")
    }

    /// DejaVu Sans, for charts and layout pictures.
    pub fn regular() -> &'static Self {
        static FACE: LazyLock<Face> = LazyLock::new(|| Face::embedded(dejavu::sans::regular()));
        &FACE
    }

    /// DejaVu Sans Bold.
    pub fn bold() -> &'static Self {
        static FACE: LazyLock<Face> = LazyLock::new(|| Face::embedded(dejavu::sans::bold()));
        &FACE
    }

    /// DejaVu Sans Condensed Bold, for clouds.
    pub fn display() -> &'static Self {
        static FACE: LazyLock<Face> = LazyLock::new(|| Face::embedded(dejavu::sans_condensed::bold()));
        &FACE
    }

    /// The bold instance of a variable font, whose default may be hairline thin. Other fonts stay as they are.
    pub fn emboldened(self) -> Self {
        Self { font: self.font.instance_builder().variations([("wght", 700.0)]).build(), ..self }
    }

    pub fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.bytes, &other.bytes) && self.index == other.index
    }

    pub fn em(&self) -> f32 {
        f32::from(self.font.units_per_em())
    }

    /// How far a glyph moves the pen, in font units.
    pub fn advance(&self, glyph: GlyphId) -> f32 {
        self.font.glyph_metrics().h_advance(glyph)
    }

    /// The PostScript name, with nothing in it that a PDF name would have to escape.
    pub fn postscript_name(&self) -> String {
        let name = self.font.names().get(NameId::POSTSCRIPT_NAME).and_then(|name| name.english_or_first());
        let plain = |letter: &char| letter.is_ascii_alphanumeric() || *letter == '-';
        name.map_or("Unnamed".into(), |name| name.name().chars().filter(plain).collect())
    }

    pub fn maps(&self, character: char) -> bool {
        self.glyph(character).is_some()
    }

    /// Whether it can draw `character`. A glyph that is only a bitmap, or blank, does not count.
    pub fn covers(&self, character: char) -> bool {
        is_invisible(character) || self.glyph(character).is_some_and(|glyph| self.outline(glyph).is_some())
    }

    fn glyph(&self, character: char) -> Option<GlyphId> {
        self.font.charmap().map_unicode(character).filter(|&glyph| glyph != GlyphId::NOTDEF)
    }

    /// A glyph's outline in font units, with y upwards.
    pub fn outline(&self, glyph: GlyphId) -> Option<Path> {
        let mut pen = Pen(PathBuilder::new());
        self.font.outline_glyphs().get(glyph)?.draw(&DrawOptions::default(), DrawMemory::Scratch, &mut pen).ok()?;
        pen.0.finish()
    }
}

/// White space, and the controls, joiners and variation selectors that steer shaping without being drawn.
pub(crate) fn is_invisible(character: char) -> bool {
    character.is_whitespace()
        || character.is_control()
        || matches!(character, '\u{AD}' | '\u{34F}' | '\u{61C}' | '\u{180B}'..='\u{180F}' | '\u{200B}'..='\u{200F}')
        || matches!(character, '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{206F}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}')
        || matches!(character, '\u{E0000}'..='\u{E0FFF}')
}

struct Pen(PathBuilder);

impl PathSink for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
