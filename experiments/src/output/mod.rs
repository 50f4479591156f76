//! Everything that a finished experiment writes.

mod chart;
mod draw;
pub(crate) mod exhibit;
mod findings;
mod folder;
pub(crate) mod head_to_head;
mod latex;
pub(crate) mod manifest;
pub(crate) mod notice;
mod numbers;
mod over_time;
mod print;
pub(crate) mod records;
mod report;
pub(crate) mod runs;
mod summary;
mod table;
pub(crate) mod text;

use std::path::Path;

pub(crate) use chart::{Chart, Scale, Series, Style};
pub(crate) use findings::Findings;
pub(crate) use folder::Folder;
use manifest::Manifest;
pub use print::{PrintOptions, ProfileRange, Width};
pub(crate) use report::caveat;
pub(crate) use table::{Table, cells};

use crate::error::{Error, Result};
use crate::results::Study;
use crate::spec::Spec;

pub(crate) const PROGRESS: &str = "progress.csv";

pub(crate) struct Publication<'a> {
    pub spec: &'a Spec,
    pub study: &'a Study<'a>,
    pub findings: &'a Findings,
    /// The command that plans the same runs.
    pub invocation: &'a str,
    /// What the report announces above its findings.
    pub news: Option<&'a str>,
    /// The warning that merged rows come from several machines or builds, or nothing.
    pub unequal_setups: &'a str,
    pub width: Width,
}

impl Publication<'_> {
    /// Writes all files, the manifest last. `earlier` are those that the folder's previous manifest listed.
    pub fn write(
        &self,
        path: &Path,
        mut manifest: Manifest,
        earlier: &[String],
        warnings: &mut Vec<String>,
    ) -> Result<()> {
        let rows = &self.study.rows;
        let mut folder = Folder::new(path);
        folder.write("runs.csv", runs::csv(rows, self.invocation))?;
        runs::progress_csv(rows).map_or(Ok(()), |csv| folder.write(PROGRESS, csv))?;
        folder.write("summary.csv", summary::csv(rows).map_err(|cause| Error::Summary(cause.to_string()))?)?;
        let mut findings = self.findings.clone();
        let notice = notice::unequal_terms(&rows.iter().collect::<Vec<_>>());
        for chart in &mut findings.charts {
            chart.notice.get_or_insert_with(|| notice.clone());
        }
        findings.stamp(&caveat(&manifest));
        findings.stamp(self.unequal_setups);
        let charts = findings.write(&mut folder, self.width)?;
        exhibit::save_invalid(rows, &mut folder, warnings)?;
        let exhibits = exhibit::save_worst(rows, &mut folder, warnings)?;
        folder.write("report.html", report::html(self, &manifest, &charts, &exhibits))?;
        folder.remove_stale(earlier);
        manifest.files = folder.written.iter().cloned().collect();
        warnings.append(&mut folder.warnings);
        folder.write(manifest::FILE, manifest.json())
    }
}

/// The stem of the file with this index, of a table or chart that takes several pages.
fn part_name(name: &str, index: usize) -> String {
    if index == 0 { name.to_owned() } else { format!("{name}-{}", index + 1) }
}

fn to_csv<Line: IntoIterator<Item: AsRef<[u8]>>>(lines: impl Iterator<Item = Line>) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for line in lines {
        writer.write_record(line).expect("all lines are equally long, and memory takes every write");
    }
    writer.into_inner().expect("memory takes every write")
}
