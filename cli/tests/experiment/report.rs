//! The summary, the manifest and the report.

use crate::support::{Lab, PATH, end, number, parse_csv};

#[test]
fn the_summary_agrees_with_the_rows_and_keeps_kinds_of_reference_apart() {
    let lab = Lab::new();
    lab.write("spec.toml", "families = ['sparse', 'planted']\nsizes = [7, 20]\nrepeats = 5\nalgorithms = 'max-degree'");
    lab.run("out");
    let (rows, summary) = (lab.rows("out"), parse_csv(&lab.read("out/summary.csv")));
    assert_eq!(crate::support::column(&summary, "reference_kind"), ["optimum", "upper-bound", "planted", "planted"]);
    for line in &summary {
        let own = rows.iter().filter(|row| row["family"] == line["family"] && row["n"] == line["n"]);
        let mut ratios: Vec<f64> = own.map(|row| number(row, "ratio")).collect();
        ratios.sort_by(f64::total_cmp);
        let mean = ratios.iter().sum::<f64>() / 5.0;
        let log = ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / 5.0;
        let margin = 2.7764 * (ratios.iter().map(|ratio| (ratio.ln() - log).powi(2)).sum::<f64>() / 4.0 / 5.0).sqrt();
        let expected = [
            ("runs", 5.0),
            ("mean_ratio", mean),
            ("median_ratio", ratios[2]),
            ("worst_ratio", ratios[4]),
            ("ratio_ci_low", (log - margin).exp()),
            ("ratio_ci_high", (log + margin).exp()),
        ];
        assert!(expected.iter().all(|(name, value)| (number(line, name) - value).abs() < 1e-9), "{line:?}");
    }
    assert!(
        !lab.read("out/ratio-vs-n.svg").contains("upper bound") && !lab.read("out/ceiling-vs-n.svg").contains("optima")
    );

    let manifest: serde_json::Value = serde_json::from_str(&lab.read("out/manifest.json")).unwrap();
    let text = |key: &str| manifest[key].as_str().unwrap();
    assert_eq!([text("spec"), text("lp_solver")], [&lab.read("spec.toml"), max_crown::gap::lp_solver()]);
    assert!(text("compiler").starts_with("rustc 1.") && text("code_version").len() == 20 && !text("cpu").is_empty());
}

const MARKUP: &str = "<img src=x onerror=alert(1)>";

/// An experiment whose every piece of text from the user is markup, with one run that fails.
fn experiment_full_of_markup() -> Lab {
    let lab = Lab::new();
    lab.write(&format!("in/={MARKUP}.json"), &PATH.replace("\"a\"", &format!("\"{MARKUP}\"")));
    let solver = format!("solvers.'{MARKUP}_'.command = ['sh', '-c', 'echo \"{MARKUP}\" >&2; exit 1']");
    lab.write(
        "spec.toml",
        &format!("summary = '{MARKUP}'\ninstances = 'in'\nalgorithms = ['tree', '{MARKUP}_']\n{solver}"),
    );
    lab.run("out");
    lab
}

#[test]
fn users_text_stays_text() {
    let lab = experiment_full_of_markup();
    for file in ["report.html", "worst/tree-proper.svg", "ratio-vs-n.svg", "ratios-optimum.tex"] {
        assert!(!lab.read(&format!("out/{file}")).contains("<img"), "{file}");
    }
    assert!(lab.read("out/ratios-optimum.md").contains(r"\<img src=x onerror=alert(1)\>\_"));
    assert_eq!(lab.rows("out")[0]["instance"], format!("'={MARKUP}"));
}

#[test]
#[ignore = "needs Chromium"]
fn the_report_stands_alone_in_chromium() {
    let lab = experiment_full_of_markup();
    let probe = "<script>addEventListener('load', () => { document.title = JSON.stringify({
        drawn: [...document.querySelectorAll('figure svg')].filter(svg => svg.getBoundingClientRect().height > 100).length,
        failures: document.querySelector('#failures ~ div tbody').innerText.includes('exit status: 1'),
        fetched: document.querySelectorAll('[src], link:not([href^=data]), image').length,
        fits: document.documentElement.scrollWidth <= innerWidth,
        links: [...document.links].every(link => document.querySelector(link.hash)),
    }) })</script>";
    lab.write("alone/report.html", &(lab.read("out/report.html") + probe));
    // Chromium refuses to start as root with its sandbox on.
    let browser = "${CHROMIUM:-chromium} --headless --disable-gpu --disable-quic --no-first-run --disable-sync \
                   --disable-background-networking --disable-component-update --user-data-dir=profile \
                   $([ $(id -u) = 0 ] && echo --no-sandbox) --window-size=800,600 --dump-dom \"file://$PWD/alone/report.html\"";
    let page = end(lab.shell(browser).spawn().unwrap()).expect(0).stdout;
    let title = page.split_once("<title>").unwrap().1.split_once("</title>").unwrap().0;
    assert_eq!(title, r#"{"drawn":3,"failures":true,"fetched":0,"fits":true,"links":true}"#);
}
