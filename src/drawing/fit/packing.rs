//! Any valid layout: on shelves if those fit, and otherwise by greedy passes over the free space.

use rand::RngExt;

use super::{Fitter, Rule};
use crate::basics::rng;
use crate::basics::work::Work;
use crate::drawing::pack::{Shelves, gap_for};
use crate::{Budget, Instance, Layout, Length, Point, Rect, Size};

/// A frame that is too small grows by this part, and by a fifth more each further time.
const FIRST_GROWTH: f64 = 0.01;
/// A pass costs at least so many looks at a free rectangle.
const LOOKS_PER_PASS: usize = 2_000;

impl Fitter<'_> {
    /// A layout, unless none is found before the work is over. The passes are the same for every seed.
    ///
    /// After each failure the box that found no room moves forwards in its order, as in Joslin and Clements,
    /// "Squeaky wheel optimization" (1999).
    pub fn pack(&self, work: &mut Work) -> Option<Layout> {
        if let Some(layout) = self.on_shelves() {
            return Some(layout);
        }
        let pinned = self.pinned();
        let by_height = |size: Size| i128::from(size.height.ticks()) << 64 | i128::from(size.width.ticks());
        let by_width = |size: Size| by_height(Size::new(size.height, size.width));
        let [tallest, widest, largest] = [
            self.waiting(&pinned.corners, by_height),
            self.waiting(&pinned.corners, by_width),
            self.waiting(&pinned.corners, Size::square_ticks),
        ];
        let mut passes = [
            (Rule::Lowest, tallest.clone()),
            (Rule::Leftmost, widest.clone()),
            (Rule::Tightest, largest.clone()),
            (Rule::Lowest, widest),
            (Rule::Leftmost, tallest),
            (Rule::Lowest, largest),
        ];
        let mut rng = rng::seeded(0);
        // Among many obstacles a single pass may need more looks than there are, so those of the first do not count.
        let mut first_pass = Some(Work::up_to(u64::MAX, work.budget));
        loop {
            for (rule, order) in &mut passes {
                let outcome = match first_pass.take() {
                    Some(mut unlimited) => self.complete(pinned.clone(), order, *rule, &mut unlimited),
                    None => self.complete(pinned.clone(), order, *rule, work),
                };
                match outcome {
                    Ok(layout) => return Some(layout),
                    Err(_) if !work.try_spend(LOOKS_PER_PASS) => return None,
                    Err(place) => order[rng.random_range(0..place.max(1))..=place].rotate_right(1),
                }
            }
        }
    }

    /// A larger frame of the same shape in which [`pack`](Self::pack) succeeds within so many `looks`, if there is any.
    pub fn sufficient_frame(&self, looks: u64) -> Option<Size> {
        let (mut frame, mut growth) = (self.instance.space().frame?, FIRST_GROWTH);
        // Three or four digits are enough to read.
        let digits = frame.width.min(frame.height).ticks().ilog10();
        let step = 10_i64.pow(digits.saturating_sub(2));
        while frame.width.min(frame.height) < Instance::MAX_SIDE {
            let grown = |side: Length| {
                let steps = (side.ticks() as f64 * (1.0 + growth) / step as f64).ceil() as i64;
                Length::from_ticks(steps.saturating_mul(step)).min(Instance::MAX_SIDE)
            };
            (frame, growth) = (Size::new(grown(frame.width), grown(frame.height)), 1.2 * growth);
            let instance = &self.instance.clone().with_frame(frame).ok()?;
            if (Fitter { instance, ..*self }).pack(&mut Work::up_to(looks, &Budget::default())).is_some() {
                return Some(frame);
            }
        }
        None
    }

    /// The loose boxes on shelves above all that is fixed.
    fn on_shelves(&self) -> Option<Layout> {
        let pins = self.pins();
        let loose = pins.iter().zip(self.instance.sizes()).filter(|(pin, _)| pin.is_none());
        let sizes: Vec<Size> = loose.map(|(_, &size)| size).collect();
        let gap = gap_for(self.min_contact);
        let above = self.instance.fixed_rects().reduce(Rect::union).map(|all| Point::new(all.left, all.top + gap));
        let above = above.unwrap_or_default();
        let (shelves, origin) = match self.instance.space().frame {
            Some(frame) => {
                (Shelves::fill(&sizes, frame.width, gap), Point::new(Length::ZERO, above.y.max(Length::ZERO)))
            }
            None => (Shelves::squarish(&sizes, gap), above),
        };
        let mut corners = shelves.corners.into_iter().map(|at| Point::new(origin.x + at.x, origin.y + at.y));
        let layout = Layout::new(pins.into_iter().filter_map(|pin| pin.or_else(|| corners.next())).collect());
        self.allows(&layout).then_some(layout)
    }
}
