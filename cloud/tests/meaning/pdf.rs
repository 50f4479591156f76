//! PDF output, read back by this test and by Poppler.

use std::io::Write;
use std::process::{Command, Stdio};

use crown_cloud::{PdfError, svg_to_pdf, svg_to_png};
use resvg::tiny_skia::Pixmap;

const CHART: &str = r##"<svg xmlns="http://www.w3.org/2000/svg" width="400" height="200" viewBox="0 0 200 100">
<rect x="10" y="60" width="50" height="30" fill="#1b4f8a" opacity="0.5"/>
<path d="M70 90Q100 20 130 90" fill="none" stroke="#d1452f" stroke-width="4" stroke-dasharray="9 4"/>
<circle cx="160" cy="70" r="18" fill="#12857c" stroke="#000" stroke-width="3"/>
<text x="30" y="25" font-size="14">Profit (ε ≤ 0.1)</text>
<text transform="translate(20 55) rotate(-90)" font-size="12" font-weight="bold">ratio</text></svg>"##;

#[test]
fn a_pdf_has_the_size_of_its_svg_and_a_true_cross_reference_table() {
    let pdf = svg_to_pdf(CHART).unwrap();
    assert!(pdf == svg_to_pdf(CHART).unwrap());
    assert!(pdf.len() < 20_000, "only the used glyphs are embedded, but there are {} bytes", pdf.len());
    let text = String::from_utf8_lossy(&pdf);
    assert!(text.contains("/MediaBox [0 0 300 150]") && text.contains("+DejaVuSans-Bold"));
    let table: usize = text.lines().nth_back(1).unwrap().parse().unwrap();
    let entries = str::from_utf8(&pdf[table..]).unwrap().lines().filter(|line| line.ends_with(" n "));
    let offsets: Vec<usize> = entries.map(|entry| entry[..10].parse().unwrap()).collect();
    assert_eq!(offsets.len(), text.matches("\nendobj\n").count());
    for (index, &offset) in offsets.iter().enumerate() {
        assert!(pdf[offset..].starts_with(format!("{} 0 obj", index + 1).as_bytes()));
    }
}

#[test]
fn what_a_pdf_would_lose_is_refused() {
    let clipped = CHART
        .replace("<circle", r#"<clipPath id="c"><rect width="9" height="9"/></clipPath><circle clip-path="url(#c)""#);
    assert!(matches!(svg_to_pdf(&clipped), Err(PdfError::Unsupported(_))));
    assert!(matches!(svg_to_pdf("no picture"), Err(PdfError::Svg(_))));
}

fn poppler(program: &str, arguments: &[&str]) -> Vec<u8> {
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(&svg_to_pdf(CHART).unwrap()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    output.stdout
}

#[test]
#[ignore = "needs pdftoppm and pdftotext"]
fn poppler_finds_the_text_and_draws_what_the_png_shows() {
    let text = String::from_utf8(poppler("pdftotext", &["-", "-"])).unwrap();
    assert!(text.contains("Profit (ε ≤ 0.1)") && text.contains("ratio"), "{text}");
    let drawn = Pixmap::decode_png(&poppler("pdftoppm", &["-png", "-r", "384", "-"])).unwrap();
    let expected = Pixmap::decode_png(&svg_to_png(CHART, 4.0).unwrap()).unwrap();
    assert_eq!((drawn.width(), drawn.height()), (expected.width(), expected.height()));
    let inked = expected.data().iter().filter(|&&channel| channel < 200).count();
    let different = drawn.data().iter().zip(expected.data()).filter(|(a, b)| a.abs_diff(**b) > 100).count();
    assert!(20 * different < inked, "{different} of {inked}");
}
