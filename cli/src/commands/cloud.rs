//! `crown cloud`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Error, Result, anyhow, bail};
use crown_cloud::{
    Cloud, CloudOptions, Color, Language, Lines, Mask, Palette, PictureFormat, Ranking, Relations, Similarity,
    StopWords, Width,
};
use max_crown::formats::{self, DecimalMark, Encoding, Loaded};
use max_crown::{Aspect, Budget, Length};

use crate::io::{self, SolutionOutput};
use crate::{interrupt, time_limit, values};

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  crown cloud examples/word-clouds.txt -o cloud.png
  crown cloud speech.txt --words 60 --exclude applause,laughter -o cloud.html
  crown cloud survey.csv --column answer --width 180mm -o cloud.pdf
  crown cloud papers.csv --column keywords --items --save-counts counts.csv -o cloud.png
  crown cloud terms.csv --counts 2024 --color-by topic -o cloud.png
  crown cloud counts.csv --related similarities.csv --show-contacts -o cloud.png
  crown cloud speech.txt --mask heart -o cloud.png
  crown cloud speech.txt -o cloud.svg --save-instance words.json --save-layout layout.json
  crown cloud reply.txt --start layout.json -o reply.svg")]
pub struct Args {
    /// Texts, HTML, Markdown, subtitles, tables of answers or of words and counts, folders, or - for standard input
    #[arg(required = true)]
    text: Vec<PathBuf>,
    /// The picture: .svg, .png, .pdf or .html. May be given several times [default: SVG on standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// Also write the boxes and profits as instance JSON
    #[arg(long, value_name = "FILE")]
    save_instance: Option<PathBuf>,
    /// Also write the layout: .json or .csv, or its boxes and contacts as .svg or .png
    #[arg(long, value_name = "FILE")]
    save_layout: Option<PathBuf>,
    /// Also write the words and their counts as a CSV table, which reads back to the same words and sizes
    #[arg(long, value_name = "FILE")]
    save_counts: Option<PathBuf>,
    #[command(flatten)]
    input: Box<InputArgs>,
    #[command(flatten)]
    words: Box<WordArgs>,
    #[command(flatten)]
    layout: LayoutArgs,
    #[command(flatten)]
    looks: LookArgs,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Input")]
struct InputArgs {
    /// The column of a table, or the key of JSON records, that holds the answers, posts or counted words
    #[arg(long, value_name = "NAME")]
    column: Option<String>,
    /// The column or key that holds the counts, or "none" to read words with numbers as text [default: detected]
    #[arg(long, value_name = "NAME")]
    counts: Option<String>,
    /// Leave out words with a negative count
    #[arg(long)]
    skip_negative: bool,
    /// Count each line, or each item between commas or semicolons, whole: for tags, keywords and short answers
    #[arg(long)]
    items: bool,
    /// What the lines of a plain text are: answers, each one sentence, or wrapped [default: detected]
    #[arg(long, value_name = "KIND")]
    lines: Option<Lines>,
    /// Your own similarities of words, as a graph in any format that solve reads
    #[arg(long, value_name = "FILE", conflicts_with = "similarity")]
    related: Option<PathBuf>,
    /// The character encoding, such as windows-1251 or shift_jis [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
    /// The decimal mark in tables: point or comma [default: detected]
    #[arg(long, value_name = "MARK")]
    decimal: Option<DecimalMark>,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Words")]
struct WordArgs {
    /// The most words to show
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = clap::value_parser!(u16).range(1..=Cloud::MAX_WORDS as i64))]
    words: u16,
    /// One or more languages, as English names or codes such as de [default: detected]
    #[arg(long, value_name = "LANGUAGE,...", value_delimiter = ',')]
    language: Vec<Language>,
    /// A file of stop words to use instead of the language's, or "none"
    #[arg(long, value_name = "FILE")]
    stopwords: Option<PathBuf>,
    /// Further words, phrases and tags to leave out, in all their forms
    #[arg(long, value_name = "WORD,...", value_delimiter = ',')]
    exclude: Vec<String>,
    /// Further phrases to keep as one word. "none" turns off those that are detected
    #[arg(long, value_name = "PHRASE,...", value_delimiter = ',')]
    phrases: Vec<String>,
    /// Count each form of a word on its own
    #[arg(long)]
    no_stemming: bool,
    /// Count numbers, such as 2020 and 9/11, as words
    #[arg(long)]
    keep_numbers: bool,
    /// Count emoji as words
    #[arg(long)]
    keep_emoji: bool,
    /// What chooses and sizes the words: frequency or lexrank
    #[arg(long, visible_alias = "ranking", default_value = "frequency")]
    rank: Ranking,
    /// What a contact earns, from the sentences that two words share: evidence, cosine or jaccard
    #[arg(long, default_value = "evidence")]
    similarity: Similarity,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Looks")]
struct LookArgs {
    /// A font file or an installed family [default: embedded DejaVu Sans Condensed Bold]
    #[arg(long)]
    font: Option<String>,
    /// The colours of the words, as CSS names or codes such as navy,d1452f [default: some that suit the background]
    #[arg(long, alias = "colours", value_name = "COLOR,...")]
    colors: Option<Palette>,
    /// The column of colours or categories that colours counted words, or "none" [default: one named like color or category]
    #[arg(long, alias = "colour-by", value_name = "NAME")]
    color_by: Option<String>,
    /// The colour behind the words, or "none"
    #[arg(long, value_name = "COLOR", default_value = "white")]
    background: Color,
    /// In pixels, or in mm, cm, in or pt for print at 300 dpi [default: 1920 pixels on the longer side]
    #[arg(long)]
    width: Option<Width>,
    /// Draw the boxes, and a dot wherever two related words touch
    #[arg(long)]
    show_contacts: bool,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Layout")]
struct LayoutArgs {
    /// The shape of the picture [default: 16:9, or that of the mask]
    #[arg(long, value_name = "W:H")]
    aspect: Option<Aspect>,
    /// The shape that the words fill: circle, ellipse, ring, heart, diamond, triangle, star, or the opaque part of a PNG
    /// that is not white
    #[arg(long, value_name = "SHAPE")]
    mask: Option<PathBuf>,
    /// Keep the words near their places in this layout of another cloud, from --save-layout
    #[arg(long, value_name = "LAYOUT")]
    start: Option<PathBuf>,
    /// From 0 to 1, how much profit to trade for staying near the start
    #[arg(long, value_name = "S", default_value_t = Cloud::STABILITY, requires = "start", value_parser = values::part)]
    stability: f64,
    /// Another seed gives another picture
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Scales the fixed amount of search
    #[arg(long, value_name = "FACTOR", default_value_t = 1.0, conflicts_with = "time_limit")]
    #[arg(value_parser = values::positive_up_to(1e5))]
    effort: f64,
    /// Search until the command has run this long. The picture then differs from run to run
    #[arg(long, value_name = "SECONDS", value_parser = values::positive_up_to(1e9))]
    time_limit: Option<f64>,
    /// The shortest contact, where the largest font size is 120
    #[arg(long, value_name = "LENGTH", default_value_t = Cloud::layout_options().min_contact, value_parser = values::length)]
    min_contact: Length,
    /// Round the sides of boxes to multiples of this, so that more words touch
    #[arg(long, value_name = "N", default_value_t = CloudOptions::default().grid, value_parser = clap::value_parser!(u32).range(1..=32))]
    grid: u32,
    /// The most threads to use [default: one a core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    threads: Option<u16>,
}

pub fn run(args: Args) -> Result<()> {
    let mut options = Cloud::layout_options();
    options.budget = args.layout.time_limit.map(Duration::from_secs_f64).map(Budget::within).unwrap_or_default();
    options.aspect = args.layout.aspect.or(options.aspect.filter(|_| args.layout.mask.is_none()));
    options.seed = args.layout.seed;
    options.effort *= args.layout.effort;
    options.min_contact = args.layout.min_contact;
    options.threads = args.layout.threads.map_or(0, usize::from);
    // Only a saved layout shows the bound.
    options.bound = args.save_layout.is_some();
    options.validate()?;
    let pictures = args.pictures()?;
    let layout_output = args.save_layout.as_deref().map(|path| SolutionOutput::new(Some(path))).transpose()?;
    if let Some(path) = &args.save_instance {
        io::output_kind(Some(path), &[("json", ())])?;
    }
    if let Some(path) = &args.save_counts {
        io::output_kind(Some(path), &[("csv", ())])?;
    }
    if let Some(path) = &args.layout.start {
        options = options.with_start(formats::read_start(path, &Default::default())?, args.layout.stability);
    }

    let cloud =
        Cloud::from_files(&args.text, &args.cloud_options()?).map_err(|error| match error.is_negative_count() {
            true => anyhow!("{error}; `--skip-negative` leaves such words out"),
            false => error.into(),
        })?;
    cloud.notes().iter().for_each(|note| io::tell(format_args!("note: {note}")));
    io::warn(cloud.warnings());
    let rendered = pictures.iter().map(|&(_, format)| args.looks.slides(format)).sum();
    let writing = time_limit::cloud_writing(cloud.words().len(), rendered);
    options.budget = time_limit::before_writing(&options.budget, writing).with_interrupt(interrupt::flag()?);
    let solution = cloud.lay_out(&options)?;
    if options.start.is_some() {
        solution.notes.last().into_iter().for_each(|note| io::tell(format_args!("note: {note}")));
    }
    let contacts = max_crown::verify(cloud.instance(), &solution.layout, solution.model)?.edges.len();

    for (path, format) in pictures {
        io::emit(Some(path), &cloud.render(&solution, format)?)?;
    }
    if let Some(path) = &args.save_instance {
        io::emit(Some(path), formats::instance_to_json(cloud.instance()).as_bytes())?;
    }
    if let Some(path) = &args.save_counts {
        io::emit(Some(path), cloud.counts_csv().as_bytes())?;
    }
    if let Some(output) = layout_output {
        output.write(&Loaded::from(cloud.instance().clone()), &solution)?;
    }
    let (language, words) = (cloud.language(), cloud.words().len());
    io::tell(format_args!(
        "language: {language}, words: {words}, contacts: {contacts}, profit: {:.2}",
        solution.profit
    ));
    Ok(())
}

impl Args {
    /// The pictures to write, once it is clear that no output replaces an input or another output.
    fn pictures(&self) -> Result<Vec<(&Path, PictureFormat)>> {
        let saved =
            || [&self.save_instance, &self.save_layout, &self.save_counts].into_iter().flatten().map(PathBuf::as_path);
        let mut paths: Vec<&Path> = self.output.iter().map(PathBuf::as_path).collect();
        if paths.is_empty() && !saved().any(io::is_standard_stream) {
            paths.push(Path::new("-"));
        }
        let texts = crown_cloud::input_files(&self.text)?;
        for (list, content) in [
            (&self.words.stopwords, "stop words"),
            (&self.input.related, "similarities"),
            (&self.layout.start, "start"),
        ] {
            if let Some(list) = list.as_ref().filter(|list| texts.contains(list)) {
                bail!("the text and the {content} cannot both be {}", io::input_name(list));
            }
        }
        let inputs = texts
            .iter()
            .chain(&self.words.stopwords)
            .chain(&self.input.related)
            .chain(&self.layout.mask)
            .map(PathBuf::as_path);
        io::refuse_clashes(inputs, paths.iter().copied().chain(saved()))?;
        let checked = |path| {
            let format = PictureFormat::of_path(path).map_err(Error::msg)?;
            io::check_writable(path).map(|()| (path, format))
        };
        paths.into_iter().map(checked).collect()
    }

