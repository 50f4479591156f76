//! The Graph Modelling Language, as networkx, igraph, Gephi and yEd write it.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::assemble::Assembler;
use super::attributes::Attributes;
use super::error::excerpt;
use super::fields::PROFIT;
use super::named::{self, Node};
use super::{Cause, FormatError, MAX_NESTING, entities};
use crate::{Instance, InstanceError};

/// A file is a list of keys with values, and a value may be such a list in brackets.
enum Item<'a> {
    Value(&'a str, Cow<'a, str>),
    Open(&'a str),
    Close,
}

struct Lexer<'a> {
    rest: &'a str,
}

impl<'a> Lexer<'a> {
    fn token(&mut self) -> Result<Option<&'a str>, FormatError> {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('#') {
            self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest).trim_start();
        }
        let length = match self.rest.as_bytes().first() {
            None => return Ok(None),
            Some(b'[' | b']') => 1,
            Some(b'"') => 2 + string_length(&self.rest[1..])?,
            Some(_) => self
                .rest
                .find(|letter: char| letter.is_whitespace() || "[]\"".contains(letter))
                .unwrap_or(self.rest.len()),
        };
        let (token, rest) = self.rest.split_at(length);
        self.rest = rest;
        Ok(Some(token))
    }

    fn item(&mut self) -> Result<Option<Item<'a>>, FormatError> {
        let key = match self.token()? {
            None => return Ok(None),
            Some("]") => return Ok(Some(Item::Close)),
            Some(key) if key.starts_with(|first: char| first.is_alphabetic() || first == '_') => key,
            Some(other) => return Err(invalid(format!("expected a key, found {}", excerpt(other)))),
        };
        Ok(Some(match self.token()? {
            None | Some("]") => return Err(invalid(format!("{} has no value", excerpt(key)))),
            Some("[") => Item::Open(key),
            Some(text) if text.starts_with('"') => Item::Value(key, unescaped(&text[1..text.len() - 1])),
            Some(bare) => Item::Value(key, bare.into()),
        }))
    }
}

/// The length of the string that `text` starts with, up to its closing quotation mark.
///
/// GML has no escapes, so `"C:\"` is a string. Yet many programs write `\"` for a quotation mark, which is how it is read
/// wherever the string then ends as a value does, on the same line.
fn string_length(text: &str) -> Result<usize, FormatError> {
    let plain = text.find('"').ok_or_else(|| invalid("a quotation mark is not closed"))?;
    let mut is_escaped = false;
    let closes = |letter: char| {
        let was_escaped = std::mem::replace(&mut is_escaped, letter == '\\');
        is_escaped &= !was_escaped;
        letter == '"' && !was_escaped
    };
    let ends_value =
        |&end: &usize| text[end + 1..].chars().next().is_none_or(|next| next.is_whitespace() || next == ']');
    let length = text.find(closes).filter(ends_value).filter(|&end| !text[plain..end].contains('\n')).unwrap_or(plain);
    if text[..length].ends_with(' ') && text[length + 1..].starts_with(char::is_alphanumeric) {
        let start = excerpt(&text[..length]);
        return Err(invalid(format!("the string {start} goes on after a quotation mark; write that as &quot;")));
    }
    Ok(length)
}

/// Only a string with an escaped quotation mark shows that its backslashes are escapes.
fn unescaped(string: &str) -> Cow<'_, str> {
    if !string.contains('"') {
        return entities::resolve(string);
    }
    let pieces: Vec<String> = string.split("\\\\").map(|piece| piece.replace("\\\"", "\"")).collect();
    entities::resolve(&pieces.join("\\")).into_owned().into()
}

fn invalid(fault: impl std::fmt::Display) -> FormatError {
    FormatError::malformed(format!("invalid GML: {fault}"))
}

pub(super) fn looks_like_gml(text: &str) -> bool {
    let mut lexer = Lexer { rest: text };
    let first_list = (0..8).map(|_| lexer.item()).find(|item| !matches!(item, Ok(Some(Item::Value(..)))));
    matches!(first_list, Some(Ok(Some(Item::Open("graph")))))
}

#[derive(Default)]
struct Edge {
    ends: [Option<String>; 2],
    attributes: Attributes,
    offset: usize,
}

#[derive(Default)]
struct Graph {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// The ids of yEd's groups.
    groups: FxHashSet<String>,
    count: usize,
    /// What `graphics` and `LabelGraphics` say about the current node.
    drawn: Attributes,
    is_dot: bool,
    is_group: bool,
}

