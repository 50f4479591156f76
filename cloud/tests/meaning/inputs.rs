//! Tables, lists and markup.

use crown_cloud::{Cloud, CloudOptions, Lines};

use crate::{cloud, cloud_with, list, options, pairs, says, shown};

#[test]
fn counts_are_read_in_any_dialect() {
    for table in [
        "word,count\nfig,3\nstar fruit,1200\nthe,40\n",
        "fig,3\r\nstar fruit,1200\r\nthe,40",
        "Harvest\n\nWort;Anzahl\nfig;3\nstar fruit;1.200,0\nthe;40\nTotal;1243\n",
        ",term,year,n\n0,fig,2020,3\n1,star fruit,2020,1000\n2,the,2020,40\n3,star fruit,2021,200\n",
        "3\tfig\n1200\tstar fruit\n40\tthe\n",
        "      3 fig\n   1200 star fruit\n     40 the\n",
        "fig: 3\nstar fruit: 1200\nthe: 40\n",
        r#"{"fig": 3, "star fruit": 1200, "the": 40}"#,
    ] {
        let cloud = cloud(table);
        assert_eq!(shown(&cloud), "star fruit:1200, the:40, fig:3", "{table}");
        assert!(cloud.instance().sizes().is_sorted_by(|a, b| a.height > b.height));
    }
    assert_eq!(
        shown(&cloud_with("fig,0.5\nplums,0.25\nlime,2", |options| options.exclude = list("plum"))),
        "lime:2, fig:0.5"
    );
}

#[test]
fn bad_counts_are_placed() {
    let error = |table: &str| Cloud::from_text(table, &CloudOptions::default()).unwrap_err().to_string();
    assert_eq!(error("word,count\nfig,3\nlime,-2\n"), "line 3: the count -2 is negative");
    assert!(error("word,count\nfig,3\nplum,4\nlime,many\n").starts_with("line 4: "));
    assert!(Cloud::from_counts([("fig", f64::NAN)], &CloudOptions::default()).is_err());
    let extreme = Cloud::from_counts([("fig", 1e300), ("lime", 1e-300)], &CloudOptions::default()).unwrap();
    assert_eq!(extreme.words()[1].font_size, 17.1);
}

#[test]
fn prose_with_commas_and_numbers_is_no_table() {
    assert_eq!(shown(&cloud("figs, limes\nplums, figs\n")), "figs:2, limes, plums");
    assert_eq!(shown(&cloud("Chapter 1\nChapter 2\nAppendix 3\n")), "Chapter:2, Appendix");
}

const SURVEY: &str =
    "id;team;Your view\n1;Ops;\"Desks wobble. Chairs\ntoo\"\n2;Ops;Desks are small\n3;Ops;N/A\n4;Ops;\n";

#[test]
fn a_column_gives_one_sentence_a_row() {
    for column in ["your view", "3"] {
        let cloud = cloud_with(SURVEY, |options| options.column = Some(column.into()));
        assert_eq!(pairs(&cloud), "Desks-wobble Desks-Chairs Desks-small wobble-Chairs");
        assert_eq!(cloud.warnings(), &[] as &[String]);
    }
    let columns = r#""id", "team", "Your view""#;
    assert!(says(cloud(SURVEY).warnings(), columns));
    let error = Cloud::from_text(SURVEY, &options(|options| options.column = Some("view?".into()))).unwrap_err();
    assert!(error.to_string().contains(columns), "{error}");
}

#[test]
fn a_line_is_a_sentence_in_a_list_but_not_in_wrapped_prose() {
    let answers = ["Desks wobble", "lifts are slow", "Desks are small. Chairs too"];
    let expected = "Desks-wobble Desks-small Desks-Chairs lifts-slow small-Chairs";
    assert_eq!(pairs(&cloud(&answers.join("\n"))), expected);
    assert_eq!(pairs(&Cloud::from_answers(answers, &CloudOptions::default()).unwrap()), expected);
    let prose = "The owls are in the\nbarn. The mice are in\nthe field.";
    assert_eq!(pairs(&cloud(prose)), "owls-barn mice-field");
    assert_eq!(pairs(&cloud_with(prose, |options| options.lines = Some(Lines::Answers))), "barn-mice");
}

