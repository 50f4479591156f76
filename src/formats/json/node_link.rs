//! Boxes and edges from lists of JSON objects.

use std::borrow::Cow;

use serde_json::value::RawValue;

use super::document::{Document, Object, text_of};
use crate::formats::assemble::{Assembler, BoxRecord};
use crate::formats::fields::{self, Field};
use crate::formats::{FormatError, advice, ends};

/// Where graphology, Cytoscape and others keep the attributes of a node or an edge.
const NESTED: Field = Field(&["attributes", "data", "properties", "metadata", "attrs"]);
const OWN_ID: Field = Field(&["id"]);

pub(super) struct NodeLink<'a> {
    document: &'a Document<'a>,
    /// Whether edges may refer to nodes by position, as in d3 and old releases of networkx.
    allows_positions: bool,
    /// The box of each node.
    boxes: Vec<usize>,
    /// Whether an id is a number other than the node's position, so that a number may mean either.
    has_stray_number: bool,
    /// Whether every id is a JSON number, and whether every id is under `id`.
    ids_are_numbers: bool,
    ids_are_explicit: bool,
}

impl<'a> NodeLink<'a> {
    pub fn new(document: &'a Document<'a>, allows_positions: bool) -> Self {
        Self {
            document,
            allows_positions,
            boxes: Vec::new(),
            has_stray_number: false,
            ids_are_numbers: true,
            ids_are_explicit: true,
        }
    }

