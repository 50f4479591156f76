//! A program written against the first release's four libraries. Most of the check is that it compiles.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crown_cloud::{
    Cloud, CloudError, CloudOptions, FontError, Language, LayoutPicture, PngError, Ranking, Similarity, Word,
};
use crown_experiments::{BuiltIn, Comparison, Conclusion, Error, RunOptions, SlurmOptions, Spec};
use crown_generators::{Family, GenerateError, Parameters, Profits, Sizes};
use max_crown::algorithms::{self, Algorithm, RatioTerms};
use max_crown::formats::petgraph::visit::{EdgeRef, NodeRef};
use max_crown::formats::{
    self, Cause, DecimalMark, Decoded, Encoding, Format, FormatError, Loaded, Measure, ReadOptions, Refutation,
    StoredLayout,
};
use max_crown::gap::{self, Backend, GapError, Offer, OrLibraryError, Problem};
use max_crown::{
    Aspect, Budget, ContactModel, Edge, Fault, Instance, InstanceBuilder, InstanceError, KnownOptimum, Layout, Length,
    Options, ParseLengthError, Point, Progress, Realized, Rect, Size, Solution, SolveError, bounds, solve, verify,
};

use crate::v1;

type Outcome = Result<(), Box<dyn std::error::Error>>;

/// Compiles if each type has the traits.
macro_rules! implement {
    ([$($bounds:tt)+] $($type:ty),+) => {{
        fn check<T: $($bounds)+>() {}
        $(check::<$type>();)+
    }};
}

/// Compiles if each pattern fits the type.
macro_rules! variants {
    ($type:ty: $($pattern:pat),+) => {$(let _ = |value: &$type| matches!(value, $pattern);)+};
}

