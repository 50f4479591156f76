//! What an analysis makes of the rows, and the files that show it.

use super::draw::{self, Medium};
use super::text::printable;
use super::{Chart, Folder, ProfileRange, Table, Width, latex, part_name};
use crate::error::{Error, Result};

/// Pixels of a chart's PNG for each of its SVG.
const PNG_SCALE: f32 = 1.5;

#[derive(Clone, Default)]
pub(crate) struct Findings {
    /// What the rows show, in words. The report opens with these.
    pub sentences: Vec<String>,
    pub tables: Vec<Table>,
    pub charts: Vec<Chart>,
    /// Each fails the experiment.
    pub faults: Vec<String>,
    /// How many of the sentences the terminal shows, if not all.
    pub in_terminal: Option<usize>,
}

impl Findings {
    /// Adds a whole sentence, computed from the rows, that names the instances that it holds for.
    pub fn say(&mut self, sentence: impl Into<String>) {
        self.sentences.push(sentence.into());
    }

    /// Leaves the terminal only the table of this name and the first so many sentences. Call it after adding the tables.
    pub fn keep_brief(&mut self, table: &str, sentences: usize) {
        self.tables.iter_mut().for_each(|own| own.in_terminal = own.name == table);
        self.in_terminal = Some(sentences);
    }

    /// What the terminal shows. If it is to be brief, sentences give way to keep it within `most_lines`.
    pub fn plain(&self, most_lines: usize) -> String {
        let mut parts: Vec<String> = self.tables.iter().filter(|table| table.in_terminal).map(Table::plain).collect();
        let room = most_lines.saturating_sub(parts.iter().map(|table| table.lines().count() + 1).sum());
        let told = self.sentences.iter().take(self.in_terminal.map_or(usize::MAX, |told| told.min(room)));
        let sentences: String = told.map(|sentence| printable(sentence) + "\n").collect();
        parts.extend(Some(sentences).filter(|text| !text.is_empty()));
        parts.join("\n")
    }

    pub fn drop_empty(&mut self) {
        self.tables.retain(|table| !table.rows.is_empty());
        self.charts.retain(|chart| !chart.panels.is_empty());
    }

    /// A range that names a profile goes before one that is for all.
    pub fn limit_profiles(&mut self, ranges: &[ProfileRange]) -> Result<(), String> {
        let names = |range: &ProfileRange, chart: &str| {
            range.chart.as_ref().is_some_and(|name| chart == name || chart.ends_with(&format!("-{name}")))
        };
        let mut profiles: Vec<&mut Chart> = self.charts.iter_mut().filter(|chart| chart.is_profile()).collect();
        let known: Vec<&str> = profiles.iter().map(|chart| chart.name.as_str()).collect();
        let unmatched = ranges.iter().filter(|range| !known.iter().any(|chart| names(range, chart)));
        if let Some(name) = unmatched.filter_map(|range| range.chart.as_ref()).next() {
            let known = if known.is_empty() { "none".into() } else { known.join(", ") };
            return Err(format!("there is no performance profile {name:?}; these results have {known}"));
        }
        for chart in &mut profiles {
            let own = ranges.iter().rfind(|range| names(range, &chart.name));
            if let Some(range) = own.or(ranges.iter().rfind(|range| range.chart.is_none())) {
                chart.end_profiles_at(range.end);
            }
        }
        Ok(())
    }

    /// Puts a warning on every table and chart, since each may be copied out of its folder alone.
    pub fn stamp(&mut self, warning: &str) {
        let notices = self.charts.iter_mut().map(|chart| chart.notice.get_or_insert_default());
        for text in self.tables.iter_mut().map(|table| &mut table.note).chain(notices) {
            *text = format!("{text} {warning}").trim().to_owned();
        }
    }

    /// Writes every table and chart in every format, and returns the charts as SVG.
    pub fn write(&self, folder: &mut Folder, width: Width) -> Result<Vec<String>> {
        for table in &self.tables {
            folder.write(&format!("{}.md", table.name), table.markdown())?;
            folder.write(&format!("{}.csv", table.name), table.csv())?;
            latex::files(table, width).iter().try_for_each(|(name, source)| folder.write(name, source))?;
        }
        let caption = |chart: &Chart| printable(&format!("{}.pdf: {}. {}", chart.name, chart.title, chart.subtitle));
        if !self.charts.is_empty() {
            folder.write("captions.txt", self.charts.iter().map(|chart| caption(chart) + "\n").collect::<String>())?;
        }
        self.charts.iter().map(|chart| write_chart(chart, folder, width)).collect()
    }
}

fn write_chart(chart: &Chart, folder: &mut Folder, width: Width) -> Result<String> {
    let failure = |cause: String| Error::Drawing { name: chart.name.clone(), cause };
    let svg = draw::svg(chart, Medium::Screen).map_err(failure)?;
    let png = crown_cloud::svg_to_png(&svg, PNG_SCALE).map_err(|cause| failure(cause.to_string()))?;
    folder.write(&format!("{}.svg", chart.name), &svg)?;
    folder.write(&format!("{}.png", chart.name), png)?;
    for (index, page) in draw::pages(chart, width).iter().enumerate() {
        let printed = draw::svg(page, Medium::Print(width)).map_err(failure)?;
        let pdf = crown_cloud::svg_to_pdf(&printed).map_err(|cause| failure(cause.to_string()))?;
        folder.write(&format!("{}.pdf", part_name(&chart.name, index)), pdf)?;
    }
    Ok(svg)
}
