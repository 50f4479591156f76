//! `report.html`: one page that needs no other file and no script.

use crown_cloud::escape_markup;

use super::exhibit::Exhibit;
use super::manifest::Manifest;
use super::table::{Table, cells};
use super::text::{count, fixed, rounded};
use super::{Publication, notice, runs};
use crate::results::{Row, failure_counts};

/// The most failures and drawings on the page. The folder has them all.
const MAX_FAILURES: usize = 200;
const MAX_DRAWINGS: usize = 48;

pub(super) fn html(publication: &Publication, manifest: &Manifest, charts: &[String], exhibits: &[Exhibit]) -> String {
    let Publication { spec, findings, invocation, news, .. } = publication;
    let sections = [
        ("Charts", charts.iter().map(|svg| format!("<figure>{svg}</figure>\n")).collect()),
        ("Tables", findings.tables.iter().map(Table::html).collect()),
        ("Failures", failures(publication)),
        ("Worst instances", gallery(exhibits, invocation)),
        ("Provenance", provenance(manifest)),
    ];
    let (mut links, mut body) = (String::new(), String::new());
    for (title, content) in sections.iter().filter(|(_, content)| !content.is_empty()) {
        let anchor = title.to_lowercase().replace(' ', "-");
        links += &format!("<a href=\"#{anchor}\">{title}</a> ");
        body += &format!("<h2 id=\"{anchor}\">{title}</h2>\n{content}");
    }
    let name = escape_markup(spec.name());
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <link rel=\"icon\" href=\"data:,\">\n<title>{name}</title>\n<style>\n{}</style>\n</head>\n\
         <body>\n<h1>{name}</h1>\n<p>{}</p>\n{}{}{}{}<nav>{links}</nav>\n{body}</body>\n</html>\n",
        include_str!("report.css"),
        escape_markup(spec.summary()),
        banner(&caveat(manifest)) + &banner(publication.unequal_setups),
        verdict(publication),
        news.map(|news| format!("<p class=\"verdict\"><b>{}</b></p>\n", escape_markup(news))).unwrap_or_default(),
        opening(&findings.sentences),
    )
}

/// Why these results are not the experiment's full ones, or nothing.
pub(crate) fn caveat(manifest: &Manifest) -> String {
    let quick = manifest.quick.then(|| "This is a --quick run: a trial on small instances, not for citing.".to_owned());
    let planned = manifest.missing + manifest.runs.values().sum::<usize>();
    let partial = (manifest.missing > 0)
        .then(|| format!("This is a partial run, which lacks {} of {}.", manifest.missing, count(planned, "run")));
    quick.into_iter().chain(partial).collect::<Vec<_>>().join(" ")
}

fn banner(caveat: &str) -> String {
    if caveat.is_empty() { String::new() } else { format!("<p class=\"verdict warning\"><b>{caveat}</b></p>\n") }
}

fn opening(sentences: &[String]) -> String {
    let items: String = sentences.iter().map(|sentence| format!("<li>{}</li>\n", escape_markup(sentence))).collect();
    if items.is_empty() { items } else { format!("<h2 id=\"findings\">Findings</h2>\n<ul>\n{items}</ul>\n") }
}

fn verdict(Publication { study, findings, .. }: &Publication) -> String {
    let failed = failure_counts(study.rows.iter());
    let late = notice::lateness(&study.rows);
    let class = match &failed {
        _ if !findings.faults.is_empty() => "verdict failed",
        None if late.is_none() => "verdict",
        _ => "verdict warning",
    };
    let mut sentences = vec![match failed {
        Some(counts) => format!("{}, of which these failed: {counts}.", count(study.rows.len(), "run")),
        None => format!("{}, all verified.", count(study.rows.len(), "run")),
    }];
    sentences.extend(late);
    sentences.extend(findings.faults.iter().map(|fault| format!("The experiment failed: {fault}.")));
    format!("<p class=\"{class}\">{}</p>\n", escape_markup(&sentences.join(" ")))
}

fn failures(Publication { study, invocation, .. }: &Publication) -> String {
    let mut failed: Vec<&Row> = study.rows.iter().filter(|row| row.status.is_failure()).collect();
    failed.sort_by_key(|row| std::cmp::Reverse(row.status));
    let mut table = Table::new("", "Failed runs", &["status", "algorithm", "instance", "model", "message", "command"]);
    if failed.len() > MAX_FAILURES {
        table.note = format!("These are {MAX_FAILURES} of {}. runs.csv has them all.", failed.len());
    }
    if let Some(hint) = notice::timeout_hint(&study.rows) {
        table.note = format!("{} {hint}", table.note);
    }
    for row in failed.iter().take(MAX_FAILURES) {
        let command = runs::command(invocation, row);
        table.push(cells![row.status.name(), row.solver, row.run.instance, row.model(), row.message, command]);
    }
    let mut references = Table::new("", "References that could not be computed", &["status", "instance", "message"]);
    for (instance, record) in study.failed_references.iter().take(MAX_FAILURES) {
        references.push(cells![record.status.name(), instance, record.message]);
    }
    let tables: String = [table, references].iter().filter(|table| !table.rows.is_empty()).map(Table::html).collect();
    if tables.is_empty() { "<p>None.</p>\n".into() } else { tables }
}

fn gallery(exhibits: &[Exhibit], invocation: &str) -> String {
    if exhibits.is_empty() {
        return String::new();
    }
    let figure = |Exhibit { row, svg }: &Exhibit| {
        let reference = row.reference.map_or_else(String::new, |reference| {
            format!("{} ({})", rounded(Some(reference.value)), reference.kind.name())
        });
        let mutant = row.outcome().is_some_and(|outcome| outcome.found.is_some());
        let caption = format!(
            "{} on {}{}, {} contacts: ratio {} against {reference}",
            row.solver,
            if mutant { "a mutant of " } else { "" },
            row.run.instance,
            row.model(),
            fixed(row.ratio(), 3),
        );
        let (caption, command) = (escape_markup(&caption), escape_markup(&runs::command(invocation, row)));
        format!("<figure>{svg}<figcaption>{caption}<br><code>{command}</code></figcaption></figure>\n")
    };
    format!(
        "<p class=\"note\">For each algorithm and model, the run with the highest ratio among those of at most {} boxes. \
         The instances and layouts are in worst/.</p>\n<div class=\"gallery\">\n{}</div>\n",
        crate::record::StoredLayout::MAX_BOXES,
        exhibits.iter().take(MAX_DRAWINGS).map(figure).collect::<String>()
    )
}

fn provenance(manifest: &Manifest) -> String {
    let fact = |(name, value): &(&str, String)| format!("<dt>{name}</dt><dd>{}</dd>\n", escape_markup(value));
    format!(
        "<dl>\n{}</dl>\n<pre>{}</pre>\n",
        manifest.facts().iter().map(fact).collect::<String>(),
        escape_markup(&manifest.spec)
    )
}
