//! Coordinates for the subgraphs that can always be drawn, one layout from many such pieces, and boxes fitted into a space.

pub(crate) mod fit;
pub(crate) mod pack;
pub(crate) mod realize;
