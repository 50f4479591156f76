//! Which two fields are an edge's ends. They are chosen as a pair, so that a lone `source` may hold something else.

use super::FormatError;
use super::fields::Field;

/// Names that belong together, in order of preference.
const PAIRS: [[&str; 2]; 13] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["sourceid", "targetid"],
    ["sourcenode", "targetnode"],
    ["fromid", "toid"],
    ["fromnode", "tonode"],
    ["fromnodeid", "tonodeid"],
    ["node1", "node2"],
    ["vertex1", "vertex2"],
    ["word1", "word2"],
    ["id1", "id2"],
    ["origin", "destination"],
];
/// Pairs that are as often two vertices, or a span of time.
const WEAK_PAIRS: [[&str; 2]; 2] = [["start", "end"], ["u", "v"]];
const SOURCES: [&str; 4] = ["source", "from", "src", "origin"];
const TARGETS: [&str; 5] = ["target", "to", "dst", "destination", "dest"];
/// Twins are only sought among the first fields, which keeps a wide matrix cheap.
const TWIN_FIELDS: usize = 32;

/// The indices of the source and the target among `names`.
pub(super) fn find(names: &[&str]) -> Result<Option<[usize; 2]>, FormatError> {
    let named = |sources: &[&str], targets: &[&str]| {
        let position = |wanted: &[&str]| Field::position_among(wanted, names.iter().copied());
        match targets.iter().any(|target| names.iter().any(|name| name.eq_ignore_ascii_case(target))) {
            true => Ok::<_, FormatError>(position(sources)?.zip(position(targets)?).map(<[usize; 2]>::from)),
            false => Ok(None),
        }
    };
    let listed = |pairs: &[[&str; 2]]| {
        pairs.iter().find_map(|&[source, target]| named(&[source], &[target]).transpose()).transpose()
    };
    if let Some(ends) = listed(&PAIRS)? {
        return Ok(Some(ends));
    }
    if let Some(ends) = named(&SOURCES, &TARGETS)? {
        return Ok(Some(ends));
    }
    // `gene1,gene2,start,end` and `u,v,x1,x2` both start with their ends.
    if let Some(ends) = [twins(names), listed(&WEAK_PAIRS[..1])?, listed(&WEAK_PAIRS[1..])?].into_iter().flatten().min()
    {
        return Ok(Some(ends));
    }
    let all = |side: usize| PAIRS.iter().chain(&WEAK_PAIRS).map(|pair| pair[side]).collect::<Vec<_>>();
    named(&all(0), &[all(1), vec!["dest"]].concat())
}

/// Two names that differ as `item1` and `item2`, `word_a` and `word_b`, or `from_city` and `to_city` do.
fn twins(names: &[&str]) -> Option<[usize; 2]> {
    let names: Vec<String> = names.iter().take(TWIN_FIELDS).map(|name| name.to_lowercase()).collect();
    names.iter().enumerate().find_map(|(source, name)| {
        let numbered = name.strip_suffix('1').filter(|stem| stem.ends_with(|last: char| !last.is_ascii_digit()));
        let lettered = name.strip_suffix('a').filter(|stem| stem.len() >= 3);
        let directed = PAIRS[..3].iter().find_map(|[from, to]| Some(format!("{to}{}", name.strip_prefix(from)?)));
        let partners = [numbered.map(|stem| format!("{stem}2")), lettered.map(|stem| format!("{stem}b")), directed];
        let target = partners.into_iter().flatten().find_map(|partner| names.iter().position(|name| *name == partner));
        target.map(|target| [source, target])
    })
}

/// Whether a field that is called `source` and starts a pair might as well be a vertex.
pub(super) fn is_weak(source: &str) -> bool {
    source.len() <= 2 || WEAK_PAIRS.iter().any(|[weak, _]| source.eq_ignore_ascii_case(weak))
}

/// A remark if another pair stands before the one that was chosen.
pub(super) fn rival(names: &[&str], chosen: [usize; 2]) -> Option<String> {
    let earlier = &names[..chosen[0].min(chosen[1])];
    let [passed, chosen] = [find(earlier).ok()??, chosen].map(|pair| pair.map(|index| names[index]));
    Some(format!(
        "took {:?} and {:?} for the ends of edges, not {:?} and {:?}",
        chosen[0], chosen[1], passed[0], passed[1]
    ))
}
