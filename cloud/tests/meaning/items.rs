//! Tags, keywords and short answers count whole.

use crate::{cloud_with, list, pairs, shown};

#[test]
fn lines_and_the_items_in_them_count_whole() {
    for text in [
        "Not ripe, too sour; not ripe\n1,000 seeds\nnot ripe.\ntoo  sour",
        "- not ripe\n- too sour\n- not ripe!\n- 1,000 seeds\n- too sour\n- Not Ripe",
        "id,title,keywords\n1,A long title,\"not ripe, too sour\"\n2,A much longer title still,not ripe; too sour\n3,x,\"1,000 seeds;not ripe\"",
        r#"[{"text": "A post", "tags": ["not ripe", "too sour", "1,000 seeds"]}, {"tags": ["not ripe", "too sour", "not ripe"]}]"#,
    ] {
        let cloud = cloud_with(text, |options| options.items = true);
        assert_eq!(shown(&cloud), "not ripe:3, too sour:2, 1,000 seeds", "{text}");
    }
    assert_eq!(shown(&cloud_with("1. ripe\n2. sour\n3. ripe", |options| options.items = true)), "ripe:2, sour");
    assert_eq!(shown(&cloud_with("no\nyes\nno\n5 stars", |options| options.items = true)), "no:2, yes, 5 stars");
    assert_eq!(
        shown(&cloud_with("tag,count\nnot ripe,9\nsour,2", |options| options.items = true)),
        "not ripe:9, sour:2"
    );
}

#[test]
fn items_of_one_line_are_related() {
    let text = "fig jam; rye bread; salt\nfig jam; rye bread\ntea; salt";
    let cloud = cloud_with(text, |options| (options.items, options.exclude) = (true, list("tea")));
    assert_eq!(pairs(&cloud), "fig jam-rye bread fig jam-salt rye bread-salt");
    assert_eq!(cloud.shared_sentences(), [2, 1, 1]);
}
