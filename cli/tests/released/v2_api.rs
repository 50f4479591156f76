//! A program that uses what the second release added to the four libraries. Most of the check is that it compiles.

use std::fmt::{Debug, Display};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use crown_cloud::{
    Cloud, CloudError, CloudOptions, Color, Language, LayoutFormat, Lines, Palette, PdfError, PictureFormat, Relations,
    Rendered, Similarity, StopWords, Style, Width,
};
use crown_experiments::{Comparison, Conclusion, Error, HeadToHeadOptions, ReportOptions, RunOptions, Spec};
use crown_generators::{GapFamily, GapInstance, Profits, Sizes};
use max_crown::formats::{
    self, Advice, Cause, Columns, DecimalMark, Duplicates, Encoding, Format, FormatError, Loaded, ReadOptions,
    Refutation, Sheet,
};
use max_crown::gap::{self, Backend, CostProblem, CostSolution, Offer, Problem};
use max_crown::hosting::Sparsity;
use max_crown::{Aspect, Budget, ContactModel, Instance, Length, Options, Size, Status, solve, solve_with_progress};

use crate::{copy_of, read, v2};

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
        implement!([Copy + Debug + Eq] Advice, Duplicates, Sparsity, Color, Lines, PictureFormat, LayoutFormat);
        implement!([Copy + Debug + PartialEq] Status, Width);
        implement!([Clone + Debug + Eq] Columns, Palette);
        implement!([Clone + Debug + PartialEq] CostProblem, CostSolution, GapInstance);
        implement!([Clone + Debug + Send + Sync] Relations, Rendered, StopWords, Style, ReportOptions, HeadToHeadOptions);
        implement!([Debug + Sync] Sheet, GapFamily);
        implement!([Default] Advice, Status, Relations, Style, LayoutFormat, ReportOptions, HeadToHeadOptions);
        implement!([FromStr<Err = String>] Columns, Duplicates, Color, Palette, Width, Lines, PictureFormat);
        implement!([Display] Color);
        implement!([std::error::Error + Send + Sync + 'static] PdfError);
        implement!([From<FormatError> + From<PdfError> + From<crown_cloud::PngError>] CloudError);
    }

    fn _variants() {
        use {Format as F, LayoutFormat as L, PictureFormat as P};
        variants!(F: F::EdgeList, F::Matrix, F::AdjacencyList, F::Gml, F::Gexf, F::Pajek, F::MatrixMarket);
        variants!(F: F::Graph6, F::Dimacs, F::Tgf, F::Lgl);
        variants!(L: L::Json, L::Csv, L::Svg, L::Png, L::Graphml, L::Dot);
        variants!(P: P::Svg, P::Png, P::Html, P::Pdf);
        variants!(Advice: Advice::Flags, Advice::OnlyFlags(_), Advice::SpecKeys, Advice::Keywords);
        variants!(Duplicates: Duplicates::Sum, Duplicates::Max, Duplicates::First);
        variants!(Cause: Cause::LabelsTooLarge, Cause::Foreign { format: _, conversion: _ });
        variants!(Refutation: Refutation::DespiteRounding { refutation: _ });
        variants!(Profits: Profits::Paired, Profits::Correlated, Profits::Skewed);
        variants!(Lines: Lines::Answers, Lines::Wrapped);
        variants!(CloudError: CloudError::Format(_), CloudError::Input(_), CloudError::InFile { file: _, cause: _ });
        variants!(CloudError: CloudError::Png(_), CloudError::Pdf(_));
        variants!(PdfError: PdfError::Svg(_), PdfError::Unsupported(_), PdfError::Font(_));
    }
};

fn pair() -> Result<Instance, Box<dyn std::error::Error>> {
    let edge = max_crown::Edge { source: 0, target: 1, profit: 2.0 };
    Ok(Instance::from_parts("pair", vec![Size::from_f64(2.5, 1.0)?; 2], [edge])?)
}

