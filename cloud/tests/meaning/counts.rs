//! Words with counts keep them, in whatever form they come.

use crown_cloud::{Cloud, CloudOptions, Ranking};

use crate::{ESSAY, cloud, cloud_with, options, says, shown};

const FRUIT: &str = "star fruit:70, fig:31, lime:4";

#[track_caller]
fn assert_counts(text: &str, expected: &str) {
    let cloud = Cloud::from_text(text, &CloudOptions::default()).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!((shown(&cloud).as_str(), cloud.warnings()), (expected, &[][..]), "{text}");
    assert!(says(cloud.notes(), "their counts in column") && cloud.instance().edges().is_empty(), "{text}");
}

fn refusal(text: &str, change: impl FnOnce(&mut CloudOptions)) -> String {
    Cloud::from_text(text, &options(change)).expect_err(text).to_string()
}

/// `pattern` for each fruit with `W` for the word and `N` for its count, between `start` and `end`.
fn each(start: &str, pattern: &str, separator: &str, end: &str) -> String {
    let entry = |(word, count)| pattern.replace('W', word).replace('N', count);
    format!("{start}{}{end}", [("fig", "31"), ("star fruit", "70"), ("lime", "4")].map(entry).join(separator))
}

#[test]
fn json_python_and_javascript() {
    for (start, pattern, end) in [
        ("[", r#"{"text": "W", "size": N}"#, "]"),
        ("[", r#"{"name": "W", "value": "N", "rotate": 90}"#, "]"),
        ("[", r#"{"x": "W", "wordCount": N}"#, "]"),
        ("[", r#"{"W": N}"#, "]"),
        ("[", r#"["W", N]"#, "]"),
        ("[", r#"[N, "W"]"#, "]"),
        (r#"[["Fruit", "Sold"], "#, r#"["W", N]"#, "]"),
        ("{", r#""W": "N%""#, "}"),
        ("{", r#""W": {"count": N, "rank": 1}"#, "}"),
        (r#"{"title": "Fruit", "series": [{"data": ["#, r#"{"name": "W", "value": N}"#, "]}]}"),
        (r#"{"columns": ["term", "n"], "index": [0, 1, 2], "data": ["#, r#"["W", N]"#, "]}"),
        ("[", "('W', N)", "]"),
        ("Counter({", "'W': N", "})"),
        ("FreqDist({", "u'W': N", ", ...})"),
        ("defaultdict(<class 'int'>, {", "'W': np.int64(N)", "})"),
        ("Out[3]: dict_items([", "('W', N)", "])"),
        ("```json\n// sold in May\n[", r#"["W", N]"#, "]\n```"),
        ("{", r#""W": [N]"#, "}"),
        ("const words = [", "{text: 'W', size: N}", ",];"),
    ] {
        assert_counts(&each(start, pattern, ", ", end), FRUIT);
    }
    assert_counts(r#"{"words": ["fig", "star fruit", "lime"], "counts": [31, 70, 4]}"#, FRUIT);
    assert_counts(r#"{"word": {"0": "fig", "1": "lime"}, "n": {"0": 31, "1": 4}}"#, "fig:31, lime:4");
    assert_counts(r#"Counter({('star', 'fruit'): 70, "don't": 31, 'caf\xe9': 4})"#, "star fruit:70, don't:31, café:4");
}

#[test]
fn lines_and_tables() {
    for (start, pattern, end) in [
        ("", "N: W", ""),
        ("", "Nx W", ""),
        ("", "N - W", ""),
        ("", "N% W", ""),
        ("", "W = N", ""),
        ("", "- W (N)", ""),
        ("", "1. W: N %", ""),
        ("", "'W': N,", ""),
        ("", "('W', N)", ""),
        ("", r#"{"word": "W", "count": N}"#, ""),
        ("word\n", "W    N", "\nName: count, dtype: int64"),
        ("  word  n  share\n", "7  W  N  0.5", ""),
        ("| Fruit | Sold |\n|---|--:|\n", "| W | N |", ""),
        ("rank,feature,docfreq,frequency,group\n", "1,W,9,N,all", ""),
        ("Fruit;Share (%)\n", "W;N,0 %", "\nTotal;105 %"),
        ("text,size\n", "W,'N'", ""),
        (",0\n", "W,N", ""),
        ("0,1\n", "W,N", ""),
        ("answer,people\n", "W,N", ""),
        ("Item,Times Bought,Year\n", "W,N,2020", ""),
    ] {
        assert_counts(&each(start, pattern, "\n", end), FRUIT);
    }
    assert_counts(&each("", "W: N", ", ", ""), FRUIT);
    assert_counts("fig,star fruit,lime\n31,70,4\n", FRUIT);
    assert_counts("Windows 10 31\nLinux 70\n", "Linux:70, Windows 10:31");
    assert_counts("word,90\ncloud,61\n", "word:90, cloud:61");
    assert_counts("other,90\n1999,61\n1987,5\n", "other:90, 1999:61, 1987:5");
    for years in
        ["year,count\n1999,4\n1987,31\n", "1999,4\n1987,31\n", "1999: 4\n1987: 31\n", "[[1999, 4], [1987, 31]]"]
    {
        assert_counts(years, "1987:31, 1999:4");
    }
}

#[test]
fn the_user_chooses_among_several_columns() {
    for table in [
        "term,2019,2020\nfig,3,8\nlime,5,2\n",
        "term 2019 2020\nfig 3 8\nlime 5 2\n",
        "fruit;2019;2020\nfig;3;8\nlime;5;2\n",
    ] {
        let message = refusal(table, |_| {});
        assert!(message.contains(r#"--counts chooses among the columns "2019", "2020""#), "{message}");
        for (name, expected) in [("2020", "fig:8, lime:2"), ("2", "lime:5, fig:3")] {
            assert_eq!(shown(&cloud_with(table, |options| options.counts = Some(name.into()))), expected);
        }
        assert!(refusal(table, |options| options.counts = Some("2021".into())).contains(r#"", "2019", "2020""#));
    }
    let records =
        r#"[{"de": "Feige", "en": "fig", "may": 3, "june": 8}, {"de": "Limette", "en": "lime", "may": 5, "june": 2}]"#;
    let chosen =
        cloud_with(records, |options| (options.column, options.counts) = (Some("en".into()), Some("june".into())));
    assert_eq!((shown(&chosen).as_str(), chosen.warnings()), ("fig:8, lime:2", &[][..]));
    assert_eq!(shown(&cloud_with("fig: 3\nlime: 5", |options| options.counts = Some("none".into()))), "fig, lime");
    assert!(refusal("Figs are sweet.", |options| options.counts = Some("n".into())).contains("no table"));
}

#[test]
fn numbers_that_are_not_taken_for_counts_are_mentioned() {
    for text in [
        "fig 31 lime 4 plum 17 pear 9",
        "fig: 31\nlime: four\nplum: 17\npear: 9\nkiwi: 12",
        "comment,likes\nripe figs,3\nsour limes,5\n",
        "Participant,Response\n101,ripe figs\n205,sour limes\n",
        "<table><tr><td>fig<td>31<tr><td>lime<td>4<tr><td>plum<td>17</table>",
    ] {
        assert!(says(cloud(text).warnings(), "looks like words with numbers"), "{text}");
    }
    for text in ["1. Figs are sweet\n2. Limes are sour\n3. Plums are both\n", "In 1989, 3 figs fell from the tree."] {
        assert_eq!(cloud(text).warnings(), &[] as &[String]);
    }
    let reviews = "id,score,comment\n1,5,figs were ripe\n2,3,figs were sour\n";
    assert_eq!(shown(&cloud(reviews)), "figs:2, ripe, sour");
    let post = r#"{"text": "figs and figs", "metrics": {"likes": 3, "views": 9, "replies": 1}}"#;
    assert_eq!(shown(&cloud(post)), "figs:2");
}

#[test]
fn missing_and_negative_counts_are_named() {
    for text in
        [r#"{"fig": 3, "lime": null, "plum": 2}"#, "fig: 3\nlime: None\nplum: 2", "word,n\nfig,3\nlime,NA\nplum,2"]
    {
        assert_eq!(shown(&cloud(text)), "fig:3, plum:2");
        assert!(says(cloud(text).warnings(), "without a count: \"lime\""), "{text}");
    }
    let message = refusal("word,count\nfig,1.2k\nlime,3k\n", |options| options.column = Some("word".into()));
    assert!(message.contains("\"1.2k\" is not a number"), "{message}");
    for (text, place) in [("[('fig', 3), ('lime', -2)]", "entry 2"), ("fig: 3\n\nlime: -2", "line 3")] {
        assert_eq!(refusal(text, |_| {}), format!("{place}: the count -2 is negative"));
        let skipping = cloud_with(text, |options| options.skip_negative = true);
        assert!(shown(&skipping) == "fig:3" && says(skipping.warnings(), "\"lime\""));
    }
}

#[test]
fn saved_counts_read_back_to_the_same_words_and_sizes() {
    let awkward =
        ["word", "count", "1,000", "2020", "#tag", "@ann", "=1+1", "'-x", "a \"b\"; c", "NA", "x: 3", "total"];
    let clouds = [
        cloud(ESSAY),
        cloud_with(ESSAY, |options| options.ranking = Ranking::LexRank),
        Cloud::from_counts(
            awkward.into_iter().zip((1..).map(|rank| 20.125 - f64::from(rank))),
            &CloudOptions::default(),
        )
        .unwrap(),
        Cloud::from_counts([("1999", 2.0)], &CloudOptions::default()).unwrap(),
    ];
    for saved in clouds {
        let table = saved.counts_csv();
        assert!(table.lines().all(|row| !row.trim_start_matches('"').starts_with(['=', '@', '+', '-'])), "{table}");
        let again = cloud(&table);
        assert_eq!(
            (again.instance().ids(), again.instance().sizes()),
            (saved.instance().ids(), saved.instance().sizes())
        );
        assert_eq!(again.counts_csv(), table.replacen("word,weight", "word,count", 1));
    }
}
