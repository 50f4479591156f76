//! What star forests are made of.

/// An edge of a star, by its index in the instance, and its end at the centre.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Spoke {
    pub centre: usize,
    pub edge: usize,
}

/// Spokes whose leaves are distinct and are not centres.
pub(crate) type StarForest = Vec<Spoke>;
