//! The objects and cross-reference table of a PDF file with one page (section 7.5).

use std::fmt;

const COMPRESSION_LEVEL: u8 = 6;

/// Displays as a reference to the object with this number.
#[derive(Clone, Copy)]
pub(super) struct Reference(usize);

impl fmt::Display for Reference {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} 0 R", self.0)
    }
}

pub(super) struct File {
    bytes: Vec<u8>,
    offsets: Vec<usize>,
}

impl File {
    pub fn new() -> Self {
        // The high bytes tell transfer programs that the file is binary.
        Self { bytes: b"%PDF-1.4\n%\xE2\xE3\xCF\xD3\n".to_vec(), offsets: Vec::new() }
    }

    pub fn dictionary(&mut self, entries: &str) -> Reference {
        self.object(&[format!("<< {entries} >>").as_bytes()])
    }

    /// Adds `data`, compressed, with further `entries` in its dictionary.
    pub fn stream(&mut self, entries: &str, data: &[u8]) -> Reference {
        let packed = miniz_oxide::deflate::compress_to_vec_zlib(data, COMPRESSION_LEVEL);
        let head = format!("<< /Filter /FlateDecode /Length {} {entries} >>\nstream\n", packed.len());
        self.object(&[head.as_bytes(), &packed, b"\nendstream"])
    }

    fn object(&mut self, parts: &[&[u8]]) -> Reference {
        self.offsets.push(self.bytes.len());
        self.bytes.extend(format!("{} 0 obj\n", self.offsets.len()).bytes());
        parts.iter().for_each(|part| self.bytes.extend_from_slice(part));
        self.bytes.extend(b"\nendobj\n");
        Reference(self.offsets.len())
    }

    /// Adds the page with these entries, and ends the file.
    pub fn finish(mut self, page: &str) -> Vec<u8> {
        let pages = Reference(self.offsets.len() + 2);
        let page = self.dictionary(&format!("/Type /Page /Parent {pages} {page}"));
        self.dictionary(&format!("/Type /Pages /Kids [{page}] /Count 1"));
        let catalog = self.dictionary(&format!("/Type /Catalog /Pages {pages}"));
        let (size, start) = (self.offsets.len() + 1, self.bytes.len());
        let mut end = format!("xref\n0 {size}\n0000000000 65535 f \n");
        end.extend(self.offsets.iter().map(|offset| format!("{offset:010} 00000 n \n")));
        end += &format!("trailer\n<< /Size {size} /Root {catalog} >>\nstartxref\n{start}\n%%EOF\n");
        self.bytes.extend(end.bytes());
        self.bytes
    }
}
