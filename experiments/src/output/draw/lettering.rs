//! A chart's text, which has one size apart from the title.

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::{Area, Drawn, Point};
use crate::output::text::{self, printable};

/// The size of the type, in the units of all lengths. They are far finer than pixels, since plotters rounds to them.
pub(super) const EM: i32 = 28;
/// From one line of text to the next.
pub(super) const LINE: i32 = 34;
pub(super) const TITLE_SCALE: f64 = 1.4;

pub(super) const INK: RGBColor = RGBColor(25, 25, 25);
pub(super) const MUTED: RGBColor = RGBColor(80, 80, 80);

const FONT: &str = "DejaVu Sans, Verdana, sans-serif";
/// plotters divides every font size by this.
const PLOTTERS_SHRINKAGE: f64 = 1.24;

/// About how wide the text is in DejaVu Sans, rather more than less. The SVG back end cannot measure it.
pub(super) fn width(text: &str) -> i32 {
    let ems = |character: char| match character {
        'i' | 'j' | 'l' | 'I' | '\'' => 0.29,
        ' ' | '.' | ',' | ':' | ';' | '/' | '|' | 'f' | '-' => 0.35,
        'r' | 't' | '(' | ')' | '[' | ']' => 0.41,
        'c' | 's' | 'z' => 0.54,
        'm' | 'M' | 'W' | '%' | '@' => 1.0,
        'a'..='v' | 'x' | 'y' | '0'..='9' => 0.63,
        '\u{2e80}'.. => 1.0,
        _ => 0.83,
    };
    (text.chars().map(ems).sum::<f64>() * f64::from(EM)).ceil() as i32
}

pub(super) fn wrap(text: &str, room: i32) -> Vec<String> {
    text.lines().flat_map(|line| text::wrap(&printable(line), room.into(), |part| width(part).into())).collect()
}

pub(super) fn height(lines: &[String]) -> i32 {
    LINE * lines.len() as i32
}

pub(super) fn style(scale: f64, colour: &'static RGBColor, across: HPos) -> TextStyle<'static> {
    (FONT, f64::from(EM) * scale * PLOTTERS_SHRINKAGE).into_font().color(colour).pos(Pos::new(across, VPos::Center))
}

/// Writes lines downwards from `top`.
pub(super) fn write(root: &Area, lines: &[String], (x, top): Point, colour: &'static RGBColor, across: HPos) -> Drawn {
    let style = style(1.0, colour, across);
    lines.iter().zip(0..).try_for_each(|(line, row)| root.draw_text(line, &style, (x, top + LINE / 2 + row * LINE)))
}
