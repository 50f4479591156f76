//! What is known about an instance's optimum: a layout below it and a bound above it.

use max_crown::{Instance, Layout, verify};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Certificate, LibraryError, MODEL, positions};

/// An instance with the best layout known, which has passed the verifier, and the best certified bound.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Record {
    /// The instance.
    pub instance: Instance,
    /// The best layout known.
    pub layout: Layout,
    /// Its profit with proper contacts, as the verifier counted it.
    pub best_known: f64,
    /// The solver or person that found it.
    pub found_by: String,
    /// A profit that no layout with proper contacts exceeds.
    pub upper_bound: f64,
    /// How to derive that bound again.
    pub certificate: Certificate,
}

impl Record {
    /// Whether the layout reaches the bound, so that `best_known` is the optimum.
    pub fn is_optimal(&self) -> bool {
        self.best_known == self.upper_bound
    }

    /// The layout as the JSON that `crown verify` reads, with its finder as `algorithm`.
    pub fn layout_to_json(&self) -> String {
        let line = |(id, rect): (&String, max_crown::Rect)| {
            let (id, size) = (Value::from(id.as_str()), rect.size());
            let (x, y, width, height) = (rect.left, rect.bottom, size.width, size.height);
            format!("\n  {{\"id\": {id}, \"x\": {x}, \"y\": {y}, \"width\": {width}, \"height\": {height}}}")
        };
        let boxes: Vec<String> = self.instance.ids().iter().zip(self.layout.rects(&self.instance)).map(line).collect();
        format!(
            "{{\"version\": 1, \"model\": \"{MODEL}\", \"algorithm\": {},\n \
             \"profit\": {}, \"upper_bound\": {}, \"optimal\": {},\n \"boxes\": [{}]}}\n",
            Value::from(self.found_by.as_str()),
            self.best_known,
            self.upper_bound,
            self.is_optimal(),
            boxes.join(",")
        )
    }
}

/// A line of a file of records. Nothing in it is verified.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(super) struct StoredRecord {
    pub instance: String,
    pub best_known: f64,
    pub found_by: String,
    pub upper_bound: f64,
    pub certificate: Certificate,
    pub positions: String,
}

impl StoredRecord {
    pub fn verify(&self, instance: Instance) -> Result<Record, LibraryError> {
        let refuse = |cause: String| LibraryError::about(&self.instance, format!("the record is invalid: {cause}"));
        let layout = positions::parse(&self.positions).map_err(refuse)?;
        let realized = verify(&instance, &layout, MODEL).map_err(|fault| refuse(fault.to_string()))?.profit;
        if realized != self.best_known {
            return Err(refuse(format!("its layout realizes {realized}, not {}", self.best_known)));
        }
        if realized > self.upper_bound {
            return Err(refuse(format!("its layout realizes {realized}, above its bound of {}", self.upper_bound)));
        }
        Ok(Record {
            instance,
            layout,
            best_known: realized,
            found_by: self.found_by.clone(),
            upper_bound: self.upper_bound,
            certificate: self.certificate.clone(),
        })
    }
}
