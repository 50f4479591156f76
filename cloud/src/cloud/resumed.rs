//! The layout of another cloud as a start for this one.

use max_crown::{Length, Point, Rect, Size, Start};
use rustc_hash::FxHashMap;

use super::Cloud;
use crate::text::Lexicon;

impl Cloud {
    /// The places in `start` of this cloud's words, in any of their forms.
    ///
    /// Each picture is scaled to its words, so the places are scaled by the areas of the two clouds.
    pub(super) fn matched(&self, start: &Start) -> Start {
        let lexicon = Lexicon::new(&[self.language], Some(&[]), true);
        let stem = |word: &str| {
            let [common, _] = lexicon.keys(word);
            common
        };
        let mut by_spelling: FxHashMap<&str, Rect> =
            start.boxes().iter().map(|(id, rect)| (id.as_str(), *rect)).collect();
        let mut places: Vec<Option<Rect>> =
            self.words.iter().map(|word| by_spelling.remove(word.text.as_str())).collect();
        let unmatched = start.boxes().iter().rev().filter(|(id, _)| by_spelling.contains_key(id.as_str()));
        let mut by_stem: FxHashMap<String, Rect> = unmatched.map(|(id, rect)| (stem(id), *rect)).collect();
        for (place, word) in places.iter_mut().zip(&self.words) {
            *place = place.or_else(|| by_stem.remove(&stem(&word.text)));
        }

        let own_area: f64 = self.instance.sizes().iter().map(|size| size.area()).sum();
        let area: f64 = start.boxes().iter().map(|(_, rect)| rect.size().area()).sum();
        let factor = if area > 0.0 { (own_area / area).sqrt() } else { 1.0 };
        let scaled = |length: Length| match factor == 1.0 {
            true => length,
            false => Length::size_from_f64((factor * length.to_f64()).round().clamp(-1e9, 1e9)).unwrap_or_default(),
        };
        let moved = |rect: Rect| {
            let Size { width, height } = rect.size();
            Rect::at(Point::new(scaled(rect.left), scaled(rect.bottom)), Size::new(scaled(width), scaled(height)))
        };
        Start::new(self.words.iter().zip(places).filter_map(|(word, place)| Some((word.text.as_str(), moved(place?)))))
    }
}
