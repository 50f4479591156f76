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

mod assemble;
mod atomic;
mod decimal;
mod dot;
mod edge_list;
mod error;
mod fields;
mod graphml;
mod graphs;
mod instance_json;
mod json;
mod layout_csv;
mod layout_json;
mod placer;
mod read;
mod stored_layout;
mod table;
mod text;

pub use atomic::{check_writable, write_atomically};
pub use decimal::DecimalMark;
pub use error::{Cause, FormatError};
pub use instance_json::instance_to_json;
pub use layout_csv::layout_to_csv;
pub use layout_json::layout_to_json;
/// The release of petgraph that [`Instance::from_petgraph`](crate::Instance::from_petgraph) takes.
pub use petgraph;
pub use read::{Format, Loaded, Measure, ReadOptions, parse_instance, parse_layout, read_instance, read_layout};
pub use stored_layout::{Refutation, StoredLayout};
pub use text::{Decoded, Encoding, decode, read_text};

/// The most bytes that are read from one file: 2 GiB.
pub const MAX_FILE_BYTES: u64 = 2 << 30;
/// How deep JSON values, XML elements and DOT subgraphs may nest.
pub const MAX_NESTING: usize = 128;
