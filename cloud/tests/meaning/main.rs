//! Clouds show the words that were meant, relate them by evidence, and look as asked.

mod colours;
mod contacts;
mod counts;
mod inputs;
mod items;
mod languages;
mod looks;
mod pdf;
mod shapes;
mod words;

use crown_cloud::{Cloud, CloudOptions};
use max_crown::Solution;

const ESSAY: &str = include_str!("../../../examples/word-clouds.txt");

fn options(change: impl FnOnce(&mut CloudOptions)) -> CloudOptions {
    let mut options = CloudOptions::default();
    change(&mut options);
    options
}

#[track_caller]
fn cloud_with(text: &str, change: impl FnOnce(&mut CloudOptions)) -> Cloud {
    Cloud::from_text(text, &options(change)).unwrap()
}

#[track_caller]
fn cloud(text: &str) -> Cloud {
    cloud_with(text, |_| {})
}

fn list(items: &str) -> Vec<String> {
    items.split(',').map(String::from).collect()
}

/// The words, with their weights above 1, such as `box:3, word`.
fn shown(cloud: &Cloud) -> String {
    let entry = |text: &String, weight| if weight == 1.0 { text.clone() } else { format!("{text}:{weight}") };
    cloud.words().iter().map(|word| entry(&word.text, word.weight)).collect::<Vec<_>>().join(", ")
}

/// The related words, such as `box-word`.
fn pairs(cloud: &Cloud) -> String {
    let ids = cloud.instance().ids();
    let pairs = cloud.instance().edges().iter().map(|edge| format!("{}-{}", ids[edge.source], ids[edge.target]));
    pairs.collect::<Vec<_>>().join(" ")
}

fn says(messages: &[String], part: &str) -> bool {
    messages.iter().filter(|message| message.contains(part)).count() == 1
}

fn solved(cloud: &Cloud) -> Solution {
    let mut options = Cloud::layout_options();
    (options.effort, options.bound) = (0.01, false);
    cloud.lay_out(&options).unwrap()
}