const _: () = {
    fn _traits() {
        implement!([Copy + Debug + Eq + Hash + Ord] Length, ContactModel, Backend, Sizes, Profits);
        implement!([Copy + Debug + Eq + Hash] Size, Point, Rect);
        implement!([Copy + Debug + Eq] ParseLengthError, DecimalMark, Format, Encoding, Parameters, Language, Ranking, Similarity);
        implement!([Copy + Debug + PartialEq] Edge, KnownOptimum, Aspect, Progress, Offer);
        implement!([Copy] RatioTerms, ReadOptions<'_>);
        implement!([Clone + Debug + PartialEq] Instance, Layout, Realized, Fault, InstanceError, SolveError, Problem, gap::Solution, GapError, OrLibraryError, StoredLayout, Refutation, GenerateError);
        implement!([Clone + Debug + Send + Sync] Instance, InstanceBuilder, Solution, Loaded, Decoded, Cloud, CloudOptions, Word, LayoutPicture<'_>, Spec, RunOptions, SlurmOptions, Conclusion, Comparison);
        implement!([Clone + Debug + Send + Sync + UnwindSafe + RefUnwindSafe] Options, Budget, Instance, Solution);
        implement!([Debug + Sync] Algorithm, Family, BuiltIn);
        implement!([Default] Length, Point, ContactModel, KnownOptimum, Layout, Options, Budget, StoredLayout, Sizes, Profits, Ranking, Similarity, CloudOptions, RunOptions, SlurmOptions);
        implement!([FromStr<Err = String>] ContactModel, Aspect, Backend, DecimalMark, Format, Encoding, Sizes, Profits, Language, Ranking, Similarity);
        implement!([FromStr<Err = ParseLengthError>] Length);
        implement!([Display] Length, ContactModel, Aspect, Backend, Sizes, Profits, Language);
        implement!([std::error::Error + Send + Sync + 'static] ParseLengthError, InstanceError, Fault, SolveError, GapError, OrLibraryError, FormatError, Cause, Refutation, GenerateError, CloudError, FontError, PngError, Error);
        implement!([From<InstanceError>] FormatError, GenerateError, CloudError);
        implement!([From<GapError>] SolveError);
        implement!([From<Fault>] Refutation);
        implement!([From<Cause>] FormatError);
        implement!([From<Instance>] Loaded);
    }

    fn _variants() {
        use {InstanceError as I, ParseLengthError as P, Refutation as R, SolveError as S};
        let _ = |model| match model {
            ContactModel::Proper | ContactModel::Point => (),
        };
        let _ = |mark| match mark {
            DecimalMark::Point | DecimalMark::Comma => (),
        };
        variants!(Format: Format::Json, Format::Csv, Format::Graphml, Format::Dot);
        variants!(P: P::NotANumber, P::TooLarge, P::TooPrecise);
        variants!(I: I::EmptyId, I::RepeatedId { id: _ }, I::SizeOutOfRange { id: _, side: _, value: _ }, I::SizeOffGrid { id: _, side: _, value: _ });
        variants!(I: I::BoxesTooLarge { id: _ }, I::TooManyBoxes, I::TooManyEdges, I::UnknownId { from: _, to: _, unknown: _ });
        variants!(I: I::UnknownIndex { index: _, count: _ }, I::ProfitOutOfRange { from: _, to: _, profit: _ });
        variants!(I: I::ConflictingEdge { from: _, to: _, first: _, second: _ });
        variants!(Fault: Fault::WrongCount { placed: _, expected: _ }, Fault::OutOfRange { id: _ }, Fault::Overlap { first: _, second: _ });
        variants!(Fault: Fault::ShortContact { first: _, second: _, length: _, required: _ });
        variants!(Fault: Fault::WrongProfit { claimed: _, realized: _ }, Fault::BoundBelowProfit { bound: _, realized: _ });
        variants!(S: S::UnknownAlgorithm { name: _, known: _ }, S::NotApplicable { algorithm: _, reason: _, alternative: _ });
        variants!(S: S::BadOption(_), S::Stopped { algorithm: _ }, S::Gap(_), S::Invalid { algorithm: _, fault: _ });
        variants!(GapError: GapError::Lp(_), GapError::UnknownItem { item: _, count: _ }, GapError::RepeatedItem { item: _ });
        variants!(GapError: GapError::ProfitOutOfRange { item: _, profit: _ }, GapError::EpsilonOutOfRange(_), GapError::Infeasible(_));
        variants!(Cause: Cause::Io(_), Cause::TooLarge, Cause::TooDeep, Cause::Binary { kind: _ }, Cause::Malformed(_));
        variants!(Cause: Cause::NewerVersion { found: _, supported: _ }, Cause::Ambiguous(_), Cause::Instance(_));
        variants!(R: R::Fault(_), R::NotOptimal { realized: _, optimum: _ }, R::BoundBelowOptimum { bound: _, optimum: _ });
        variants!(R: R::BrokenGuarantee { guarantee: _, realized: _, reachable: _ }, R::AboveOptimum { realized: _, optimum: _ });
        variants!(GenerateError: GenerateError::UnknownFamily { name: _, known: _ }, GenerateError::DegreeOutOfRange(_));
        variants!(GenerateError: GenerateError::SizeOutOfRange { family: _, n: _, min: _, max: _ }, GenerateError::Instance(_));
        variants!(CloudError: CloudError::WordCount(_), CloudError::Empty, CloudError::NoWords, CloudError::OnlyLongWords);
        variants!(CloudError: CloudError::OnlyStopWords { language: _ }, CloudError::Font(_), CloudError::Instance(_));
        variants!(FontError: FontError::MissingGlyph { character: _, script: _, word: _ }, FontError::Unreadable { path: _, cause: _ });
        variants!(FontError: FontError::NotAFont { path: _ }, FontError::Unknown { name: _ });
        variants!(PngError: PngError::Svg(_), PngError::Size { width: _, height: _ }, PngError::Encode(_));
        variants!(Error: Error::UnknownExperiment { name: _, known: _ }, Error::Spec { origin: _, cause: _ }, Error::Input(_));
        variants!(Error: Error::File { action: _, path: _, cause: _ }, Error::Journal { path: _, cause: _ }, Error::Worker(_));
        variants!(Error: Error::Slurm(_), Error::Summary(_), Error::Drawing { name: _, cause: _ }, Error::Interrupted);
    }
};

fn triangle() -> Result<Instance, InstanceError> {
    let mut builder = InstanceBuilder::new("triangle");
    for id in ["a", "b", "c"] {
        let index: usize = builder.add_box(id, Size::from_units(2, 1))?;
        assert_eq!(builder.index_of(id), Some(index));
    }
    builder.add_edge("a", "b", 1.0)?;
    builder.add_edge("b", "c", 2.0)?;
    builder.add_edge_between(0, 2, 4.0)?;
    Ok(builder.build())
}

#[test]
fn lengths_and_rectangles() -> Outcome {
    let (one, half) = (Length::from_units(1), Length::from_ticks(500_000_000));
    let mut sum: Length = [half, -half * 2, one / 2].into_iter().sum();
    sum += one - half;
    sum -= Length::ZERO + half;
    assert_eq!((sum.ticks(), half.to_f64(), Length::size_from_f64(0.5)?), (0_i64, 0.5, half));
    assert_eq!((Length::parse_size("0.0011")?, Length::MAX.to_f64()), ((Length::SIZE_STEP, true), 4e9));
    let square = Rect::at(Point::new(Length::ZERO, Length::ZERO), Size::new(one, one));
    let beside = Rect { left: one, bottom: half, right: one * 2, top: one };
    assert_eq!((square.union(beside).size(), beside.size().area()), (Size { width: one * 2, height: one }, 0.5));
    assert_eq!(square.contact_length(beside), Some(half));
    assert!(square.intersection(beside).is_some() && !square.overlaps(beside));
    let models: [ContactModel; 2] = ContactModel::ALL;
    assert_eq!(models.map(|model| (model.name(), model.touches(square, beside))), [("proper", true), ("point", true)]);
    assert_eq!(serde_json::from_str::<ContactModel>(&serde_json::to_string(&models[1])?)?, ContactModel::Point);
    assert_eq!((Aspect::new(16.0, 9.0), "2:1".parse::<Aspect>()?.ratio()), (Some(Aspect::WIDESCREEN), 2.0));
    Ok(())
}

#[test]
fn solving_and_verifying() -> Outcome {
    let known = KnownOptimum { proper: Some(7.0), point: None };
    let instance = triangle()?.with_name("renamed").with_known_optimum(known);
    assert_eq!((instance.name(), instance.box_count(), instance.max_degree()), ("renamed", 3, 2));
    assert_eq!(instance.known_optimum().get(ContactModel::Proper), Some(instance.total_profit()));
    let (ids, sizes, edges): (&[String], &[Size], &[Edge]) = (instance.ids(), instance.sizes(), instance.edges());
    assert_eq!((&*ids[0], edges[0]), ("a", Edge { source: 0, target: 1, profit: 1.0 }));
    assert_eq!(Instance::from_parts("", sizes.to_vec(), edges.to_vec())?.edges(), edges);
    let _: (usize, usize, f64) = (Instance::MAX_BOXES, Instance::MAX_EDGES, Instance::MAX_PROFIT);
    let _: [Length; 2] = [Instance::MAX_SIDE, Instance::MAX_TOTAL_SIDES];

    let mut options = Options::default();
    (options.model, options.gap, options.epsilon, options.seed) =
        (ContactModel::Proper, Some(Backend::Exact), 0.5, 1_u64);
    (options.threads, options.effort, options.improve, options.bound) = (1_usize, 0.1, false, true);
    (options.aspect, options.fill, options.min_contact) = (None::<Aspect>, 0.5, Length::ZERO);
    let budget = Budget::within(Duration::from_secs(600)).with_interrupt(Arc::new(AtomicBool::new(false)));
    options.budget = budget.sooner_by(Duration::from_secs(1));
    assert!(!options.budget.expired() && options.budget.remaining() < Some(Duration::from_secs(600)));
    options.validate()?;

    let Solution { algorithm, model, layout, profit, upper_bound, optimal, guarantee, .. } =
        solve(&instance, "auto", &options)?;
    assert_eq!((algorithm, profit, upper_bound, optimal, guarantee), ("auto", 7.0, Some(7.0), true, Some(1.0)));
    let _ = |found: Solution| -> (Option<Backend>, bool, Option<Aspect>, Length, Vec<String>, Vec<Progress>) {
        (
            found.gap_backend,
            found.guarantee_in_expectation,
            found.aspect,
            found.min_contact,
            found.notes,
            found.progress,
        )
    };
    let _ = |moment: Progress| -> [f64; 2] { [moment.seconds, moment.profit] };
    let realized: Realized = verify(&instance, &Layout::new(layout.positions().to_vec()), model)?;
    assert_eq!((realized.profit, &realized.edges), (7.0, &vec![0_usize, 1, 2]));
    realized.check_claims(Some(7.0), upper_bound)?;
    realized.check_min_contact(&instance, &layout, Length::ZERO)?;
    assert_eq!(layout.rects(&instance).reduce(Rect::union), layout.bounding_box(&instance));
    assert!(layout.compactness(&instance) <= 1.0);
    assert_eq!(bounds::upper_bound(&instance, model, &Budget::default()), 7.0);
    Ok(())
}

#[test]
fn the_registry_and_gap() -> Outcome {
    let (all, entry): (&'static [Algorithm], &'static Algorithm) = (algorithms::all(), algorithms::find("bipartite")?);
    assert!(all.iter().any(|other| other.name() == entry.name()) && !entry.summary().is_empty());
    assert_eq!(
        (entry.source(), entry.input(), entry.default_gap()),
        ("Theorem 2", "bipartite graph", Some(Backend::Fgms))
    );
    let mut terms = RatioTerms::new(ContactModel::Proper, 1.0);
    (terms.model, terms.gap_ratio, terms.epsilon, terms.max_degree) = (ContactModel::Point, 2.0, 0.1, 3_usize);
    assert_eq!(entry.proven_ratio(terms), Some(12.0));
    assert!(entry.promised_ratio(&Options::default(), 3).is_some_and(|ratio| (8.43..8.44).contains(&ratio)));
    assert!(!entry.is_randomized() && !entry.guarantee_in_expectation() && entry.check(&triangle()?).is_err());
    let posed: Vec<Problem> =
        algorithms::find("general-single-gap")?.gap_problems(&triangle()?, &Options::default())?;
    assert_eq!(posed.len(), 1);

    let backends: [Backend; 6] = Backend::ALL;
    assert_eq!(
        backends,
        [Backend::Greedy, Backend::LocalRatio, Backend::LpRounding, Backend::Fgms, Backend::Ptas, Backend::Exact]
    );
    assert_eq!(entry.backends(), backends);
    let mut problem = Problem::new(2);
    problem.add_bin(10, [Offer { item: 0, size: 7, profit: 5.0 }, Offer { item: 1, size: 6, profit: 4.0 }])?;
    assert_eq!(
        (problem.item_count(), problem.bin_count(), problem.offer_count(), problem.capacity(0)),
        (2, 1, 2, 10_u64)
    );
    assert!(problem.offers(0)[0].profit < Problem::MAX_PROFIT && !gap::lp_solver().is_empty());
    assert_eq!(gap::read_or_library("1 2\n5 4\n7 6\n10\n")?, [problem.clone()]);
    for backend in backends {
        let found: gap::Solution = gap::solve(&problem, backend, 0.1, &Budget::default())?;
        assert_eq!(problem.profit_of(&found.assignment), Some(found.profit));
        assert!(found.upper_bound >= 5.0 && found.guarantee.is_some_and(|ratio| ratio <= backend.ratio(0.1)));
        assert_eq!(serde_json::to_value(&found)?["profit"], found.profit);
        assert_eq!(serde_json::to_value(backend)?, backend.name());
        assert!(!backend.summary().is_empty());
    }
    Ok(())
}

#[test]
fn files_and_graphs() -> Outcome {
    let measure: &Measure = &|label| Size::from_units(label.len() as i32, 1);
    let mut options = ReadOptions::default();
    (options.format, options.boxes, options.measure) = (Some(Format::Csv), None::<&Path>, Some(measure));
    (options.encoding, options.decimal_mark) = (Some("utf-8".parse()?), Some(DecimalMark::Point));
    let Loaded { instance, labels, warnings, .. } =
        formats::parse_instance("source,target,profit\nab,c,2\n", &options)?;
    let _: (Option<Vec<String>>, Vec<String>) = (labels, warnings);
    assert_eq!(instance.sizes(), [Size::from_units(2, 1), Size::from_units(1, 1)]);
    let refusal: FormatError = formats::parse_instance("source,target,profit\na,b,x\n", &options).unwrap_err();
    let (_, line): (&Cause, Option<usize>) = (refusal.cause(), refusal.line());
    assert_eq!(line, Some(2));

    let (folder, solution) = (tempfile::tempdir()?, solve(&instance, "path-cycle", &Options::default())?);
    let path = folder.path().join("pair.json");
    formats::check_writable(&path)?;
    formats::write_atomically(&path, formats::instance_to_json(&instance).as_bytes())?;
    assert_eq!(formats::read_instance(&path, &ReadOptions::default())?.instance.edges(), instance.edges());
    let Decoded { text, warning, .. } = formats::read_text(&path, None)?;
    assert_eq!((formats::decode(text.clone().into_bytes(), None)?.text, warning), (text, None::<String>));
    formats::write_atomically(&path, formats::layout_to_json(&instance, &solution).as_bytes())?;
    let stored: StoredLayout = formats::read_layout(&path, &instance, &ReadOptions::default())?;
    assert_eq!(stored.check(&instance, ContactModel::Proper)?.profit, 2.0);
    assert_eq!((stored.model, stored.algorithm.as_deref()), (Some(ContactModel::Proper), Some("path-cycle")));
    assert_eq!([stored.profit, stored.upper_bound, stored.guarantee], [Some(2.0), Some(2.0), Some(1.0)]);
    assert!(stored.optimal && !stored.guarantee_in_expectation && stored.min_contact == Length::ZERO);
    assert_eq!(formats::parse_layout(&formats::layout_to_csv(&instance, &solution), &instance)?.layout, stored.layout);
    let _: (u64, usize) = (formats::MAX_FILE_BYTES, formats::MAX_NESTING);

    let graph: formats::petgraph::graph::UnGraph<(String, Size), f64> = instance.to_petgraph();
    let again = Instance::from_petgraph(&graph, |node| node.weight().clone(), |edge| *EdgeRef::weight(&edge))?;
    assert_eq!(again.edges(), instance.edges());
    Ok(())
}

#[test]
fn petgraph_is_still_the_release_that_callers_link() {
    let lock = crate::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("../Cargo.lock"));
    assert_eq!(lock.matches("name = \"petgraph\"").count(), 1);
    assert!(lock.contains("name = \"petgraph\"\nversion = \"0.8."));
}

#[test]
fn generators() -> Outcome {
    let (all, family): (&'static [Family], &'static Family) =
        (crown_generators::families(), crown_generators::find("planted")?);
    assert!(all.iter().any(|other| other.name() == family.name()) && !family.summary().is_empty());
    assert!(family.knows_optimum() && family.size_range().contains(&9));
    let (sizes, profits): (&[Sizes], &[Profits]) = (Sizes::ALL, Profits::ALL);
    assert!([Sizes::Unit, Sizes::Uniform, Sizes::Words].iter().all(|kind| sizes.contains(kind)));
    assert!([Profits::Unit, Profits::Uniform, Profits::HeavyTailed].iter().all(|kind| profits.contains(kind)));
    assert_eq!(
        serde_json::to_value((Sizes::Words, Profits::Unit))?,
        serde_json::json!([Sizes::Words.name(), Profits::Unit.name()])
    );
    let mut parameters = Parameters::new(1, 0);
    (parameters.n, parameters.seed, parameters.max_degree) = (9_usize, 4_u64, 3_usize);
    (parameters.sizes, parameters.profits) = (Sizes::Words, Profits::Unit);
    let (instance, layout): (Instance, Option<Layout>) = family.generate_with_layout(&parameters)?;
    assert_eq!(verify(&instance, &layout.unwrap(), ContactModel::Proper)?.profit, instance.total_profit());
    assert_eq!(family.generate(&parameters)?, instance);
    assert_eq!(crown_generators::hardness_gadget(3).box_count(), 12);
    Ok(())
}

#[test]
fn clouds_and_pictures() -> Outcome {
    let mut options = CloudOptions::default();
    (options.words, options.language, options.font) = (3_usize, Some("en".parse::<Language>()?), None::<String>);
    (options.stop_words, options.exclude) = (Some(vec!["the".to_owned()]), vec!["plum".to_owned()]);
    (options.ranking, options.similarity) = (Ranking::Frequency, Similarity::Jaccard);
    let _ = (Ranking::LexRank, Similarity::Cosine, Cloud::MAX_WORDS);
    let cloud = Cloud::from_text("The apple, the pear. The apple, the plum.", &options)?.with_name("fruit");
    let (words, _): (&[Word], &[String]) = (cloud.words(), cloud.warnings());
    assert_eq!((&*words[0].text, words[0].count, cloud.instance().name()), ("apple", 2_usize, "fruit"));
    assert!(words[0].font_size > words[1].font_size && cloud.language().code().starts_with("en"));
    let solution = cloud.lay_out(&Cloud::layout_options())?;
    assert!(cloud.svg(&solution).contains("<svg") && cloud.html(&solution).contains("apple"));

    let picture = LayoutPicture::new(cloud.instance(), &solution.layout, solution.model);
    let picture = picture.caption("a < b").labels(cloud.instance().ids());
    assert!(crown_cloud::side_by_side(std::slice::from_ref(&picture)).contains(&crown_cloud::escape_markup("a < b")));
    assert!(crown_cloud::svg_to_png(&picture.svg(), 0.2_f32)?.starts_with(b"\x89PNG"));
    crown_cloud::check_glyphs("abc")?;
    let loaded: Loaded = crown_cloud::read_instance(&v1("instance.json"))?;
    assert_eq!(
        crown_cloud::read_instance_with(&v1("instance.json"), ReadOptions::default())?.instance,
        loaded.instance
    );
    Ok(())
}

#[test]
fn the_harness() -> Outcome {
    let built_in: &'static [BuiltIn] = crown_experiments::built_in();
    let entry = built_in.iter().find(|entry| entry.name() == "ratio-vs-n").unwrap();
    assert_eq!(Spec::load("ratio-vs-n")?.summary(), entry.summary());
    let spec = Spec::parse(&crate::read(v1("spec.toml")), &v1("spec.toml"))?;
    assert_eq!((spec.name(), spec.text()), ("sample", &*crate::read(v1("spec.toml"))));

    let mut slurm = SlurmOptions::default();
    [slurm.partition, slurm.account, slurm.time, slurm.memory] = [const { None::<String> }; 4];
    slurm.extra = Vec::<String>::new();
    let mut options = RunOptions::default();
    (options.out, options.quick, options.fresh, options.jobs) = (None::<PathBuf>, false, false, Some(1_usize));
    (options.instances, options.slurm, options.interrupt) =
        (Vec::<String>::new(), Some(slurm), Arc::new(AtomicBool::new(false)));
    // These start the executable that calls them as a worker, so the command line's tests run them.
    let _ = || -> Result<(String, Vec<String>, Vec<String>), Error> {
        crown_experiments::serve(None::<&Path>)?;
        let _: Conclusion = crown_experiments::reproduce(&spec, &options, "id")?;
        let Conclusion { results, messages, faults, .. } = crown_experiments::run(&spec, &options)?;
        Ok((results, messages, faults))
    };
    let Comparison { text, csv, messages, .. } = crown_experiments::compare(&v1("results"), &v1("results"))?;
    let _: Vec<String> = messages;
    assert!(text.contains("planar") && csv.contains("planar"));
    Ok(())
}
