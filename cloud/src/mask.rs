//! The shape that a cloud fills, as square cells that lie wholly inside it.

use std::f64::consts::PI;
use std::io::Read;
use std::path::Path;

use max_crown::{Length, Point, Rect, Size, Space};
use resvg::tiny_skia::Pixmap;

use crate::CloudError;

/// The cells along the longer side. More slow the search down, so the first that lose little of the shape are taken.
const RESOLUTIONS: [usize; 4] = [72, 108, 160, 240];
const KEPT_PART: f64 = 0.8;
/// The pixels a side at which a built-in shape is drawn.
const DRAWN_PIXELS: usize = 576;
const MOST_PIXELS: u64 = 50_000_000;
const MOST_BYTES: u64 = 256 << 20;
/// A pixel is white from this value on in every channel, which allows for the noise of a former JPEG.
const WHITE_FROM: u8 = 230;
const OPAQUE_FROM: u8 = 128;

/// Whether a point of the square from -1 to 1, with y upwards, is inside.
type Shape = fn(f64, f64) -> bool;

const SHAPES: [(&str, Shape); 7] = [
    ("circle", |x, y| x * x + y * y <= 1.0),
    ("ellipse", |x, y| x * x + (1.7 * y).powi(2) <= 1.0),
    ("ring", |x, y| (0.16..=1.0).contains(&(x * x + y * y))),
    // A square on its corner, with a half disc on each upper side.
    ("heart", |x, y| x.abs() + (y + 0.15).abs() <= 0.8 || (x.abs() - 0.4).powi(2) + (y - 0.25).powi(2) <= 0.32),
    ("diamond", |x, y| x.abs() + y.abs() <= 1.0),
    ("triangle", |x, y| y >= -0.7 && 1.7 * x.abs() + y <= 1.0),
    ("star", is_in_star),
];

/// A star of five points, one of them upwards.
fn is_in_star(x: f64, y: f64) -> bool {
    // Folded into the half of one point, whose tip is at (1, 0), the rim is a single line.
    let angle = (x.atan2(y) + PI / 5.0).rem_euclid(2.0 * PI / 5.0) - PI / 5.0;
    let radius = (x * x + y * y).sqrt();
    radius * (angle.cos() + 2.0 * angle.sin().abs()) <= 1.0
}

/// A shape for a cloud to fill. It is scaled to the words.
///
/// ```
/// use crown_cloud::{Cloud, CloudOptions, Mask};
///
/// let mut options = CloudOptions::default();
/// options.mask = Mask::named("circle");
/// let cloud = Cloud::from_text("Boxes touch. A box holds a word.", &options)?;
/// assert!(cloud.instance().space().frame.is_some());
/// # Ok::<(), crown_cloud::CloudError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mask {
    columns: usize,
    rows: usize,
    /// The cells outside the shape, as rectangles of left, bottom, right and top.
    outside: Vec<[usize; 4]>,
}

