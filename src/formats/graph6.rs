//! nauty's graph6 and sparse6, which pack one graph into a line at six bits a character.
//!
//! petgraph reads graph6 too, but panics on a damaged line and has no sparse6.

use super::FormatError;
use super::assemble::Assembler;
use crate::{Instance, InstanceError};

const HEADERS: [&str; 2] = [">>graph6<<", ">>sparse6<<"];
/// Added to six bits, it gives a printable character.
const BIAS: u8 = 63;

/// The lines that hold a graph.
pub(super) fn graphs(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines().map(str::trim);
    let bare = lines.map(|line| HEADERS.iter().find_map(|header| line.strip_prefix(header)).unwrap_or(line));
    bare.filter(|line| !line.is_empty())
}

pub(super) fn looks_like_graph6(text: &str) -> bool {
    HEADERS.iter().any(|header| text.starts_with(header)) || graphs(text).take(3).all(|line| Line::new(line).is_ok())
}

struct Line<'a> {
    is_sparse: bool,
    size: usize,
    data: &'a [u8],
}

impl<'a> Line<'a> {
    fn new(line: &'a str) -> Result<Self, FormatError> {
        let invalid = |fault: &str| FormatError::malformed(format!("invalid graph6 or sparse6: {fault}"));
        let (is_sparse, bytes) = match line.as_bytes() {
            [b'&', ..] | [b'>', b'>', b'd', ..] => {
                return Err(FormatError::foreign("in nauty's digraph6 format", "convert it with nauty's underlyingg"));
            }
            [b';', ..] => return Err(FormatError::foreign("incremental sparse6", "convert it with nauty's copyg -s")),
            [b':', rest @ ..] => (true, rest),
            bytes => (false, bytes),
        };
        if !bytes.iter().all(|byte| (BIAS..=b'~').contains(byte)) {
            return Err(invalid("a line may only hold the characters from ? to ~"));
        }
        let split = match bytes {
            [b'~', b'~', rest @ ..] => rest.split_at_checked(6),
            [b'~', rest @ ..] => rest.split_at_checked(3),
            _ => bytes.split_at_checked(1),
        };
        let (size, data) = split.ok_or_else(|| invalid("the line ends in the number of vertices"))?;
        let size = size.iter().fold(0, |size, byte| size << 6 | u64::from(byte - BIAS));
        if size > Instance::MAX_BOXES as u64 {
            return Err(InstanceError::TooManyBoxes.into());
        }
        let needed = (size * size.saturating_sub(1) / 2).div_ceil(6);
        if !is_sparse && data.len() as u64 != needed {
            return Err(invalid(&format!("{size} vertices take {needed} more characters, not {}", data.len())));
        }
        Ok(Self { is_sparse, size: size as usize, data })
    }

    fn each_edge(&self, mut take: impl FnMut([usize; 2]) -> Result<(), FormatError>) -> Result<(), FormatError> {
        let mut bits = self.data.iter().flat_map(|byte| (0..6).rev().map(move |place| (byte - BIAS) >> place & 1));
        if !self.is_sparse {
            // The upper triangle of the adjacency matrix, column by column.
            let pairs = (1..self.size).flat_map(|high| (0..high).map(move |low| [low, high]));
            return pairs.zip(bits).filter(|&(_, bit)| bit == 1).try_for_each(|(ends, _)| take(ends));
        }
        // A bit that moves on to the next vertex, then a vertex: an earlier one is a neighbour, a later one a jump.
        let width = (usize::BITS - self.size.saturating_sub(1).leading_zeros()).max(1);
        let mut read = |count: u32| (0..count).try_fold(0, |value, _| Some(value << 1 | usize::from(bits.next()?)));
        let mut current = 0;
        while let Some((step, other)) = read(1).zip(read(width)) {
            current += step;
            if current.max(other) >= self.size {
                break;
            }
            if other <= current {
                take([other, current])?;
            }
            current = current.max(other);
        }
        Ok(())
    }
}

/// Reads one line. Its boxes are numbered from 0.
pub(super) fn parse(line: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    let line = Line::new(line)?;
    // A bit becomes an edge of 24 bytes.
    if !line.is_sparse
        && line.data.iter().map(|byte| (byte - BIAS).count_ones() as usize).sum::<usize>() > Instance::MAX_EDGES
    {
        return Err(InstanceError::TooManyEdges.into());
    }
    let boxes =
        (0..line.size).map(|number| assembler.implied_box(&number.to_string())).collect::<Result<Vec<_>, _>>()?;
    line.each_edge(|ends| assembler.join(ends.map(|end| boxes[end]), None))
}