#[test]
fn options_progress_and_ratios() -> Outcome {
    let options = Options::default().with_model(ContactModel::Point).with_gap(Backend::Greedy).with_epsilon(0.5);
    let options = options.with_seed(3_u64).with_threads(1_usize).with_effort(0.1).with_aspect(Aspect::WIDESCREEN);
    let options = options.with_min_contact(Length::from_units(1)).with_time_limit(Duration::from_secs(600));
    let watch = |status: Status| {
        let _: (f64, Option<f64>, Option<f64>) = (status.seconds, status.profit, status.upper_bound);
    };
    let solution = solve_with_progress(&pair()?, "auto", &options, watch)?;
    assert_eq!((solution.profit, solution.realized_edges), (2.0, vec![0_usize]));

    let class = Sparsity::of_class(ContactModel::Proper, true, Some(2_usize));
    assert_eq!((class.out_degree(), Sparsity::of(&pair()?, ContactModel::Proper).out_degree()), (2_usize, 1));
    let ratios: [f64; 3] = [class.greedy_ratio(2.0), class.lp_ratio(2.0), class.single_gap_ratio(2.0)];
    assert!(ratios.iter().all(|&ratio| ratio >= 1.0));
    Ok(())
}

#[test]
fn least_cost_and_generators() -> Outcome {
    let mut problem = CostProblem::new(1);
    problem.add_bin(5, [Offer { item: 0, size: 3, profit: 7.0 }])?;
    assert_eq!((problem.item_count(), problem.bin_count(), problem.cost_of(&[0])), (1, 1, Some(7.0)));
    assert_eq!(gap::read_or_library_costs("1 1\n7\n3\n5\n")?, [problem.clone()]);
    let CostSolution { cost, lower_bound, optimal, assignment, .. } =
        gap::minimize(&problem, Backend::Exact, 0.1, &Budget::default())?;
    assert_eq!((cost, lower_bound, optimal, assignment), (Some(7.0), Some(7.0), true, Some(vec![0_usize])));

    let all: &'static [GapFamily] = crown_generators::gap_families();
    let family: &'static GapFamily = crown_generators::find_gap(all[0].name())?;
    assert!(!family.summary().is_empty() && family.size_range().contains(&20));
    let generated: GapInstance = family.generate(20_usize, 1_u64)?;
    let _: (Problem, Option<f64>, String, Option<String>) =
        (generated.problem(), generated.optimum(), generated.to_or_library(), generated.to_or_library_costs());
    assert!(Profits::choices().contains(&Profits::Skewed));
    let redrawn = crown_generators::redraw(&pair()?, None::<Sizes>, Some(Profits::Unit), 0_u64)?;
    assert_eq!((redrawn.sizes(), redrawn.total_profit()), (pair()?.sizes(), 1.0));
    Ok(())
}

#[test]
fn files_and_tables() -> Outcome {
    let columns: Columns = "2,1,3".parse()?;
    let mut options = ReadOptions::default();
    (options.columns, options.no_header, options.duplicates) = (Some(&columns), true, Some(Duplicates::Sum));
    (options.skip_negative, options.graph, options.advice) = (true, None::<usize>, Advice::NO_OPTIONS);
    let loaded: Loaded = crown_cloud::parse_instance_with("a,b,1\nb,a,2\nb,c,-1\n", options)?;
    assert_eq!((loaded.instance.total_profit(), loaded.has_sizes, loaded.has_profits), (3.0, false, true));
    let refusal = crown_cloud::parse_instance_with("source,target,profit\na,b,-1\n", ReadOptions::default());
    assert!(refusal.unwrap_err().advising(Advice::Keywords).to_string().contains("skip_negative=True"));
    assert!(Format::of_path(Path::new("a.csv.gz")).is_some_and(Format::is_table));
    assert_eq!(formats::instance_name(Path::new("a.csv.gz")), "a");

    let (path, options, mut seen) = (v2("instance.json"), ReadOptions::default(), Vec::new());
    formats::for_each_instance(&path, &options, |number: Option<usize>, _: Loaded| seen.push(number))?;
    crown_cloud::for_each_instance_with(&path, options, |number: Option<usize>, _: Loaded| seen.push(number))?;
    assert_eq!((seen, formats::read_text_with(&path, &options)?.text), (vec![None; 2], read(&path)));

    let sheet = Sheet::parse("word;count\nfig;1,5\n", &options, |cells: &[&str]| cells.contains(&"word"))?;
    assert_eq!((sheet.header().map(<[String]>::len), sheet.delimiter(), sheet.width()), (Some(2), Some(';'), 2));
    assert_eq!((sheet.len(), sheet.line(0), sheet.cell(0, 0), sheet.number(0, 1)?), (1, 2, Some("fig"), Some(1.5)));
    assert!(sheet.warnings().is_empty() && !Sheet::read(&v2("layout.csv"), &options, |_| false)?.is_empty());

    let (instance, labels) = (pair()?, ["x".to_owned(), "y".to_owned()]);
    let solution = solve(&instance, "path-cycle", &Options::default())?;
    assert!(formats::layout_to_graphml(&instance, &solution, Some(&labels)).contains("<graphml"));
    assert!(formats::layout_to_dot(&instance, &solution, None).contains("pos="));
    let format = LayoutFormat::of_path(Path::new("a.json"))?;
    let Rendered { bytes, warning, .. } = crown_cloud::render_layout(&instance.clone().into(), &solution, format)?;
    let stored = formats::parse_layout(&String::from_utf8(bytes)?, &instance)?;
    assert_eq!((stored.rounded, stored.rounding_note(&instance), warning), (0_usize, None::<String>, None::<String>));
    assert_eq!(crown_cloud::six_digits(0.123_456_78), 0.123_457);
    Ok(())
}

