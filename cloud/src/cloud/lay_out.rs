//! Where the words go.

use max_crown::{Aspect, Layout, Length, Options, Point, Rect, Solution, SolveError, Start, bounds};

use super::{Cloud, centred, topics};

/// Up to so many words, topics stay together by themselves, and the solver may prove its layout optimal.
const FEW_WORDS: usize = 20;
/// The share of a time limit that is left for the layout after the bound.
const LAYOUT_SHARE: f64 = 0.8;
/// Words move less easily in a mask or near a start, and get this many times the effort.
const CONFINED_EFFORT: f64 = 2.0;

impl Cloud {
    /// The [`Options::stability`] that keeps two clouds comparable, for a small part of the profit.
    pub const STABILITY: f64 = 0.6;

    /// The options that a cloud is best laid out with: a 16:9 frame, no hairline contacts, and no deadline.
    pub fn layout_options() -> Options {
        let mut options = Options::default();
        options.aspect = Some(Aspect::WIDESCREEN);
        options.fill = 0.74;
        options.effort = 0.35;
        options.min_contact = Length::from_units(6);
        options
    }

    /// Lays out the instance with `auto`, and turns the layout so that the first word is in its upper half.
    ///
    /// Beyond 20 words, the search favours contacts within a topic. Profit and bound are still those of
    /// [`Cloud::instance`]. If no words are related, every layout is optimal, and the largest words go in the middle.
    ///
    /// With a mask, the aspect only shapes the picture. [`Options::start`] may be the layout of another text, whose words
    /// are matched in all their forms. Neither is turned.
    ///
    /// # Errors
    ///
    /// If an option is out of range.
    pub fn lay_out(&self, options: &Options) -> Result<Solution, SolveError> {
        options.validate()?;
        let (asked, mut options) = (options, options.clone());
        let shared = asked.start.as_ref().map(|start| self.matched(start));
        let note = shared
            .as_ref()
            .map(|start| format!("{} of the {} words are in the start", start.boxes().len(), self.words.len()));
        options.start = shared.filter(|start| !start.boxes().is_empty());
        options.stability = if options.start.is_some() { asked.stability } else { 0.0 };
        options.aspect = asked.aspect.filter(|_| self.instance.space().is_free());
        let is_confined = options.start.is_some() || !self.instance.space().is_free();
        options.effort = (if is_confined { CONFINED_EFFORT } else { 1.0 } * asked.effort).min(1e6);
        let mut solution = match &self.topics {
            _ if self.instance.edges().is_empty() => self.unrelated(&options)?,
            Some(topics) if topics.len() > FEW_WORDS => self.by_topic(topics, &options)?,
            _ => max_crown::solve(&self.instance, "auto", &options)?,
        };
        solution.aspect = asked.aspect;
        solution.notes.extend(note);
        if is_confined {
            return Ok(solution);
        }
        let rects: Vec<Rect> = solution.layout.rects(&self.instance).collect();
        let frame = rects.iter().copied().fold(rects[0], Rect::union);
        if rects[0].bottom - frame.bottom < frame.top - rects[0].top {
            // A mirror image has the same contacts, so every claim still holds.
            solution.layout =
                Layout::new(rects.iter().map(|rect| Point::new(rect.left, frame.top - rect.top)).collect());
        }
        Ok(solution)
    }

    fn unrelated(&self, options: &Options) -> Result<Solution, SolveError> {
        if options.start.is_some() {
            return max_crown::solve(&self.instance, "auto", options);
        }
        let layout = match self.instance.space().frame {
            // The words that a start lacks go as near to the middle as they fit.
            Some(frame) => {
                let size = self.instance.sizes()[0];
                let middle = Point::new((frame.width - size.width) / 2, (frame.height - size.height) / 2);
                let start = Start::new([(&self.instance.ids()[0], Rect::at(middle, size))]);
                max_crown::solve(&self.instance, "auto", &options.clone().with_start(start, 0.0))?.layout
            }
            None => centred::layout(
                self.instance.sizes(),
                options.aspect.unwrap_or(Aspect::WIDESCREEN).ratio(),
                options.seed,
            ),
        };
        let mut solution = self.judged(layout, Some(0.0), options)?;
        solution.notes.push("no words are related, so they were placed around the largest without a search".into());
        Ok(solution)
    }

    fn by_topic(&self, topics: &[usize], options: &Options) -> Result<Solution, SolveError> {
        let budget = options.budget.sooner_by(options.budget.remaining().unwrap_or_default().mul_f64(LAYOUT_SHARE));
        let bound = options.bound.then(|| bounds::upper_bound(&self.instance, options.model, &budget));
        let favouring =
            topics::favouring(&self.instance, topics).expect("a cloud's boxes and pairs are within the limits");
        let mut unbounded = options.clone();
        unbounded.bound = false;
        let mut solution = self.judged(max_crown::solve(&favouring, "auto", &unbounded)?.layout, bound, options)?;
        solution.notes.push("the search favoured contacts between words of one topic".into());
        Ok(solution)
    }

    /// The verified solution of the cloud's own instance, with the claims that follow from `bound`.
    fn judged(&self, layout: Layout, bound: Option<f64>, options: &Options) -> Result<Solution, SolveError> {
        let invalid = |fault| SolveError::Invalid { algorithm: "auto", fault };
        let mut solution = Solution::verified(&self.instance, "auto", options.model, layout).map_err(invalid)?;
        let (profit, realizes_all) = (solution.profit, solution.realized_edges.len() == self.instance.edges().len());
        (solution.aspect, solution.min_contact, solution.optimal) = (options.aspect, options.min_contact, realizes_all);
        solution.upper_bound = if realizes_all { Some(profit) } else { bound };
        // The profit and the quotient are both rounded to the nearest float.
        let ratio = bound.filter(|_| profit > 0.0).map(|bound| (bound / profit.next_down()).next_up());
        solution.guarantee = if realizes_all { Some(1.0) } else { ratio };
        Ok(solution)
    }
}
