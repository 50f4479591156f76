//! The grammar of the DOT language, by recursive descent.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::lexer::{Lexer, Token};
use crate::formats::assemble::{Assembler, composed};
use crate::formats::fields::{Attributes, PROFIT};
use crate::formats::{Cause, FormatError, MAX_NESTING};
use crate::{Instance, InstanceError};

pub(super) struct Node {
    pub id: String,
    pub attributes: Attributes,
    pub offset: usize,
}

pub(super) struct Edge {
    pub ends: [u32; 2],
    pub profit: Option<Rc<str>>,
    pub offset: usize,
}

#[derive(Default)]
pub(super) struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

/// The defaults that `node [...]` and `edge [...]` have set.
#[derive(Clone, Default)]
struct Scope {
    node: Attributes,
    edge: Attributes,
    depth: usize,
}

struct Parser<'a, 'm> {
    lexer: Lexer<'a>,
    assembler: &'a mut Assembler<'m>,
    graph: Graph,
    node_by_id: FxHashMap<String, u32>,
}

pub(super) fn parse(text: &str, assembler: &mut Assembler<'_>) -> Result<Graph, FormatError> {
    let mut lexer = Lexer::new(text)?;
    skip_heading(&mut lexer)?;
    let mut parser = Parser { lexer, assembler, graph: Graph::default(), node_by_id: FxHashMap::default() };
    parser.block(Scope::default()).map_err(|error| error.at(text, parser.lexer.offset))?;
    parser.lexer.accept(';')?;
    match parser.lexer.token {
        Token::End => Ok(parser.graph),
        _ => Err(parser.lexer.expected("the end of the file after one graph")),
    }
}

/// Reads `[strict] (graph | digraph) [name]`, up to the opening brace.
pub(super) fn skip_heading(lexer: &mut Lexer<'_>) -> Result<(), FormatError> {
    if lexer.token.is_keyword("strict") {
        lexer.advance()?;
    }
    if !lexer.token.is_keyword("graph") && !lexer.token.is_keyword("digraph") {
        return Err(lexer.expected("\"graph\" or \"digraph\""));
    }
    lexer.advance()?;
    if matches!(lexer.token, Token::Bare(_) | Token::Quoted(_)) {
        lexer.advance()?;
    }
    if lexer.token == Token::Symbol('{') { Ok(()) } else { Err(lexer.expected("\"{\"")) }
}

impl Parser<'_, '_> {
    /// Reads `{ statements }` and returns the nodes that it mentions.
    fn block(&mut self, mut scope: Scope) -> Result<Vec<u32>, FormatError> {
        scope.depth += 1;
        if scope.depth > MAX_NESTING {
            return Err(Cause::TooDeep.into());
        }
        if !self.lexer.accept('{')? {
            return Err(self.lexer.expected("\"{\""));
        }
        let mut members = Vec::new();
        while !self.lexer.accept('}')? {
            if !self.lexer.accept(';')? {
                self.statement(&mut scope, &mut members)?;
            }
        }
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    fn statement(&mut self, scope: &mut Scope, members: &mut Vec<u32>) -> Result<(), FormatError> {
        if let Some(keyword) = ["node", "edge", "graph"].into_iter().find(|word| self.lexer.token.is_keyword(word)) {
            self.lexer.advance()?;
            if self.lexer.token != Token::Symbol('[') {
                return Err(self
                    .lexer
                    .expected(&format!("\"[\" after the keyword {keyword:?} (quote it to use it as an id)")));
            }
            let pairs = self.attribute_lists()?;
            match keyword {
                "node" => scope.node.set_all(&pairs),
                "edge" => scope.edge.set_all(&pairs),
                _ => {}
            }
            return Ok(());
        }
        let offset = self.lexer.offset;
        let mut groups = vec![self.group(scope)?];
        while self.lexer.token == Token::Edge {
            self.lexer.advance()?;
            groups.push(self.group(scope)?);
        }
        let pairs = self.attribute_lists()?;
        members.extend(groups.iter().flatten());
        if let [nodes] = groups.as_slice() {
            for &index in nodes.iter().filter(|_| !pairs.is_empty()) {
                let node = &mut self.graph.nodes[index as usize];
                node.attributes.set_all(&pairs);
                node.offset = offset;
            }
            return Ok(());
        }
        let mut attributes = scope.edge.clone();
        attributes.set_all(&pairs);
        pairs.iter().for_each(|(name, value)| self.assembler.note_unread(name, value));
        let profit: Option<Rc<str>> = attributes.get(PROFIT).map(Rc::from);
        for pair in groups.windows(2) {
            // A short file can ask for the product of two large groups. Each edge may come in both directions.
            if pair[0].len().saturating_mul(pair[1].len()).saturating_add(self.graph.edges.len())
                > 2 * Instance::MAX_EDGES
            {
                return Err(InstanceError::TooManyEdges.into());
            }
            let ends = pair[0].iter().flat_map(|&source| pair[1].iter().map(move |&target| [source, target]));
            self.graph.edges.extend(ends.map(|ends| Edge { ends, profit: profit.clone(), offset }));
        }
        Ok(())
    }

    /// One end of an edge statement: a subgraph, or nodes with commas between them. `name = value` has no nodes.
    fn group(&mut self, scope: &Scope) -> Result<Vec<u32>, FormatError> {
        if self.lexer.token.is_keyword("subgraph") {
            self.lexer.advance()?;
            if self.lexer.token != Token::Symbol('{') {
                self.id()?;
            }
            return self.block(scope.clone());
        }
        if self.lexer.token == Token::Symbol('{') {
            return self.block(scope.clone());
        }
        let mut nodes = Vec::new();
        loop {
            let (offset, id) = (self.lexer.offset, self.id()?);
            if nodes.is_empty() && self.lexer.accept('=')? {
                return self.id().map(|_| nodes);
            }
            nodes.push(self.node(&id, offset, scope)?);
            while self.lexer.accept(':')? {
                self.id()?;
            }
            if !self.lexer.accept(',')? {
                return Ok(nodes);
            }
        }
    }

    fn node(&mut self, id: &str, offset: usize, scope: &Scope) -> Result<u32, FormatError> {
        let id = composed(id);
        if let Some(&index) = self.node_by_id.get(&*id) {
            return Ok(index);
        }
        let index = self.graph.nodes.len();
        if index == Instance::MAX_BOXES {
            return Err(InstanceError::TooManyBoxes.into());
        }
        self.node_by_id.insert(id.to_string(), index as u32);
        self.graph.nodes.push(Node { id: id.into(), attributes: scope.node.clone(), offset });
        Ok(index as u32)
    }

    fn attribute_lists(&mut self) -> Result<Vec<(String, String)>, FormatError> {
        let mut pairs = Vec::new();
        while self.lexer.accept('[')? {
            while !self.lexer.accept(']')? {
                let name = self.id()?;
                if !self.lexer.accept('=')? {
                    return Err(self.lexer.expected(&format!("\"=\" after {name:?}")));
                }
                pairs.push((name, self.id()?));
                let _ = self.lexer.accept(',')? || self.lexer.accept(';')?;
            }
        }
        Ok(pairs)
    }

    fn id(&mut self) -> Result<String, FormatError> {
        let mut id = String::new();
        loop {
            match &self.lexer.token {
                Token::Bare(word) => id += word,
                Token::Quoted(text) => id += text,
                _ => return Err(self.lexer.expected("a name")),
            }
            self.lexer.advance()?;
            if !self.lexer.accept('+')? {
                return Ok(id);
            }
        }
    }
}
