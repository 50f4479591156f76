//! The grammar of the DOT language, by recursive descent.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::graph::Graph;
use super::label;
use super::lexer::{Lexer, Token};
use crate::formats::assemble::Assembler;
use crate::formats::attributes::Attributes;
use crate::formats::{Cause, FormatError, MAX_NESTING, entities};

/// The defaults that `node [...]` and `edge [...]` have set.
#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

/// A subgraph keeps its nodes and its own defaults, as its name opens it again.
#[derive(Default)]
struct Subgraph {
    members: BTreeSet<u32>,
    defaults: Defaults,
}

/// The block that is being read.
struct Scope {
    subgraph: usize,
    /// Its own defaults over those of the blocks around it.
    defaults: Defaults,
}

/// One end of an edge statement.
enum Group {
    Nodes(Vec<u32>),
    Subgraph(usize),
}

struct Parser<'a, 'm> {
    lexer: Lexer<'a>,
    assembler: &'a mut Assembler<'m>,
    graph: Graph,
    /// The first is the graph itself.
    subgraphs: Vec<Subgraph>,
    /// A name only holds within the subgraph's parent.
    subgraph_by_name: FxHashMap<(usize, String), usize>,
    /// The subgraphs that are open, from the outermost.
    open: Vec<usize>,
}

pub(super) fn parse(text: &str, assembler: &mut Assembler<'_>) -> Result<Graph, FormatError> {
    let mut lexer = Lexer::new(text)?;
    let graph = heading(&mut lexer)?;
    let (subgraphs, subgraph_by_name) = (vec![Subgraph::default()], FxHashMap::default());
    let mut parser = Parser { lexer, assembler, graph, subgraphs, subgraph_by_name, open: Vec::new() };
    parser.block(0, &Defaults::default()).map_err(|error| error.at(text, parser.lexer.offset))?;
    parser.lexer.accept(';')?;
    match &parser.lexer.token {
        Token::End => Ok(parser.graph),
        next if ["graph", "digraph", "strict"].iter().any(|word| next.is_keyword(word)) => {
            Err(FormatError::several_graphs().at(text, parser.lexer.offset))
        }
        _ => Err(parser.lexer.expected("the end of the file")),
    }
}

/// Reads `[strict] (graph | digraph) [name]`, up to the opening brace.
pub(super) fn heading(lexer: &mut Lexer<'_>) -> Result<Graph, FormatError> {
    let mut graph = Graph::default();
    graph.is_strict = lexer.token.is_keyword("strict");
    if graph.is_strict {
        lexer.advance()?;
    }
    graph.is_directed = lexer.token.is_keyword("digraph");
    if !lexer.token.is_keyword("graph") && !graph.is_directed {
        return Err(lexer.expected("\"graph\" or \"digraph\""));
    }
    lexer.advance()?;
    if lexer.token != Token::Symbol('{') {
        graph.name = id(lexer)?;
    }
    if lexer.token == Token::Symbol('{') { Ok(graph) } else { Err(lexer.expected("\"{\"")) }
}

impl Parser<'_, '_> {
    /// Reads `{ statements }`.
    fn block(&mut self, subgraph: usize, outer: &Defaults) -> Result<(), FormatError> {
        if self.open.len() == MAX_NESTING {
            return Err(Cause::TooDeep.into());
        }
        if !self.lexer.accept('{')? {
            return Err(self.lexer.expected("\"{\""));
        }
        let mut scope = Scope { subgraph, defaults: outer.clone() };
        scope.defaults.node.update(&self.subgraphs[subgraph].defaults.node);
        scope.defaults.edge.update(&self.subgraphs[subgraph].defaults.edge);
        self.open.push(subgraph);
        while !self.lexer.accept('}')? {
            if !self.lexer.accept(';')? {
                self.statement(&mut scope)?;
            }
        }
        self.open.pop();
        Ok(())
    }

