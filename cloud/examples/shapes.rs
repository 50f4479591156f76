//! Measures what a mask costs a cloud, and what it costs to start from the cloud of the text before.
//!
//! ```sh
//! cargo run --release --example shapes -- SEEDS TEXT... > shapes.csv
//! ```
//!
//! Each row is one run. Profit is against the plain cloud of the same words and seed, and the seconds include reading
//! the text. Movement is the mean over the words that are spelled alike in both pictures, as a part of the diagonal.

use std::collections::HashMap;
use std::error::Error;
use std::time::Instant;

use crown_cloud::{Cloud, CloudOptions, Mask};
use max_crown::{Rect, Solution, Start};

const MASKED_WORDS: usize = 150;

type Laid = (Cloud, Solution);

fn lay_out(text: &str, options: &CloudOptions, seed: u64, start: Option<&Laid>) -> Result<Laid, Box<dyn Error>> {
    let (cloud, mut settings) = (Cloud::from_files(&[text], options)?, Cloud::layout_options().with_seed(seed));
    settings.bound = false;
    if let Some((first, solution)) = start {
        settings = settings.with_start(Start::of_layout(first.instance(), &solution.layout), Cloud::STABILITY);
    }
    let solution = cloud.lay_out(&settings)?;
    Ok((cloud, solution))
}

/// Each word's centre, from the centre of the cloud and in diagonals.
fn centres((cloud, solution): &Laid) -> HashMap<&String, [f64; 2]> {
    let centre = |rect: Rect| [rect.left + rect.right, rect.bottom + rect.top].map(|sum| sum.to_f64() / 2.0);
    let all = solution.layout.bounding_box(cloud.instance()).expect("a cloud has words");
    let diagonal = all.size().width.to_f64().hypot(all.size().height.to_f64());
    let relative = |rect: Rect| [0, 1].map(|axis| (centre(rect)[axis] - centre(all)[axis]) / diagonal);
    cloud.instance().ids().iter().zip(solution.layout.rects(cloud.instance()).map(relative)).collect()
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [seeds, texts @ ..] = arguments.as_slice() else { return Err("usage: shapes SEEDS TEXT...".into()) };
    println!("text,seed,with,percent_of_profit,seconds,shared_words,movement");
    for (number, text) in texts.iter().enumerate() {
        for seed in 0..seeds.parse()? {
            let mut options = CloudOptions::default();
            let before = &texts[(number + texts.len() - 1) % texts.len()];
            let (first, plain) = (lay_out(before, &options, seed, None)?, lay_out(text, &options, seed, None)?);
            let started = Instant::now();
            let second = lay_out(text, &options, seed, Some(&first))?;
            let (seconds, homes) = (started.elapsed().as_secs_f64(), centres(&first));
            let moved =
                |(word, [x, y]): (&String, [f64; 2])| homes.get(word).map(|home| (x - home[0]).hypot(y - home[1]));
            let moves: Vec<f64> = centres(&second).into_iter().filter_map(moved).collect();
            let (percent, movement) =
                (100.0 * second.1.profit / plain.1.profit, moves.iter().sum::<f64>() / moves.len() as f64);
            println!("{text},{seed},start,{percent:.1},{seconds:.2},{},{movement:.3}", moves.len());

            options.words = MASKED_WORDS;
            let plain = lay_out(text, &options, seed, None)?.1.profit;
            for name in Mask::names() {
                let started = Instant::now();
                options.mask = Mask::named(name);
                let percent = 100.0 * lay_out(text, &options, seed, None)?.1.profit / plain;
                println!("{text},{seed},{name},{percent:.1},{:.2},,", started.elapsed().as_secs_f64());
            }
        }
    }
    Ok(())
}
