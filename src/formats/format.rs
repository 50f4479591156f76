//! The formats of instances, by name and by extension.

use std::path::Path;
use std::str::FromStr;

/// A file format for instances.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Crown's JSON, or the JSON of networkx, d3, Cytoscape, graphology or pandas.
    Json,
    /// An edge list or a matrix with commas, tabs, semicolons, bars or white space between its cells.
    Csv,
    /// GraphML.
    Graphml,
    /// Graphviz's DOT.
    Dot,
    /// Like [`Self::Csv`], but never a matrix, and a first row of unknown names is an edge.
    EdgeList,
    /// Like [`Self::Csv`], but always a matrix.
    Matrix,
    /// A box and its neighbours on each line, as networkx writes them.
    AdjacencyList,
    /// The Graph Modelling Language.
    Gml,
    /// Gephi's GEXF.
    Gexf,
    /// Pajek's networks.
    Pajek,
    /// Matrix Market.
    MatrixMarket,
    /// nauty's graph6 and sparse6, with one graph a line.
    Graph6,
    /// The DIMACS format for graphs.
    Dimacs,
    /// The Trivial Graph Format.
    Tgf,
    /// The format of Large Graph Layout.
    Lgl,
}

impl FromStr for Format {
    type Err = String;

    /// Reads a format's name or one of its file extensions.
    fn from_str(name: &str) -> Result<Self, String> {
        match name.to_lowercase().as_str() {
            "json" | "node-link" | "cyjs" => Ok(Self::Json),
            "csv" | "tsv" => Ok(Self::Csv),
            "graphml" | "graphmlz" => Ok(Self::Graphml),
            "dot" | "gv" => Ok(Self::Dot),
            "edgelist" | "edges" | "ncol" => Ok(Self::EdgeList),
            "matrix" => Ok(Self::Matrix),
            "adjlist" => Ok(Self::AdjacencyList),
            "gml" => Ok(Self::Gml),
            "gexf" => Ok(Self::Gexf),
            "pajek" | "net" | "paj" => Ok(Self::Pajek),
            "mtx" | "matrix-market" => Ok(Self::MatrixMarket),
            "graph6" | "g6" | "sparse6" | "s6" => Ok(Self::Graph6),
            "dimacs" | "col" | "clq" => Ok(Self::Dimacs),
            "tgf" => Ok(Self::Tgf),
            "lgl" => Ok(Self::Lgl),
            _ => Err(format!(
                "unknown format {name:?}; use json, csv, tsv, edgelist, matrix, adjlist, graphml, dot, gml, gexf, \
                 pajek, mtx, graph6, sparse6, dimacs, tgf or lgl"
            )),
        }
    }
}

impl Format {
    /// The format that a file's extension stands for, looking through a `.gz`.
    pub fn of_path(path: &Path) -> Option<Self> {
        extension(path)?.parse().ok()
    }

    /// Whether its files are tables, which hold no sizes and may as well hold something else than a graph.
    pub fn is_table(self) -> bool {
        matches!(self, Self::Csv | Self::EdgeList | Self::Matrix)
    }
}

/// One of the graphs in a file.
pub(super) struct Part<'a> {
    /// Empty if it has none.
    pub name: &'a str,
    pub text: &'a str,
}

/// The name of the instance in a file that names none: the file's, without its extension and a `.gz`.
pub fn instance_name(path: &Path) -> String {
    unzipped(path).file_stem().filter(|&stem| stem != "-").unwrap_or_default().to_string_lossy().into()
}

pub(super) fn extension(path: &Path) -> Option<&str> {
    unzipped(path).extension()?.to_str()
}

fn unzipped(path: &Path) -> &Path {
    let zipped = path.extension().is_some_and(|last| last.eq_ignore_ascii_case("gz"));
    path.file_stem().filter(|_| zipped).map_or(path, Path::new)
}
