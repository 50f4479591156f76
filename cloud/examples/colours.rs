//! Measures how stable a cloud's colours are, how well they stay together, and what that costs.
//!
//! ```sh
//! cargo run --release --example colours -- SEEDS TEXT... > colours.csv
//! ```
//!
//! Each figure is a percentage, and the mean over the seeds:
//!
//! - `pairs_kept`: the pairs of words of one colour that also have one colour under the next seed.
//! - `in_main_patch`: the words in the largest patch of their colour. Neighbours in a patch are one grid step apart at most.
//! - `profit`: that of the cloud, against that of `auto` on the same instance with no regard for colours.

use std::error::Error;

use crown_cloud::{Cloud, CloudOptions};
use max_crown::{Length, Rect};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [seeds, texts @ ..] = arguments.as_slice() else { return Err("usage: colours SEEDS TEXT...".into()) };
    let seeds: u64 = seeds.parse().ok().filter(|&seeds| seeds > 1).ok_or("it takes two seeds or more")?;
    println!("text,pairs_kept,in_main_patch,profit");
    for text in texts {
        let cloud = Cloud::from_files(&[text], &CloudOptions::default())?;
        let (mut colourings, mut patches, mut profits) = (Vec::new(), Vec::new(), Vec::new());
        for seed in 0..seeds {
            let mut options = Cloud::layout_options().with_seed(seed);
            options.bound = false;
            let solution = cloud.lay_out(&options)?;
            let svg = cloud.svg(&solution);
            let colours: Vec<String> = svg.split("<path fill=\"").skip(1).map(|rest| rest[..7].into()).collect();
            patches.push(in_main_patch(&colours, &solution.layout.rects(cloud.instance()).collect::<Vec<_>>()));
            profits.push(solution.profit / max_crown::solve(cloud.instance(), "auto", &options)?.profit);
            colourings.push(colours);
        }
        let kept: Vec<f64> = colourings.windows(2).map(|both| pairs_kept(&both[0], &both[1])).collect();
        let [kept, patches, profits] =
            [kept, patches, profits].map(|it| 100.0 * it.iter().sum::<f64>() / it.len() as f64);
        println!("{text},{kept:.1},{patches:.1},{profits:.1}");
    }
    Ok(())
}

fn pairs_kept(first: &[String], second: &[String]) -> f64 {
    let pairs = (0..first.len()).flat_map(|a| (0..a).map(move |b| (a, b))).filter(|&(a, b)| first[a] == first[b]);
    pairs.clone().filter(|&(a, b)| second[a] == second[b]).count() as f64 / pairs.count() as f64
}

fn in_main_patch(colours: &[String], rects: &[Rect]) -> f64 {
    let step = Length::from_units(CloudOptions::default().grid as i32);
    let are_near = |a: Rect, b: Rect| {
        [a.left - b.right, b.left - a.right, a.bottom - b.top, b.bottom - a.top].iter().all(|&gap| gap <= step)
    };
    let (mut is_seen, mut largest) = (vec![false; rects.len()], std::collections::HashMap::new());
    for start in 0..rects.len() {
        let (mut waiting, mut size) = (vec![start], 0);
        while let Some(word) = waiting.pop() {
            if !std::mem::replace(&mut is_seen[word], true) {
                size += 1;
                waiting.extend(
                    (0..rects.len()).filter(|&it| colours[it] == colours[word] && are_near(rects[it], rects[word])),
                );
            }
        }
        let best = largest.entry(&colours[start]).or_insert(0);
        *best = size.max(*best);
    }
    f64::from(largest.values().sum::<u32>()) / rects.len() as f64
}
