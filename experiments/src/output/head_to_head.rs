//! The head-to-head view: wins, ties and losses, a paired test, performance profiles and scatter plots.

use super::notice::late_runs;
use super::text::{NONE, count, rounded};
use super::{Chart, Findings, Scale, Series, Style, Table, cells, over_time};
use crate::results::contest::{Arena, Contest, Duel, Measure, OWN_SECONDS};

/// The level at which a sentence calls a difference significant.
const LEVEL: f64 = 0.05;
/// The first solver's duels with so many others are also told in sentences.
const MAX_TOLD: usize = 3;

/// The words for a measure.
struct Wording {
    stem: &'static str,
    noun: &'static str,
    unit: &'static str,
    tau: &'static str,
    rule: String,
}

fn wording(measure: Measure) -> Wording {
    let (stem, noun, unit, tau) = match measure {
        Measure::Profit => ("profit", "profit", "profit", "best profit / profit"),
        Measure::Time => ("time", "running time", "seconds", "seconds / least seconds"),
        Measure::Proof => ("proof", "time to prove optimality", "seconds", "seconds to a proof / least seconds"),
        Measure::Integral => ("integral", "primal integral", "primal integral", "primal integral / least one"),
    };
    let rule = match measure {
        Measure::Profit => "The factor is A's profit over B's. A failed or late run has no profit.".into(),
        Measure::Time => "The factor is B's time over A's, whatever their profits. Times within 5% tie, a failed run \
                          loses, and an external solver's time includes starting it."
            .into(),
        Measure::Proof => format!(
            "The factor is B's time over A's. Times within 5% tie, and a run without a proof in time loses. A solver \
             that reports {OWN_SECONDS} is timed by that, without starting it."
        ),
        Measure::Integral => "The primal integral sums 1 - profit / best known over the time up to the budget, so lower \
                              is better. The factor is B's over A's. Those within 5% tie, and a failed or late run loses."
            .into(),
    };
    Wording { stem, noun, unit, tau, rule }
}

/// Adds the view of every measure on which two solvers can be compared.
pub(crate) fn show(contest: &Contest, findings: &mut Findings) {
    // The verdicts come last, and must not be cut from the terminal.
    findings.in_terminal = None;
    let extras = Extras {
        set: contest.arenas.iter().any(|arena| !arena.set.is_empty()),
        late: contest.arenas.iter().any(Arena::has_late_runs),
    };
    for measure in Measure::ALL {
        let Wording { stem, noun, unit, tau, rule } = wording(measure);
        let header = ["A", "B", "problem", "wins", "ties", "losses", "factor", "95% CI", "rated", "p"];
        let mut table = Table::new(format!("head-to-head-{stem}"), format!("Head to head: {noun}"), &header).with_note(format!(
            "Wins, ties and losses are A's, over the instances that both ran on, each averaged over its runs first. \
             {rule} It is a geometric mean over the rated instances, on which both have a result. p is that of \
             Wilcoxon's signed-rank test, two-sided, on the logarithms of all wins and losses, for this pair alone."
        ));
        extras.add(&mut table.header, "set", ["late A", "late B"]);
        let (x, y) = ((&*format!("τ = {tau}"), Scale::Log), ("share of instances within τ", Scale::Linear));
        let mut profiles = Chart::new(format!("performance-{stem}"), format!("Performance profile of {noun}"), x, y)
            .with_subtitle("Higher is better. Only instances that all these solvers ran on count, and a run without a result is within no τ.");
        let mut scatter: Option<Chart> = None;
        let mut leader = None;
        for arena in &contest.arenas {
            let solvers: Vec<usize> =
                (0..contest.solvers.len()).filter(|&solver| arena.has_results(solver, measure)).collect();
            for (place, &a) in solvers.iter().enumerate() {
                for (&b, rank) in solvers[place + 1..].iter().zip(0..) {
                    let Some(duel) = arena.duel([a, b], measure) else { continue };
                    let [first, second] = [a, b].map(|solver| contest.solvers[solver].as_str());
                    let mut cells = line([first, second], arena, &duel);
                    extras.add(&mut cells, if arena.set.is_empty() { NONE } else { &arena.set }, duel.late);
                    table.push(cells);
                    if place == 0 && rank < MAX_TOLD {
                        let is_timed_outside =
                            measure == Measure::Time && (contest.is_external(a) || contest.is_external(b));
                        let start_up =
                            if is_timed_outside { " This counts the time to start an external solver." } else { "" };
                        findings.say(
                            sentence([first, second], arena, measure, &duel)
                                + start_up
                                + &lateness([first, second], measure, &duel),
                        );
                    }
                    if *leader.get_or_insert(a) == a {
                        let chart = scatter.get_or_insert_with(|| scatter_chart(first, stem, noun, unit));
                        chart
                            .add_panel(format!("{second}\n{}", arena.label()), points(&arena.scores(&[a, b], measure)));
                    }
                }
            }
            add_profile(&mut profiles, contest, arena, &solvers, measure);
        }
        // The panels share their axes, so all lines go on to the same end.
        let end = profiles.series().flat_map(|series| &series.points).fold(1.0, |end, point| point.0.max(end));
        profiles.end_profiles_at(end);
        if !table.rows.is_empty() {
            findings.tables.push(table);
            findings.charts.extend([profiles].into_iter().chain(scatter).filter(|chart| !chart.panels.is_empty()));
        }
    }
    findings.charts.extend(Some(over_time::chart(contest)).filter(|chart| !chart.panels.is_empty()));
}

