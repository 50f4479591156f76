//! Upper bounds on the optimum.

use crate::{Budget, ContactModel, Instance};

/// A profit that no layout of `instance` exceeds in `model`.
pub fn upper_bound(instance: &Instance, _model: ContactModel, _budget: &Budget) -> f64 {
    instance.total_profit()
}
