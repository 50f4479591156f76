//! Draws paths and cycles with proper contacts, whatever the sizes of their boxes.

use crate::drawing::pack::Piece;
use crate::graphs::decompose::subgraph;
use crate::{Instance, Length, Point, Size};

/// Draws the paths and cycles that `edges` form.
pub(super) fn draw_all(instance: &Instance, edges: &[usize]) -> Vec<Piece> {
    let (n, sizes) = (instance.box_count(), instance.sizes());
    let graph = subgraph(n, instance.edges(), edges);
    let mut is_drawn = vec![false; n];
    let mut pieces = Vec::new();
    // Once the paths have been walked from their ends, only cycles are left.
    for (degree, draw) in [(1, draw_path as fn(&[usize], &[Size]) -> Piece), (2, draw_cycle)] {
        for start in (0..n).filter(|&vertex| graph.degree(vertex) == degree) {
            let mut chain = Vec::new();
            let mut next = Some(start).filter(|&start| !is_drawn[start]);
            while let Some(vertex) = next {
                is_drawn[vertex] = true;
                chain.push(vertex);
                next = graph.neighbours(vertex).iter().map(|next| next.vertex()).find(|&next| !is_drawn[next]);
            }
            if !chain.is_empty() {
                pieces.push(draw(&chain, sizes));
            }
        }
    }
    pieces
}

/// Winds the path to and fro in rows, so that it fills a roughly square frame.
fn draw_path(path: &[usize], sizes: &[Size]) -> Piece {
    let frame_width = frame_width(path, sizes);
    let mut piece = Vec::with_capacity(path.len());
    let (mut rest, mut start, mut is_rightward) = (path, Point::default(), true);
    while !rest.is_empty() {
        let room = if is_rightward { frame_width - start.x } else { start.x };
        let row;
        (row, rest) = rest.split_at(count_fitting(rest.iter(), room, sizes).max(1));
        start = draw_row(row, start, is_rightward, sizes, &mut piece);
        is_rightward = !is_rightward;
    }
    piece
}

/// Lays the cycle from both ends in two columns, left and right of one line, always extending the shorter column.
///
/// The last box therefore starts within reach of the other column's last, or lies astride the line if they end
/// level. While enough boxes remain to level the columns again, a column grows by a loop away from the line and back.
fn draw_cycle(cycle: &[usize], sizes: &[Size]) -> Piece {
    let loop_width = frame_width(cycle, sizes);
    let height_of = |boxes: &[usize]| boxes.iter().map(|&index| sizes[index].height).sum::<Length>();
    let mut piece = Vec::with_capacity(cycle.len());
    let (mut rest, mut rest_height, mut tops) = (cycle, height_of(cycle), [Length::ZERO; 2]);
    while !rest.is_empty() {
        if let [last] = *rest
            && tops[0] == tops[1]
        {
            piece.push((last, Point::new(-sizes[last].width / 2, tops[0])));
            break;
        }
        let is_right = tops[1] < tops[0];
        let (top, other_top) = (tops[usize::from(is_right)], tops[usize::from(!is_right)]);
        let split = |count: usize| match is_right {
            false => (rest[..count].to_vec(), &rest[count..]),
            true => (rest[rest.len() - count..].iter().rev().copied().collect(), &rest[..rest.len() - count]),
        };
        let longest = match is_right {
            false => count_fitting(rest.iter(), loop_width, sizes),
            true => count_fitting(rest.iter().rev(), loop_width, sizes),
        };
        let mut counts = std::iter::successors(Some(longest), |&count| (count > 2).then(|| count * 7 / 8));
        let looped = counts.find_map(|count| {
            let (boxes, after) = split(count);
            let (drawn, new_top) = draw_loop(&boxes, top, is_right, sizes)?;
            // Either end of what remains may be the last box, which cannot help to level the columns.
            let reserve = sizes[*after.first()?].height.max(sizes[*after.last()?].height);
            let can_level = (new_top - other_top).max(other_top - new_top) <= rest_height - height_of(&boxes) - reserve;
            can_level.then_some((count, drawn, new_top))
        });
        let (count, drawn, new_top) = looped.unwrap_or_else(|| {
            let mut drawn = Vec::new();
            let end = draw_row(&split(1).0, Point::new(Length::ZERO, top), is_right, sizes, &mut drawn);
            (1, drawn, end.y)
        });
        let (boxes, after) = split(count);
        (rest, rest_height, tops[usize::from(is_right)]) = (after, rest_height - height_of(&boxes), new_top);
        piece.extend(drawn);
    }
    piece
}

/// Draws a row away from the line x = 0 and another back to it, and gives their top. The rows grow from both ends,
/// the shorter first, so that their outer boxes touch. They would not if the rows were level before the last box.
fn draw_loop(boxes: &[usize], floor: Length, is_right: bool, sizes: &[Size]) -> Option<(Piece, Length)> {
    let (mut turn, mut back_start, mut out, mut back) = (0, boxes.len(), Length::ZERO, Length::ZERO);
    while turn < back_start {
        if out == back && turn + 1 == back_start {
            return None;
        } else if out <= back {
            (out, turn) = (out + sizes[boxes[turn]].width, turn + 1);
        } else {
            (back, back_start) = (back + sizes[boxes[back_start - 1]].width, back_start - 1);
        }
    }
    let mut piece = Vec::new();
    let middle = draw_row(&boxes[..turn], Point::new(Length::ZERO, floor), is_right, sizes, &mut piece).y;
    let start = Point::new(if is_right { back } else { -back }, middle);
    let top = draw_row(&boxes[turn..], start, !is_right, sizes, &mut piece).y;
    (!boxes.is_empty()).then_some((piece, top))
}

/// Draws a row from a corner on its floor, and gives the opposite corner.
///
/// The boxes stand on the floor up to the tallest and hang from the ceiling after it. So the first touches the row
/// below and the last the row above, and every contact is as long as the shorter of its two sides.
fn draw_row(row: &[usize], start: Point, is_rightward: bool, sizes: &[Size], piece: &mut Piece) -> Point {
    let Some(tallest) = (0..row.len()).max_by_key(|&place| sizes[row[place]].height) else { return start };
    let (mut x, ceiling) = (start.x, start.y + sizes[row[tallest]].height);
    for (place, &index) in row.iter().enumerate() {
        let Size { width, height } = sizes[index];
        let end = if is_rightward { x + width } else { x - width };
        piece.push((index, Point::new(x.min(end), if place <= tallest { start.y } else { ceiling - height })));
        x = end;
    }
    Point::new(x, ceiling)
}

/// The width at which rows of these boxes make about a square.
fn frame_width(boxes: &[usize], sizes: &[Size]) -> Length {
    let area: f64 = boxes.iter().map(|&index| sizes[index].area()).sum();
    Length::size_from_f64(1.3 * area.sqrt()).unwrap_or(Length::MAX)
}

fn count_fitting<'a>(boxes: impl Iterator<Item = &'a usize>, mut room: Length, sizes: &[Size]) -> usize {
    let fitting = boxes.take_while(|&&index| {
        room -= sizes[index].width;
        room >= Length::ZERO
    });
    fitting.count()
}
