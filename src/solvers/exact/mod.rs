//! The prover behind `exact`, and `enumerate`. `docs/exact.md` explains the method.

mod axes;
mod blocks;
mod bodies;
mod differences;
mod encode;
mod enumerate;
mod lengthen;
mod loss;
mod prove;
mod sat;
mod symmetry;
mod team;
#[cfg(test)]
mod tests;
mod weights;

pub(crate) use blocks::blocks;
pub(crate) use enumerate::ENUMERATE;
pub(crate) use lengthen::lengthen_contacts;
pub(crate) use prove::{Packing, Prover, bound_by_proof, decide_packing};
pub(crate) use team::Team;