    fn cloud_options(&self) -> Result<CloudOptions> {
        let Self { input, words, looks, .. } = self;
        let mut options = CloudOptions::default();
        options.column.clone_from(&input.column);
        options.counts.clone_from(&input.counts);
        options.color_by.clone_from(&looks.color_by);
        options.skip_negative = input.skip_negative;
        options.items = input.items;
        options.lines = input.lines;
        options.encoding = input.encoding;
        options.decimal_mark = input.decimal;
        if let Some(path) = &input.related {
            options.related = Some(Relations::read(path, input.encoding, input.decimal)?);
        }
        options.words = words.words.into();
        options.set_languages(&words.language);
        if let Some(path) = &words.stopwords {
            let list = StopWords::read(path)?;
            io::warn(list.warning);
            options.stop_words = Some(list.words);
        }
        options.exclude.clone_from(&words.exclude);
        options.set_phrases(&words.phrases);
        options.stemming = !words.no_stemming;
        options.keep_numbers = words.keep_numbers;
        options.keep_emoji = words.keep_emoji;
        options.ranking = words.rank;
        options.similarity = words.similarity;
        options.grid = self.layout.grid;
        options.mask = self.layout.mask.as_deref().map(Mask::read).transpose()?;
        options.font.clone_from(&looks.font);
        options.style.colors.clone_from(&looks.colors);
        options.style.background = looks.background;
        options.style.width = looks.width;
        options.style.show_contacts = looks.show_contacts;
        Ok(options)
    }
}

impl LookArgs {
    /// How many PNGs of the default size could be written in the time that `format` takes.
    fn slides(&self, format: PictureFormat) -> usize {
        match format {
            PictureFormat::Png => self.width.map_or(1.0, |width| (width.png_pixels() / 1920.0).powi(2)).ceil() as usize,
            PictureFormat::Pdf => 1,
            _ => 0,
        }
    }
}
