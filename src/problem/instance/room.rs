//! Gives an instance its space, and refuses what plainly cannot fit.

use super::{Instance, InstanceError, KnownOptimum};
use crate::problem::overlap::{find_overlap, find_overlap_between};
use crate::{Length, Rect, Size, Space};

impl Instance {
    /// The same boxes and edges in another space, for which no optimum is known.
    ///
    /// # Errors
    ///
    /// If a length is out of range, a box is larger than the frame, the boxes have more area than the obstacles leave
    /// of it, or a pinned box lies where it may not.
    pub fn with_space(self, space: Space) -> Result<Self, InstanceError> {
        let instance = Self { space, optimum: KnownOptimum::default(), ..self };
        instance.check_ranges()?;
        instance.check_frame()?;
        instance.check_pins()?;
        Ok(instance)
    }

    /// The same instance in a frame of this size, with its obstacles and pins.
    ///
    /// # Errors
    ///
    /// As for [`with_space`](Self::with_space).
    pub fn with_frame(self, frame: Size) -> Result<Self, InstanceError> {
        let space = Space { frame: Some(frame), ..self.space.clone() };
        self.with_space(space)
    }

    /// The rectangles of the pinned boxes, by index, and then the obstacles.
    pub(crate) fn fixed_rects(&self) -> impl Iterator<Item = Rect> {
        let pinned = self.space.pins.iter().map(|(&index, &pin)| Rect::at(pin, self.sizes[index]));
        pinned.chain(self.space.obstacles.iter().copied())
    }

    /// The part of the room that the boxes cover, which is next to nothing without a frame.
    pub(crate) fn fill(&self) -> f64 {
        self.box_area() as f64 / self.space.room().max(1) as f64
    }

    fn box_area(&self) -> i128 {
        self.sizes.iter().map(|size| size.square_ticks()).sum()
    }

    fn check_ranges(&self) -> Result<(), InstanceError> {
        let Space { frame, obstacles, pins } = &self.space;
        let in_range = |lengths: &[Length]| lengths.iter().all(|at| (-Self::MAX_SIDE..=Self::MAX_SIDE).contains(at));
        if let Some(frame @ Size { width, height }) = *frame
            && !(width.min(height) > Length::ZERO && in_range(&[width, height]))
        {
            return Err(InstanceError::BadFrame { frame });
        }
        if obstacles.len() > Space::MAX_OBSTACLES {
            return Err(InstanceError::TooManyObstacles);
        }
        let is_sound = |&Rect { left, bottom, right, top }: &Rect| {
            left < right && bottom < top && in_range(&[left, bottom, right, top])
        };
        if let Some(index) = obstacles.iter().position(|obstacle| !is_sound(obstacle)) {
            return Err(InstanceError::BadObstacle { number: index + 1 });
        }
        pins.iter().try_for_each(|(&index, pin)| match self.ids.get(index) {
            None => Err(InstanceError::UnknownPin { index, count: self.box_count() }),
            Some(id) if !in_range(&[pin.x, pin.y]) => Err(InstanceError::PinOutOfRange { id: id.clone() }),
            Some(_) => Ok(()),
        })
    }

    fn check_frame(&self) -> Result<(), InstanceError> {
        let Some(frame) = self.space.frame else { return Ok(()) };
        if let Some(index) = self.sizes.iter().position(|size| !size.fits_in(frame)) {
            return Err(InstanceError::LargerThanFrame { id: self.ids[index].clone(), size: self.sizes[index], frame });
        }
        let (needed, room) = (self.box_area(), self.space.room());
        if needed <= room {
            return Ok(());
        }
        // Areas of boxes have six decimals.
        let step = Size::new(Length::SIZE_STEP, Length::SIZE_STEP).square_ticks();
        let [needed, room] = [needed, room].map(|area| (area / step) as f64 / 1e6);
        Err(InstanceError::TooLittleRoom { needed, room, frame })
    }

    fn check_pins(&self) -> Result<(), InstanceError> {
        let ids: Vec<&String> = self.space.pins.keys().map(|&index| &self.ids[index]).collect();
        let rects: Vec<Rect> = self.fixed_rects().take(ids.len()).collect();
        let outside = || {
            let (frame, bounds) = (self.space.frame?, self.space.bounds());
            Some((
                rects.iter().position(|&rect| !bounds.contains(rect))?,
                format!("is not inside the frame of {frame}"),
            ))
        };
        let on_box = || {
            let (pin, other) = find_overlap(&rects)?;
            Some((pin, format!("overlaps the pinned box {:?}, {}", ids[other], rects[other])))
        };
        let on_obstacle = || {
            let (pin, obstacle) = find_overlap_between(&rects, &self.space.obstacles)?;
            Some((pin, format!("overlaps the obstacle of {}", self.space.obstacles[obstacle])))
        };
        match outside().or_else(on_box).or_else(on_obstacle) {
            Some((pin, clash)) => Err(InstanceError::ClashingPin { id: ids[pin].clone(), rect: rects[pin], clash }),
            None => Ok(()),
        }
    }
}
