//! Draws paths and cycles with proper contacts, whatever the sizes of their boxes.

use crate::decompose::subgraph;
use crate::pack::Piece;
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
///
/// A row's boxes stand on its floor up to the tallest and hang from its ceiling after it. So the first touches the
/// row below and the last the row above, and every contact is as long as the shorter of its two sides.
fn draw_path(path: &[usize], sizes: &[Size]) -> Piece {
    let area: f64 = path.iter().map(|&index| sizes[index].area()).sum();
    let frame_width = Length::size_from_f64(1.3 * area.sqrt()).unwrap_or(Length::MAX);
    let mut piece = Vec::with_capacity(path.len());
    let (mut rest, mut x, mut floor, mut is_rightward) = (path, Length::ZERO, Length::ZERO, true);
    while !rest.is_empty() {
        let mut room = if is_rightward { frame_width - x } else { x };
        let fitting = rest.iter().take_while(|&&index| {
            room -= sizes[index].width;
            room >= Length::ZERO
        });
        let row;
        (row, rest) = rest.split_at(fitting.count().max(1));
        let tallest = (0..row.len()).max_by_key(|&place| sizes[row[place]].height).unwrap_or(0);
        let ceiling = floor + sizes[row[tallest]].height;
        for (place, &index) in row.iter().enumerate() {
            let Size { width, height } = sizes[index];
            let end = if is_rightward { x + width } else { x - width };
            piece.push((index, Point::new(x.min(end), if place <= tallest { floor } else { ceiling - height })));
            x = end;
        }
        (floor, is_rightward) = (ceiling, !is_rightward);
    }
    piece
}

/// Lays the cycle from both ends in two rows, above and below one line, always extending the shorter row.
///
/// The last box therefore starts within reach of the other row's end, or stands astride the line if they end level.
fn draw_cycle(cycle: &[usize], sizes: &[Size]) -> Piece {
    let mut piece = Vec::with_capacity(cycle.len());
    let (mut rest, mut upper, mut lower) = (cycle, Length::ZERO, Length::ZERO);
    while let [first, .., last] | [first @ last] = *rest {
        if rest.len() == 1 && upper == lower {
            piece.push((first, Point::new(upper, -sizes[first].height / 2)));
            break;
        } else if upper <= lower {
            piece.push((first, Point::new(upper, Length::ZERO)));
            (upper, rest) = (upper + sizes[first].width, &rest[1..]);
        } else {
            piece.push((last, Point::new(lower, -sizes[last].height)));
            (lower, rest) = (lower + sizes[last].width, &rest[..rest.len() - 1]);
        }
    }
    piece
}
