//! `crown cloud`.

use crate::{Desk, json};

const ESSAY: &str = include_str!("../../../examples/word-clouds.txt");

fn ids(instance: &str) -> Vec<String> {
    json(instance)["boxes"].as_array().unwrap().iter().map(|entry| entry["id"].as_str().unwrap().into()).collect()
}

#[test]
fn one_run_feeds_every_output_and_the_rest_of_the_tool() {
    let desk = Desk::new();
    desk.write("essay.txt", ESSAY);
    let run = "cloud essay.txt --words 30 --effort 0.05";
    desk.run(&format!("{run} -o a.svg -o a.png -o a.html --save-instance words.json --save-layout layout.json"));
    let (svg, words) = (desk.read("a.svg"), ids(&desk.read("words.json")));
    assert_eq!(words.len(), 30);
    assert!(words.iter().all(|word| svg.contains(&format!("<title>{word}</title>"))));
    assert_eq!(std::fs::read(desk.path("a.png")).unwrap()[16..24], [0, 0, 7, 128, 0, 0, 4, 56], "1920 by 1080");
    assert_eq!(json(&desk.run("verify words.json layout.json").0)["valid"], true);

    let windows: Vec<u8> =
        format!("\u{FEFF}{}", ESSAY.replace('\n', "\r\n")).encode_utf16().flat_map(u16::to_le_bytes).collect();
    desk.write("essay.txt", windows);
    assert!(desk.run(&format!("{run} --threads 1")).0 == svg, "the same text gives the same picture");
    assert!(desk.run(&format!("{run} --seed 1")).0 != svg);
    assert!(desk.run(&format!("{run} --aspect 1:2")).0.contains(r#"viewBox="0 0 960 1920""#));
}

#[test]
fn language_and_stop_words_can_be_overridden() {
    let desk = Desk::new();
    desk.write("t.txt", "The war and the peace.");
    desk.write("stop.txt", "# ours\r\nThe, peace | a comment on war\r\n");
    let words = |options: &str| ids(&desk.run(&format!("cloud t.txt --save-instance - {options}")).0);
    assert_eq!(words("--exclude wars"), ["peace"]);
    assert_eq!(words("--stopwords stop.txt"), ["war", "and"]);
    assert_eq!(words("--language de"), ["the", "and", "peace"]);
}

#[test]
fn what_gives_no_cloud_is_named_and_nothing_is_written() {
    let desk = Desk::new();
    let cases: [(&[u8], &str); 4] = [
        (b"", "empty"),
        (b"and the of", "only stop words"),
        (b"%PDF-1.4 cat dog", "PDF"),
        (b"cat\0\0\0\x01\x02dog", "binary"),
    ];
    for (content, cause) in cases {
        desk.write("t.txt", content);
        desk.refuses("cloud t.txt -o out.svg", &["t.txt", cause]);
    }
    desk.write("t.txt", "cat");
    desk.refuses("cloud t.txt -o out.svg --font t.txt", &["not a TrueType or OpenType font"]);
    desk.refuses("cloud t.txt -o out.svg --font missing.ttf", &["missing.ttf"]);
    desk.refuses("cloud t.txt -o out.svg --save-instance same.json --save-layout ./same.json", &["same.json"]);
    desk.refuses("cloud t.txt -o out.jpg", &[".svg, .png, .html"]);
    assert!(!desk.path("out.svg").exists());
}

#[cfg(target_os = "linux")]
#[test]
fn a_missing_glyph_is_looked_for_in_the_system_and_then_named() {
    let desk = Desk::new();
    for (text, script) in [("我们喜欢音乐", "Han (Chinese"), ("แมวกินปลา", "Thai")] {
        desk.write("t.txt", text);
        desk.refuses("cloud t.txt", &[script, "--font"]);
    }
    // Of the DejaVu fonts, only the serif ones have these italic letters.
    desk.write("t.txt", "𝐴𝐵𝐶");
    desk.refuses("cloud t.txt", &["U+1D434", "--font"]);
    desk.write("serif.ttf", dejavu::serif::regular());
    let (given, _) = desk.run("cloud t.txt --font serif.ttf");
    desk.write("fonts/serif.ttf", dejavu::serif::regular());
    assert!(desk.run("cloud t.txt").0 == given);
    assert!(desk.run("cloud t.txt --font DejaVuSerif").0 == given);
}

#[test]
fn files_and_folders_make_one_cloud_and_are_not_overwritten() {
    let desk = Desk::new();
    std::fs::create_dir_all(desk.path("notes/old")).unwrap();
    desk.write("notes/a.md", "**Owls** hunt");
    desk.write("notes/old/b.html", "<p>Owls sleep</p>");
    desk.write("notes/photo.png", b"\x89PNG");
    desk.write("notes/.hidden.txt", "secret");
    desk.write("c.txt", "Owls hunt.");
    let (instance, messages) = desk.run("cloud notes c.txt notes/a.md --save-instance -");
    assert_eq!(ids(&instance), ["Owls", "hunt", "sleep"]);
    assert_eq!(json(&instance)["edges"].as_array().unwrap().len(), 2);
    assert!(messages.contains("photo.png") && messages.contains("a.md: left out the Markdown markup"), "{messages}");
    desk.refuses("cloud notes -o notes/old/b.html", &["b.html", "already reads"]);
    desk.refuses("cloud fonts", &["fonts", "no text files"]);
    desk.write("counts.csv", "owl,2\nelk,1\n");
    desk.refuses("cloud c.txt counts.csv", &["counts.csv", "c.txt"]);
}

#[test]
fn counts_and_a_graph_of_similarities_give_a_picture_for_print() {
    let desk = Desk::new();
    desk.write("counts.csv", "word;count\nelk;2\nsnow owl;90\nfox;30\n");
    desk.write("near.dot", "graph { a [label=\"Snow Owl\"]; a -- elk [weight=0.5] }");
    let run = "cloud counts.csv --related near.dot --colors teal --background none --width 10cm --show-contacts";
    let (instance, messages) = desk.run(&format!("{run} -o a.pdf --save-instance -"));
    assert_eq!(ids(&instance), ["snow owl", "fox", "elk"]);
    assert!(messages.contains("contacts: 1, profit: 0.50"), "{messages}");
    assert!(desk.read("a.pdf").starts_with("%PDF-"));
    desk.refuses("cloud counts.csv --column answer", &["counts.csv", r#""word", "count""#]);
    desk.write("counts.csv", "word;count\n");
    desk.refuses("cloud counts.csv", &["counts.csv", "no rows"]);
}

#[test]
fn the_options_for_words_reach_the_cloud() {
    let desk = Desk::new();
    desk.write("t.txt", "The cats of 1999 and le cat of New York, or New York.");
    let words = |options: &str| ids(&desk.run(&format!("cloud t.txt --save-instance - --language en,fr{options}")).0);
    assert_eq!(words(""), ["cat", "New York"]);
    assert_eq!(words(" --phrases none --no-stemming --keep-numbers"), ["New", "York", "cats", "1999", "cat"]);
}

#[cfg(target_os = "linux")]
#[test]
fn one_word_without_a_font_is_left_out_and_a_package_is_named() {
    let desk = Desk::new();
    desk.write("t.txt", "The sign for the tea shop says 茶馆 and 茶馆.");
    let (instance, messages) = desk.run("cloud t.txt --words 3 --save-instance -");
    assert_eq!(ids(&instance), ["sign", "tea", "shop"]);
    assert!(messages.contains("left out \"茶馆\"") && messages.contains("fonts-noto-cjk"), "{messages}");
    desk.write("t.txt", "पेड़");
    desk.refuses("cloud t.txt", &["\"पेड़\"", "fonts-noto-core"]);
}

#[test]
fn the_options_for_counts_and_items_reach_the_cloud() {
    let desk = Desk::new();
    desk.write("t.csv", "term,may,june,side\nowl,1,9,a\nelk,7,-2,b\nfox,3,4,b\n");
    desk.refuses("cloud t.csv", &["t.csv", "--counts", r#""may", "june""#]);
    desk.refuses("cloud t.csv --counts june", &["line 3", "--skip-negative"]);
    desk.refuses("cloud t.csv --counts may --save-counts t.csv", &["already reads"]);
    desk.run("cloud t.csv --counts june --skip-negative --color-by side --colors red,blue --save-counts saved.csv");
    assert_eq!(desk.read("saved.csv"), "word,count,color\nowl,9,#ff0000\nfox,4,#0000ff\n");
    desk.write("tags.csv", "tags\nsnow owl; red fox\nsnow owl; elk\n");
    assert_eq!(desk.run("cloud tags.csv --items --save-counts -").0, "word,count\nsnow owl,2\nred fox,1\nelk,1\n");
}
