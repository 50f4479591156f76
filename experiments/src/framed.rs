//! A run in a frame that the boxes fill to a given part.
//!
//! Its layout is verified in the frame, and then counted on the instance without it, so that it compares with any other.

use max_crown::{Instance, InstanceError, Options, Size, Solution, SolveError};

/// The instance in a frame of the options' aspect, or a square one, of which its boxes cover the part `fill`.
pub(crate) fn framed(instance: &Instance, fill: f64, options: &Options) -> Result<Instance, InstanceError> {
    let area = instance.sizes().iter().map(|size| size.area()).sum::<f64>() / fill;
    let ratio = options.aspect.map_or(1.0, |aspect| aspect.ratio());
    let frame = Size::from_f64((area * ratio).sqrt(), (area / ratio).sqrt());
    instance.clone().with_frame(frame.unwrap_or(Size::from_units(i32::MAX, i32::MAX)))
}

/// The solution for the `original`, without the claims that were made of the `framed` instance.
pub(crate) fn solve(
    original: &Instance,
    framed: &Instance,
    algorithm: &str,
    options: &Options,
) -> Result<Solution, SolveError> {
    let mut options = options.clone();
    options.aspect = None;
    let Solution { algorithm, layout, .. } = max_crown::solve(framed, algorithm, &options)?;
    Solution::verified(original, algorithm, options.model, layout)
        .map_err(|fault| SolveError::Invalid { algorithm, fault })
}
