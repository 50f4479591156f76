//! From texts to clouds and pictures, without any system font.

use std::collections::HashMap;

use crown_cloud::{Cloud, CloudError, CloudOptions, LayoutPicture, Ranking, Similarity, side_by_side, svg_to_png};
use max_crown::{ContactModel, Edge, Instance, InstanceBuilder, Layout, Length, Point, Size, Solution};
use resvg::tiny_skia::Pixmap;
use resvg::usvg::{self, roxmltree::Document};

const ESSAY: &str = include_str!("../../examples/word-clouds.txt");

fn cloud_with(text: &str, change: impl FnOnce(&mut CloudOptions)) -> Result<Cloud, CloudError> {
    let mut options = CloudOptions::default();
    change(&mut options);
    Cloud::from_text(text, &options)
}

fn cloud(text: &str) -> Cloud {
    cloud_with(text, |_| {}).unwrap()
}

/// The words with their counts, such as `box:3 word:1`.
fn counts(cloud: &Cloud) -> String {
    cloud.words().iter().map(|word| format!("{}:{}", word.text, word.count)).collect::<Vec<_>>().join(" ")
}

fn solved(cloud: &Cloud) -> Solution {
    let mut options = Cloud::layout_options();
    (options.effort, options.bound) = (0.01, false);
    let solution = cloud.lay_out(&options).unwrap();
    assert_eq!(max_crown::verify(cloud.instance(), &solution.layout, solution.model).unwrap().profit, solution.profit);
    solution
}

#[test]
fn forms_are_grouped_under_their_commonest_spelling() {
    let text =
        "Running is fun. Running helps. Alice runs, and Alice’s dog is running. E-mail an email, an e-mail, the 2nd.";
    assert_eq!(counts(&cloud(text)), "running:4 e-mail:3 Alice:2 fun:1 helps:1 dog:1");
    let french = "L’homme et l'enfant sont dans la maison. Les hommes qu'il voit aujourd'hui n'ont pas de maison.";
    assert_eq!(counts(&cloud(french)), "homme:2 maison:2 enfant:1 voit:1 aujourd'hui:1");
}

#[test]
fn the_language_is_detected_and_decides_the_stop_words() {
    for (text, code, words) in [
        ("apple banana cherry apple", "en", "apple:2 banana:1 cherry:1"),
        ("Die Kinder und der Hund sind in dem Garten mit den Kindern.", "de", "Kinder:2 Hund:1 Garten:1"),
        ("El estado de los estados que no tienen una ley para el agua.", "es", "estado:2 ley:1 agua:1"),
        ("Это книга, и в этой книге были только слова, которые он не знал.", "ru", "книга:2 слова:1 знал:1"),
        ("הספר של הילד על השולחן וגם הספר", "he", "הספר:2 הילד:1 השולחן:1"),
        ("ذهب الطالب إلى المدرسة وفي المدرسة مكتبة", "ar", "المدرسة:2 ذهب:1 الطالب:1 مكتبة:1"),
    ] {
        let cloud = cloud(text);
        assert_eq!((cloud.language().code(), counts(&cloud).as_str()), (code, words));
    }
    let forced = cloud_with("the die of the war", |options| options.language = "German".parse().ok()).unwrap();
    assert_eq!(counts(&forced), "the:2 of:1");
}

#[test]
fn content_words_are_not_stop_words() {
    let words =
        "world work system computer research information problem state group number point home name open end value";
    assert_eq!(cloud(words).words().len(), words.split(' ').count());
}

#[test]
fn stop_words_replace_the_list_and_exclusions_add_to_it() {
    let text = "The cats and the cat see a dog.";
    let replaced = cloud_with(text, |options| options.stop_words = Some(vec!["AND".into(), "cats".into()])).unwrap();
    assert_eq!(counts(&replaced), "the:2 cat:1 see:1 a:1 dog:1");
    assert_eq!(counts(&cloud_with(text, |options| options.exclude = vec!["Cats".into()]).unwrap()), "see:1 dog:1");
}

#[test]
fn profits_follow_from_shared_sentences() {
    let text = "Cat dog cat. Cat dog. Cat fish. Cat. Dog. Bird.";
    let profits = |similarity| {
        let cloud = cloud_with(text, |options| options.similarity = similarity).unwrap();
        assert_eq!(cloud.instance().ids(), ["cat", "dog", "fish", "Bird"]);
        cloud.instance().edges().iter().map(|edge| (edge.source, edge.target, edge.profit)).collect::<Vec<_>>()
    };
    assert_eq!(profits(Similarity::Cosine), [(0, 1, 0.57735), (0, 2, 0.5)]);
    assert_eq!(profits(Similarity::Jaccard), [(0, 1, 0.4), (0, 2, 0.25)]);
}