impl Mask {
    /// The names of the built-in shapes.
    pub fn names() -> impl Iterator<Item = &'static str> {
        SHAPES.iter().map(|&(name, _)| name)
    }

    /// The built-in shape of this name.
    pub fn named(name: &str) -> Option<Self> {
        let (_, shape) = SHAPES.iter().find(|(known, _)| name.eq_ignore_ascii_case(known))?;
        let at = |pixel: usize| (2 * pixel + 1) as f64 / DRAWN_PIXELS as f64 - 1.0;
        Self::of_pixels([DRAWN_PIXELS; 2], |x, y| shape(at(x), at(y))).ok()
    }

    /// The shape of a PNG's pixels that are opaque and not white.
    ///
    /// # Errors
    ///
    /// If it is no PNG, has more than 50 million pixels, or has no such shape that could hold a word.
    pub fn from_png(png: &[u8]) -> Result<Self, CloudError> {
        let header = png.strip_prefix(b"\x89PNG\r\n\x1a\n").and_then(|rest| rest.get(8..16));
        let header = header.ok_or_else(|| CloudError::Input("is not a PNG".into()))?;
        let [width, height] =
            [&header[..4], &header[4..]].map(|side| side.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte)));
        if width * height > MOST_PIXELS {
            return Err(CloudError::Input(format!("has {width} by {height} pixels; the limit is 50 million")));
        }
        let image = Pixmap::decode_png(png).map_err(|cause| CloudError::Input(format!("is a broken PNG: {cause}")))?;
        let size @ [width, height] = [image.width(), image.height()].map(|side| side as usize);
        Self::of_pixels(size, |x, y| {
            let pixel = image.pixels()[(height - 1 - y) * width + x].demultiply();
            pixel.alpha() >= OPAQUE_FROM && pixel.red().min(pixel.green()).min(pixel.blue()) < WHITE_FROM
        })
    }

    /// The built-in shape of this name, or else the PNG file at this path.
    ///
    /// # Errors
    ///
    /// If it is neither, or as for [`Mask::from_png`].
    pub fn read(name: &Path) -> Result<Self, CloudError> {
        if let Some(mask) = name.to_str().and_then(Self::named) {
            return Ok(mask);
        }
        let (file, mut png) = (name.display().to_string(), Vec::new());
        std::fs::File::open(name).and_then(|opened| opened.take(MOST_BYTES).read_to_end(&mut png)).map_err(
            |cause| {
                let names = Self::names().collect::<Vec<_>>().join(", ");
                CloudError::Input(format!("cannot read the mask {file}: {cause}; the built-in shapes are {names}"))
            },
        )?;
        Self::from_png(&png).map_err(|cause| CloudError::InFile { file, cause: cause.into() })
    }

    /// Crops the picture to its shape. `is_inside` takes x and y, with y upwards.
    fn of_pixels([width, height]: [usize; 2], is_inside: impl Fn(usize, usize) -> bool) -> Result<Self, CloudError> {
        let (mut low, mut high, mut count) = ([width, height], [0, 0], 0_usize);
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))).filter(|&(x, y)| is_inside(x, y)) {
            (low, high, count) = ([low[0].min(x), low[1].min(y)], [high[0].max(x + 1), high[1].max(y + 1)], count + 1);
        }
        if count == 0 {
            return Err(CloudError::Input("has no shape: every pixel is white or transparent".into()));
        }
        let longer = (high[0] - low[0]).max(high[1] - low[1]);
        let mut best: Option<Self> = None;
        for cells in RESOLUTIONS {
            let pixels = |axis: usize, cell: usize| {
                low[axis] + cell * longer / cells..low[axis] + ((cell + 1) * longer).div_ceil(cells)
            };
            let [columns, rows] = [0, 1].map(|axis| (high[axis] - low[axis]) * cells / longer);
            let is_whole = |x: usize, y: usize| pixels(1, y).all(|y| pixels(0, x).all(|x| is_inside(x, y)));
            let mask = Self::of_cells(columns, rows, is_whole);
            let kept_part = mask.cell_count() as f64 * (longer as f64 / cells as f64).powi(2) / count as f64;
            if kept_part > 0.0 && mask.outside.len() <= Space::MAX_OBSTACLES {
                best = Some(mask);
            }
            if kept_part >= KEPT_PART {
                break;
            }
        }
        best.ok_or_else(|| {
            CloudError::Input("has only lines or specks, and no solid shape that could hold a word".into())
        })
    }

    /// Joins the runs of outer cells in each row, and equal runs of rows that follow each other.
    fn of_cells(columns: usize, rows: usize, is_inside: impl Fn(usize, usize) -> bool) -> Self {
        let (mut outside, mut open) = (Vec::new(), Vec::<[usize; 4]>::new());
        for y in 0..rows {
            let row: Vec<bool> = (0..columns).map(|x| is_inside(x, y)).collect();
            let mut left = 0;
            for run in row.chunk_by(|a, b| a == b) {
                let right = left + run.len();
                match open.iter_mut().find(|rect| [rect[0], rect[2]] == [left, right]) {
                    _ if run[0] => {}
                    Some(rect) => rect[3] = y + 1,
                    None => open.push([left, y, right, y + 1]),
                }
                left = right;
            }
            outside.extend(open.extract_if(.., |rect| rect[3] <= y));
        }
        outside.append(&mut open);
        Self { columns, rows, outside }
    }

    /// The cells inside the shape.
    pub(crate) fn cell_count(&self) -> usize {
        let outside = self.outside.iter().map(|[left, bottom, right, top]| (right - left) * (top - bottom));
        self.columns * self.rows - outside.sum::<usize>()
    }

    /// The frame and the obstacles that leave the shape, with cells of this side.
    pub(crate) fn space(&self, cell: Length) -> Space {
        let at = |x: usize, y: usize| Point::new(cell * x as i64, cell * y as i64);
        let size = |columns: usize, rows: usize| Size::new(cell * columns as i64, cell * rows as i64);
        let obstacle =
            |&[left, bottom, right, top]: &[usize; 4]| Rect::at(at(left, bottom), size(right - left, top - bottom));
        let mut space = Space::default();
        (space.frame, space.obstacles) =
            (Some(size(self.columns, self.rows)), self.outside.iter().map(obstacle).collect());
        space
    }
}
