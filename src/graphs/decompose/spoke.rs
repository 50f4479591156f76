//! What star forests are made of.

use crate::Instance;

/// An edge of a star, by its index in the instance, and its end at the centre.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Spoke {
    pub centre: usize,
    pub edge: usize,
}

/// Spokes whose leaves are distinct and are not centres.
pub(crate) type StarForest = Vec<Spoke>;

/// About how many of its neighbours can touch a box at once: four at its corners, and average ones along its sides.
///
/// A star is worth no more than it can seat, so the covers do not pile their weight on a hub.
pub(super) fn seats(instance: &Instance, centre: usize) -> usize {
    const CORNERS: usize = 4;
    let (neighbours, sizes) = (instance.graph().neighbours(centre), instance.sizes());
    if neighbours.len() <= CORNERS {
        return CORNERS;
    }
    let shorter_sides = neighbours.iter().map(|next| sizes[next.vertex()]).map(|size| size.width.min(size.height));
    let mean = shorter_sides.sum::<crate::Length>().to_f64() / neighbours.len() as f64;
    CORNERS + (2.0 * (sizes[centre].width + sizes[centre].height).to_f64() / mean) as usize
}
