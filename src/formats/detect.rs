//! Telling a file's format, and naming the formats that are not read.

use std::path::Path;

use super::format::extension;
use super::{Format, FormatError, dot, gml, graph6, lines, xml};

const BY_IGRAPH: &str = "read it with igraph and write GraphML";
const BY_GEPHI: &str = "open it in Gephi and export GEXF";

/// Text formats that would otherwise pass for tables: how they start, their extensions, their name and a way out.
const FOREIGN: [(&[&str], &[&str], &str, &str); 12] = [
    (&["leda.graph", "#header section"], &["leda", "gw"], "a LEDA graph", "use networkx's read_leda and write_graphml"),
    (&["dl n=", "dl n =", "dl\nn=", "dl\nn =", "dl, n"], &["dl"], "in UCINET's DL format", BY_IGRAPH),
    (&["(tlp "], &["tlp"], "a Tulip graph", BY_GEPHI),
    (&["nodedef>"], &["gdf"], "in GUESS's GDF format", BY_GEPHI),
    (&["*node data", "*node properties", "*tie data"], &["vna"], "in Netdraw's VNA format", BY_GEPHI),
    (&[], &["sif"], "in Cytoscape's SIF format", "open it in Cytoscape and export GraphML"),
    (&[], &["metis", "chaco"], "a METIS graph", "read it with NetworKit and write GraphML"),
    (&[">>digraph6<<"], &["d6"], "in nauty's digraph6 format", "convert it to graph6 with nauty's underlyingg"),
    (&[], &["hb", "rb", "rsa", "rua"], "a Harwell-Boeing matrix", "use SciPy's hb_read and mmwrite"),
    (&["graph td\n", "graph lr\n", "flowchart td", "flowchart lr"], &["mmd"], "a Mermaid chart", "rewrite it as DOT"),
    (&["%yaml"], &["yaml", "yml"], "YAML", "convert it to node-link JSON"),
    (&["33d32945"], &["stp"], "a SteinLib problem", "keep its E lines without the E, which are an edge list"),
];

/// The format by the file's extension, or else by its content.
pub(super) fn format(text: &str, path: Option<&Path>) -> Result<Format, FormatError> {
    use Format::{Csv, Dimacs, Gexf, Gml, MatrixMarket, Pajek};
    match (path.and_then(Format::of_path), of_content(text)) {
        (Some(named), Csv) if lines::has_sign_of(named, text) => Ok(named),
        // Other things go by these extensions too, and the formats show in their first line.
        (None | Some(Pajek | Dimacs | MatrixMarket), Csv) => refuse_foreign(text, path).map(|()| Csv),
        (Some(named), Csv) => Ok(named),
        (None | Some(Gml | Gexf | Pajek | Dimacs | MatrixMarket), shown) => Ok(shown),
        (Some(named), _) => Ok(named),
    }
}

pub(super) fn of_content(text: &str) -> Format {
    let start = text.trim_start();
    // An edge list of tokens may start with [CLS] or <s>.
    let is_list = start.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['{', '[', ']', '"']));
    let is_xml = ["<?", "<!", "<graphml", "<gexf"].iter().any(|mark| start.starts_with(mark))
        || start.starts_with('<') && start.trim_end().ends_with('>');
    match () {
        () if start.starts_with('{') || is_list => Format::Json,
        () if is_xml && xml::root(text).is_some_and(|root| root == "gexf") => Format::Gexf,
        () if is_xml => Format::Graphml,
        () if dot::looks_like_dot(text) => Format::Dot,
        () if gml::looks_like_gml(text) => Format::Gml,
        () if graph6::looks_like_graph6(text) => Format::Graph6,
        () => lines::format_of(start).unwrap_or(Format::Csv),
    }
}

fn refuse_foreign(text: &str, path: Option<&Path>) -> Result<(), FormatError> {
    let start = text.trim_start().chars().take(20).collect::<String>().to_lowercase();
    let extension = path.and_then(extension).unwrap_or_default().to_lowercase();
    // An edge list may be called .graph too. METIS has a line of counts, and then one line for each vertex.
    let is_metis = || {
        let mut rows = text.lines().filter(|line| !line.starts_with('%'));
        let count = rows.next().and_then(|counts| counts.split_whitespace().next()?.parse::<usize>().ok());
        count == Some(rows.count())
    };
    let extension = if extension == "graph" && is_metis() { "metis" } else { &extension };
    let known = FOREIGN.iter().find(|(starts, extensions, ..)| {
        starts.iter().any(|known| start.starts_with(known)) || extensions.contains(&extension)
    });
    known.map_or(Ok(()), |(.., name, way)| Err(FormatError::foreign(name, way)))
}
