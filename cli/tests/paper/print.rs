//! Tables and charts on a page of LaTeX's `article`.

use std::path::Path;

use crate::support::{Lab, end};

fn files(folder: &Path, extension: &str) -> Vec<String> {
    let mut found = Vec::new();
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|own| own == extension) {
            found.push(path.display().to_string());
        }
    }
    found.sort();
    found
}

/// Puts each table and chart under `folder` in a float with a caption, and returns pdflatex's complaints.
fn complaints(lab: &Lab, folder: &Path) -> Vec<String> {
    complaints_at(lab, folder, "345pt")
}

fn complaints_at(lab: &Lab, folder: &Path, width: &str) -> Vec<String> {
    let float = |kind: &str, content: String| {
        format!("\\begin{{{kind}}}\\centering\\caption{{A caption}}{content}\\end{{{kind}}}\\clearpage\n")
    };
    let tables = files(folder, "tex").into_iter().map(|file| float("table", format!("\\input{{{file}}}")));
    let charts = files(folder, "pdf").into_iter().map(|file| float("figure", format!("\\includegraphics{{{file}}}")));
    let body: String = tables.chain(charts).collect();
    assert!(body.contains("\\input"));
    let preamble =
        format!("\\documentclass{{article}}\\usepackage{{booktabs,graphicx}}\\setlength{{\\textwidth}}{{{width}}}");
    lab.write("paper.tex", &format!("{preamble}\\begin{{document}}\n{body}\\end{{document}}\n"));
    let ended = end(lab.shell("pdflatex -interaction=nonstopmode paper.tex >/dev/null").spawn().unwrap());
    let log = String::from_utf8_lossy(&std::fs::read(lab.path("paper.log")).expect(&ended.stderr)).into_owned();
    let is_complaint = |line: &&str| {
        ["Overfull", "!", "Missing character", "LaTeX Warning"].iter().any(|start| line.starts_with(start))
    };
    log.lines().filter(is_complaint).map(str::to_owned).collect()
}

/// An experiment whose names are long, foreign and full of what TeX would obey.
fn run_with_awkward_names(lab: &Lab) {
    let long = "W".repeat(70);
    let names =
        ["λ-graph", "Erdős–Rényi ≤ 2", "图 граф 🙂", r"a_b & 5% $x^2$ #1 {~} \par", "[x] <|> `q` \"--- *", &long];
    let solver = |name: &&str| format!("solvers.'{name}'.command = ['cat', 'best.json']\n");
    let (list, solvers) =
        (names.map(|name| format!("'{name}'")).join(", "), names.iter().map(solver).collect::<String>());
    for (analysis, more) in [("word-graphs", ""), ("head-to-head", ", 'tree', 'planar', 'max-degree', 'cycle-cover'")] {
        lab.write(
            "spec.toml",
            &format!("analysis = '{analysis}'\ninstances = 'path.json'\nalgorithms = [{list}{more}]\n{solvers}"),
        );
        lab.run(&format!("results/awkward-{analysis}"));
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn pdflatex_fits_every_table_and_chart_on_a_page() {
    let lab = Lab::new();
    run_with_awkward_names(&lab);
    for built_in in crown_experiments::built_in() {
        lab.crown(&format!("experiment {} --quick", built_in.name())).expect(0);
    }
    assert_eq!(complaints(&lab, &lab.path("results")), [""; 0]);

    assert!(complaints_at(&lab, &lab.path("results/awkward-head-to-head"), "240pt")[0].starts_with("Overfull"));
    for name in ["awkward-head-to-head", "awkward-word-graphs", "paper-tables", "gap-backends"] {
        lab.crown(&format!("report results/{name} --width 240pt --out column/{name}")).expect(0);
    }
    assert_eq!(complaints_at(&lab, &lab.path("column"), "240pt"), [""; 0]);

    lab.write("wide/wide.tex", &format!("\\begin{{tabular}}{{l}}{}\\end{{tabular}}", "wide ".repeat(30)));
    assert!(complaints(&lab, &lab.path("wide"))[0].starts_with("Overfull"));
}

#[test]
#[ignore = "needs pdflatex"]
fn pdflatex_fits_every_published_table_and_chart_on_a_page() {
    let published = Path::new(env!("CARGO_MANIFEST_DIR")).join("../results/published");
    assert_eq!(complaints(&Lab::new(), &published), [""; 0]);
}

#[test]
#[ignore = "needs pdftotext"]
fn pdftotext_finds_a_chart_at_text_width_with_legible_type_and_no_title() {
    let lab = Lab::new();
    lab.write("spec.toml", "families = 'tree'\nsizes = [5, 7]\nrepeats = 3\nalgorithms = ['tree', 'max-degree']");
    lab.run("out");
    for file in files(&lab.path("out"), "pdf") {
        let output = |command: &str| {
            end(lab.shell(&format!("pdftotext {command} '{file}' -")).spawn().unwrap()).expect(0).stdout
        };
        let boxes = output("-bbox");
        let attribute = |line: &str, name: &str| -> f64 {
            line.split_once(&format!(" {name}=\"")).unwrap().1.split('"').next().unwrap().parse().unwrap()
        };
        let width = attribute(boxes.lines().find(|line| line.contains("<page")).unwrap(), "width");
        assert!((340.0..=343.8).contains(&width), "{file}: {width}");
        for word in boxes.lines().filter(|line| line.contains("<word")) {
            let [left, right, top, bottom] = ["xMin", "xMax", "yMin", "yMax"].map(|name| attribute(word, name));
            // A word's box is 1.16 ems across its line, whichever way that runs.
            assert!((right - left).max(bottom - top) >= 7.0 * 1.16 && left >= 0.0 && right <= width, "{file}: {word}");
        }
        let name = Path::new(&file).file_name().unwrap().to_str().unwrap();
        let captions = lab.read("out/captions.txt");
        let caption = captions.lines().find_map(|line| line.strip_prefix(&format!("{name}: "))).unwrap();
        assert!(boxes.contains("<word") && !output("").contains(caption.split('.').next().unwrap()), "{file}");
    }
}

#[test]
fn a_latex_table_keeps_its_note_and_takes_any_name() {
    let lab = Lab::new();
    lab.write(
        "spec.toml",
        "instances = 'path.json'\nalgorithms = ['λ-graph', 'tree']\nsolvers.'λ-graph'.command = ['cat', 'best.json']",
    );
    lab.run("out");
    let latex = lab.read("out/head-to-head-profit.tex");
    let typeset = latex.lines().filter(|line| !line.starts_with('%')).collect::<Vec<_>>().join(" ");
    assert!(
        latex.is_ascii() && typeset.contains(r"$\lambda$-graph") && typeset.contains("signed-rank test"),
        "{latex}"
    );
    assert!(std::fs::read(lab.path("out/scatter-profit.pdf")).unwrap().starts_with(b"%PDF"));
}