#[test]
fn markup_and_wrappers_go_with_a_note() {
    for (text, note) in [
        (
            "<html><script>if (a<b) x()</script><p title='a>b'>Owls&nbsp;<b>h</b>unt</p><!-- no --><p>Cr&egrave;me</p>",
            "HTML",
        ),
        (
            "---\nkind: post\n---\n# Owls *hunt*\n![photo](img/a.png)\n\n```rust\nlet x;\n```\n[Crème](docs/b.md)",
            "Markdown",
        ),
        (
            "1\n00:00:01,000 --> 00:00:02,000\n{\\an8}<i>Owls</i>\n\n2\n00:00:02,000 --> 00:00:03,000\nhunt. Crème\n",
            "subtitle",
        ),
        (
            "WEBVTT\n\nNOTE draft\n\nintro\n00:01.000 --> 00:02.000 align:start\n<v Ann>Owls <c.red>hunt</c>. Crème",
            "subtitle",
        ),
        (
            "Title\n*** START OF THE PROJECT GUTENBERG EBOOK X ***\nOwls hunt. Crème\n*** END OF THE PROJECT GUTENBERG EBOOK X ***\nLicence",
            "Gutenberg",
        ),
        ("\u{1B}[1;31mOwls\u{1B}[0m \u{1B}]8;;file:x\u{7}hunt\u{1B}(B. Crème", "terminal"),
        (
            "<?xml version='1.0'?><rss><script/><item><![CDATA[<p>Owls hunt</p>]]>Cr<ruby>è<rt>e</ruby>me</item></rss>",
            "HTML",
        ),
        ("Owls<hunt.<br>Crème", "entities"),
        ("Owls &lt; hunt. Cr&#232;me", "entities"),
    ] {
        let cloud = cloud(text);
        assert_eq!((shown(&cloud).as_str(), pairs(&cloud).as_str()), ("Owls, hunt, Crème", "Owls-hunt"), "{text}");
        assert!(says(cloud.notes(), note), "{:?}", cloud.notes());
    }
}

#[test]
fn chats_and_json_give_their_messages_and_a_warning() {
    for (text, warning) in [
        (
            "[01.03.24, 18:02:11] Ann Lee: Owls hunt\n[01.03.24, 18:03:00] Bo: \u{200E}image omitted\n[01.03.24, 18:04:09] Bo: Crème",
            "chat",
        ),
        (
            "1/2/24, 9:00\u{202F}AM - Ann joined\n1/2/24, 9:01\u{202F}AM - Ann: Owls\nhunt\n1/2/24, 9:02\u{202F}AM - Bo: Crème",
            "chat",
        ),
        (
            "{\"user\": \"Ann Lee Smith\", \"text\": \"Owls\\nhunt\"}\n{\"user\": \"Bo\", \"text\": \"Cr\\u00e8me\"}",
            "JSON",
        ),
    ] {
        let cloud = cloud(text);
        assert_eq!((shown(&cloud).as_str(), pairs(&cloud).as_str()), ("Owls, hunt, Crème", "Owls-hunt"), "{text}");
        assert!(says(cloud.warnings(), warning));
    }
}

#[test]
fn no_mix_of_markup_upsets_a_reader() {
    let pieces = "<|>|</|<a |<!--|<![CDATA[|<script>|\"|'|=|&|&#|;|\u{1B}|[|]|](|{|{\\|}|-->|0:00|\n|\n\n|,|\t| |1|.|#|@|+|/|_|~|é|食|べ|เ|ก|가|😀|\u{200D}|\u{A0}|Ab|of|```|: ";
    let pieces: Vec<&str> = pieces.split('|').collect();
    let mut state = 7_u64;
    let mut clouds = 0;
    for _ in 0..600 {
        let mut draw = || {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            pieces[(state >> 33) as usize % pieces.len()]
        };
        let text: String = (0..25).map(|_| draw()).collect();
        let settings =
            options(|options| (options.language, options.exclude) = ("ko".parse().ok(), vec![draw().repeat(2)]));
        match Cloud::from_text(&text, &settings) {
            Ok(_) => clouds += 1,
            Err(error) => assert!(!matches!(error, crown_cloud::CloudError::Instance(_)), "{text:?}: {error}"),
        }
    }
    assert!(clouds > 100, "{clouds}");
}
