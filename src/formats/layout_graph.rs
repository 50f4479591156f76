//! Layouts as graphs that other programs draw: GraphML, and DOT with pinned positions.

use std::fmt;

use crate::{Edge, Instance, Length, Rect, Solution};

const TICKS_PER_UNIT: i128 = Length::from_units(1).ticks() as i128;
const POINTS_PER_INCH: i128 = 72;
/// The longer side, in inches, to which Graphviz scales a drawing down.
const PAGE: f64 = 12.0;

/// The boxes with their ids and labels.
fn boxes<'a>(
    instance: &'a Instance,
    solution: &'a Solution,
    labels: Option<&'a [String]>,
) -> impl Iterator<Item = (&'a str, &'a str, Rect)> {
    let label = move |index: usize| labels.and_then(|labels| labels.get(index)).unwrap_or(&instance.ids()[index]);
    let rects = solution.layout.rects(instance).enumerate();
    rects.map(move |(index, rect)| (instance.ids()[index].as_str(), label(index).as_str(), rect))
}

/// The edges, and whether each is a contact.
fn edges<'a>(instance: &'a Instance, solution: &Solution) -> impl Iterator<Item = (&'a Edge, bool)> {
    let (rects, model): (Vec<Rect>, _) = (solution.layout.rects(instance).collect(), solution.model);
    let touch = move |edge: &Edge| {
        rects.get(edge.source).zip(rects.get(edge.target)).is_some_and(|(a, b)| model.touches(*a, *b))
    };
    instance.edges().iter().map(move |edge| (edge, touch(edge)))
}

/// The solution as GraphML. `labels` has the text of each box, if that is not its id.
///
/// Nodes have `label`, `width`, `height` and their smallest `x` and `y`. Edges have `weight` and `realized`.
pub fn layout_to_graphml(instance: &Instance, solution: &Solution, labels: Option<&[String]>) -> String {
    let keys = [
        ("graph", "string", &["name", "model", "algorithm"][..]),
        ("graph", "double", &["profit", "upper_bound"]),
        ("graph", "boolean", &["optimal"]),
        ("node", "string", &["label"]),
        ("node", "double", &["x", "y", "width", "height"]),
        ("edge", "double", &["weight"]),
        ("edge", "boolean", &["realized"]),
    ];
    let data = |out: &mut fmt::Formatter<'_>, pairs: &[(&str, &dyn fmt::Display)]| {
        pairs.iter().try_for_each(|(key, value)| write!(out, "<data key=\"{key}\">{value}</data>"))
    };
    let graphml = fmt::from_fn(|out| {
        out.write_str("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")?;
        out.write_str("<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n")?;
        for (domain, kind, names) in keys {
            for name in names {
                writeln!(out, "  <key id=\"{name}\" for=\"{domain}\" attr.name=\"{name}\" attr.type=\"{kind}\"/>")?;
            }
        }
        out.write_str("  <graph edgedefault=\"undirected\">\n    ")?;
        data(
            out,
            &[("name", &xml(instance.name())), ("model", &solution.model), ("algorithm", &xml(solution.algorithm))],
        )?;
        data(out, &[("profit", &solution.profit), ("optimal", &solution.optimal)])?;
        solution.upper_bound.map_or(Ok(()), |bound| data(out, &[("upper_bound", &bound)]))?;
        for (id, label, rect) in boxes(instance, solution, labels) {
            write!(out, "\n    <node id=\"{}\">", xml(id))?;
            data(out, &[("label", &xml(label)), ("x", &rect.left), ("y", &rect.bottom)])?;
            data(out, &[("width", &rect.size().width), ("height", &rect.size().height)])?;
            out.write_str("</node>")?;
        }
        for (edge, realized) in edges(instance, solution) {
            let [source, target] = [edge.source, edge.target].map(|end| xml(&instance.ids()[end]));
            write!(out, "\n    <edge source=\"{source}\" target=\"{target}\">")?;
            data(out, &[("weight", &edge.profit), ("realized", &realized)])?;
            out.write_str("</edge>")?;
        }
        out.write_str("\n  </graph>\n</graphml>\n")
    });
    graphml.to_string()
}

