//! The used glyphs of a face as an embedded composite font (sections 9.7 to 9.10).

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use skrifa::GlyphId;
use subsetter::GlyphRemapper;

use super::PdfError;
use super::file::File;
use crate::font::Face;

/// A CMap may have this many entries in one block.
const CMAP_BLOCK: usize = 100;

#[derive(Default)]
pub(super) struct Subset {
    codes: GlyphRemapper,
    /// What a reader copies for each code.
    texts: BTreeMap<u16, String>,
}

impl Subset {
    /// The code that shows `glyph`, which stands for `text`.
    pub fn code(&mut self, glyph: u16, text: &str) -> u16 {
        let code = self.codes.remap(glyph);
        if !text.is_empty() {
            self.texts.entry(code).or_insert_with(|| text.into());
        }
        code
    }

    /// Writes the font's objects, and returns a reference to it.
    pub fn embed(&self, face: &Face, file: &mut File) -> Result<String, PdfError> {
        let program = subsetter::subset((*face.bytes).as_ref(), face.index, &self.codes)
            .map_err(|error| PdfError::Font(error.to_string()))?;
        // Six capitals tell different subsets of one font apart.
        let hash = FxBuildHasher.hash_one(&program).to_le_bytes();
        let tag: String = hash[..6].iter().map(|byte| char::from(b'A' + byte % 26)).collect();
        let name = format!("{tag}+{}", face.postscript_name());
        let (subtype, program) = if program.starts_with(b"OTTO") {
            ("CIDFontType0", format!("/FontFile3 {}", file.stream("/Subtype /OpenType", &program)))
        } else {
            let length = format!("/Length1 {}", program.len());
            ("CIDFontType2 /CIDToGIDMap /Identity", format!("/FontFile2 {}", file.stream(&length, &program)))
        };
        // Readers need these metrics only to stand in for a font that is not embedded.
        let descriptor = file.dictionary(&format!(
            "/Type /FontDescriptor /FontName /{name} /Flags 4 /FontBBox [-1100 -500 2000 1300] /ItalicAngle 0 \
             /Ascent 928 /Descent -236 /CapHeight 729 /StemV 90 {program}"
        ));
        let width = |glyph: u16| format!("{:.1} ", 1000.0 * face.advance(GlyphId::from(glyph)) / face.em());
        let widths: String = self.codes.remapped_gids().map(width).collect();
        let glyphs = file.dictionary(&format!(
            "/Type /Font /Subtype /{subtype} /BaseFont /{name} /FontDescriptor {descriptor} /W [0 [{widths}]] \
             /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >>"
        ));
        let unicode = file.stream("", self.unicode_map().as_bytes());
        let font = file.dictionary(&format!(
            "/Type /Font /Subtype /Type0 /BaseFont /{name} /Encoding /Identity-H /DescendantFonts [{glyphs}] \
             /ToUnicode {unicode}"
        ));
        Ok(font.to_string())
    }

    fn unicode_map(&self) -> String {
        let entry = |(code, text): (&u16, &String)| {
            format!("<{code:04X}> <{}>\n", text.encode_utf16().map(|unit| format!("{unit:04X}")).collect::<String>())
        };
        let entries: Vec<String> = self.texts.iter().map(entry).collect();
        let block = |block: &[String]| format!("{} beginbfchar\n{}endbfchar\n", block.len(), block.concat());
        format!(
            "/CIDInit /ProcSet findresource begin\n12 dict begin\nbegincmap\n\
             /CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def\n\
             /CMapName /Adobe-Identity-UCS def\n/CMapType 2 def\n\
             1 begincodespacerange\n<0000> <FFFF>\nendcodespacerange\n\
             {}endcmap\nCMapName currentdict /CMap defineresource pop\nend\nend\n",
            entries.chunks(CMAP_BLOCK).map(block).collect::<String>()
        )
    }
}
