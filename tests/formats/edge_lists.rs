//! Edge lists: which columns count, what becomes of every line, and the options that settle doubts.

use max_crown::formats::{Advice, Duplicates, ReadOptions, Sheet, read_text_with};

use crate::{assert_edges, assert_edges_with, assert_mentions, assert_refused, describe, load, load_with, options};

const BARE: &str = "no header";

#[test]
fn ends_are_chosen_as_a_pair() {
    assert_edges("e.csv", "source,node1,node2,weight\nweb,a,b,2\n", "a-b 2", &[]);
    assert_edges("e.csv", "gene_a,gene_b,target,score\na,b,liver,2\n", "a-b 2", &[]);
    assert_edges("e.csv", "source,destination,start,end,weight\na,b,x,y,2\n", "a-b 2", &[]);
    assert_edges("e.csv", "item1,item2,n\na,b,4\nb,a,4\n", "a-b 4", &[]);
    assert_edges("e.csv", "word1,word2,from,to,weight\na,b,en,de,2\n", "en-de 2", &["word1", "--columns"]);
    assert_edges("e.json", r#"[{"source": "web", "word1": "a", "word2": "b"}]"#, "a-b 1", &[]);
}

#[test]
fn an_edge_is_not_taken_for_the_header() {
    assert_edges("e.txt", "u v\nv w\n", "u-v 1, v-w 1", &[BARE]);
    assert_edges("e.txt", "s t\nt u\nu v\nv s\n", "s-t 1, t-u 1, u-v 1, v-s 1", &[BARE]);
    assert_edges("e.csv", "go,from\nfrom,to\nto,be\n", "go-from 1, from-to 1, to-be 1", &[BARE]);
    assert_edges("e.txt", "v1 v2\nv3 v4\nv4 v1\n", "v1-v2 1, v3-v4 1, v4-v1 1", &[BARE]);
    assert_edges("e.txt", "u v\n1 2\n", "1-2 1", &[]);
    assert_edges("e.txt", "u v\na b\n", "a-b 1", &["for the header", "--no-header"]);
    assert_edges("e.csv", "Exported,May\nfrom,to\na,b\n", "a-b 1", &["skipped the row \"Exported,May\""]);
    assert_edges("e.csv", "from,to\na,b\nfrom,to\n", "a-b 1", &["repeats the header"]);
    assert_edges("e.csv", "A1,A2\nB1,B2\n", "B1-B2 1", &["for the header"]);
    assert_edges("e.csv", "0,1\na,b\n", "a-b 1", &[]);
    assert_edges("e.csv", ",0,1,2\n0,a,b,5\n", "a-b 5", &[]);
}

#[test]
fn a_stray_quote_swallows_no_line() {
    let tokens = "from\tto\tweight\nsaid\t\"\t1\na\tb\t2\n\"\tno\t3\n\"\t\"x\t4\n";
    assert_edges("e.tsv", tokens, "said-\" 1, a-b 2, \"-no 3, \"-\"x 4", &["quotation marks"]);
    assert_edges("e.csv", "from,to\n# 5,\" disks\na,b\n#3.5,or,\" too\nb,c\n", "a-b 1, b-c 1", &["as a comment"]);
    assert_edges("e.csv", "from,to,note\na,b,\"x\nc,d,y\"\n", "a-b 1", &["as one row"]);
    assert_edges("e.tsv", "from\tto\tnote\na\tb\t\"two\nlines\"\n", "a-b 1", &[]);
    assert_edges("e.txt", "from to\n\"a b\nc d\"\n", "\"a-b 1, c-d\" 1", &[]);
}

#[test]
fn white_space_and_comments() {
    assert_edges("e.txt", "% sym\n%3 2\n  1\t 2   0.5 # first\n\n10 2\t\t1.5\n", "1-2 0.5, 10-2 1.5", &[BARE]);
    assert_edges("e.txt", "1 2\n#5 6\n2 3\n", "1-2 1, 2-3 1", &["\"#5 6\" as a comment"]);
    assert_edges("e.txt", "#rust #go\n#go #zig\n", "#rust-#go 1, #go-#zig 1", &[BARE]);
    assert_edges("e.txt", "# target source weight\na b 2\n", "b-a 2", &[]);
    assert_edges("e.txt", "1 2 0,5\n2 3 1,5\n", "1-2 0.5, 2-3 1.5", &[BARE]);
    assert_edges("e.csv", "a;b;0,5\n", "a-b 0.5", &[BARE]);
    assert_edges("e.ncol", "a b\nc d 2\n", "a-b 1, c-d 2", &["empty profit"]);
    assert_edges("e.txt", "4 2\n0 1\n1 3\n", "0-1 1, 1-3 1", &["counts boxes and edges", "--no-header"]);
    assert_edges("e.txt", "3 2\n1 2\n1 3\n", "3-2 1, 1-2 1, 1-3 1", &["delete it if"]);
    let long = "1 2\n".to_owned() + &"# filler\n2 1\n".repeat(60) + "2 3 7\n";
    assert_edges("e.txt", &long, "1-2 1, 2-3 7", &["the 61 without one"]);
}

#[test]
fn networkx_and_r_defaults() {
    let text = "a b {'note': 'x, {y}: z', 'weight': np.float64(0.5)}\nb it's {}\n(0, 1) (0, 2) {'weight': 2}\n";
    assert_edges("e.txt", text, "a-b 0.5, b-it's 1, (0, 1)-(0, 2) 2", &[]);
    assert_edges("e.csv", "new york,rome,{'weight': 2, 'km': 7}\n", "new york-rome 2", &[]);
    assert_edges("e.txt", "\"from\" \"to\"\n\"4\" \"a \\\"b\\\"\" \"c\"\n", "a \"b\"-c 1", &[]);
    assert_edges("e.tsv", "from\tto\tweight\n1\ta\tb\t2\n2\tb\tc\tNA\n", "a-b 2, b-c 1", &["row name", "missing"]);
    assert_edges("e.csv", "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",5,6,0x1.4p1\n", "5-6 2.5", &[]);
    let loaded = load("e.csv", "from,to\na,b\n", Some(b"\"width\" \"height\"\n\"a\" 1 2\n\"b\" 3 4\n")).unwrap();
    assert_eq!(describe(&loaded.instance), "a 1x2, b 3x4; a-b 1");
}

#[test]
fn repeated_edges_merge_with_a_warning_or_by_a_rule() {
    assert_edges("e.csv", "from,to\na,b\na,b\nb,a\n", "a-b 1", &["merged 2", "--duplicates sum"]);
    assert_edges("e.csv", "from,to\na,b\nb,a\nb,c\n", "a-b 1, b-c 1", &["merged 1"]);
    let reciprocal = "from,to,weight\na,b,2\nb,a,5\na,b,1\n";
    assert_refused("e.csv", reciprocal, &["line 3", "--duplicates"]);
    for (rule, edge) in [(Duplicates::Sum, "a-b 8"), (Duplicates::Max, "a-b 5"), (Duplicates::First, "a-b 2")] {
        assert_edges_with("e.csv", reciprocal, options(|options| options.duplicates = Some(rule)), edge, &[]);
    }
    let sum = options(|options| options.duplicates = Some(Duplicates::Sum));
    assert_mentions(load_with("e.csv", "a,b,1e15\na,b,1e15\n", None, sum).unwrap_err(), &["line 2", "between 0"]);
}

#[test]
fn options_pick_columns_and_skip_negative_edges() {
    let check = |text: &str, columns: &str, no_header: bool, edges: &str, parts: &[&str]| {
        let columns = columns.parse().ok();
        let chosen = options(|options| (options.columns, options.no_header) = (columns.as_ref(), no_header));
        assert_edges_with("e", text, chosen, edges, parts);
    };
    let table = "year,Left Word,right,pmi,weight\n1999,a,b,0.5,9\n";
    check(table, "left word,right,pmi", false, "a-b 0.5", &[]);
    check(table, "3,2,4", false, "b-a 0.5", &[]);
    check("1 2 5 1700000000\n", "1,2,3", false, "1-2 5", &[]);
    check("7,a,b\n", "profit,source,target", true, "a-b 7", &[]);
    check("sun,moon\nfrom,to\n", "", true, "sun-moon 1, from-to 1", &[]);
    check("graph { a -- b [weight=2, pmi=3] }", "source,target,pmi", false, "a-b 3", &[]);
    check(r#"[{"x": "a", "y": "b", "pmi": 3, "weight": 2}]"#, "x,y,pmi", false, "a-b 3", &[]);
    assert_refused("e.csv", "sun,moon\na,b\n", &["--no-header"]);
    assert_refused("e.txt", "1 2 5 1700000000\n", &["--columns"]);
    let signed = "from,to,weight\na,b,-0.1\nb,c,2\n";
    assert_refused("e.csv", signed, &["line 2", "--skip-negative"]);
    assert_edges_with("e.csv", signed, options(|options| options.skip_negative = true), "b-c 2", &["negative"]);
}

#[test]
fn advice_names_only_options_that_there_are() {
    let message = |advice| load_with("e.csv", "a,b,1\nb,a,2\n", None, options(|options| options.advice = advice));
    assert_mentions(message(Advice::SpecKeys).unwrap_err(), &["duplicates = \"sum\""]);
    assert_mentions(message(Advice::Keywords).unwrap_err(), &["duplicates=\"sum\""]);
    assert_mentions(message(Advice::OnlyFlags(&["--encoding"])).unwrap_err(), &["list each edge once"]);
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, b"\xF1\xEB\xEE\xE2\xEE").unwrap();
    let error = read_text_with(file.path(), &options(|options| options.advice = Advice::NO_OPTIONS)).unwrap_err();
    assert!(error.to_string().ends_with("save it as UTF-8") && !error.to_string().contains("--"), "{error}");
}

#[test]
fn a_sheet_has_any_columns() {
    let sheet = |text| Sheet::parse(text, &ReadOptions::default(), |cells| cells.contains(&"text")).unwrap();
    let posts = sheet("text\n\"one,\ntwo\"\n#tag and, more text\n");
    assert_eq!(
        (posts.cell(0, 0), posts.cell(1, 0), posts.line(1)),
        (Some("one,\ntwo"), Some("#tag and, more text"), 4)
    );
    let counts = sheet("  12 apple\n   3 pear\n");
    assert_eq!((counts.header(), counts.delimiter(), counts.width(), counts.len()), (None, Some(' '), 2, 2));
    assert_eq!(counts.number(1, 0).unwrap(), Some(3.0));
    assert_mentions(counts.number(1, 1).unwrap_err(), &["line 2", "pear"]);
}