    fn statement(&mut self, scope: &mut Scope) -> Result<(), FormatError> {
        if let Some(keyword) = ["node", "edge", "graph"].into_iter().find(|word| self.lexer.token.is_keyword(word)) {
            return self.defaults(keyword, scope);
        }
        let offset = self.lexer.offset;
        let mut groups = vec![self.group(scope)?];
        while self.lexer.token == Token::Edge {
            self.lexer.advance()?;
            groups.push(self.group(scope)?);
        }
        let attributes = self.attribute_lists(groups.len() > 1)?;
        // Attributes after a lone subgraph apply to nothing.
        if let ([Group::Nodes(nodes)], false) = (&groups[..], attributes.is_empty()) {
            for &index in nodes {
                let node = &mut self.graph.nodes[index as usize];
                node.attributes.update(&attributes);
                node.offset = offset;
            }
        }
        let is_empty = |group: &Group| match group {
            Group::Nodes(nodes) => nodes.is_empty(),
            Group::Subgraph(index) => self.subgraphs[*index].members.is_empty(),
        };
        for pair in groups.windows(2).filter(|pair| !pair.iter().any(is_empty)) {
            let [sources, targets] = [&pair[0], &pair[1]].map(|group| match group {
                Group::Nodes(nodes) => std::borrow::Cow::from(nodes),
                Group::Subgraph(index) => self.subgraphs[*index].members.iter().copied().collect(),
            });
            self.graph.join([&sources, &targets], &attributes, &scope.defaults.edge, offset)?;
        }
        Ok(())
    }

    fn defaults(&mut self, keyword: &str, scope: &mut Scope) -> Result<(), FormatError> {
        self.lexer.advance()?;
        if self.lexer.token != Token::Symbol('[') {
            return Err(self
                .lexer
                .expected(&format!("\"[\" after the keyword {keyword:?} (quote it to use it as an id)")));
        }
        let attributes = self.attribute_lists(keyword == "edge")?;
        for defaults in [&mut scope.defaults, &mut self.subgraphs[scope.subgraph].defaults] {
            match keyword {
                "node" => defaults.node.update(&attributes),
                "edge" => defaults.edge.update(&attributes),
                _ => {}
            }
        }
        Ok(())
    }

    /// A subgraph, or nodes with commas between them. `name = value` has no nodes.
    fn group(&mut self, scope: &Scope) -> Result<Group, FormatError> {
        let has_keyword = self.lexer.token.is_keyword("subgraph");
        if has_keyword || self.lexer.token == Token::Symbol('{') {
            if has_keyword {
                self.lexer.advance()?;
            }
            let mut index = self.subgraphs.len();
            if self.lexer.token != Token::Symbol('{') {
                index = *self.subgraph_by_name.entry((scope.subgraph, id(&mut self.lexer)?)).or_insert(index);
            }
            self.subgraphs.resize_with(self.subgraphs.len().max(index + 1), Subgraph::default);
            return self.block(index, &scope.defaults).map(|()| Group::Subgraph(index));
        }
        let mut nodes = Vec::new();
        loop {
            self.lexer.refuse_leading_hyphen()?;
            let (offset, name) = (self.lexer.offset, id(&mut self.lexer)?);
            if nodes.is_empty() && self.lexer.accept('=')? {
                return id(&mut self.lexer).map(|_| Group::Nodes(nodes));
            }
            let node = self.graph.node(&name, offset, &scope.defaults.node)?;
            nodes.push(node);
            // A subgraph that has the node already has passed it on to those around it.
            self.open[1..].iter().rev().all(|&subgraph| self.subgraphs[subgraph].members.insert(node));
            while self.lexer.accept(':')? {
                id(&mut self.lexer)?;
            }
            if !self.lexer.accept(',')? {
                return Ok(Group::Nodes(nodes));
            }
        }
    }

    fn attribute_lists(&mut self, on_edge: bool) -> Result<Attributes, FormatError> {
        let mut attributes = Attributes::default();
        while self.lexer.accept('[')? {
            while !self.lexer.accept(']')? {
                let name = id(&mut self.lexer)?;
                if !self.lexer.accept('=')? {
                    return Err(self.lexer.expected(&format!("\"=\" after {name:?}")));
                }
                let value = string(&mut self.lexer, label::from_markup)?;
                if on_edge {
                    attributes.set_on_edge(&name, &value, self.assembler)
                } else {
                    attributes.set(&name, &value)
                }
                let _ = self.lexer.accept(',')? || self.lexer.accept(';')?;
            }
        }
        Ok(attributes)
    }
}

fn id(lexer: &mut Lexer<'_>) -> Result<String, FormatError> {
    string(lexer, |html| entities::resolve(&label::without_markup(html)).into())
}

/// Reads strings with `+` between them.
fn string(lexer: &mut Lexer<'_>, from_markup: fn(&str) -> String) -> Result<String, FormatError> {
    let mut joined = String::new();
    loop {
        match &lexer.token {
            Token::Bare(word) => joined += word,
            Token::Quoted(text) => joined += text,
            Token::Markup(html) => joined += &from_markup(html),
            _ => return Err(lexer.expected("a name")),
        }
        lexer.advance()?;
        if !lexer.accept('+')? {
            return Ok(joined);
        }
    }
}