#[test]
fn lexrank_prefers_the_well_connected_word_to_the_frequent_one() {
    let text = "Echo echo echo echo echo. Hub cat. Hub dog. Hub fish.";
    assert_eq!(cloud(text).words()[0].text, "echo");
    let ranked = cloud_with(text, |options| options.ranking = Ranking::LexRank).unwrap();
    assert_eq!(counts(&ranked), "Hub:3 cat:1 dog:1 fish:1 echo:5");
    // In a star of three leaves, hub = t + 3 d leaf and leaf = t + d hub / 3, with d = 0.85.
    let ranked = cloud_with("Hub cat. Hub dog. Hub fish.", |options| options.ranking = Ranking::LexRank).unwrap();
    let leaf_over_hub: f64 = (1.0 + 0.85 / 3.0) / (1.0 + 3.0 * 0.85);
    assert!((ranked.words()[1].font_size - 120.0 * leaf_over_hub.powf(0.8)).abs() < 0.06, "{:?}", ranked.words());
}

#[test]
fn a_text_without_punctuation_still_relates_near_words_only() {
    let text = "red green blue ".repeat(40) + &"cat dog fish ".repeat(40);
    let cloud = cloud(&text);
    let pairs: Vec<_> = cloud.instance().edges().iter().map(|edge| (edge.source, edge.target)).collect();
    assert_eq!(pairs, [(0, 1), (0, 2), (1, 2), (3, 4), (3, 5), (4, 5)]);
}

#[test]
fn texts_without_words_say_why() {
    let error = |text: &str| cloud_with(text, |_| {}).unwrap_err();
    assert!(matches!(error(" \n"), CloudError::Empty));
    assert!(matches!(error("12 3.5 -- !!! 😀"), CloudError::NoWords));
    assert!(matches!(error("the and of"), CloudError::OnlyStopWords { .. }));
    assert!(matches!(error(&"acgt".repeat(100)), CloudError::OnlyLongWords));
}

#[test]
fn no_mix_of_letters_upsets_a_stemmer_or_the_scanner() {
    let latin = "a e i u y s n t l ı İ ß ã ő ș ij ing ' - . @ \n \u{301} \u{200D}";
    let mut state = 1_u64;
    let mut draw = |limit: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % limit
    };
    let others = [
        ("el", "α ε η ι ο ω σ ς τ θ ν μ ά ΐ ετε ουσα αμε ιζω ματα ηκα αγε αντιθ ισ ουμε"),
        ("ar", "ا ل و ف ب ك ة ي ن ه م ت س أ \u{64E} ـ ﻻ"),
        ("ru", "а е ё и я н с ь т в ш ость"),
        ("ta", "க ள ் ம ு ி ன அ வ ை த"),
    ];
    let codes = ["da", "de", "en", "es", "fi", "fr", "hu", "it", "nl", "no", "pt", "ro", "sv", "tr"];
    for (code, alphabet) in codes.map(|code| (code, latin)).into_iter().chain(others) {
        let pieces: Vec<&str> = alphabet.split(' ').collect();
        let rounds = if alphabet == latin { 1000 } else { 4000 };
        let noise: String = (0..rounds)
            .flat_map(|_| (0..=draw(5)).map(|_| pieces[draw(pieces.len())]).chain([" "]).collect::<Vec<_>>())
            .collect();
        let text = "zzz. ".repeat(2000) + &noise;
        let cloud = cloud_with(&text, |options| (options.language, options.words) = (code.parse().ok(), 1)).unwrap();
        assert_eq!(counts(&cloud), "zzz:2000");
    }
}

/// The ink of each word in the picture, as usvg sees it.
fn inks(svg: &str) -> Vec<usvg::Rect> {
    let tree = usvg::Tree::from_str(svg, &usvg::Options::default(), &usvg::Resolvers::default()).unwrap();
    tree.root().children().iter().skip(1).filter_map(usvg::Node::abs_bounding_box).collect()
}

