//! What a contact earns, and the sizes that help to make contacts.

use crown_cloud::{Cloud, Relations, Similarity};
use max_crown::Length;

use crate::{ESSAY, cloud, cloud_with, options, pairs, says};

fn profits(cloud: &Cloud) -> Vec<f64> {
    cloud.instance().edges().iter().map(|edge| edge.profit).collect()
}

#[test]
fn one_shared_sentence_weighs_less_than_three() {
    let text = "Cat, dog. Dog, cat. Cat, dog. Cat. Owl, elk.";
    assert_eq!(profits(&cloud_with(text, |options| options.similarity = Similarity::Cosine)), [0.866025, 1.0]);
    // (1 - 0.75 / 1) / (1 - 0.75 / 3) is a third.
    assert_eq!((profits(&cloud(text)), cloud(text).shared_sentences()), (vec![0.866025, 0.333333], &[3, 1][..]));
}

#[test]
fn one_sentence_relates_only_a_word_that_lacks_better_partners() {
    let text = "Cat, dog, elk, emu. Red, tan, pink, blue. ".repeat(2) + "Cat, red. Cat, owl.";
    let by_evidence = pairs(&cloud(&text)).to_lowercase();
    assert!(by_evidence.contains("cat-owl") && by_evidence.contains("cat-dog") && !by_evidence.contains("cat-red"));
    let by_cosine = cloud_with(&text, |options| options.similarity = Similarity::Cosine);
    assert!(pairs(&by_cosine).to_lowercase().contains("cat-red"));
}

#[test]
fn given_similarities_replace_those_of_the_sentences() {
    let given =
        [("CATS", "owl", 0.5), ("owl", "cat", 0.7), ("dog", "owl", -0.2), ("dog", "dog", 1.0), ("dog", "emu", 1.0)];
    let settings = options(|options| options.related = Relations::new(given).ok());
    let counted = Cloud::from_counts([("cat", 3.0), ("dog", 2.0), ("Owl", 1.0)], &settings);
    for cloud in [Cloud::from_text("Cat, cat, dog. Owl.", &settings).unwrap(), counted.unwrap()] {
        assert_eq!((pairs(&cloud).as_str(), profits(&cloud)), ("cat-Owl", vec![0.7]));
        assert!(says(cloud.warnings(), "\"emu\""));
    }
    assert!(Relations::new([("cat", "dog", f64::NAN)]).is_err());
}

#[test]
fn the_sides_of_boxes_are_multiples_of_the_grid_and_near_their_own_size() {
    let [fine, coarse] = [1, 8].map(|grid| cloud_with(ESSAY, |options| options.grid = grid));
    let step = Length::from_units(8).ticks();
    for (fine, coarse) in fine.instance().sizes().iter().zip(coarse.instance().sizes()) {
        for (own, rounded) in [(fine.width, coarse.width), (fine.height, coarse.height)] {
            assert!(rounded.ticks() % step == 0 && (rounded - own).ticks().abs() < step);
        }
    }
}
