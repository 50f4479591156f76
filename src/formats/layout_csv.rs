//! Layouts as CSV.

use std::borrow::Cow;

use crate::{ContactModel, Instance, Length, Solution};

/// The solution's boxes as CSV with the columns `id,x,y,width,height`, and `model` if that is not the default.
///
/// An id that a spreadsheet would run as a formula gets a leading apostrophe, which reading takes off again.
pub fn layout_to_csv(instance: &Instance, solution: &Solution) -> String {
    let model = (solution.model != ContactModel::default()).then_some(solution.model.name());
    let mut writer = csv::Writer::from_writer(Vec::new());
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