fn xml(text: &str) -> impl fmt::Display {
    fmt::from_fn(move |out| {
        text.chars().try_for_each(|letter| match letter {
            '&' | '<' | '>' | '"' | '\t' | '\n' | '\r' => write!(out, "&#{};", u32::from(letter)),
            // XML cannot hold the other control characters, so each becomes the symbol that pictures it.
            '\0'..' ' => write!(out, "&#{};", 0x2400 + u32::from(letter)),
            '\u{FFFE}' | '\u{FFFF}' => out.write_str("\u{FFFD}"),
            _ => write!(out, "{letter}"),
        })
    })
}

/// The solution as DOT for `neato -n`. `labels` has the text of each box, if that is not its id.
///
/// A unit is an inch, so that the file is also the instance. `pos` is a box's centre in points, 72 to the unit.
pub fn layout_to_dot(instance: &Instance, solution: &Solution, labels: Option<&[String]>) -> String {
    let frame = solution.layout.bounding_box(instance).map(Rect::size);
    // Lines keep their weight when the drawing is scaled down.
    let pen = frame.map_or(1.0, |frame| frame.width.max(frame.height).to_f64() / PAGE).max(1.0);
    // A layout realizes fewer than four edges a box, and the missed ones of a dense graph would hide it.
    let is_dense = instance.edges().len() > 4 * instance.box_count();
    let missed = if is_dense { "style=invis" } else { "color=\"#d7302760\", style=dashed" };
    let dot = fmt::from_fn(|out| {
        writeln!(out, "graph {} {{", quoted(instance.name()))?;
        writeln!(
            out,
            "  graph [size=\"{PAGE},{PAGE}\", inputscale={POINTS_PER_INCH}, notranslate=true, outputorder=edgesfirst];"
        )?;
        writeln!(out, "  node [shape=box, fixedsize=true, margin=0, fontname=\"DejaVu Sans\", penwidth={pen:.2}];")?;
        writeln!(out, "  edge [headclip=false, tailclip=false, penwidth={pen:.2}];")?;
        for (id, label, rect) in boxes(instance, solution, labels) {
            let (size, [x, y]) = (rect.size(), [centre(rect.left, rect.right), centre(rect.bottom, rect.top)]);
            let letters = label.lines().map(|line| line.chars().count()).max().unwrap_or(0).max(1);
            let room = (size.width.to_f64() / letters as f64 * 1.2)
                .min(size.height.to_f64() / label.lines().count().max(1) as f64 * 0.6);
            let label = label.replace('&', "&amp;");
            write!(out, "  {} [label={}, pos=\"{x},{y}!\", ", quoted(id), quoted(&label))?;
            writeln!(
                out,
                "width={}, height={}, fontsize={:.1}];",
                size.width,
                size.height,
                (room * POINTS_PER_INCH as f64).min(4000.0)
            )?;
        }
        for (edge, realized) in edges(instance, solution) {
            let [source, target] = [edge.source, edge.target].map(|end| quoted(&instance.ids()[end]));
            let look = if realized { "color=\"#1a985080\"" } else { missed };
            writeln!(out, "  {source} -- {target} [weight={}, realized={realized}, {look}];", edge.profit)?;
        }
        out.write_str("}\n")
    });
    dot.to_string()
}

/// The middle of two coordinates in points, exactly.
fn centre(low: Length, high: Length) -> String {
    let ticks = (i128::from(low.ticks()) + i128::from(high.ticks())) * POINTS_PER_INCH / 2;
    let (sign, ticks) = (if ticks < 0 { "-" } else { "" }, ticks.abs());
    let digits = format!("{sign}{}.{:09}", ticks / TICKS_PER_UNIT, ticks % TICKS_PER_UNIT);
    digits.trim_end_matches('0').trim_end_matches('.').into()
}

/// A DOT string. Graphviz halves doubled backslashes in a label, but not in an id.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\0', "\u{2400}"))
}
