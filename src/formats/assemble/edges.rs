//! The rules for edges: their ends, their profits, and repeats.

use super::Assembler;
use crate::formats::error::excerpt;
use crate::formats::remarks::Remarks;
use crate::formats::{Duplicates, FormatError, advice, number};
use crate::{InstanceBuilder, InstanceError};

impl Assembler<'_> {
    /// Insists on both ends of an edge.
    pub fn ends<T: std::fmt::Debug>(source: Option<T>, target: Option<T>) -> Result<(T, T), FormatError> {
        match (source, target) {
            (Some(source), Some(target)) => Ok((source, target)),
            (Some(id), None) => Err(FormatError::malformed(format!("the edge from {id:?} has no target"))),
            (None, Some(id)) => Err(FormatError::malformed(format!("the edge to {id:?} has no source"))),
            (None, None) => Err(FormatError::malformed("an edge has no source and no target")),
        }
    }

    /// The boxes at the ends of an edge, which must exist.
    pub fn boxes_at(&self, source: &str, target: &str) -> Result<[usize; 2], FormatError> {
        let unknown =
            |id: &str| InstanceError::UnknownId { from: source.into(), to: target.into(), unknown: id.into() };
        let find = |id: &str| self.index_of(id).ok_or_else(|| unknown(id));
        Ok([find(source)?, find(target)?])
    }

    /// Adds an edge whose ends need not have been listed.
    pub fn add_implying_edge(&mut self, source: &str, target: &str, profit: Option<&str>) -> Result<(), FormatError> {
        let ends = match self.closed {
            true => self.boxes_at(source, target)?,
            false => [self.implied_box(source)?, self.implied_box(target)?],
        };
        self.add_edge(ends, profit)
    }

    pub fn add_edge(&mut self, ends: [usize; 2], profit: Option<&str>) -> Result<(), FormatError> {
        let profit = self.profit(ends, profit)?;
        self.join(ends, profit)
    }

    /// The number in a profit's text, or `None` if it is absent or marked as missing.
    pub fn profit(&mut self, ends: [usize; 2], text: Option<&str>) -> Result<Option<f64>, FormatError> {
        let Some(text) = text.map(str::trim) else { return Ok(None) };
        let edge = || edge_name(&self.builder, ends);
        match number::float(text) {
            None if number::is_missing(text) => {
                let profit = if text.is_empty() { "an empty profit" } else { "a missing profit" };
                self.remarks.missing_profits.add(|| format!("edge {} has {profit}, which counts as 1", edge()));
                Ok(None)
            }
            None => {
                Err(FormatError::malformed(format!("edge {}: its profit {} is not a number", edge(), excerpt(text))))
            }
            profit => Ok(profit),
        }
    }

    pub fn join(&mut self, ends: [usize; 2], profit: Option<f64>) -> Result<(), FormatError> {
        let [source, target] = ends;
        self.remarks.edge_records += 1;
        self.remarks.any_profit |= profit.is_some();
        let profit = profit.unwrap_or(1.0);
        if profit < 0.0 && self.options.skip_negative {
            self.remarks.negative.add(|| format!("skipped the negative edge {}", edge_name(&self.builder, ends)));
            return Ok(());
        }
        let listed = self.builder.add_new_edge(source, target, profit).map_err(|error| match profit < 0.0 {
            true => FormatError::from(error).remedy(advice::SKIP_NEGATIVE),
            false => error.into(),
        })?;
        if source == target {
            self.remarks.loops.add(|| format!("skipped the self-loop at box {:?}", self.builder.id(source)));
        }
        let Some((index, first)) = listed else { return Ok(()) };
        let merged = match self.options.duplicates {
            Some(Duplicates::Sum) => first.profit + profit,
            Some(Duplicates::Max) => first.profit.max(profit),
            Some(Duplicates::First) => first.profit,
            None => {
                let refuse = |error| FormatError::from(error).remedy(advice::DUPLICATES);
                self.builder.add_edge_between(source, target, profit).map_err(refuse)?;
                self.remarks.repeats.add(index, first.source != source, || edge_name(&self.builder, ends));
                return Ok(());
            }
        };
        self.remarks.any_profit |= merged != first.profit;
        Ok(self.builder.set_profit(index, merged)?)
    }

    /// Looks back on the graph's file as a whole.
    pub fn check_edges(&mut self) -> Result<(), FormatError> {
        let Remarks { edge_records, any_profit, .. } = self.remarks;
        match self.options.columns.and_then(|columns| columns.profit.as_deref()) {
            _ if edge_records == 0 => self.warn(["the graph has no edges, so no layout earns anything".into()]),
            Some(name) if !any_profit => {
                return Err(FormatError::malformed(format!("no edge has a number in {name:?}")));
            }
            _ => {}
        }
        Ok(())
    }
}

fn edge_name(builder: &InstanceBuilder, [source, target]: [usize; 2]) -> String {
    format!("{:?} - {:?}", builder.id(source), builder.id(target))
}
