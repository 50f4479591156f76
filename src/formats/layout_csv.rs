//! Layouts as CSV.

use std::borrow::Cow;

use super::assemble::BoxRecord;
use super::fields::{Field, HEIGHT, ID, WIDTH, X, Y};
use super::placer::Places;
use super::table::{Heads, Table, no_header};
use super::{FormatError, ReadOptions, StoredLayout};
use crate::{ContactModel, Instance, Length, Solution};

/// The solution's boxes as CSV with the columns `id,x,y,width,height`, and `model` if that is not the default.
///
/// An id that a spreadsheet would run as a formula gets a leading apostrophe, which reading takes off again.
pub fn layout_to_csv(instance: &Instance, solution: &Solution) -> String {
    let model = (solution.model != ContactModel::default()).then_some(solution.model.name());
    let mut writer = csv::WriterBuilder::new().comment(Some(b'#')).from_writer(Vec::new());
    let mut write = |cells: [&str; 5], last: Option<&str>| {
        writer.write_record(cells.into_iter().chain(last)).expect("rows of equal length can be written to memory");
    };
    write(["id", "x", "y", "width", "height"], model.map(|_| "model"));
    for ((id, size), corner) in instance.ids().iter().zip(instance.sizes()).zip(solution.layout.positions()) {
        let id = if looks_like_formula(id) { Cow::Owned(format!("'{id}")) } else { Cow::Borrowed(id.as_str()) };
        let [x, y, width, height] = [corner.x, corner.y, size.width, size.height].map(|length| length.to_string());
        write([&id, &x, &y, &width, &height], model);
    }
    let bytes = writer.into_inner().expect("memory can be flushed");
    String::from_utf8(bytes).expect("every cell was text")
}

fn looks_like_formula(id: &str) -> bool {
    let bare = id.trim_start_matches('\'');
    bare.starts_with(['=', '+', '-', '@', '\t', '\r']) && bare.parse::<Length>().is_err()
}

/// Hands the boxes to `placer`, and returns the claims.
pub(super) fn parse(
    text: &str,
    placer: &mut impl Places,
    options: &ReadOptions<'_>,
) -> Result<StoredLayout, FormatError> {
    let heads = Heads::new(text);
    let found = heads.find_header(|found| [ID, X, Y].into_iter().all(|field| found.header.has(field)));
    let mut table = Table::below(&found.ok_or_else(|| no_header(text, "id,x,y,width,height"))?, options);
    let [id, model_column, x, y, width, height] = table.header.columns([ID, Field(&["model"]), X, Y, WIDTH, HEIGHT])?;
    let mut model = None;
    table.numeric.extend([x, y, width, height].into_iter().flatten());
    // No row gets lost, since every box must be placed.
    table.each(|row| {
        let written = id.and_then(|column| row.cells.get(column)).unwrap_or_default();
        let unguarded = written.strip_prefix('\'').filter(|_| looks_like_formula(written));
        let mut spellings = unguarded.into_iter().chain([written]).chain(row.cell(id));
        let id = spellings.find(|id| placer.takes(id)).unwrap_or(written);
        if let Some(name) = row.cell(model_column) {
            let stated: ContactModel = name.to_lowercase().parse().map_err(FormatError::malformed)?;
            if *model.get_or_insert(stated) != stated {
                return Err(FormatError::ambiguous("the rows name different contact models"));
            }
        }
        let (width, height) = (table.number(row, width)?, table.number(row, height)?);
        let record = BoxRecord { id, label: None, width: width.as_deref(), height: height.as_deref() };
        placer.place(record, table.number(row, x)?.as_deref(), table.number(row, y)?.as_deref())
    })?;
    Ok(StoredLayout { model, ..StoredLayout::default() })
}
