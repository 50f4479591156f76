//! Where the words go.

use max_crown::{Aspect, Layout, Length, Options, Point, Rect, Solution, SolveError, bounds};

use super::{Cloud, centred, topics};

/// Up to so many words, topics stay together by themselves, and the solver may prove its layout optimal.
const FEW_WORDS: usize = 20;
/// The share of a time limit that is left for the layout after the bound.
const LAYOUT_SHARE: f64 = 0.8;

impl Cloud {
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
    /// # Errors
    ///
    /// If an option is out of range.
    pub fn lay_out(&self, options: &Options) -> Result<Solution, SolveError> {
        options.validate()?;
        let mut solution = match &self.topics {
            _ if self.instance.edges().is_empty() => self.centred(options)?,
            Some(topics) if topics.len() > FEW_WORDS => self.by_topic(topics, options)?,
            _ => max_crown::solve(&self.instance, "auto", options)?,
        };
        let rects: Vec<Rect> = solution.layout.rects(&self.instance).collect();
        let frame = rects.iter().copied().fold(rects[0], Rect::union);
        if rects[0].bottom - frame.bottom < frame.top - rects[0].top {
            // A mirror image has the same contacts, so every claim still holds.
            solution.layout =
                Layout::new(rects.iter().map(|rect| Point::new(rect.left, frame.top - rect.top)).collect());
        }
        Ok(solution)
    }

    fn centred(&self, options: &Options) -> Result<Solution, SolveError> {
        let aspect = options.aspect.unwrap_or(Aspect::WIDESCREEN).ratio();
        let layout = centred::layout(self.instance.sizes(), aspect, options.seed);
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
