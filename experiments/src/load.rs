//! From a name or a file to a spec. It stands above the analyses, since they are what a name refers to.

use std::path::Path;

use max_crown::formats::{Advice, read_text};

use crate::analyses;
use crate::error::{Error, Result};
use crate::spec::Spec;

impl Spec {
    /// The built-in experiment of this name, or else the spec in this file.
    ///
    /// # Errors
    ///
    /// If there is no such experiment or file, or as [`Spec::parse`].
    pub fn load(name_or_path: &str) -> Result<Self> {
        if let Some(built_in) = analyses::built_in().iter().find(|built_in| built_in.name() == name_or_path) {
            return Self::parse(built_in.spec(), Path::new(name_or_path));
        }
        let path = Path::new(name_or_path);
        if !path.exists() && path.extension().is_none() {
            return Err(Error::UnknownExperiment { name: name_or_path.to_owned(), known: analyses::names() });
        }
        let decoded =
            read_text(path, None).map_err(|cause| Error::Input(cause.advising(Advice::NO_OPTIONS).to_string()))?;
        Self::parse(&decoded.text, path)
    }

    /// Reads a spec that stands at `path`, which gives it its default name and anchors its relative paths.
    ///
    /// # Errors
    ///
    /// If a key, name or number is wrong. The message says which, and where.
    pub fn parse(text: &str, path: &Path) -> Result<Self> {
        let checked = Self::resolve(text, path).and_then(|spec| analyses::find(spec.analysis.as_deref()).map(|_| spec));
        checked.map_err(|cause| Error::Spec { origin: path.display().to_string(), cause })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plan::Plan;

    const GRID: &str = "families = 'tree'\nsizes = [5, 6, 7]\nalgorithms = 'tree'\n";

    fn parse(text: &str) -> Result<Spec> {
        Spec::parse(text, Path::new("mine.toml"))
    }

    #[test]
    fn a_fault_is_named_with_its_place() {
        let cases = [
            ("seed = 1", "line 4"),
            ("[[grid]]\nmodel = 'point'", "unknown field `model`"),
            ("[quick]\nsize = 3", "unknown field `size`"),
            ("[solvers.x]\ncommand = ['x']\nargs = []", "unknown field `args`"),
            ("seeds = []", "axis is empty"),
            ("models = []", "axis is empty"),
            ("grid = []", "`grid` is empty"),
            ("repeats = 0", "`repeats` is 0"),
            ("repeats = 2\nseeds = 1", "not both"),
            ("seeds = [-1]", "line 4"),
            ("except = ['tree']", "leaves no algorithm"),
            ("[[grid]]\n[[grid]]\nalgorithms = 'tre'", "[[grid]] number 2: there is no algorithm \"tre\""),
            ("[[grid]]\nfamilies = 'forest'", "there is no family \"forest\""),
            ("[[grid]]\nfamilies = '3dm'", "takes n from 12"),
            ("[[grid]]\nname = 'x'", "`name` belongs at the top"),
            ("backends = 'simplex'", "`backends`"),
            ("profits = 'huge'", "`profits`"),
            ("aspect = 'wide'", "not a shape"),
            ("epsilon = 0", "epsilon is 0"),
            ("time_limit = nan", "`time_limit` is NaN"),
            ("budget = -1", "`budget` is -1"),
            ("budget = 60", "needs a `time_limit` above it"),
            ("instances = 'x.json'", "cannot share a grid"),
            ("boxes = 'boxes.csv'", "`boxes` goes with `instances`"),
            ("name = '../up'", "cannot name a folder"),
            ("analysis = 'magic'", "there is no analysis"),
            ("solvers.exact.command = ['x']", "no built-in algorithm has"),
            ("version = 2\nnew_key = 1", "has version 2"),
        ];
        for (keys, words) in cases {
            let message = parse(&format!("{GRID}{keys}")).expect_err(keys).to_string();
            assert!(message.starts_with("mine.toml: ") && message.contains(words), "{keys}: {message}");
        }
    }

    #[test]
    fn axes_multiply_and_no_run_comes_twice() {
        let runs = |keys: &str, quick| {
            Plan::new(&parse(&format!("{GRID}{keys}")).unwrap(), quick, &[]).map(|plan| plan.runs.len())
        };
        let wide = "repeats = 2\nmodels = ['proper', 'point']\nbackends = ['greedy', 'ptas']\n\
                    [[grid]]\n[[grid]]\nalgorithms = ['tree', 'max-degree']\n";
        assert_eq!(runs(wide, false).unwrap(), 3 * 2 * 2 * (2 + 1));
        assert_eq!(runs(wide, true).unwrap(), 2 * 2 * (2 + 1));
        assert_eq!(runs(&format!("{wide}[quick]\nsizes = 4\nseeds = 9"), true).unwrap(), 2 * (2 + 1));
        assert_eq!(runs("[[quick.grid]]\nsizes = 4", true).unwrap(), 1);
        assert!(runs("repeats = 5000000", false).is_err());
    }
}
