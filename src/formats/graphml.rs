//! Instances as GraphML, as networkx, igraph, graph-tool, Gephi, Cytoscape and yEd write it.

use rustc_hash::FxHashMap;

use super::FormatError;
use super::assemble::Assembler;
use super::attributes::Attributes;
use super::elements::{Element, Elements};
use super::xml::{self, Step, Tag};

/// An element whose end has not come yet.
enum Open {
    Node,
    Edge,
    Key,
    /// A `<data>`, whose text is the value of this attribute of the element around it.
    Value(String),
    Default,
    /// One of the labels that yEd keeps inside `<data>`.
    Label,
    Other,
}

struct Parser<'a, 'm> {
    text: &'a str,
    assembler: &'a mut Assembler<'m>,
    open: Vec<Open>,
    /// The nodes, edges and keys among the open elements.
    items: Vec<Element>,
    content: String,
    name_by_key: FxHashMap<String, String>,
    elements: Elements,
}

pub(super) fn parse(text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    let mut parser = Parser {
        text,
        assembler,
        open: Vec::new(),
        items: Vec::new(),
        content: String::new(),
        name_by_key: FxHashMap::default(),
        elements: Elements::default(),
    };
    xml::walk(text, "GraphML", |step| {
        let is_read = matches!(parser.open.last(), Some(Open::Value(_) | Open::Default | Open::Label));
        match step {
            Step::Start(tag) => parser.start(&tag).map(|open| parser.open.push(open))?,
            Step::End => parser.end()?,
            Step::Text(part) if is_read => parser.content += part,
            Step::Unknown(error) if is_read => return Err(error),
            Step::Text(_) | Step::Unknown(_) => {}
        }
        Ok(())
    })?;
    parser.elements.finish(text, parser.assembler)
}

impl Parser<'_, '_> {
    fn start(&mut self, tag: &Tag<'_>) -> Result<Open, FormatError> {
        if let Some(at) = self.open.iter().position(|open| matches!(open, Open::Value(_) | Open::Default)) {
            return self.start_drawing(tag, at);
        }
        let open = match tag.name {
            "graph" if self.items.is_empty() => self.elements.start_graph().map(|()| Open::Other)?,
            "hyperedge" => return Err(FormatError::malformed("has a hyperedge, but an edge must join two boxes")),
            "node" => Open::Node,
            "edge" => Open::Edge,
            "key" => Open::Key,
            "data" => {
                let key = tag.pairs()?.get("key").unwrap_or_default().to_owned();
                // A longer name is none that is read, and would be copied for each value.
                Open::Value(self.name_by_key.get(&key).map_or(key, |name| name.chars().take(200).collect()))
            }
            "default" => Open::Default,
            _ => Open::Other,
        };
        if matches!(open, Open::Node | Open::Edge | Open::Key) {
            self.items.last_mut().into_iter().for_each(|outer| outer.is_group = true);
            let mut item = Element::new(tag)?;
            item.is_group = item.tag.get("yfiles.foldertype").is_some();
            self.items.push(item);
        }
        self.content.clear();
        Ok(open)
    }

    /// Reads one of yEd's own elements, inside the `<data>` that is open at `at`. The first of each kind counts.
    fn start_drawing(&mut self, tag: &Tag<'_>, at: usize) -> Result<Open, FormatError> {
        let is_geometry = matches!(&self.open[at], Open::Value(name) if name == "NodeGeometry");
        let names: &[&str] = match tag.name {
            "NodeLabel" | "EdgeLabel" | "Label.Text" => {
                self.content.clear();
                return Ok(Open::Label);
            }
            "Geometry" => &["width", "height"],
            "RectD" if is_geometry => &["Width", "Height"],
            "Label" => &["Text"],
            _ => return Ok(Open::Other),
        };
        let pairs = tag.pairs()?;
        names.iter().for_each(|name| self.set_drawn(at, name, pairs.get(name).unwrap_or_default()));
        Ok(Open::Other)
    }

    fn set_drawn(&mut self, at: usize, name: &str, value: &str) {
        match (at.checked_sub(1).map(|owner| &self.open[owner]), self.items.last_mut()) {
            (Some(Open::Node), Some(node)) => {
                let mut drawn = Attributes::default();
                drawn.set(name, value);
                node.data.fill_from(&drawn);
            }
            (Some(Open::Edge), Some(edge)) if !value.is_empty() => {
                edge.data.set_on_edge("label", value, self.assembler)
            }
            _ => {}
        }
    }

    fn end(&mut self) -> Result<(), FormatError> {
        match self.open.pop() {
            None | Some(Open::Other) => {}
            Some(Open::Label) => {
                let label = std::mem::take(&mut self.content);
                let at = self.open.iter().position(|open| matches!(open, Open::Value(_)));
                self.set_drawn(at.unwrap_or(0), "text", label.trim());
            }
            // The data of a port or a nested graph is not that of the node around it.
            Some(Open::Value(name)) => match (self.open.last(), self.items.last_mut(), self.content.trim()) {
                (Some(Open::Node), Some(node), value) => node.data.set(&name, value),
                (Some(Open::Edge), Some(edge), value) => edge.data.set_on_edge(&name, value, self.assembler),
                _ => {}
            },
            Some(Open::Default) => {
                if let (Some(Open::Key), Some(key)) = (self.open.last(), self.items.last()) {
                    let (name, value) = (key_name(key).unwrap_or_default(), self.content.trim());
                    let domain = key.tag.get("for").unwrap_or("all");
                    if matches!(domain, "node" | "all") {
                        self.elements.node_defaults.set(name, value);
                    }
                    if matches!(domain, "edge" | "all") {
                        self.elements.edge_defaults.set_on_edge(name, value, self.assembler);
                    }
                }
            }
            Some(Open::Node) => self.elements.node(self.items.pop().unwrap_or_default(), self.text, self.assembler)?,
            Some(Open::Edge) => self.elements.edge(self.items.pop().unwrap_or_default(), self.text, self.assembler)?,
            Some(Open::Key) => {
                let key = self.items.pop().unwrap_or_default();
                self.name_by_key
                    .extend(key.tag.get("id").zip(key_name(&key)).map(|(id, name)| (id.into(), name.into())));
            }
        }
        Ok(())
    }
}

fn key_name(key: &Element) -> Option<&str> {
    key.tag.get("attr.name").or(key.tag.get("id"))
}
