//! Masks, and clouds that start from another.

use crown_cloud::{Cloud, Mask, svg_to_png};
use max_crown::{Rect, Solution, Start};

use crate::{ESSAY, cloud, cloud_with, options, says, solved};

fn png(shapes: &str) -> Vec<u8> {
    svg_to_png(&format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="500" height="300">{shapes}</svg>"#), 1.0)
        .unwrap()
}

/// Each word's rectangle as left, bottom, right and top, where the frame goes from 0 to 1.
fn in_frame(cloud: &Cloud, solution: &Solution) -> Vec<[f64; 4]> {
    let frame = cloud.instance().space().frame.unwrap();
    let (width, height) = (frame.width.to_f64(), frame.height.to_f64());
    let relative = |rect: Rect| {
        [
            rect.left.to_f64() / width,
            rect.bottom.to_f64() / height,
            rect.right.to_f64() / width,
            rect.top.to_f64() / height,
        ]
    };
    solution.layout.rects(cloud.instance()).map(relative).collect()
}

#[test]
fn words_stay_in_a_ring_and_go_all_round_it() {
    let related = cloud_with(ESSAY, |options| options.mask = Mask::named("ring"));
    let counts = (1..=100).map(|rank| (format!("word{rank}"), 1.0 / f64::from(rank).sqrt()));
    let unrelated = Cloud::from_counts(counts, &options(|options| options.mask = Mask::named("ring"))).unwrap();
    for cloud in [related, unrelated] {
        let mut sectors = [0; 8];
        for [left, bottom, right, top] in
            in_frame(&cloud, &solved(&cloud)).into_iter().map(|rect| rect.map(|at| 2.0 * at - 1.0))
        {
            assert!(left.abs().max(right.abs()).hypot(bottom.abs().max(top.abs())) <= 1.005);
            assert!(0.0_f64.clamp(left, right).hypot(0.0_f64.clamp(bottom, top)) >= 0.395);
            sectors[((left + right).atan2(bottom + top).to_degrees().rem_euclid(360.0) / 45.0) as usize % 8] += 1;
        }
        assert!(sectors.iter().all(|&count| count >= 2), "{sectors:?}");
    }
}

#[test]
fn a_png_gives_its_pieces_the_right_way_up() {
    let pieces = r##"<rect x="50" y="20" width="200" height="100"/><rect x="300" y="140" width="150" height="130" fill="#ff0"/>"##;
    let cloud = cloud_with(ESSAY, |options| options.mask = Mask::from_png(&png(pieces)).ok());
    let rects = in_frame(&cloud, &solved(&cloud));
    let upper_left = rects.iter().filter(|&&[_, bottom, right, _]| right <= 0.501 && bottom >= 0.599).count();
    let lower_right = rects.iter().filter(|&&[left, _, _, top]| left >= 0.624 && top <= 0.521).count();
    assert!(upper_left + lower_right == rects.len() && upper_left.min(lower_right) > 15, "{upper_left} {lower_right}");
}

#[test]
fn a_shape_on_grey_is_said_to_be_a_rectangle() {
    let on_grey = png(r#"<rect width="500" height="300" fill="silver"/><circle cx="250" cy="150" r="99"/>"#);
    let cloud = cloud_with(ESSAY, |options| options.mask = Mask::from_png(&on_grey).ok());
    assert!(says(cloud.warnings(), "plain rectangle"), "{:?}", cloud.warnings());
}

#[test]
fn transparent_black_is_no_part_of_a_mask() {
    let transparent = cloud_with("ink", |options| options.style.background = "none".parse().unwrap());
    let on_white = cloud("ink");
    let mask = |cloud: &Cloud| {
        Mask::from_png(&cloud.render(&solved(cloud), crown_cloud::PictureFormat::Png).unwrap()).unwrap()
    };
    let obstacles = |cloud: &Cloud| {
        cloud_with("a word", |options| options.mask = Some(mask(cloud))).instance().space().obstacles.len()
    };
    assert!(obstacles(&transparent) > 10 && obstacles(&on_white) > 10);
}

#[test]
fn every_built_in_shape_holds_a_lone_word_or_says_that_it_will_not_show() {
    for name in Mask::names() {
        let cloud = cloud_with("incomprehensibilities", |options| options.mask = Mask::named(name));
        assert!(says(cloud.warnings(), "of the mask"), "{name}");
        assert_eq!(solved(&cloud).layout.positions().len(), 1);
    }
}

#[test]
fn what_is_no_mask_is_refused() {
    let whole = png(r#"<rect width="99" height="99"/>"#);
    let mut huge = whole.clone();
    huge[16..24].fill(0xff);
    let hairline = png(r#"<path d="M0 0L500 300" stroke="black" stroke-width="0.3"/>"#);
    let cases = [
        (&b"GIF89a"[..], "not a PNG"),
        (&whole[..60], "broken"),
        (&huge, "limit"),
        (&png(""), "no shape"),
        (&hairline, "no solid"),
    ];
    for (bytes, expected) in cases {
        assert!(Mask::from_png(bytes).unwrap_err().to_string().contains(expected), "{expected}");
    }
    assert!(Mask::read("hart".as_ref()).unwrap_err().to_string().contains("circle, ellipse, ring, heart"));
}

#[test]
fn shared_words_stay_near_their_places_in_any_form() {
    let first = cloud(ESSAY);
    let second = cloud(&ESSAY[ESSAY.floor_char_boundary(ESSAY.len() / 3)..]);
    let before = solved(&first);
    let renamed = Start::of_layout(first.instance(), &before.layout)
        .boxes()
        .iter()
        .map(|(id, rect)| (id.to_uppercase(), *rect))
        .collect::<Vec<_>>();
    let mut settings = Cloud::layout_options().with_start(Start::new(renamed), Cloud::STABILITY);
    (settings.effort, settings.bound) = (0.15, false);
    let centres = |cloud: &Cloud, solution: &Solution| -> Vec<(String, [f64; 2])> {
        let all = solution.layout.bounding_box(cloud.instance()).unwrap();
        let diagonal = all.size().width.to_f64().hypot(all.size().height.to_f64());
        let centre = |rect: Rect| [rect.left + rect.right - all.left * 2, rect.bottom + rect.top - all.bottom * 2];
        let centres =
            solution.layout.rects(cloud.instance()).map(|rect| centre(rect).map(|at| at.to_f64() / 2.0 / diagonal));
        cloud.instance().ids().iter().cloned().zip(centres).collect()
    };
    let homes: std::collections::HashMap<_, _> = centres(&first, &before).into_iter().collect();
    let movement = |solution: &Solution| {
        let moves = centres(&second, solution)
            .into_iter()
            .filter_map(|(id, at)| homes.get(&id).map(|home| (at[0] - home[0]).hypot(at[1] - home[1])));
        let moves: Vec<f64> = moves.collect();
        moves.iter().sum::<f64>() / moves.len() as f64
    };
    let (held, loose) = (movement(&second.lay_out(&settings).unwrap()), movement(&solved(&second)));
    assert!(held < 0.1 && loose > 0.2, "{held} {loose}");
}
