//! What colours mean, and where words without relations go.

use crown_cloud::{Cloud, CloudOptions};
use max_crown::{ContactModel, Rect, Solution};

use crate::{ESSAY, cloud, cloud_with, says, solved};

fn fills(cloud: &Cloud, solution: &Solution) -> Vec<String> {
    cloud.svg(solution).split("<path fill=\"").skip(1).map(|rest| rest[..7].into()).collect()
}

fn colours(cloud: &Cloud) -> Vec<String> {
    fills(cloud, &solved(cloud))
}

#[test]
fn a_column_gives_the_colours() {
    for table in [
        "word,count,colour\nfig,9,red\nlime,5,#008000\nplum,2,red",
        "fig,9,red\nlime,5,green\nplum,2,red",
        r##"[{"text": "fig", "size": 9, "fill": "#f00"}, {"text": "lime", "size": 5, "fill": "green"}, {"text": "plum", "size": 2, "fill": "red"}]"##,
    ] {
        let first = cloud(table);
        assert_eq!(colours(&first), ["#ff0000", "#008000", "#ff0000"], "{table}");
        assert_eq!(colours(&cloud(&first.counts_csv())), colours(&first));
    }
    assert_eq!(colours(&cloud("word,color\nlime,green\nfig,red\nfig,red\n")), ["#ff0000", "#008000"]);
    let faulty = cloud("word,count,color\nfig,9,red\nlime,5,gren\nplum,2,red");
    assert!(says(faulty.warnings(), "\"gren\"") && colours(&faulty)[0] == "#ff0000");
}

#[test]
fn words_of_one_category_share_a_colour() {
    let table = "word,count,category,shelf\nfig,9,white,2\nlime,5,red,2\nplum,2,white,1";
    let coloured = |by: Option<&str>| {
        cloud_with(table, |options| {
            (options.color_by, options.style.colors) = (by.map(Into::into), "navy,teal".parse().ok())
        })
    };
    assert_eq!(colours(&coloured(None)), ["#000080", "#008080", "#000080"]);
    assert!(says(coloured(None).notes(), "\"red\" is #008080"));
    assert_eq!(colours(&cloud(&table.replace("category", "skin").replace("white", "pale"))), colours(&cloud(table)));
    assert_eq!(colours(&coloured(Some("shelf"))), ["#000080", "#000080", "#008080"]);
}

#[test]
fn topics_keep_their_colours_under_another_seed_and_stay_together() {
    let cloud = cloud_with(ESSAY, |options| options.words = 50);
    let [first, second] =
        [0, 1].map(|seed| cloud.lay_out(&Cloud::layout_options().with_effort(0.05).with_seed(seed)).unwrap());
    let colours = fills(&cloud, &first);
    assert!(first.layout != second.layout && colours == fills(&cloud, &second));

    let realized = max_crown::verify(cloud.instance(), &first.layout, first.model).unwrap();
    realized.check_min_contact(cloud.instance(), &first.layout, first.min_contact).unwrap();
    assert_eq!((realized.profit, &realized.edges), (first.profit, &first.realized_edges));
    assert!(
        first.upper_bound.unwrap() <= first.profit * first.guarantee.unwrap() && first.upper_bound > Some(first.profit)
    );

    let rects: Vec<Rect> = first.layout.rects(cloud.instance()).collect();
    let are_mates =
        |a: usize, b: usize| a != b && colours[a] == colours[b] && ContactModel::Point.touches(rects[a], rects[b]);
    assert!((0..50).filter(|&a| (0..50).any(|b| are_mates(a, b))).count() >= 40);
}

#[test]
fn plain_counts_are_centred_and_coloured_by_size() {
    let counts = (1..=60).map(|rank| (format!("{}{rank}", "w".repeat(1 + rank % 5)), (600 / rank) as f64));
    let cloud = Cloud::from_counts(counts, &CloudOptions::default()).unwrap();
    for aspect in ["16:9", "1:2"] {
        let solution = cloud.lay_out(&Cloud::layout_options().with_aspect(aspect.parse().unwrap())).unwrap();
        let rects: Vec<Rect> = solution.layout.rects(cloud.instance()).collect();
        let frame = solution.layout.bounding_box(cloud.instance()).unwrap();
        let (width, height) = (frame.size().width.to_f64(), frame.size().height.to_f64());
        let across = (rects[0].left + rects[0].right - frame.left - frame.right).to_f64() / 2.0 / width;
        let up = (rects[0].bottom + rects[0].top - frame.bottom - frame.top).to_f64() / 2.0 / height;
        assert!(across.abs() < 0.1 && up.abs() < 0.1, "{across} {up}");
        assert!((width / height / solution.aspect.unwrap().ratio()).ln().abs() < 0.35, "{width} {height}");
        assert!(solution.optimal && solution.layout.compactness(cloud.instance()) > 0.55);
    }
    let mut bands = colours(&cloud);
    bands.dedup();
    assert!(bands.len() == 5 && (1..5).all(|band| !bands[..band].contains(&bands[band])), "{bands:?}");
}

#[test]
fn a_long_label_wraps_and_leaves_other_boxes_as_they_are() {
    let long = "The minutes of the annual meeting of the fruit growers of the upper valley, with all their appendices";
    let sizes = |label| {
        let cloud = Cloud::from_counts([("fig", 10.0), (label, 9.0), ("lime", 8.0)], &CloudOptions::default()).unwrap();
        assert_eq!(cloud.instance().ids()[1], label);
        cloud.instance().sizes().to_vec()
    };
    let (wrapped, plain) = (sizes(long), sizes("pig"));
    assert!(wrapped[1].width < wrapped[1].height * 6 && wrapped[1].height > plain[1].height * 3, "{wrapped:?}");
    assert_eq!((wrapped[0], wrapped[2]), (plain[0], plain[2]));
}