#[test]
fn no_word_is_dropped_overlapped_or_clipped() {
    for text in [ESSAY, "hello", "Ångström Việt jjj ÉÉÉ q\u{303}\u{323}x مُحَمَّد שָׁלוֹם fj Ågypq Ågypq", "two words"]
    {
        let cloud = cloud(text);
        let svg = cloud.svg(&solved(&cloud));
        assert!(!svg.contains("<text") && svg.contains(r#"viewBox="0 0 1920 1080""#));
        let inks = inks(&svg);
        assert_eq!(inks.len(), cloud.words().len());
        for (index, ink) in inks.iter().enumerate() {
            assert!(ink.left() > 0.0 && ink.top() > 0.0 && ink.right() < 1920.0 && ink.bottom() < 1080.0);
            assert!(inks[..index].iter().all(|other| ink.intersect(other).is_none()), "{:?}", cloud.words()[index]);
        }
    }
}

#[test]
fn equal_counts_get_equal_sizes_and_higher_ones_larger() {
    let cloud = cloud(ESSAY);
    assert_eq!(cloud.words().len(), 100);
    for (words, boxes) in cloud.words().windows(2).zip(cloud.instance().sizes().windows(2)) {
        assert_eq!(words[0].count.cmp(&words[1].count), words[0].font_size.total_cmp(&words[1].font_size));
        assert!(if words[0].count == words[1].count {
            boxes[0].height == boxes[1].height
        } else {
            boxes[0].height >= boxes[1].height
        });
    }
}

#[test]
fn topics_get_their_own_colours() {
    let cloud = cloud("Cat dog fish. Cat fish. Red green blue. Green blue. Dog cat.");
    let svg = cloud.svg(&solved(&cloud));
    let document = Document::parse(&svg).unwrap();
    let titles = document.descendants().filter(|node| node.has_tag_name("title"));
    let fill: HashMap<_, _> =
        titles.map(|title| (title.text().unwrap().to_lowercase(), title.parent().unwrap().attribute("fill"))).collect();
    assert!(fill["cat"] == fill["dog"] && fill["cat"] == fill["fish"] && fill["red"] == fill["blue"]);
    assert_ne!(fill["cat"], fill["red"]);
}

#[test]
fn arabic_is_joined_and_hebrew_runs_right_to_left() {
    let picture = |text| {
        let cloud = cloud_with(text, |options| options.stop_words = Some(Vec::new())).unwrap();
        (cloud.instance().sizes()[0].width, cloud.svg(&solved(&cloud)))
    };
    assert!(picture("سسس").0 < picture("س\u{200C}س\u{200C}س").0);
    // Lamed rises above the other letters. As the first letter, it must be at the right.
    let image = Pixmap::decode_png(&svg_to_png(&picture("לםםם").1, 0.1).unwrap()).unwrap();
    let topmost = image.pixels().iter().position(|pixel| pixel.red() < 200).unwrap() as u32;
    assert!(topmost % image.width() > image.width() / 2);
}

fn row_of_three() -> (Instance, Layout) {
    let mut builder = InstanceBuilder::new("row");
    for id in ["<b>&\"", "]]>\u{1}", "c"] {
        builder.add_box(id, Size::from_units(4, 2)).unwrap();
    }
    for (source, target) in [(0, 1), (1, 2), (0, 2)] {
        builder.add_edge_between(source, target, 1.0).unwrap();
    }
    let corners = [(0, 0), (4, 1), (8, 3)].map(|(x, y)| Point::new(Length::from_units(x), Length::from_units(y)));
    (builder.build(), Layout::new(corners.into()))
}

#[test]
fn a_layout_picture_shows_boxes_contacts_and_missed_edges_with_ids_as_text() {
    let (instance, layout) = row_of_three();
    let pictures = ContactModel::ALL.map(|model| LayoutPicture::new(&instance, &layout, model).caption("a < b"));
    let svg = side_by_side(&pictures);
    let document = Document::parse(&svg).unwrap();
    let layers = |class| document.descendants().filter(move |node| node.attribute("class") == Some(class));
    let sizes = |class| {
        layers(class).map(|layer| layer.children().filter(|node| node.is_element()).count()).collect::<Vec<_>>()
    };
    assert_eq!([sizes("boxes"), sizes("contacts"), sizes("missed")], [[3, 3], [1, 2], [2, 1]]);
    let texts: Vec<_> =
        document.descendants().filter(|node| node.has_tag_name("text")).filter_map(|node| node.text()).collect();
    assert_eq!(texts[..4], ["a < b", "<b>&\"", "]]>\u{FFFD}", "c"]);
    assert!(document.descendants().all(|node| !node.has_attribute("id")));
}

#[test]
fn a_large_layout_picture_stays_small() {
    let count = 10_000;
    let edges = (0..count)
        .flat_map(|source| [1, 7, 500].map(|step| Edge { source, target: (source + step) % count, profit: 1.0 }));
    let instance = Instance::from_parts("grid", vec![Size::from_units(1, 1); count], edges).unwrap();
    let corners =
        (0..count as i32).map(|index| Point::new(Length::from_units(index % 100), Length::from_units(index / 100)));
    let svg = LayoutPicture::new(&instance, &Layout::new(corners.collect()), ContactModel::Proper).svg();
    assert!(svg.len() < 60 * count && svg.contains("9900 realized contacts") && svg.contains("20100 missed edges"));
}

#[test]
fn png_sets_text_of_any_family_in_the_embedded_font() {
    let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><text y="15" font-family="sans-serif">HH</text></svg>"#;
    let image = Pixmap::decode_png(&svg_to_png(svg, 2.0).unwrap()).unwrap();
    assert_eq!((image.width(), image.height()), (80, 40));
    assert!(image.pixels().iter().filter(|pixel| pixel.red() < 100).count() > 100);
    assert!(svg_to_png(svg, 1e4).is_err());
}
