//! The methods that place boxes. `baselines` and `hosting` build on the parts of `theorems`; the others stand alone.

pub(crate) mod baselines;
pub(crate) mod exact;
pub mod hosting;
pub(crate) mod search;
pub(crate) mod theorems;
