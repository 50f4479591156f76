//! Walking through XML, for GraphML and GEXF.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::error::excerpt;
use super::{Cause, FormatError, MAX_NESTING};

pub(super) enum Step<'a> {
    Start(Tag<'a>),
    Text(&'a str),
    /// An entity that XML does not define. It only matters in a text that is read.
    Unknown(FormatError),
    End,
}

pub(super) struct Tag<'a> {
    /// The element's name without its prefix.
    pub name: &'a str,
    pub offset: usize,
    source: &'a BytesStart<'a>,
}

/// The attributes of a tag.
#[derive(Default)]
pub(super) struct Pairs(pub Vec<(String, String)>);

impl Pairs {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }
}

impl Tag<'_> {
    pub fn pairs(&self) -> Result<Pairs, FormatError> {
        let pairs = self.source.attributes().map(|attribute| {
            let attribute = attribute.map_err(invalid)?;
            Ok((attribute.key.0.into(), attribute.normalized_value(XmlVersion::Implicit1_0).map_err(invalid)?.into()))
        });
        pairs.collect::<Result<_, _>>().map(Pairs)
    }
}

/// The name of the outermost element.
pub(super) fn root(text: &str) -> Option<String> {
    let mut reader = Reader::from_str(text);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => return Some(AsRef::<str>::as_ref(&tag.local_name()).into()),
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// Hands over the steps through a document in the format `name`, and places their faults.
///
/// Entities that a DTD declares are refused, so no file can expand itself or pull in another.
pub(super) fn walk(
    text: &str,
    name: &str,
    mut take: impl FnMut(Step<'_>) -> Result<(), FormatError>,
) -> Result<(), FormatError> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut depth = 0_usize;
    loop {
        let offset = reader.buffer_position() as usize;
        let outcome = match reader.read_event() {
            Ok(Event::Eof) if depth == 0 => return Ok(()),
            Ok(Event::Eof) => Err(invalid("the file ends inside an element")),
            Ok(Event::Start(_)) if depth == MAX_NESTING => Err(Cause::TooDeep.into()),
            Ok(Event::Start(source)) => {
                depth += 1;
                let local = source.local_name();
                let tag = Tag { name: local.as_ref(), offset, source: &source };
                if depth == 1 && tag.name != name.to_lowercase() {
                    Err(other_root(tag.name, name))
                } else {
                    take(Step::Start(tag))
                }
            }
            Ok(Event::End(_)) => {
                depth = depth.saturating_sub(1);
                take(Step::End)
            }
            Ok(Event::Text(part)) => take(Step::Text(&part.xml10_content())),
            Ok(Event::CData(part)) => take(Step::Text(&part.xml10_content())),
            Ok(Event::GeneralRef(reference)) => {
                let written = format!("&{};", reference.xml10_content());
                match quick_xml::escape::unescape(&written) {
                    Ok(letter) => take(Step::Text(&letter)),
                    Err(error) => take(Step::Unknown(invalid(error))),
                }
            }
            Ok(_) => Ok(()),
            Err(error) => Err(invalid(error)),
        };
        outcome.map_err(|error| error.at(text, offset))?;
    }
}

fn other_root(root: &str, expected: &str) -> FormatError {
    match root {
        "graph" => FormatError::foreign("XGMML", "open it in Cytoscape and export GraphML"),
        "gxl" => FormatError::foreign("GXL", "convert it to DOT with Graphviz's gxl2gv"),
        "Workbook" => FormatError::foreign("an Excel workbook", "save the sheet as CSV"),
        _ => FormatError::malformed(format!("is XML with the root {}, not {expected}", excerpt(root))),
    }
}

fn invalid(error: impl std::fmt::Display) -> FormatError {
    FormatError::malformed(format!("invalid XML: {error}"))
}
