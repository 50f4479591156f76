//! Colours, sizes and marked contacts.

use crown_cloud::{Cloud, Color, Palette, PictureFormat, Style, Width};
use resvg::tiny_skia::Pixmap;
use resvg::usvg::roxmltree::Document;

use crate::{cloud_with, says, solved};

fn styled(change: impl FnOnce(&mut Style)) -> Cloud {
    cloud_with("Cat, dog, fish. Cat, fish. Red, green, blue. Green, blue. Elk.", |options| change(&mut options.style))
}

fn render(cloud: &Cloud, format: PictureFormat) -> Vec<u8> {
    cloud.render(&solved(cloud), format).unwrap()
}

#[test]
fn words_and_background_take_the_given_colours() {
    let corner = |background: &str| {
        let cloud = styled(|style| (style.background, style.width) = (background.parse().unwrap(), "200".parse().ok()));
        let image = Pixmap::decode_png(&render(&cloud, PictureFormat::Png)).unwrap();
        assert_eq!((image.width(), image.height(), cloud.warnings().len()), (200, 113, 0));
        image.data()[image.data().len() - 4..].to_vec()
    };
    assert_eq!([corner("none"), corner("navy"), corner("FEC")], [[0; 4], [0, 0, 128, 255], [255, 238, 204, 255]]);

    let cloud = styled(|style| style.colors = "red, rgb(0, 0, 255)".parse().ok());
    let svg = cloud.svg(&solved(&cloud));
    let count = |fill: &str| svg.matches(&format!("<path fill=\"{fill}\"")).count();
    assert!(count("#ff0000") >= 3 && count("#0000ff") >= 3 && count("#ff0000") + count("#0000ff") == 7);
    assert!(says(styled(|style| style.colors = "snow".parse().ok()).warnings(), "hardly show"));
}

#[test]
fn what_is_no_colour_or_width_is_refused() {
    assert!(["", "reddish", "red\"/><script>"].iter().all(|text| text.parse::<Color>().is_err()));
    assert!("red,none".parse::<Palette>().is_err());
    assert!(["0", "-5cm", "NaN", "wide", "3km", "1e9"].iter().all(|text| text.parse::<Width>().is_err()));
}

#[test]
fn a_width_on_paper_holds_in_every_format() {
    let cloud = styled(|style| style.width = "2in".parse().ok());
    let text = |format| String::from_utf8_lossy(&render(&cloud, format)).into_owned();
    assert!(text(PictureFormat::Svg).contains(r#"width="2in" height="1.125in""#));
    assert!(text(PictureFormat::Pdf).contains("/MediaBox [0 0 144 81]"));
    let png = render(&cloud, PictureFormat::Png);
    assert_eq!(Pixmap::decode_png(&png).unwrap().width(), 600);
    assert_eq!(png[37..45], [*b"pHYs", 11811_u32.to_be_bytes()].concat(), "300 dots an inch");
}

#[test]
fn each_contact_that_the_verifier_counts_gets_a_dot() {
    let cloud = styled(|style| style.show_contacts = true);
    let solution = solved(&cloud);
    let realized = max_crown::verify(cloud.instance(), &solution.layout, solution.model).unwrap().edges.len();
    let svg = cloud.svg(&solution);
    let dots = Document::parse(&svg).unwrap().descendants().filter(|node| node.has_tag_name("circle")).count();
    assert!(realized > 0 && dots == realized);
}
