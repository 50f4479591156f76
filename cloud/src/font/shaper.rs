//! Turning a run of characters into positioned glyphs of one face.

use harfrust::{Buffer, Direction, ShapeOptions, ShapePlan, ShapePlanKey, ShaperFont};
use skrifa::GlyphId;

use super::Face;

/// A glyph and where it goes, in font units from the start of its run.
pub(crate) struct Placed {
    pub glyph: GlyphId,
    pub x: f32,
    pub y: f32,
}

/// Glyphs from left to right, and how far they advance, in font units.
#[derive(Default)]
pub(crate) struct Run {
    pub glyphs: Vec<Placed>,
    pub advance: f32,
}

/// A face with its shaping plans, which cost more to make than a word costs to shape.
pub(crate) struct Shaper {
    pub face: Face,
    plans: Vec<ShapePlan>,
}

impl Shaper {
    pub fn new(face: Face) -> Self {
        Self { face, plans: Vec::new() }
    }

    /// Shapes text of one direction. Without `direction`, its script decides.
    pub fn shape(&mut self, text: &str, direction: Option<Direction>) -> Run {
        let font = &self.face.font;
        let mut buffer = Buffer::new();
        buffer.push_str(text);
        if let Some(direction) = direction {
            buffer.set_direction(direction);
        }
        buffer.guess_segment_properties();
        let key = ShapePlanKey::new(font, buffer.script(), buffer.direction());
        let plan = self.plans.iter().position(|plan| key.matches(plan)).unwrap_or_else(|| {
            self.plans.push(ShapePlan::new(font, buffer.direction(), buffer.script(), None, &[]));
            self.plans.len() - 1
        });
        let mut run = Run::default();
        let options = ShapeOptions::new().plan(Some(&self.plans[plan]));
        if harfrust::shape(&ShaperFont::new(font), &mut buffer, options).is_ok() {
            for (info, position) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
                let (x, y) = (run.advance + position.x_offset as f32, position.y_offset as f32);
                run.glyphs.push(Placed { glyph: GlyphId::new(info.glyph_id), x, y });
                run.advance += position.x_advance as f32;
            }
        }
        run
    }
}
