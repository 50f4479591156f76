//! Words stay whole, and apart from those that only look like them.

use crate::{cloud, cloud_with, list, says, shown};

#[test]
fn signs_stay_in_their_words() {
    let text = "We like F# and C++. They use F#, R and D3.js for M&A in the U.K. and the UK.";
    assert_eq!(shown(&cloud(text)), "F#:2, UK:2, C++, use, R, D3.js, M&A");
    let post = "RT @owl_cam: #NightSky and sky &amp; moon 🙂 pic.example.org/Q1x";
    assert_eq!(shown(&cloud(post)), "@owl_cam, #NightSky, sky, moon");
    assert_eq!(shown(&cloud_with("moon 😂😂", |options| options.keep_emoji = true)), "😂:2, moon");
    assert_eq!(shown(&cloud("𝐒𝐚𝐥𝐞 on 𝓉𝑒𝒶, a sale of tea ℹ\u{FE0F}")), "sale:2, tea:2");
}

#[test]
fn numbers_are_words_on_request() {
    let text = "In 1989 and after 1989, the 24/7 shops had 3.5 of 7 tills.";
    assert_eq!(shown(&cloud(text)), "shops, tills");
    assert_eq!(shown(&cloud_with(text, |options| options.keep_numbers = true)), "1989:2, 24/7, shops, 3.5, 7, tills");
}

#[test]
fn capitals_tell_names_from_stop_words() {
    let text =
        "The US told us that the WHO, who runs IT, has it. Ask for Will or for May. Will you? Will may. It is NOT so.";
    assert_eq!(shown(&cloud(text)), "Will:2, US, told, WHO, runs, IT, Ask, May");
    assert_eq!(shown(&cloud("WHO TOLD US THAT IT RAINS? May I? What Will Happen")), "TOLD, RAINS, Happen");
}

#[test]
fn only_inflections_count_together() {
    let text = "A policy, the policies and the police. The organ is organic. They hoped, are hoping, and hop.";
    assert_eq!(shown(&cloud(text)), "policy:2, hoped:2, police, organ, organic, hop");
    assert_eq!(shown(&cloud("The aid for AIDS is a unit of the team of United.")), "aid, AIDS, unit, team, United");
    assert_eq!(shown(&cloud_with("Cats, cats and a cat", |options| options.stemming = false)), "cats:2, cat");
    let german = "Der Lehrer und die Lehre, das Buch und die Bücher. Wir fliegen mit den Fliegen.";
    assert_eq!(shown(&cloud(german)), "Buch:2, Lehrer, Lehre, fliegen, Fliegen");
}

#[test]
fn names_and_collocations_become_one_word() {
    let text =
        "We saw Buenos Aires. Buenos Aires is warm. The Bank of England is old, as is the Bank of England's vault.";
    assert!(shown(&cloud(text)).starts_with("Buenos Aires:2, Bank of England:2, saw"), "{}", shown(&cloud(text)));
    let text = "We like ice cream. The ice\ncream is cold. An ice cream was on the floor. The ice is thin.";
    assert_eq!(shown(&cloud(text)), "ice cream:3, cold, floor, ice, thin");
    assert_eq!(
        shown(&cloud_with(text, |options| options.set_phrases(&list("none")))),
        "ice:4, cream:3, cold, floor, thin"
    );
    assert_eq!(shown(&cloud("ice_cream, ice~cream, Tel\u{A0}Aviv, MAX_SIZE")), "ice cream:2, Tel Aviv, MAX_SIZE");
}

#[test]
fn neighbours_by_chance_or_repetition_are_no_phrase() {
    assert_eq!(shown(&cloud(&"Owls hunt mice. ".repeat(9))), "Owls:9, hunt:9, mice:9");
    assert_eq!(shown(&cloud("Yesterday Ada wrote. In Paris, Ada read.")), "Ada:2, Yesterday, wrote, Paris, read");
    assert_eq!(shown(&cloud("Apple Pear Plum")), "Apple, Pear, Plum");
}

#[test]
fn phrases_can_be_named_even_with_stop_words() {
    let text = "The tea is not hot. The soup is not hot.";
    assert!(says(cloud(text).notes(), "\"not hot\""));
    let joined = cloud_with(text, |options| options.phrases = list("Not Hot,iced tea"));
    assert_eq!(shown(&joined), "not hot:2, tea, soup");
    assert!(says(joined.warnings(), "\"iced tea\""));
}

#[test]
fn exclusions_take_phrases_and_tags_and_say_when_they_miss() {
    let text = "A new road to New Delhi, by the U.N. and #Travel on travel with @ann. An organ is organic.";
    let without = |words: &str| cloud_with(text, |options| options.exclude = list(words));
    let all = without("new delhi,U.N.,#travel,@ann,organic");
    assert_eq!((shown(&all).as_str(), all.warnings()), ("new, road, travel, organ", &[][..]));
    assert!(!shown(&without("travel")).contains("ravel"));
    assert!(says(without("road,old road,#road").warnings(), "nothing with \"old road\", \"#road\""));
}

#[test]
fn contractions_are_stop_words_however_they_are_typed() {
    let text =
        "I dont mind and theyre late. Im sure it isn´t, we can`t, they didn‘t and itś what you dońt. The shell is ill.";
    assert_eq!(shown(&cloud(text)), "mind, late, sure, shell, ill");
}

#[test]
fn elided_articles_are_dropped() {
    let french = "L’arbre de l'île est près d’un arbre. Aujourd’hui, j’achète ce qu’il n´aime pas jusqu'à l'Europe.";
    assert_eq!(shown(&cloud(french)), "arbre:2, île, près, Aujourd’hui, achète, aime, Europe");
    let italian = "L'acqua dell'isola è per un'amica che non c'è, e sull’isola con gli altri.";
    assert!(
        shown(&cloud_with(italian, |options| options.language = "it".parse().ok()))
            .starts_with("isola:2, acqua, amica")
    );
    assert_eq!(shown(&cloud("O'Brien met d'Artagnan at the inn.")), "O'Brien, met, d'Artagnan, inn");
}

#[test]
fn words_that_a_line_end_split_are_joined() {
    let text = "The or-\nchard is a well-\nknown or‐ \n  chard of the long-\nterm plan, a long-term har-\n\nvest in Baden-\nBaden.";
    assert_eq!(shown(&cloud(text)), "orchard:2, long-term:2, well-known, plan, harvest, Baden-Baden");
    let german = "Der Ein-\nund Ausgang ist an der Stra-\nße, die wir nicht mehr haben.";
    assert_eq!(shown(&cloud(german)), "Ausgang, Straße");
}
