//! Draws one panel: its title, mesh, labels and series.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::layout::{GAP, Grid, Layout};
use super::lettering::{INK, LINE, MUTED, height, width, write};
use super::pen::Pen;
use super::{Area, Drawn, Point};
use crate::output::chart::Panel;
use crate::output::text::rounded_up;
use crate::output::{Series, Style};

const MESH: RGBColor = RGBColor(225, 225, 225);
const FRAME: RGBColor = RGBColor(150, 150, 150);
/// A staircase has too many points to mark each.
const MARKS_ON_STEPS: i32 = 4;

pub(super) fn draw(root: &Area, layout: &Layout, index: usize, panel: &Panel) -> Drawn {
    let grid = &layout.grid;
    let ((left, top), title) = (grid.corner(index), &grid.titles[index]);
    let (right, bottom) = (left + grid.plot.0, top + grid.plot.1);
    write(root, title, ((left + right) / 2, top - 3 * GAP / 2 - height(title)), &INK, HPos::Center)?;
    let area = root.clone().shrink((left, top), grid.plot);
    let mut plot = ChartBuilder::on(&area).build_cartesian_2d(grid.x.clone(), grid.y.clone())?;
    plot.configure_mesh().bold_line_style(MESH.stroke_width(2)).draw()?;
    root.draw(&PathElement::new([(left, top), (left, bottom), (right, bottom)], FRAME.stroke_width(2)))?;
    let place = |point: &(f64, f64)| plot.backend_coord(point);

    // The panels share their axes, so only the outer ones have labels.
    if index.is_multiple_of(grid.columns) {
        for ((value, _), lines) in grid.y.ticks.iter().zip(&grid.y_ticks) {
            let middle = place(&(grid.x.range.start, *value)).1;
            write(root, lines, (left - GAP, middle - height(lines) / 2), &INK, HPos::Right)?;
        }
    }
    if index + grid.columns >= grid.titles.len() {
        for (value, label) in &grid.x.ticks {
            // A label at the end must not reach into the next panel's, nor off the page.
            let reach = (width(label) / 2 - GAP / 2).min(grid.plot.0 / 2);
            let middle = place(&(*value, grid.y.range.start)).0.clamp(left + reach, right - reach);
            write(root, std::slice::from_ref(label), (middle, bottom + GAP / 2), &INK, HPos::Center)?;
        }
    }
    let (bars, others): (Vec<_>, Vec<_>) = panel.series.iter().partition(|series| series.style == Style::Bar);
    for series in bars {
        for point in &series.points {
            layout.pen(&series.label).line(root, &[place(&(1.0, point.1)), place(point)])?;
            // The value goes beyond whatever else is on its line.
            let neighbours =
                others.iter().flat_map(|series| series.points.iter().chain(series.intervals.iter().flatten()));
            let end =
                neighbours.filter(|other| other.1 == point.1 && other.0.is_finite()).chain([point]).map(place).max();
            let ((end, middle), value) = (end.unwrap_or_default(), rounded_up(Some(point.0)));
            let start = (end + GAP + 2).min(right + GAP - width(&value));
            write(root, &[value], (start, middle - LINE / 2), &MUTED, HPos::Left)?;
        }
    }
    others.into_iter().try_for_each(|series| draw_series(root, grid, series, layout.pen(&series.label), &place))
}

fn draw_series(root: &Area, grid: &Grid, series: &Series, pen: Pen, place: &dyn Fn(&(f64, f64)) -> Point) -> Drawn {
    if let (Style::Band, [first, .., last] | [first @ last]) = (series.style, &series.points[..]) {
        let outline = series.points.iter().copied().chain([(last.0, 1.0), (first.0, 1.0)]);
        return pen.line(root, &outline.map(|point| place(&point)).collect::<Vec<_>>());
    }
    let beyond = |point: &(f64, f64)| (grid.x.beyond(point.0), -grid.y.beyond(point.1));
    for stretch in series.points.split(|point| beyond(point) != (0, 0)) {
        pen.line(root, &stretch.iter().map(place).collect::<Vec<_>>())?;
    }
    for ends in &series.intervals {
        pen.whisker(root, ends.map(|end| (place(&end), beyond(&end) == (0, 0))))?;
    }
    if series.style == Style::Steps {
        return marks_on_steps(&series.points.iter().map(place).collect::<Vec<_>>(), pen)
            .try_for_each(|at| pen.mark(root, at));
    }
    let mut marked = std::collections::HashSet::new();
    for point in series.points.iter().filter(|point| marked.insert(place(point))) {
        if pen.has_marks() {
            pen.mark(root, place(point))?;
        }
        if beyond(point) != (0, 0) {
            pen.arrow(root, place(point), beyond(point))?;
        }
    }
    Ok(())
}

/// Evenly spaced, and shifted for each pen, so that lines that coincide show the marks of all.
fn marks_on_steps(steps: &[Point], pen: Pen) -> impl Iterator<Item = Point> {
    let (first, last) = (steps.first().map_or(0, |step| step.0), steps.last().map_or(0, |step| step.0));
    let shift = (3 * pen.pattern as i32 + 1) % 10;
    (0..MARKS_ON_STEPS).filter_map(move |index| {
        let x = first + (last - first) * (10 * index + shift) / (10 * MARKS_ON_STEPS);
        Some((x, steps.iter().rfind(|step| step.0 <= x)?.1))
    })
}
