//! Instances worth a look, saved and drawn: each solver's worst, and those that a run was invalid on.

use std::collections::HashSet;

use crown_cloud::{LayoutPicture, side_by_side};
use max_crown::formats::instance_to_json;
use max_crown::{ContactModel, Instance, Layout};

use super::Folder;
use super::text::{fixed, slug};
use crate::digest;
use crate::error::{Error, Result};
use crate::record::{Status, StoredLayout};
use crate::results::{Row, by_solver, group_sorted};

/// The most instances that are saved for one solver's invalid runs.
const MAX_INVALID: usize = 10;

/// A drawing for the report.
pub(super) struct Exhibit<'a> {
    pub row: &'a Row<'a>,
    pub svg: String,
}

/// The row with the highest ratio, among those that can be drawn if any can. Bounds only count if no optimum is known.
pub(crate) fn worst<'a>(rows: &[&'a Row<'a>]) -> Option<&'a Row<'a>> {
    let is_exact = |row: &Row| row.kind().is_some_and(|kind| kind.is_exact());
    let badness = |row: &Row| (is_drawable(row), is_exact(row), row.ratio(), std::cmp::Reverse(row.n()));
    let rated = rows.iter().copied().filter(|row| row.ratio().is_some());
    rated.reduce(|worst, row| if badness(row) > badness(worst) { row } else { worst })
}

/// Rows that were read back from `runs.csv` have no layouts.
fn is_drawable(row: &Row) -> bool {
    row.n() <= StoredLayout::MAX_BOXES && row.outcome().is_some_and(|outcome| outcome.layout.is_some())
}

/// Where the worst instance of a solver among `rows` is saved, without the extension.
///
/// Names that differ only in case or punctuation would share a file, so those get a hash of the name as well.
pub(crate) fn worst_stem(rows: &[Row], row: &Row) -> String {
    let (name, plain) = (&row.solver, slug(&row.solver));
    let clashes = |other: &Row| other.solver != *name && slug(&other.solver).eq_ignore_ascii_case(&plain);
    if *name != plain.to_ascii_lowercase() && rows.iter().any(clashes) {
        // No slug has an underscore, so this is no other solver's plain name.
        return format!("worst/{plain}_{}-{}", &digest::of_bytes(name)[..10], row.model());
    }
    format!("worst/{plain}-{}", row.model())
}

pub(super) fn save_worst<'a>(
    rows: &'a [Row<'a>],
    folder: &mut Folder,
    warnings: &mut Vec<String>,
) -> Result<Vec<Exhibit<'a>>> {
    let mut exhibits = Vec::new();
    for solver in by_solver(rows) {
        for row in group_sorted(solver.iter().filter(|row| is_drawable(row)), Row::model)
            .iter()
            .filter_map(|model| worst(&model.rows))
        {
            match row.instance() {
                Ok(instance) => exhibits
                    .extend(save(row, &instance, &worst_stem(rows, row), folder)?.map(|svg| Exhibit { row, svg })),
                Err(cause) => warnings.push(format!("cannot draw {}: {cause}", row.run.instance)),
            }
        }
    }
    exhibits.sort_by(|a, b| b.row.ratio().unwrap_or(0.0).total_cmp(&a.row.ratio().unwrap_or(0.0)));
    Ok(exhibits)
}

pub(super) fn save_invalid(rows: &[Row], folder: &mut Folder, warnings: &mut Vec<String>) -> Result<()> {
    let mut saved = HashSet::new();
    for solver in by_solver(rows.iter().filter(|row| row.status == Status::Invalid && !row.is_gap())) {
        for row in solver.iter().take(MAX_INVALID).filter(|row| saved.insert(&row.job.id)) {
            match row.instance() {
                Ok(instance) => drop(save(row, &instance, &format!("invalid/{}", row.job.id), folder)?),
                Err(cause) => warnings.push(format!("cannot save {}: {cause}", row.run.instance)),
            }
        }
    }
    Ok(())
}

/// Writes the instance and, if they were kept, the row's layout, an optimal one, and a drawing of both.
pub(crate) fn save(row: &Row, instance: &Instance, stem: &str, folder: &mut Folder) -> Result<Option<String>> {
    folder.write(&format!("{stem}.json"), instance_to_json(instance))?;
    let Some(layout) = row.verified().and_then(|outcome| outcome.layout.as_ref()?.layout()) else { return Ok(None) };
    let optimal = row.reference.and_then(|reference| reference.layout.as_ref()).and_then(StoredLayout::layout);
    let mut pictures = Vec::new();
    for (name, suffix, layout) in
        [(row.solver.as_str(), "layout", Some(&layout)), ("optimum", "optimum", optimal.as_ref())]
    {
        let Some(layout) = layout else { continue };
        let drawing_error =
            |fault: max_crown::Fault| Error::Drawing { name: stem.to_owned(), cause: fault.to_string() };
        let profit = max_crown::verify(instance, layout, row.model()).map_err(drawing_error)?.profit;
        folder.write(&format!("{stem}.{suffix}.json"), layout_json(instance, layout, row.model(), profit, None))?;
        let caption = format!("{name}: profit {}", fixed(Some(profit), if profit.fract() == 0.0 { 0 } else { 3 }));
        pictures.push(LayoutPicture::new(instance, layout, row.model()).caption(caption));
    }
    let svg = side_by_side(&pictures);
    folder.write(&format!("{stem}.svg"), &svg)?;
    Ok(Some(svg))
}

/// A layout file for `crown verify`, which claims nothing but its profit.
pub(super) fn layout_json(
    instance: &Instance,
    layout: &Layout,
    model: ContactModel,
    profit: f64,
    algorithm: Option<&str>,
) -> String {
    let entry = |(id, rect): (&String, max_crown::Rect)| {
        let (id, size) = (serde_json::Value::from(id.as_str()), rect.size());
        format!(
            r#"  {{"id": {id}, "x": {}, "y": {}, "width": {}, "height": {}}}"#,
            rect.left, rect.bottom, size.width, size.height
        )
    };
    let boxes = instance.ids().iter().zip(layout.rects(instance)).map(entry).collect::<Vec<_>>().join(",\n");
    let finder =
        algorithm.map(|name| format!("\"algorithm\": {}, ", serde_json::Value::from(name))).unwrap_or_default();
    format!("{{\"version\": 1, {finder}\"model\": \"{model}\", \"profit\": {profit}, \"boxes\": [\n{boxes}\n]}}\n")
}
