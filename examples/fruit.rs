//! Lays out three words: `cargo run --example fruit`.

use max_crown::{InstanceBuilder, Options, Size, solve};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut builder = InstanceBuilder::new("fruit");
    for (word, width) in [("apple", 52.5), ("pear", 40.0), ("plum", 43.2)] {
        builder.add_box(word, Size::from_f64(width, 12.0)?)?;
    }
    builder.add_edge("apple", "pear", 2.0)?;
    builder.add_edge("pear", "plum", 1.5)?;
    let solution = solve(&builder.build(), "auto", &Options::default().with_seed(7))?;
    println!("profit {} at {:?}", solution.profit, solution.layout.positions());
    Ok(())
}