pub(super) fn parse(text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    let (mut lexer, mut path, mut graph) = (Lexer { rest: text }, Vec::new(), Graph::default());
    while let Some(item) = lexer.item().map_err(|error| error.at_part(text, lexer.rest))? {
        let offset = text.len() - lexer.rest.len();
        graph.take(item, &mut path, offset, assembler).map_err(|error| error.at(text, offset))?;
    }
    if !path.is_empty() || graph.count == 0 {
        return Err(invalid(if path.is_empty() { "there is no \"graph [\"" } else { "the file ends inside brackets" }));
    }
    let Graph { mut nodes, edges, mut groups, .. } = graph;
    edges.iter().flat_map(|edge| edge.ends.iter().flatten()).for_each(|end| _ = groups.remove(end));
    nodes.retain(|node| !groups.contains(&node.id));
    assembler
        .warn((!groups.is_empty()).then(|| format!("left out {} of its nodes, as groups without edges", groups.len())));
    let mut node_by_id = FxHashMap::default();
    for (index, node) in nodes.iter().enumerate() {
        if node_by_id.insert(node.id.as_str(), index).is_some() {
            return Err(FormatError::from(InstanceError::RepeatedId { id: node.id.clone() }).at(text, node.offset));
        }
    }
    let boxes = named::add_boxes(&nodes, text, assembler)?;
    let mut add = |edge: &Edge| {
        let (source, target) = Assembler::ends(edge.ends[0].as_deref(), edge.ends[1].as_deref())?;
        let unknown =
            |id: &str| InstanceError::UnknownId { from: source.into(), to: target.into(), unknown: id.into() };
        let find = |id: &str| node_by_id.get(id).map(|&node| boxes[node]).ok_or_else(|| unknown(id));
        assembler.add_edge([find(source)?, find(target)?], edge.attributes.get(PROFIT))
    };
    edges.iter().try_for_each(|edge| add(edge).map_err(|error| error.at(text, edge.offset)))
}

impl Graph {
    fn take<'a>(
        &mut self,
        item: Item<'a>,
        path: &mut Vec<&'a str>,
        offset: usize,
        assembler: &mut Assembler<'_>,
    ) -> Result<(), FormatError> {
        match item {
            Item::Open(_) if path.len() == MAX_NESTING => return Err(Cause::TooDeep.into()),
            Item::Open(key) => {
                path.push(key);
                match path[..] {
                    ["graph"] if self.count > 0 => {
                        return Err(FormatError::several_graphs());
                    }
                    ["graph"] => self.count += 1,
                    ["graph", "node"] if self.nodes.len() == Instance::MAX_BOXES => {
                        return Err(InstanceError::TooManyBoxes.into());
                    }
                    ["graph", "node"] => self.nodes.push(Node { offset, ..Node::default() }),
                    ["graph", "edge"] => self.edges.push(Edge { offset, ..Edge::default() }),
                    _ => {}
                }
            }
            Item::Value(key, value) => self.set(path, key, &value, assembler),
            Item::Close => {
                if let (["graph", "node"], Some(node)) = (&path[..], self.nodes.last_mut()) {
                    if node.id.is_empty() {
                        return Err(FormatError::malformed("a node has no id"));
                    }
                    let drawn = std::mem::take(&mut self.drawn);
                    if !std::mem::take(&mut self.is_dot) {
                        node.attributes.fill_from(&drawn);
                    }
                    self.groups.extend(std::mem::take(&mut self.is_group).then(|| node.id.clone()));
                }
                path.pop().ok_or_else(|| invalid("a bracket is closed that was not opened"))?;
            }
        }
        Ok(())
    }

    fn set(&mut self, path: &[&str], key: &str, value: &str, assembler: &mut Assembler<'_>) {
        match (path, key, self.nodes.last_mut(), self.edges.last_mut()) {
            (["graph", "node"], "id", Some(node), _) => node.id = value.into(),
            (["graph", "node"], "isGroup", ..) => self.is_group = value == "1",
            (["graph", "node"], _, Some(node), _) => node.attributes.set(key, value),
            // Gephi's width, height and depth are those of the dot that it draws.
            (["graph", "node", "graphics"], "d", ..) => self.is_dot = true,
            (["graph", "node", "graphics"], "w" | "h", ..) | (["graph", "node", "LabelGraphics"], "text", ..) => {
                self.drawn.set(key, value);
            }
            (["graph", "edge"], "source", _, Some(edge)) => edge.ends[0] = Some(value.into()),
            (["graph", "edge"], "target", _, Some(edge)) => edge.ends[1] = Some(value.into()),
            (["graph", "edge"], _, _, Some(edge)) => edge.attributes.set_on_edge(key, value, assembler),
            _ => {}
        }
    }
}
