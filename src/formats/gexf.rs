//! Instances as GEXF, as Gephi and networkx write it.

use rustc_hash::FxHashMap;

use super::FormatError;
use super::assemble::Assembler;
use super::elements::{Element, Elements};
use super::xml::{self, Step, Tag};

/// An element whose end has not come yet.
#[derive(Clone, Copy, PartialEq)]
enum Open {
    Node,
    Edge,
    Default,
    Other,
}

#[derive(Default)]
struct Parser {
    open: Vec<Open>,
    /// The nodes and edges among the open elements, and whether each is an edge.
    items: Vec<(Element, bool)>,
    /// The title of each attribute by its id, for nodes and for edges.
    titles: [FxHashMap<String, String>; 2],
    /// Whether the attributes that are being declared are for edges, and the title of the last.
    declaring: (bool, String),
    content: String,
    elements: Elements,
}

pub(super) fn parse(text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    let mut parser = Parser::default();
    xml::walk(text, "GEXF", |step| {
        let is_read = parser.open.last() == Some(&Open::Default);
        match step {
            Step::Start(tag) => parser.start(&tag, assembler).map(|open| parser.open.push(open))?,
            Step::End => parser.end(text, assembler)?,
            Step::Text(part) if is_read => parser.content += part,
            Step::Unknown(error) if is_read => return Err(error),
            Step::Text(_) | Step::Unknown(_) => {}
        }
        Ok(())
    })?;
    parser.elements.finish(text, assembler)
}

impl Parser {
    fn start(&mut self, tag: &Tag<'_>, assembler: &mut Assembler<'_>) -> Result<Open, FormatError> {
        match tag.name {
            "graph" => self.elements.start_graph()?,
            "attributes" => self.declaring.0 = tag.pairs()?.get("class") == Some("edge"),
            "attribute" => {
                let pairs = tag.pairs()?;
                let id = pairs.get("id").unwrap_or_default();
                self.declaring.1 = pairs.get("title").unwrap_or(id).into();
                self.titles[usize::from(self.declaring.0)].insert(id.into(), self.declaring.1.clone());
            }
            "default" => return Ok(Open::Default),
            "node" | "edge" => {
                let is_edge = tag.name == "edge";
                self.items.last_mut().into_iter().for_each(|(outer, _)| outer.is_group = true);
                self.items.push((Element::new(tag)?, is_edge));
                return Ok(if is_edge { Open::Edge } else { Open::Node });
            }
            "attvalue" => self.set(tag, assembler)?,
            _ => {}
        }
        Ok(Open::Other)
    }

    fn set(&mut self, tag: &Tag<'_>, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
        let Some((item, is_edge)) = self.items.last_mut() else { return Ok(()) };
        let pairs = tag.pairs()?;
        // GEXF 1.0 says `id` for `for`.
        let id = pairs.get("for").or(pairs.get("id")).unwrap_or_default();
        let name = self.titles[usize::from(*is_edge)].get(id).map_or(id, String::as_str);
        let (value, earlier) = (pairs.get("value").unwrap_or_default().trim(), item.data.clone());
        if *is_edge {
            item.data.set_on_edge(name, value, assembler)
        } else {
            item.data.set(name, value)
        }
        if item.data.contradicts(&earlier) {
            return Err(FormatError::ambiguous(format!("{name:?} changes over time; export the graph at one moment")));
        }
        Ok(())
    }

    fn end(&mut self, text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
        match self.open.pop() {
            Some(Open::Node) => self.elements.node(self.items.pop().unwrap_or_default().0, text, assembler)?,
            Some(Open::Edge) => self.elements.edge(self.items.pop().unwrap_or_default().0, text, assembler)?,
            Some(Open::Default) => match (&self.declaring, std::mem::take(&mut self.content).trim()) {
                ((true, name), value) => self.elements.edge_defaults.set_on_edge(name, value, assembler),
                ((false, name), value) => self.elements.node_defaults.set(name, value),
            },
            Some(Open::Other) | None => {}
        }
        Ok(())
    }
}
