//! The layout of unrelated words: the largest in the middle, and each next one as near to it as it fits.

use max_crown::{Layout, Length, Point, Size};

/// Boxes are placed on square cells of this many units, which is the grid that their sides have by default.
const CELL: i32 = 6;
/// The first canvas has this many times the area of the boxes.
const ROOM: f64 = 2.5;
/// Forgetting the taken cells shortens the search for a place, but takes a pass over the whole canvas.
const BOXES_PER_SWEEP: usize = 64;

/// `sizes` are whole units, in the order of their claim to the middle. The cloud is `aspect` times as wide as high.
pub(super) fn layout(sizes: &[Size], aspect: f64, seed: u64) -> Layout {
    let cells = |side: Length| (side.to_f64() / f64::from(CELL)).ceil() as usize;
    let sizes: Vec<[usize; 2]> = sizes.iter().map(|size| [cells(size.width), cells(size.height)]).collect();
    let area = sizes.iter().map(|[width, height]| width * height).sum::<usize>() as f64;
    let longest = |axis: usize| sizes.iter().map(|size| size[axis]).max().unwrap_or(0);
    let mut room = ROOM;
    loop {
        let side = |axis: usize, stretch: f64| (room * area * stretch).sqrt().min(room * area) as usize + longest(axis);
        let mut canvas = Canvas::new([side(0, aspect), side(1, 1.0 / aspect)], aspect, seed);
        match sizes.iter().map(|&size| canvas.place(size)).collect::<Option<Vec<Point>>>() {
            Some(corners) => return from_origin(&corners),
            None => room *= 2.0,
        }
    }
}

fn from_origin(corners: &[Point]) -> Layout {
    let left = corners.iter().map(|corner| corner.x).min().unwrap_or_default();
    let bottom = corners.iter().map(|corner| corner.y).min().unwrap_or_default();
    Layout::new(corners.iter().map(|corner| Point::new(corner.x - left, corner.y - bottom)).collect())
}

struct Canvas {
    /// For each row and cell, how many cells are free from there to the right.
    free_run: Vec<Vec<usize>>,
    /// The cells from the middle outwards, without those that were taken before the last sweep.
    nearest: Vec<[usize; 2]>,
    placed: usize,
}

impl Canvas {
    fn new([width, height]: [usize; 2], aspect: f64, seed: u64) -> Self {
        // The seed shears the measure a little, which decides between places that are about equally near.
        let shear = 0.2 * ((seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as f64 / f64::from(1 << 24) - 0.5);
        // The curves of equal distance lie between an ellipse and the frame.
        let distance = |&[x, y]: &[usize; 2]| {
            let (across, up) = ((x as f64 - width as f64 / 2.0) / aspect, y as f64 - height as f64 / 2.0);
            let cube = |value: f64| (value * value * value).abs();
            cube(across + shear * up) + cube(up)
        };
        let mut nearest: Vec<[usize; 2]> = (0..height).flat_map(|y| (0..width).map(move |x| [x, y])).collect();
        nearest.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
        Self { free_run: vec![(1..=width).rev().collect(); height], nearest, placed: 0 }
    }

    /// Takes the free place whose middle is nearest to that of the canvas, and returns its corner.
    fn place(&mut self, [width, height]: [usize; 2]) -> Option<Point> {
        let corner_if_free = |&[x, y]: &[usize; 2]| {
            let (left, bottom) = (x.checked_sub(width / 2)?, y.checked_sub(height / 2)?);
            self.free_run.get(bottom..bottom + height)?.iter().all(|row| row[left] >= width).then_some([left, bottom])
        };
        let [left, bottom] = self.nearest.iter().find_map(corner_if_free)?;
        for row in &mut self.free_run[bottom..bottom + height] {
            row[left..left + width].fill(0);
            row[..left].iter_mut().rev().zip(1..).for_each(|(run, room)| *run = room.min(*run));
        }
        self.placed += 1;
        if self.placed.is_multiple_of(BOXES_PER_SWEEP) {
            self.nearest.retain(|&[x, y]| self.free_run[y][x] > 0);
        }
        let units = |cells: usize| Length::from_units(CELL * cells as i32);
        Some(Point::new(units(left), units(bottom)))
    }
}
