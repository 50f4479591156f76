//! Theorem 10: its gadget checked by a solver, and how near each algorithm gets to 23|E| + k on its reduction.

use max_crown::ContactModel;

use super::{Basis, Findings, by_basis, over_n};
use crate::output::text::{NONE, fixed, percent, rounded};
use crate::output::{Chart, Scale, Series, Style, Table, cells};
use crate::results::{Group, Row, by_solver, exceeds, group_sorted};
use crate::source::GADGET;

pub(super) fn analyse<'a>(rows: &'a [Row<'a>], findings: &mut Findings) {
    let (gadgets, reductions): (Vec<_>, Vec<_>) = rows.iter().partition(|row| row.family() == GADGET);
    check_gadgets(&gadgets, findings);
    for basis in by_basis(reductions) {
        findings.tables.push(table(&basis));
        findings.charts.push(chart(&basis));
    }
}

fn check_gadgets(rows: &[&Row], findings: &mut Findings) {
    let header = ["elements on offer", "contacts", "solver", "Theorem 10", "profit", "proven optimal", "seconds"];
    let mut table = Table::new("gadget", "The gadget of one hyperedge", &header).with_note(
        "Seven squares earn 21 in any case. The eighth earns 2, and the three elements in its place earn 3, so the \
         reduction needs an optimum of 24 with all three on offer and of 23 with fewer.",
    );
    for row in rows {
        let elements = row.job.source.recipe().map_or(0, |recipe| recipe.n);
        let claimed = if elements == 3 { 24.0 } else { 23.0 };
        let proven = if row.status.is_failure() {
            row.status.name()
        } else if row.is_optimal() {
            "yes"
        } else {
            "no"
        };
        table.push(cells![
            elements,
            row.model(),
            row.solver,
            claimed,
            fixed(row.profit(), 0),
            proven,
            rounded(row.seconds())
        ]);
        let gadget = format!("the gadget with {elements} elements and {} contacts", row.model());
        match row.profit() {
            Some(profit) if profit > claimed || (row.is_optimal() && profit < claimed) => {
                findings
                    .faults
                    .push(format!("{} reaches {profit} on {gadget}, where Theorem 10 has {claimed}", row.solver));
            }
            _ if row.algorithm() == "exact" && !row.is_optimal() => {
                findings.faults.push(format!("{gadget} was not solved"))
            }
            _ => {}
        }
    }
    findings.tables.push(table);
}

fn table(basis: &Basis) -> Table {
    let header = ["algorithm", "contacts", "n", "runs", "failed", "mean share", "worst share", "optimal runs"];
    let title = format!("Share of 23|E| + k reached, {}", basis.phrase());
    let mut table = Table::new(basis.file("reduction"), title, &header).with_note(
        "k is the size of the largest matching. Laying out each gadget alone earns 23|E|, so the hard part is only the \
         last few percent.",
    );
    for solver in by_solver(basis.iter()) {
        for runs in group_sorted(solver.iter(), Row::model) {
            let shares = runs.stats(Row::share);
            let optimal = runs.iter().filter_map(Row::ratio).filter(|&ratio| !exceeds(ratio, 1.0)).count();
            table.push(cells![
                solver.key,
                runs.key,
                runs.size_range(),
                runs.rows.len(),
                runs.failed(),
                percent(shares.map(|shares| shares.mean)),
                percent(shares.map(|shares| shares.min)),
                shares.map_or(NONE.into(), |_| optimal.to_string()),
            ]);
        }
    }
    table
}

fn chart(basis: &Basis) -> Chart {
    let (x, y) = (("boxes (n)", Scale::Log), ("profit / (23|E| + k)", Scale::Linear));
    let mut chart = Chart::new(basis.file("reduction"), "How near each algorithm gets on Theorem 10's reduction", x, y)
        .with_subtitle(format!("Geometric means {}. Higher is better.", basis.phrase()));
    for solver in by_solver(basis.iter()) {
        // The two models mostly agree, so one is drawn around the other.
        let line = |model: &Group<ContactModel>| {
            let style = if model.key == ContactModel::Proper { Style::Line } else { Style::HollowMarks };
            Series::estimates(
                format!("{} contacts", model.key),
                style,
                over_n(model.iter(), |size| size.estimate(Row::share)),
            )
        };
        chart.add_panel(solver.key, group_sorted(solver.iter(), Row::model).iter().map(line));
    }
    chart
}