#[test]
fn clouds() -> Outcome {
    let mut options = CloudOptions::default();
    options.set_languages(&["en".parse::<Language>()?]);
    options.set_phrases(&["none".to_owned()]);
    (options.other_languages, options.phrases, options.detect_phrases) = (Vec::new(), Vec::<String>::new(), false);
    (options.stemming, options.keep_numbers, options.keep_emoji, options.grid) = (true, false, false, 6_u32);
    (options.column, options.lines, options.similarity) = (None::<String>, None::<Lines>, Similarity::Evidence);
    (options.encoding, options.decimal_mark) = (None::<Encoding>, None::<DecimalMark>);
    let style: &mut Style = &mut options.style;
    (style.colors, style.background) = (Some("navy,teal".parse::<Palette>()?), "white".parse::<Color>()?);
    (style.width, style.show_contacts) = (Some("200".parse::<Width>()?), true);
    assert_eq!(style.width.map(Width::png_pixels), Some(200.0));

    let answers = Cloud::from_answers(["Owls hunt", "Owls sleep"], &options)?;
    assert_eq!((answers.words()[0].weight, answers.shared_sentences()), (2.0, &[1_u32, 1][..]));
    let paths: Vec<PathBuf> = crown_cloud::input_files(&[v2("counts.csv")])?;
    let _: Relations = Relations::read(&v2("instance.json"), None::<Encoding>, None::<DecimalMark>)?;
    options.related = Some(Relations::new([("owl", "elk", 0.5)])?);
    let (counted, filed) =
        (Cloud::from_counts([("owl", 9.0), ("elk", 2.0)], &options)?, Cloud::from_files(&paths, &options)?);
    let _: &[String] = filed.notes();
    assert_eq!((counted.instance().ids(), counted.instance().total_profit()), (filed.instance().ids(), 0.5));
    let StopWords { words, warning, .. } = StopWords::read(Path::new("none"))?;
    assert_eq!((words, warning), (Vec::<String>::new(), None::<String>));

    let solution = counted.lay_out(&Cloud::layout_options())?;
    let pdf: Vec<u8> = counted.render(&solution, PictureFormat::of_path(Path::new("a.pdf"))?)?;
    assert_eq!(pdf, crown_cloud::svg_to_pdf(&counted.svg(&solution))?);
    Ok(())
}

#[test]
fn the_harness() -> Outcome {
    let folder = copy_of(&v2(""));
    let mut options = ReportOptions::default();
    (options.out, options.analysis, options.spec) = (Some(folder.path().join("again")), None::<String>, None::<String>);
    let Conclusion { faults, .. } = crown_experiments::report(&folder.path().join("results"), &options)?;
    assert_eq!(faults, [""; 0]);

    let mut options = HeadToHeadOptions::default();
    (options.solvers, options.out) = (vec!["planar".to_owned(), "hosting-greedy".to_owned()], None::<PathBuf>);
    let Comparison { text, .. } = crown_experiments::head_to_head(&[v2("results")], &options)?;
    assert!(text.contains("hosting-greedy"));

    let mut options = RunOptions::default();
    options.retry_timeouts = true;
    let _ = |spec: &Spec| -> Result<Conclusion, Error> { crown_experiments::dry_run(spec, &options) };
    Ok(())
}
