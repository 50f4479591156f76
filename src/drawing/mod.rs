//! Coordinates for the subgraphs that can always be drawn, and one layout from many such pieces.

pub(crate) mod pack;
pub(crate) mod realize;
