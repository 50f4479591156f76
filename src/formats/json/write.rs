//! Writing instances and layouts as JSON. Boxes and edges bypass `fmt`, which would take most of the time.

use std::fmt::Write;

use super::{SPACE_VERSION, VERSION};
use crate::{ContactModel, Instance, Length, Point, Size, Solution};

/// The instance as JSON, with one box or edge a line.
pub fn instance_to_json(instance: &Instance) -> String {
    let mut json = Json(String::with_capacity(50 * instance.box_count() + 60 * instance.edges().len()));
    let space = instance.space();
    let version = if space.is_free() { VERSION } else { SPACE_VERSION };
    json.raw("{\"version\": ").whole(version).raw(", \"name\": ").string(instance.name()).raw(",\n");
    if let Some(frame) = space.frame {
        json.raw(" \"frame\": {").size(frame).raw("},\n");
    }
    if !space.obstacles.is_empty() {
        json.raw(" \"obstacles\": ").list(&space.obstacles, |json, obstacle| {
            json.raw("{").point(obstacle.corner()).raw(", ").size(obstacle.size()).raw("}");
        });
        json.raw(",\n");
    }
    let known = |model: ContactModel| Some((model.name(), instance.known_optimum().get(model)?));
    let optima: Vec<(&str, f64)> = ContactModel::ALL.into_iter().filter_map(known).collect();
    for (index, &(model, optimum)) in optima.iter().enumerate() {
        json.raw(if index == 0 { " \"optimum\": {" } else { ", " }).string(model).raw(": ").number(Some(optimum));
    }
    json.raw(if optima.is_empty() { " \"boxes\": " } else { "},\n \"boxes\": " });
    let ids = instance.ids();
    json.list(ids.iter().zip(instance.sizes()).enumerate(), |json, (index, (id, &size))| {
        json.raw("{\"id\": ").string(id).raw(", ").size(size);
        if let Some(&pin) = space.pins.get(&index) {
            json.raw(", \"pin\": {").point(pin).raw("}");
        }
        json.raw("}");
    });
    json.raw(",\n \"edges\": ").list(instance.edges(), |json, edge| {
        json.raw("{\"source\": ").string(&ids[edge.source]).raw(", \"target\": ").string(&ids[edge.target]);
        json.raw(", \"profit\": ").number(Some(edge.profit)).raw("}");
    });
    json.0 + "}\n"
}

/// The solution as JSON, with exact coordinates and one box a line. Nothing in it depends on the clock.
pub fn layout_to_json(instance: &Instance, solution: &Solution) -> String {
    let mut json = Json(String::with_capacity(90 * instance.box_count()));
    json.raw("{\"version\": ").whole(VERSION).raw(", \"model\": ").string(solution.model.name());
    json.raw(", \"algorithm\": ").string(solution.algorithm).raw(",");
    if let Some(backend) = solution.gap_backend {
        json.raw(" \"gap_backend\": ").string(backend.name()).raw(",");
    }
    json.raw("\n \"profit\": ").number(Some(solution.profit)).raw(", \"upper_bound\": ").number(solution.upper_bound);
    json.raw(", \"optimal\": ").raw(if solution.optimal { "true" } else { "false" });
    json.raw(", \"guarantee\": ").number(solution.guarantee).raw(",");
    if solution.guarantee_in_expectation && solution.guarantee.is_some() {
        json.raw(" \"guarantee_in_expectation\": true,");
    }
    if let Some(aspect) = solution.aspect {
        json.raw(" \"aspect\": ").string(&aspect.to_string()).raw(",");
    }
    if solution.min_contact > Length::ZERO {
        json.raw(" \"min_contact\": ").length(solution.min_contact).raw(",");
    }
    if !solution.notes.is_empty() {
        json.raw("\n \"notes\": ").list(&solution.notes, |json, note| _ = json.string(note)).raw(",");
    }
    let boxes = instance.ids().iter().zip(instance.sizes()).zip(solution.layout.positions());
    json.raw("\n \"boxes\": ").list(boxes, |json, ((id, &size), &corner)| {
        json.raw("{\"id\": ").string(id).raw(", ").point(corner).raw(", ").size(size).raw("}");
    });
    json.0 + "}\n"
}

struct Json(String);

impl Json {
    fn raw(&mut self, text: &str) -> &mut Self {
        self.0.push_str(text);
        self
    }

    fn string(&mut self, text: &str) -> &mut Self {
        if text.bytes().any(|byte| byte < 0x20 || byte == b'"' || byte == b'\\') {
            return self.raw(&serde_json::Value::from(text).to_string());
        }
        self.raw("\"").raw(text).raw("\"")
    }

    fn whole(&mut self, number: u64) -> &mut Self {
        self.raw(itoa::Buffer::new().format(number))
    }

    fn point(&mut self, point: Point) -> &mut Self {
        self.raw("\"x\": ").length(point.x).raw(", \"y\": ").length(point.y)
    }

    fn size(&mut self, size: Size) -> &mut Self {
        self.raw("\"width\": ").length(size.width).raw(", \"height\": ").length(size.height)
    }

    /// Writes what [`Length`] displays.
    fn length(&mut self, length: Length) -> &mut Self {
        const UNIT: u64 = Length::from_units(1).ticks() as u64;
        let ticks = length.ticks().unsigned_abs();
        self.raw(if length < Length::ZERO { "-" } else { "" }).whole(ticks / UNIT);
        if ticks.is_multiple_of(UNIT) {
            return self;
        }
        // Adding a unit keeps the fraction's leading zeros.
        self.raw(".").raw(itoa::Buffer::new().format(UNIT + ticks % UNIT)[1..].trim_end_matches('0'))
    }

    /// Writes the shortest digits that read back as the same float, or `null`.
    fn number(&mut self, number: Option<f64>) -> &mut Self {
        let written = match number.filter(|number| number.is_finite()) {
            Some(number) if (1.0..1e15).contains(&number) && number as u64 as f64 == number => {
                return self.whole(number as u64);
            }
            Some(number) if number != 0.0 && number.abs() < 1e-9 => write!(self.0, "{number:e}"),
            Some(number) => write!(self.0, "{number}"),
            None => return self.raw("null"),
        };
        written.expect("a string takes any text");
        self
    }

    /// Writes a list with one element a line.
    fn list<T>(&mut self, elements: impl IntoIterator<Item = T>, mut write_one: impl FnMut(&mut Self, T)) -> &mut Self {
        self.raw("[");
        for (index, element) in elements.into_iter().enumerate() {
            write_one(self.raw(if index == 0 { "\n  " } else { ",\n  " }), element);
        }
        self.raw("]")
    }
}
