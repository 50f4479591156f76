//! Seeded sizes and profits for a graph that comes from elsewhere.

use max_crown::{Instance, InstanceBuilder, Size};

use crate::{GenerateError, Profits, Sizes, seeded};

/// The same graph with its sizes, its profits or both drawn from `seed`. `None` keeps what it has.
///
/// The name, the ids, the space and the order of boxes and edges stay. A known optimum is dropped.
///
/// ```
/// use crown_generators::{Parameters, Profits, Sizes, find, redraw};
///
/// let graph = find("cycle")?.generate(&Parameters::new(5, 0))?;
/// assert_eq!(redraw(&graph, Some(Sizes::Words), Some(Profits::Unit), 7)?.total_profit(), 5.0);
/// # Ok::<(), crown_generators::GenerateError>(())
/// ```
///
/// # Errors
///
/// If the result would exceed a limit of [`Instance`], or not fit its space.
pub fn redraw(
    graph: &Instance,
    sizes: Option<Sizes>,
    profits: Option<Profits>,
    seed: u64,
) -> Result<Instance, GenerateError> {
    let mut rng = seeded(seed, graph.box_count());
    let mut draw = |own: Size| sizes.map(|sizes| sizes.sample(&mut rng)).map_or(own, |(w, h)| Size::from_units(w, h));
    let sizes: Vec<Size> = graph.sizes().iter().copied().map(&mut draw).collect();
    let pairs = || graph.edges().iter().map(|edge| (edge.source, edge.target)).collect();
    let edges = profits.map_or_else(|| graph.edges().to_vec(), |profits| profits.weigh(pairs(), &sizes, &mut rng));

    let mut builder = InstanceBuilder::new(graph.name());
    for (id, size) in graph.ids().iter().zip(sizes) {
        builder.add_box(id.as_str(), size)?;
    }
    for edge in edges {
        builder.add_edge_between(edge.source, edge.target, edge.profit)?;
    }
    Ok(builder.build().with_space(graph.space().clone())?)
}
