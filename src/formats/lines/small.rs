//! Four small formats: DIMACS, adjacency lists, TGF and LGL.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{box_count, each, expected, numbered_boxes, records, vertex};
use crate::formats::FormatError;
use crate::formats::assemble::Assembler;
use crate::formats::error::{excerpt, offset_of};
use crate::formats::named::{self, Node};
use crate::formats::remarks::Tally;

fn words(line: &str) -> Vec<&str> {
    line.split_ascii_whitespace().collect()
}

pub(super) fn looks_like_dimacs(text: &str) -> bool {
    let first = records(text, "c").next().filter(|line| line.starts_with('p')).map(words).unwrap_or_default();
    matches!(first[..], ["p", _, boxes, edges] if boxes.parse::<u64>().is_ok() && edges.parse::<u64>().is_ok())
}

/// Whether some line states the problem or an edge.
pub(super) fn has_dimacs_line(text: &str) -> bool {
    let is_count = |word: &str| word.parse::<u64>().is_ok();
    records(text, "c").any(|line| match words(line)[..] {
        ["p", kind, boxes, edges] => !is_count(kind) && is_count(boxes) && is_count(edges),
        ["e", source, target, ..] => is_count(source) && is_count(target),
        _ => false,
    })
}

/// `p edge n m`, then `e u v [weight]`. Arcs are `a u v weight`, and PACE leaves out the letter.
pub(in crate::formats) fn parse_dimacs(text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    let (mut boxes, mut stated, mut count, mut others) = (Vec::new(), None, 0, Tally::default());
    each(text, records(text, "c"), |line| {
        match (&words(line)[..], stated) {
            (&["p", kind @ ("cnf" | "wcnf" | "sat"), ..], _) => {
                return Err(FormatError::malformed(format!("is a DIMACS formula ({kind}), not a graph")));
            }
            (&["p", _, vertices, edges], None) => {
                stated = Some(edges.parse::<u64>().map_err(|_| expected("the number of edges", edges))?);
                boxes = numbered_boxes(box_count(vertices)?, assembler)?;
            }
            (_, None) => return Err(expected("\"p edge VERTICES EDGES\"", line)),
            // Each problem has letters of its own, such as `n` for weights of vertices and `f` for lists of colours.
            (&[kind, ..], _) if matches!(kind.as_bytes(), [b'a'..=b'z']) && !"aep".contains(kind) => {
                others.add(|| format!("skipped the {kind} line {}, which is no edge", excerpt(line)));
            }
            (&(["e" | "a", source, target, ref weight @ ..] | [source, target, ref weight @ ..]), _)
                if weight.len() < 2 =>
            {
                count += 1;
                assembler.add_edge([*vertex(source, &boxes)?, *vertex(target, &boxes)?], weight.first().copied())?;
            }
            _ => return Err(expected("\"e SOURCE TARGET\", perhaps with a weight", line)),
        }
        Ok(())
    })?;
    let stated = stated.ok_or_else(|| FormatError::malformed("has no line \"p edge VERTICES EDGES\""))?;
    assembler.warn((count != stated).then(|| format!("announces {stated} edges, but lists {count}")));
    assembler.warn(others.warning());
    Ok(())
}

/// networkx starts an adjacency list with the command and the time.
pub(super) fn looks_like_adjacency_list(text: &str) -> bool {
    let mut lines = text.lines();
    lines.next().is_some_and(|line| line.starts_with('#'))
        && lines.next().is_some_and(|line| line.starts_with("# GMT "))
}

pub(in crate::formats) fn parse_adjacency_list(text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    each(text, records(text, "#"), |line| {
        if line.ends_with('}') && line.contains(" {") {
            let way = "use networkx's read_multiline_adjlist and write_edgelist";
            return Err(FormatError::foreign("a multiline adjacency list", way));
        }
        let mut ids = line.split_ascii_whitespace().take_while(|&word| word != "#");
        let source = assembler.implied_box(ids.next().unwrap_or_default())?;
        ids.try_for_each(|id| assembler.implied_box(id).and_then(|target| assembler.add_edge([source, target], None)))
    })
}

/// The first word of a line, and the rest.
fn split_first(line: &str) -> (&str, &str) {
    line.split_once([' ', '\t']).map_or((line, ""), |(first, rest)| (first, rest.trim_start()))
}

/// Whether nodes with different ids are followed by a lone `#` and by edges between them.
pub(super) fn looks_like_tgf(text: &str) -> bool {
    if !text.contains("\n#\n") {
        return false;
    }
    let (mut lines, mut ids) = (text.lines().map(str::trim).filter(|line| !line.is_empty()), FxHashSet::default());
    let is_node = |line| ids.insert(split_first(line).0) && !str::starts_with(line, '#');
    let has_nodes = lines.by_ref().take_while(|&line| line != "#").all(is_node);
    // In an edge list with an empty comment, what would be the labels are ids.
    let has_nodes = has_nodes && text.lines().take(ids.len()).any(|line| !ids.contains(split_first(line.trim()).1));
    let mut edges = lines.map(words).peekable();
    has_nodes
        && edges.peek().is_some()
        && edges.all(|words| words.len() > 1 && words[..2].iter().all(|end| ids.contains(end)))
}

/// `id label` lines, a lone `#`, and `source target label` lines. An edge's label is its profit if it is a number.
pub(in crate::formats) fn parse_tgf(text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let (mut nodes, mut node_by_id) = (Vec::new(), FxHashMap::default());
    each(text, lines.by_ref().take_while(|&line| line != "#"), |line| {
        let (id, label) = split_first(line);
        if node_by_id.insert(id, nodes.len()).is_some() {
            return Err(crate::InstanceError::RepeatedId { id: id.into() }.into());
        }
        let mut node = Node { id: id.into(), offset: offset_of(text, line), ..Node::default() };
        node.attributes.set("label", label);
        nodes.push(node);
        Ok(())
    })?;
    let boxes = named::add_boxes(&nodes, text, assembler)?;
    each(text, lines, |line| {
        let (source, rest) = split_first(line);
        let (target, label) = split_first(rest);
        let find =
            |id: &str| node_by_id.get(id).map(|&node| boxes[node]).ok_or_else(|| expected("the id of a node", id));
        assembler.add_edge([find(source)?, find(target)?], label.parse::<f64>().is_ok().then_some(label))
    })
}

/// `# source`, then a `target [weight]` line for each of its edges.
pub(in crate::formats) fn parse_lgl(text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    let mut source = None;
    each(text, text.lines(), |line| match (&words(line)[..], source) {
        ([], _) => Ok(()),
        (&["#", id], _) => assembler.implied_box(id).map(|index| source = Some(index)),
        (&[id, ref weight @ ..], Some(source)) if weight.len() < 2 => {
            let target = assembler.implied_box(id)?;
            assembler.add_edge([source, target], weight.first().copied())
        }
        _ => Err(expected("\"# SOURCE\" or \"TARGET WEIGHT\"", line)),
    })
}
