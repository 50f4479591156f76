//! Measures what weighing pairs by their evidence, and rounding boxes to a grid, do to the contacts of a cloud.
//!
//! ```sh
//! cargo run --release --example contacts -- SEEDS TEXT... > contacts.csv
//! ```
//!
//! Each row is the mean over the seeds. Profits can only be compared within one text and similarity.

use std::error::Error;

use crown_cloud::{Cloud, CloudOptions, Similarity};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [seeds, texts @ ..] = arguments.as_slice() else { return Err("usage: contacts SEEDS TEXT...".into()) };
    let seeds: u64 = seeds.parse()?;
    let grid = CloudOptions::default().grid;
    println!("text,similarity,grid,profit,contacts,percent_on_one_sentence");
    for text in texts {
        for (similarity, grid) in [(Similarity::Cosine, 1), (Similarity::Evidence, 1), (Similarity::Evidence, grid)] {
            let mut options = CloudOptions::default();
            (options.similarity, options.grid) = (similarity, grid);
            let cloud = Cloud::from_files(&[text], &options)?;
            let (mut profit, mut contacts, mut on_one_sentence) = (0.0, 0, 0);
            for seed in 0..seeds {
                let mut options = Cloud::layout_options();
                (options.seed, options.bound) = (seed, false);
                let solution = cloud.lay_out(&options)?;
                let realized = max_crown::verify(cloud.instance(), &solution.layout, solution.model)?;
                profit += realized.profit;
                contacts += realized.edges.len();
                on_one_sentence += realized.edges.iter().filter(|&&edge| cloud.shared_sentences()[edge] == 1).count();
            }
            let share = 100.0 * on_one_sentence as f64 / contacts.max(1) as f64;
            let (profit, contacts) = (profit / seeds as f64, contacts as f64 / seeds as f64);
            println!("{text},{similarity:?},{grid},{profit:.3},{contacts:.1},{share:.1}");
        }
    }
    Ok(())
}