    /// The object with the members of its nested attributes, where it does not have them itself.
    fn flat<'o>(&self, object: &'o Object<'a>) -> Cow<'o, Object<'a>> {
        let mut flat = Cow::Borrowed(object);
        for (_, value) in
            object.0.iter().filter(|(key, value)| value.get().starts_with('{') && NESTED.matches(key.as_ref()))
        {
            for (key, value) in self.document.object(value).map(|nested| nested.0).unwrap_or_default() {
                if !object.0.iter().any(|(own, _)| own.as_ref().eq_ignore_ascii_case(key.as_ref())) {
                    flat.to_mut().0.push((key, value));
                }
            }
        }
        flat
    }

    fn id(node: &Object<'a>, flat: &Object<'a>) -> Result<Option<&'a RawValue>, FormatError> {
        let id = node.raw(fields::ID)?.or(node.raw(Field(&["key"]))?);
        Ok(id.map_or_else(|| flat.raw(fields::ID), |id| Ok(Some(id)))?.filter(|id| id.get() != "null"))
    }

    pub fn add_box(&mut self, node: &Object<'a>, assembler: &mut Assembler<'_>) -> Result<usize, FormatError> {
        let (flat, position) = (self.flat(node), self.boxes.len());
        let written = Self::id(node, &flat)?;
        let id = match written {
            Some(id) => text_of(id)?,
            None if self.allows_positions => position.to_string().into(),
            None => return Err(FormatError::malformed("a box has no \"id\"")),
        };
        self.has_stray_number |= id.parse::<usize>().is_ok_and(|number| number != position);
        self.ids_are_numbers &= written.is_some_and(|id| !id.get().starts_with('"'));
        self.ids_are_explicit &= flat.has(OWN_ID);
        // A node with a size of its own keeps it, and elsewhere null stands for no size.
        let sized =
            if !node.has(fields::WIDTH) && flat.has(fields::WIDTH) && flat.has(fields::HEIGHT) { &flat } else { node };
        let read = |side| if self.allows_positions { sized.optional(side) } else { sized.text(side) };
        let (label, width, height) = (flat.optional(fields::LABEL)?, read(fields::WIDTH)?, read(fields::HEIGHT)?);
        let record = BoxRecord { id: &id, label: label.as_deref(), width: width.as_deref(), height: height.as_deref() };
        assembler.add_box(record).inspect(|&index| self.boxes.push(index))
    }

    /// Adds the edges in `list`. If no boxes were listed, their ends are the boxes.
    pub fn add_edges(
        &self,
        list: &'a RawValue,
        is_edge: impl Fn(&Object<'a>) -> bool,
        assembler: &mut Assembler<'_>,
    ) -> Result<(), FormatError> {
        let by_position = self.allows_positions && (!self.has_stray_number || self.means_positions(list, assembler)?);
        let mut is_first = true;
        self.document.each(list, |edge| {
            if !is_edge(edge) {
                return Ok(());
            }
            let flat = self.flat(edge);
            let at = end_members(&flat, assembler)?;
            if std::mem::take(&mut is_first) && assembler.options.columns.is_none() {
                ends::rival(&flat.names(), at).into_iter().for_each(|rival| assembler.advise(rival, advice::COLUMNS));
            }
            let (source, target) = Assembler::ends(self.end(flat.0[at[0]].1)?, self.end(flat.0[at[1]].1)?)?;
            let boxes = match self.at(&source).zip(self.at(&target)).filter(|_| by_position) {
                Some(boxes) => boxes.into(),
                None if self.boxes.is_empty() => [assembler.implied_box(&source)?, assembler.implied_box(&target)?],
                None => assembler.boxes_at(&source, &target)?,
            };
            let profit = match assembler.options.columns {
                Some(columns) => columns.profit.as_deref().and_then(|name| flat.position(name)).map(|at| flat.0[at].1),
                None => edge.raw(fields::PROFIT)?.map_or_else(|| flat.raw(fields::PROFIT), |own| Ok(Some(own)))?,
            };
            for (_, (key, value)) in
                flat.0.iter().enumerate().filter(|(member, _)| profit.is_none() && !at.contains(member))
            {
                assembler.remarks.note_unread(key.as_ref(), value.get().trim_matches('"'));
            }
            assembler.add_edge(boxes, profit.map(text_of).transpose()?.as_deref())
        })
    }

    /// The id at an end of an edge. After a simulation, d3 has the whole node there.
    fn end(&self, value: &'a RawValue) -> Result<Option<Cow<'a, str>>, FormatError> {
        let value = match value.get().starts_with('{') {
            true => self
                .document
                .object(value)
                .and_then(|node| Ok(Self::id(&node, &node)?.or(node.raw(Field(&["index"]))?)))?,
            false => Some(value),
        };
        value.filter(|value| value.get() != "null").map(text_of).transpose()
    }

    fn at(&self, position: &str) -> Option<usize> {
        self.boxes.get(position.parse::<usize>().ok()?).copied()
    }

    /// Whether the numbers in the edges are positions, although some ids are numbers too.
    fn means_positions(&self, list: &'a RawValue, assembler: &mut Assembler<'_>) -> Result<bool, FormatError> {
        let (mut positions_fit, mut ids_fit) = (true, true);
        self.document.each(list, |edge| {
            let flat = self.flat(edge);
            for end in end_members(&flat, assembler)?.map(|member| flat.0[member].1.get()) {
                positions_fit &= self.at(end).is_some();
                ids_fit &= assembler.index_of(end).is_some();
            }
            Ok(())
        })?;
        if !positions_fit || ids_fit && self.ids_are_numbers && self.ids_are_explicit {
            return Ok(false);
        }
        let by_position = !ids_fit || !self.ids_are_explicit;
        let [taken, other] = if by_position { ["positions in", "ids of"] } else { ["ids of", "positions in"] };
        assembler.warn([format!("took the numbers at the ends of edges for {taken} \"nodes\", not {other} them")]);
        Ok(by_position)
    }
}

/// Which members of an edge are its ends.
fn end_members(edge: &Object<'_>, assembler: &Assembler<'_>) -> Result<[usize; 2], FormatError> {
    if let Some(columns) = assembler.options.columns {
        let find =
            |name: &str| edge.position(name).ok_or_else(|| FormatError::malformed(format!("an edge has no {name:?}")));
        return Ok([find(&columns.ends[0])?, find(&columns.ends[1])?]);
    }
    if let Some(found) = ends::find(&edge.names())? {
        return Ok(found);
    }
    let (source, target) = (edge.optional(Field(&["source", "from"]))?, edge.optional(Field(&["target", "to"]))?);
    let lacking =
        Assembler::ends(source, target).err().unwrap_or_else(|| FormatError::malformed("an edge has no ends"));
    Err(lacking.remedy(advice::COLUMNS))
}
