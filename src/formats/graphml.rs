//! Instances as GraphML, as networkx, igraph, Gephi and yEd write it.

use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use rustc_hash::FxHashMap;

use super::assemble::{Assembler, BoxRecord};
use super::error::excerpt;
use super::fields::{Attributes, HEIGHT, LABEL, PROFIT, WIDTH};
use super::{Cause, FormatError, MAX_NESTING};

/// A `<node>`, `<edge>` or `<key>` that is being read.
#[derive(Default)]
struct Item {
    offset: usize,
    /// The attributes of its tag.
    tag: Vec<(String, String)>,
    data: Attributes,
}

/// An element whose end has not come yet.
enum Open {
    Node,
    Edge,
    Key,
    /// Its text is the value of this attribute of the innermost item.
    Value(String),
    Other,
}

struct Parser<'a, 'm> {
    assembler: &'a mut Assembler<'m>,
    open: Vec<Open>,
    items: Vec<Item>,
    content: String,
    name_by_key: FxHashMap<String, String>,
    node_defaults: Attributes,
    edge_defaults: Attributes,
    /// Edges from the first one on that came before its nodes.
    waiting: Vec<Item>,
    graphs: usize,
}

pub(super) fn parse(text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    let mut parser = Parser {
        assembler,
        open: Vec::new(),
        items: Vec::new(),
        content: String::new(),
        name_by_key: FxHashMap::default(),
        node_defaults: Attributes::default(),
        edge_defaults: Attributes::default(),
        waiting: Vec::new(),
        graphs: 0,
    };
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    loop {
        let offset = reader.buffer_position() as usize;
        let outcome = match reader.read_event() {
            Ok(Event::Eof) if parser.open.is_empty() => break,
            Ok(Event::Eof) => Err(FormatError::malformed("invalid XML: the file ends inside an element")),
            Ok(Event::Start(tag)) => parser.start(&tag, offset),
            Ok(Event::End(_)) => parser.end(text),
            Ok(Event::Text(part)) => parser.append(|| Ok(part.xml10_content().into())),
            Ok(Event::CData(part)) => parser.append(|| Ok(part.xml10_content().into())),
            Ok(Event::GeneralRef(reference)) => parser.append(|| resolve(&reference)),
            Ok(_) => Ok(()),
            Err(error) => Err(invalid(error)),
        };
        outcome.map_err(|error| error.at(text, offset))?;
    }
    if parser.graphs == 0 {
        return Err(FormatError::malformed("has no <graph> element"));
    }
    let waiting = std::mem::take(&mut parser.waiting);
    waiting.iter().try_for_each(|edge| parser.add_edge(edge).map_err(|error| error.at(text, edge.offset)))
}

impl Parser<'_, '_> {
    fn start(&mut self, tag: &BytesStart<'_>, offset: usize) -> Result<(), FormatError> {
        if self.open.len() == MAX_NESTING {
            return Err(Cause::TooDeep.into());
        }
        let name = tag.local_name();
        let name: &str = name.as_ref();
        if self.open.is_empty() && name != "graphml" {
            return Err(FormatError::malformed(format!("is XML with the root {}, not GraphML", excerpt(name))));
        }
        let in_value = self.open.iter().any(|open| matches!(open, Open::Value(_)));
        let open = match name {
            // yEd's own elements, inside <data>.
            "Geometry" if in_value => {
                let geometry = attributes(tag)?;
                self.items.last_mut().into_iter().for_each(|item| item.data.fill_from(&geometry));
                Open::Other
            }
            "NodeLabel" if in_value => Open::Value("text".into()),
            _ if in_value => Open::Other,
            "graph" if self.items.is_empty() && self.graphs > 0 => {
                return Err(FormatError::ambiguous("has more than one graph; save each in a file of its own"));
            }
            "graph" => {
                self.graphs += 1;
                Open::Other
            }
            "hyperedge" => return Err(FormatError::malformed("has a hyperedge, but an edge must join two boxes")),
            "node" => Open::Node,
            "edge" => Open::Edge,
            "key" => Open::Key,
            "data" => {
                let key = find(&attributes(tag)?, "key").unwrap_or_default().to_owned();
                Open::Value(self.name_by_key.get(&key).cloned().unwrap_or(key))
            }
            "default" => Open::Value(self.items.last().and_then(key_name).unwrap_or_default().into()),
            _ => Open::Other,
        };
        match open {
            Open::Node | Open::Edge | Open::Key => {
                self.items.push(Item { offset, tag: attributes(tag)?, ..Item::default() })
            }
            Open::Value(_) => self.content.clear(),
            Open::Other => {}
        }
        self.open.push(open);
        Ok(())
    }