/// The columns that a table only has if there is something to put in them.
#[derive(Clone, Copy)]
struct Extras {
    set: bool,
    late: bool,
}

impl Extras {
    fn add(self, cells: &mut Vec<String>, set: &str, late: [impl ToString; 2]) {
        if self.set {
            cells.insert(2, set.to_owned());
        }
        cells.extend(late.iter().filter(|_| self.late).map(ToString::to_string));
    }
}

/// What stands beside a verdict that late runs had a part in.
fn lateness(solvers: [&str; 2], measure: Measure, duel: &Duel) -> String {
    let late = solvers.into_iter().zip(duel.late).filter(|&(_, runs)| runs > 0 && measure != Measure::Time);
    let sentence = |(solver, runs)| match measure {
        Measure::Profit => format!(" {}", late_runs(runs, solver)),
        _ => format!(" This gives no result to {} of {solver}.", count(runs, "late run")),
    };
    late.map(sentence).collect()
}

fn line([a, b]: [&str; 2], arena: &Arena, duel: &Duel) -> Vec<String> {
    let Duel { wins, ties, losses, factor, rated, p, .. } = *duel;
    let mean = factor.map_or(NONE.into(), |factor| factor_text(factor.mean));
    cells![a, b, arena.name, wins, ties, losses, mean, interval(duel).unwrap_or(NONE.into()), rated, p_text(p)]
}

/// Profits differ in the third decimal, and times by thousands.
fn factor_text(factor: f64) -> String {
    if (0.5..2.0).contains(&factor) { format!("{factor:.3}") } else { rounded(Some(factor)) }
}

fn interval(duel: &Duel) -> Option<String> {
    let (low, high) = duel.factor?.interval?;
    Some(format!("{} to {}", factor_text(low), factor_text(high)))
}

fn p_text(p: f64) -> String {
    if p < 0.001 { format!("{:.1e}", p.max(f64::MIN_POSITIVE)) } else { format!("{p:.3}") }
}

fn sentence([a, b]: [&str; 2], arena: &Arena, measure: Measure, duel: &Duel) -> String {
    let Duel { wins, ties, losses, .. } = *duel;
    let start = format!("On {} ({})", count(wins + ties + losses, "common instance"), arena.label());
    let noun = wording(measure).noun;
    if wins + losses == 0 {
        return format!("{start}, {a} and {b} always tie in {noun}.");
    }
    let size = duel.factor.map_or_else(String::new, |factor| {
        let (mean, interval) = (factor_text(factor.mean), interval(duel).map(|ends| format!(" (95% CI {ends})")));
        let (claim, than) = match measure {
            Measure::Profit => ("realizes", "as much"),
            Measure::Time | Measure::Proof => ("is", "as fast"),
            Measure::Integral => ("does", "as well"),
        };
        format!(
            " Over the {} on which both have a result, it {claim} {mean} times {than}{}.",
            duel.rated,
            interval.unwrap_or_default()
        )
    });
    format!(
        "{start}, {a} beats {b} in {noun} on {wins}, ties on {ties} and loses on {losses}, which is {}significant (p = {}).{size}",
        if duel.p < LEVEL { "" } else { "not " },
        p_text(duel.p),
    )
}

fn add_profile(chart: &mut Chart, contest: &Contest, arena: &Arena, solvers: &[usize], measure: Measure) {
    let instances = arena.scores(solvers, measure);
    if solvers.len() < 2 || instances.is_empty() {
        return;
    }
    let behind = |scores: &Vec<f64>, own: f64| match own {
        f64::INFINITY if measure != Measure::Profit => own,
        _ => scores.iter().map(|&other| measure.advantage(other, own)).fold(1.0, f64::max),
    };
    let factors = |place: usize| instances.iter().map(|scores| behind(scores, scores[place])).collect::<Vec<_>>();
    let largest = (0..solvers.len()).flat_map(factors).filter(|factor| factor.is_finite()).fold(1.01, f64::max);
    let line = |(place, &solver): (usize, &usize)| {
        let mut line = Series::profile(&contest.solvers[solver], factors(place), largest.powf(1.05));
        // Rising from nothing keeps the scale of shares whole, even if all solvers always tie.
        line.points.insert(0, (1.0, 0.0));
        line.in_tone(solver)
    };
    chart.add_panel(
        format!("{}\n{}", arena.label(), count(instances.len(), "instance")),
        solvers.iter().enumerate().map(line),
    );
}

fn scatter_chart(first: &str, stem: &str, noun: &str, unit: &str) -> Chart {
    let (x, y) = (format!("{unit} of {first}"), format!("{unit} of the panel's solver"));
    Chart::new(
        format!("scatter-{stem}"),
        format!("Each instance's {noun}, against {first}"),
        (&x, Scale::Log),
        (&y, Scale::Log),
    )
    .with_subtitle("A mark with an arrow is an instance without a result.")
}

/// The instances, and the diagonal on which the two solvers are equal.
fn points(instances: &[Vec<f64>]) -> [Series; 2] {
    let results = || instances.iter().flatten().copied().filter(|&score| Measure::is_result(score));
    let ends = [results().reduce(f64::min), results().reduce(f64::max)];
    [
        Series::new("equal", Style::Dashed, ends.into_iter().flatten().map(|end| (end, end))).in_tone(6),
        Series::new("instance", Style::Marks, instances.iter().map(|scores| (scores[0], scores[1]))).in_tone(0),
    ]
}
