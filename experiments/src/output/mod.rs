//! Everything that a finished experiment writes.

mod axis;
mod chart;
mod draw;
pub(crate) mod exhibit;
mod folder;
pub(crate) mod manifest;
mod report;
pub(crate) mod runs;
mod summary;
mod table;
pub(crate) mod text;

use std::path::Path;

pub(crate) use axis::Scale;
pub(crate) use chart::{Chart, Series, Style};
pub(crate) use folder::Folder;
use manifest::Manifest;
pub(crate) use table::{Table, cells};

use crate::analyses::Findings;
use crate::error::{Error, Result};
use crate::results::Study;
use crate::spec::Spec;

/// Pixels of a chart's PNG for each of its SVG.
const PNG_SCALE: f32 = 1.5;

pub(crate) struct Publication<'a> {
    pub spec: &'a Spec,
    pub study: &'a Study<'a>,
    pub findings: &'a Findings,
    /// The command that plans the same runs.
    pub invocation: &'a str,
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
        folder.write("summary.csv", summary::csv(rows).map_err(|cause| Error::Summary(cause.to_string()))?)?;
        for table in &self.findings.tables {
            folder.write(&format!("{}.md", table.name), table.markdown())?;
            folder.write(&format!("{}.csv", table.name), table.csv())?;
            folder.write(&format!("{}.tex", table.name), table.latex())?;
        }
        let mut charts = Vec::new();
        for chart in &self.findings.charts {
            let failure = |cause| Error::Drawing { name: chart.name.clone(), cause };
            let svg = draw::svg(chart).map_err(failure)?;
            let png = crown_cloud::svg_to_png(&svg, PNG_SCALE).map_err(|cause| failure(cause.to_string()))?;
            folder.write(&format!("{}.svg", chart.name), &svg)?;
            folder.write(&format!("{}.png", chart.name), png)?;
            charts.push(svg);
        }
        exhibit::save_invalid(rows, &mut folder, warnings)?;
        let exhibits = exhibit::save_worst(rows, &mut folder, warnings)?;
        folder.write("report.html", report::html(self, &manifest, &charts, &exhibits))?;
        folder.remove_stale(earlier);
        manifest.files = folder.written.iter().cloned().collect();
        folder.write(manifest::FILE, manifest.json())
    }
}

fn to_csv<Line: IntoIterator<Item: AsRef<[u8]>>>(lines: impl Iterator<Item = Line>) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for line in lines {
        writer.write_record(line).expect("all lines are equally long, and memory takes every write");
    }
    writer.into_inner().expect("memory takes every write")
}
