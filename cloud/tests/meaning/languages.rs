//! Detection deletes no words on a guess, and rules mend what they can.

use crate::{cloud, cloud_with, says, shown};

#[test]
fn a_few_words_that_are_another_languages_stop_words_decide_nothing() {
    for (text, words) in [
        ("AI\nchips\nAI\nenergy\nAI", "AI:3, chips, energy"),
        ("war\ndie\nman\nwar\nhat", "war:2, die, man, hat"),
        ("son son son river rivers", "son:3, river:2"),
        ("IT\nHR\nIT\nsales", "IT:2, HR, sales"),
    ] {
        assert_eq!((cloud(text).language().code(), shown(&cloud(text)).as_str()), ("en", words));
    }
    let russian = cloud("Птица сидит на ветке. Рядом сидит кот и видит птицу.");
    assert_eq!(russian.language().code(), "ru");
    assert_eq!(shown(&russian), "Птица:2, сидит:2, ветке, Рядом, кот, видит");
}

#[test]
fn frequent_words_lost_to_a_doubtful_language_are_named() {
    let text = "die war die war die cast steel";
    assert!(says(cloud(text).warnings(), "\"die\""), "{:?}", cloud(text).warnings());
    assert_eq!(cloud_with(text, |options| options.language = "de".parse().ok()).warnings(), &[] as &[String]);
    assert_eq!(cloud("The cat is on the mat and the dog is not.").warnings(), &[] as &[String]);
}

#[test]
fn several_languages_lose_the_stop_words_of_all() {
    let text =
        "The river is wide and we are on the boat with them. El barco es de los niños y está en el río con una vela.";
    assert!(says(cloud(text).warnings(), "partly in"));
    let both = cloud_with(text, |options| options.set_languages(&["en", "es"].map(|code| code.parse().unwrap())));
    assert_eq!(shown(&both), "river, wide, boat, barco, niños, río, vela");
}

#[test]
fn rules_join_the_forms_that_no_stemmer_does() {
    for (code, text, start) in [
        ("tr", "İzmir'de bir ev. İzmir’in denizi. İZMİR'e bir yol.", "İzmir:3, ev"),
        ("fa", "کشور بزرگ است. این كشور زيبا و زیبا است. کشور\u{200C}ها", "کشور:3, زیبا:2"),
        ("pl", "Gdynia ma port. W porcie są statki. Do portu blisko.", "port:3"),
        ("cs", "Škola je tam. Ve škole a před školou. Do školy.", "Škola:4"),
        ("vi", "Sinh viên thích cà phê. Tôi mua cà phê cho sinh viên ở đó và họ rất vui.", "sinh viên:2, cà phê:2"),
    ] {
        let cloud = cloud_with(text, |options| options.language = code.parse().ok());
        assert!(shown(&cloud).starts_with(start), "{}", shown(&cloud));
        assert_eq!(says(cloud.notes(), "table of words and counts"), ["fa", "pl", "cs"].contains(&code));
    }
}
