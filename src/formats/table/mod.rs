//! Tables as people and programs save them.
//!
//! `rows` splits text with a given delimiter. `head` looks at the first rows under each delimiter to find the header,
//! and `body` hands over the rows below it. The other modules each read one kind of table.

mod body;
mod boxes;
mod columns;
mod edges;
mod head;
mod matrix;
mod networkx;
mod rows;
mod sheet;

pub(super) use body::Table;
pub(super) use boxes::parse_boxes;
pub(super) use head::{Heads, no_header};
pub(super) use rows::split_blanks;
pub use sheet::Sheet;

use super::assemble::Assembler;
use super::{Format, FormatError};

/// Reads an edge list or a matrix.
pub(super) fn parse_graph(text: &str, format: Format, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
    if format != Format::Matrix && networkx::has_dictionaries(text) {
        return networkx::parse(text, assembler);
    }
    let heads = Heads::new(text);
    let may_be_matrix = format == Format::Matrix || format == Format::Csv && assembler.options.columns.is_none();
    if may_be_matrix && let Some(matrix) = matrix::find(&heads, format == Format::Matrix, assembler)? {
        return matrix.parse(assembler);
    }
    edges::parse(&heads, format == Format::EdgeList, assembler)
}
