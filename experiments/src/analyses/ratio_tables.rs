//! The tables of `ratio-vs-n`, by family.

use max_crown::ContactModel;

use super::cases::{case, extremes, finished, mean_ratio};
use super::{Basis, guarantee_cell};
use crate::output::text::{fixed, rounded};
use crate::output::{Table, cells};
use crate::results::{Group, Row, by_solver, group, group_sorted};

/// A longer table is only written to its files, and an overview is shown in its place.
const MAX_SHOWN_LINES: usize = 60;

pub(super) fn tables(basis: &Basis) -> Vec<Table> {
    let full = if basis.kind.is_some() { ratios(basis) } else { return vec![profits(basis)] };
    if full.rows.len() <= MAX_SHOWN_LINES { vec![full] } else { vec![overview(basis), full.files_only()] }
}

/// Each case's solvers. Those without a result on all its instances come last, under a name of their own.
fn lines<'a>(basis: &Basis<'a>) -> Vec<(String, Group<'a, &'a str>)> {
    let mut lines = Vec::new();
    for family in group(basis.iter(), case) {
        let all = finished(&family);
        let (whole, partial): (Vec<_>, Vec<_>) =
            by_solver(family.iter()).into_iter().partition(|runs| finished(runs) == all);
        lines.extend(whole.into_iter().map(|runs| (family.key.clone(), runs)));
        lines.extend(partial.into_iter().map(|runs| (format!("part of {}", family.key), runs)));
    }
    lines
}

const PARTS: &str = "Lines of one family are over the same instances. One marked \"part of\" lacks some, and does not \
                     compare with the others.";

fn ratios(basis: &Basis) -> Table {
    let models: Vec<ContactModel> = group_sorted(basis.iter(), Row::model).iter().map(|model| model.key).collect();
    let header = ["algorithm", "family", "n", "runs", "failed"];
    let mut table = Table::new(basis.file("ratios"), format!("Ratios {}", basis.phrase()), &header).with_note(format!(
        "A ratio is reference / profit, and inf if a run realized nothing. Means are geometric. Proven is the weakest \
         guarantee that any of the runs reported; * marks one that only holds in expectation. {PARTS}"
    ));
    for model in &models {
        table.header.extend(cells![format!("{model}: mean"), "median", "worst", "proven"]);
    }
    for (family, solver) in lines(basis) {
        let mut line = cells![solver.key, family, solver.size_range(), solver.rows.len(), solver.failed()];
        for &model in &models {
            let runs = Group { key: (), rows: solver.iter().filter(|row| row.model() == model).collect() };
            let ratios = runs.stats(Row::ratio);
            let [median, worst] = [ratios.map(|r| r.median), ratios.map(|r| r.max)].map(|ratio| fixed(ratio, 2));
            line.extend([fixed(mean_ratio(&runs), 3), median, worst, guarantee_cell(&runs)]);
        }
        table.push(line);
    }
    table
}

fn overview(basis: &Basis) -> Table {
    let header =
        ["algorithm", "contacts", "families", "failed", "lowest mean", "highest mean", "on", "worst run", "proven"];
    let title = format!("Each algorithm's easiest and hardest family, {}", basis.phrase());
    let mut table = Table::new(basis.file("overview"), title, &header).with_note(format!(
        "Geometric means of reference / profit over one family. An algorithm only meets the families in its class, so \
         compare algorithms in {}.md. * marks a guarantee that only holds in expectation.",
        basis.file("ratios")
    ));
    for solver in by_solver(basis.iter()) {
        for runs in group_sorted(solver.iter(), Row::model) {
            let Some([easiest, hardest]) = extremes(runs.iter()) else { continue };
            table.push(cells![
                solver.key,
                runs.key,
                group(runs.iter(), case).len(),
                runs.failed(),
                fixed(mean_ratio(&easiest), 2),
                fixed(mean_ratio(&hardest), 2),
                hardest.key,
                fixed(runs.max(Row::ratio), 2),
                guarantee_cell(&runs),
            ]);
        }
    }
    table
}

fn profits(basis: &Basis) -> Table {
    let header = ["algorithm", "family", "model", "n", "runs", "failed", "mean profit", "median seconds"];
    let mut table = Table::new("profits", "Runs without a reference", &header).with_note(PARTS);
    for (family, solver) in lines(basis) {
        for runs in group_sorted(solver.iter(), Row::model) {
            let (profit, seconds) = (rounded(runs.mean(Row::profit)), rounded(runs.median(Row::seconds)));
            table.push(cells![
                solver.key,
                family,
                runs.key,
                runs.size_range(),
                runs.rows.len(),
                runs.failed(),
                profit,
                seconds
            ]);
        }
    }
    table
}
