//! Reading and writing instances and layouts.
//!
//! ```
//! use max_crown::formats::{ReadOptions, instance_to_json, parse_instance};
//!
//! let text = r#"{"boxes": [{"id": "word", "width": 40, "height": 12}, {"id": "cloud", "width": 35.5, "height": 9}],
//!                "edges": [{"source": "word", "target": "cloud", "profit": 0.8}]}"#;
//! let instance = parse_instance(text, &ReadOptions::default())?.instance;
//! assert_eq!(instance.total_profit(), 0.8);
//! assert_eq!(parse_instance(&instance_to_json(&instance), &ReadOptions::default())?.instance, instance);
//! # Ok::<(), max_crown::formats::FormatError>(())
//! ```

mod advice;
mod assemble;
mod atomic;
mod attributes;
mod decimal;
mod detect;
mod dot;
mod elements;
mod ends;
mod entities;
mod entries;
mod error;
mod fields;
mod format;
mod gexf;
mod gml;
mod graph6;
mod graphml;
mod graphs;
mod gzip;
mod json;
mod layout_csv;
mod layout_graph;
mod lines;
mod named;
mod number;
mod options;
mod placer;
mod read;
mod remarks;
mod signatures;
mod stored_layout;
mod table;
mod text;
mod xml;

pub use advice::Advice;
pub use atomic::{check_writable, write_atomically};
pub use decimal::DecimalMark;
pub use error::{Cause, FormatError};
pub use format::{Format, instance_name};
pub use json::{instance_to_json, layout_to_json};
pub use layout_csv::layout_to_csv;
pub use layout_graph::{layout_to_dot, layout_to_graphml};
pub use options::{Columns, Duplicates, Loaded, Measure, ReadOptions};
/// The release of petgraph that [`Instance::from_petgraph`](crate::Instance::from_petgraph) takes.
pub use petgraph;
pub use read::{for_each_instance, parse_instance, parse_layout, parse_start, read_instance, read_layout, read_start};
pub use stored_layout::{Refutation, StoredLayout};
pub use table::Sheet;
pub use text::{Decoded, Encoding, decode, read_text, read_text_with};

/// The most bytes that are read from one file, counted after unpacking: 2 GiB.
pub const MAX_FILE_BYTES: u64 = 2 << 30;
/// How deep JSON values, XML elements, GML lists and DOT subgraphs may nest.
pub const MAX_NESTING: usize = 128;
/// The characters of a label that are kept.
const MAX_LABEL_CHARS: usize = 1000;
/// The most bytes in all labels together: 128 MiB.
const MAX_TOTAL_LABEL_BYTES: usize = 128 << 20;
