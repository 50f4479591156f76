//! A fast way through instances that have only Crown's own fields, as large ones do.
//!
//! It reads the text once, where the general reader takes three passes and matches every key against many names.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::VERSION;
use super::document::text_of;
use crate::formats::FormatError;
use crate::formats::assemble::{Assembler, BoxRecord};
use crate::{Instance, KnownOptimum};

/// So many edges look up their ends together, which lets the processor wait for them all at once.
const BATCH: usize = 256;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Native<'a> {
    version: Option<u64>,
    name: Option<String>,
    optimum: Option<Optimum>,
    #[serde(borrow)]
    boxes: Vec<NativeBox<'a>>,
    #[serde(borrow)]
    edges: Vec<NativeEdge<'a>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Optimum {
    proper: Option<f64>,
    point: Option<f64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct NativeBox<'a> {
    #[serde(borrow)]
    id: &'a RawValue,
    #[serde(borrow)]
    width: &'a RawValue,
    #[serde(borrow)]
    height: &'a RawValue,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct NativeEdge<'a> {
    #[serde(borrow)]
    source: &'a RawValue,
    #[serde(borrow)]
    target: &'a RawValue,
    /// NaN if it is absent, since JSON has no such number.
    #[serde(default = "absent")]
    profit: f64,
}

fn absent() -> f64 {
    f64::NAN
}

impl<'a> Native<'a> {
    /// The instance in `text`, unless anything about it needs the general reader.
    pub fn new(text: &'a str) -> Option<Self> {
        let native: Self = serde_json::from_str(text.trim_start().starts_with('{').then_some(text)?).ok()?;
        let is_string = |value: &RawValue| value.get().starts_with('"');
        let optima = native.optimum.iter().flat_map(|optimum| [optimum.proper, optimum.point]);
        let is_usual = native.version.is_none_or(|version| version <= VERSION)
            && optima.flatten().all(|optimum| optimum >= 0.0)
            && native.boxes.iter().all(|found| is_string(found.id))
            && native.edges.iter().all(|edge| is_string(edge.source) && is_string(edge.target));
        is_usual.then_some(native)
    }

    pub fn assemble(self, text: &str, assembler: &mut Assembler<'_>) -> Result<(), FormatError> {
        assembler.name = self.name.unwrap_or_default();
        assembler.optimum =
            self.optimum.map(|Optimum { proper, point }| KnownOptimum { proper, point }).unwrap_or_default();
        assembler.builder.reserve_boxes(self.boxes.len().min(Instance::MAX_BOXES));
        assembler.builder.reserve_edges(self.edges.len().min(Instance::MAX_EDGES));
        for NativeBox { id, width, height } in self.boxes {
            let mut add = || {
                let (id, width, height) = (text_of(id)?, text_of(width)?, text_of(height)?);
                assembler.add_box(BoxRecord { id: &id, label: None, width: Some(&width), height: Some(&height) })
            };
            add().map_err(|error| error.at_part(text, id.get()))?;
        }
        let mut found = Vec::with_capacity(BATCH);
        for batch in self.edges.chunks(BATCH) {
            // An id with an escape is left for the second look.
            let look_up = |id: &RawValue| {
                let content = &id.get()[1..id.get().len() - 1];
                assembler.builder.index_of(content).filter(|_| !content.as_bytes().contains(&b'\\'))
            };
            found.extend(batch.iter().map(|edge| [look_up(edge.source), look_up(edge.target)]));
            for (edge, ends) in batch.iter().zip(found.drain(..)) {
                let mut add = || {
                    let ends = match ends {
                        [Some(source), Some(target)] => [source, target],
                        _ => assembler.boxes_at(&text_of(edge.source)?, &text_of(edge.target)?)?,
                    };
                    assembler.join(ends, Some(edge.profit).filter(|profit| !profit.is_nan()))
                };
                add().map_err(|error| error.at_part(text, edge.source.get()))?;
            }
        }
        Ok(())
    }
}