    fn append(&mut self, part: impl FnOnce() -> Result<String, FormatError>) -> Result<(), FormatError> {
        if let Some(Open::Value(_)) = self.open.last() {
            self.content += &part()?;
        }
        Ok(())
    }

    fn end(&mut self, text: &str) -> Result<(), FormatError> {
        let kind = match self.open.pop() {
            None | Some(Open::Other) => return Ok(()),
            Some(Open::Value(name)) => {
                let value = std::mem::take(&mut self.content);
                if let Some(Open::Edge) = self.open.last() {
                    self.assembler.note_unread(&name, &value);
                }
                self.items.last_mut().into_iter().for_each(|item| item.data.set(&name, value.trim()));
                return Ok(());
            }
            Some(kind) => kind,
        };
        let mut item = self.items.pop().unwrap_or_default();
        let offset = item.offset;
        let outcome = match kind {
            Open::Node => {
                item.data.fill_from(&item.tag);
                item.data.fill_from(self.node_defaults.pairs());
                self.add_node(&item)
            }
            Open::Edge => {
                item.data.fill_from(&item.tag);
                item.data.fill_from(self.edge_defaults.pairs());
                let known = |end| find(&item.tag, end).is_some_and(|id| self.assembler.has_box(id));
                if self.waiting.is_empty() && known("source") && known("target") {
                    self.add_edge(&item)
                } else {
                    self.waiting.push(item);
                    Ok(())
                }
            }
            _ => {
                self.add_key(&item);
                Ok(())
            }
        };
        outcome.map_err(|error| error.at(text, offset))
    }

    fn add_key(&mut self, key: &Item) {
        if let (Some(id), Some(name)) = (find(&key.tag, "id"), key_name(key)) {
            self.name_by_key.insert(id.into(), name.into());
        }
        let domain = find(&key.tag, "for").unwrap_or("all");
        for (kind, defaults) in [("node", &mut self.node_defaults), ("edge", &mut self.edge_defaults)] {
            if domain == kind || domain == "all" {
                defaults.fill_from(key.data.pairs());
            }
        }
    }

    fn add_node(&mut self, node: &Item) -> Result<(), FormatError> {
        let id = find(&node.tag, "id").ok_or_else(|| FormatError::malformed("a node has no id"))?;
        let [label, width, height] = [LABEL, WIDTH, HEIGHT].map(|field| node.data.get(field));
        self.assembler.add_box(BoxRecord { id, label, width, height })
    }

    fn add_edge(&mut self, edge: &Item) -> Result<(), FormatError> {
        let (source, target) = Assembler::ends(find(&edge.tag, "source"), find(&edge.tag, "target"))?;
        self.assembler.add_edge(source, target, edge.data.get(PROFIT))
    }
}

fn key_name(key: &Item) -> Option<&str> {
    find(&key.tag, "attr.name").or(find(&key.tag, "id"))
}

fn find<'a>(attributes: &'a [(String, String)], name: &str) -> Option<&'a str> {
    attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
}

fn attributes(tag: &BytesStart<'_>) -> Result<Vec<(String, String)>, FormatError> {
    let pairs = tag.attributes().map(|attribute| {
        let attribute = attribute.map_err(invalid)?;
        Ok((attribute.key.0.into(), attribute.normalized_value(XmlVersion::Implicit1_0).map_err(invalid)?.into()))
    });
    pairs.collect()
}

/// Entities that a DTD declares are refused, so no file can expand itself or pull in another.
fn resolve(reference: &BytesRef<'_>) -> Result<String, FormatError> {
    quick_xml::escape::unescape(&format!("&{};", reference.xml10_content())).map(String::from).map_err(invalid)
}

fn invalid(error: impl std::fmt::Display) -> FormatError {
    FormatError::malformed(format!("invalid XML: {error}"))
}
