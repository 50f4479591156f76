//! Endings that only inflect a word. Snowball's stemmers also cut those that make another word of it, and some
//! languages have no stemmer in rust-stemmers. Snowball's newer ones for those do worse than the lists here: they part
//! port from porcie, Praha from Praze and школа from школі, and join लड़की (girl) with लड़का (boy).

/// The nouns whose plural adds -er, as Snowball stems them.
const GERMAN_ER_PLURALS: &str = "amt bad band bild blatt brett buch dach denkmal dorf ei fach fass feld geist geld gesicht \
    glas glied gott grab gras gut haus holz horn huhn irrtum kalb kind kleid korn kraut lamm land licht lied loch mann \
    mund nest rad rand reichtum rind schild schloss schwert strauch tal tuch volk wald weib wort wurm";
/// The nouns in -er whose plural only adds an umlaut.
const GERMAN_UMLAUT_PLURALS: &str = "vater väter mutter mütter bruder brüder tochter töchter";

/// Case endings, each before those that end it, and the stem's last letters that they restore.
#[rustfmt::skip]
const POLISH: [(&str, &str); 27] = [
    ("ieście", "iast"), ("iecie", "iat"), ("ście", "st"), ("dzie", "d"), ("owie", ""), ("iami", ""), ("iach", ""),
    ("owi", ""), ("ami", ""), ("ach", ""), ("ego", ""), ("emu", ""), ("ych", ""), ("ymi", ""), ("iem", ""),
    ("cie", "t"), ("rze", "r"), ("dze", "g"), ("ów", ""), ("om", ""), ("em", ""), ("ym", ""), ("ej", ""), ("ie", ""),
    ("ce", "k"), ("ią", ""), ("ię", ""),
];
#[rustfmt::skip]
const CZECH: [(&str, &str); 17] = [
    ("ách", ""), ("ech", ""), ("ích", ""), ("ami", ""), ("ovi", ""), ("ové", ""), ("ého", ""), ("ému", ""), ("ých", ""),
    ("ými", ""), ("ům", ""), ("ám", ""), ("em", ""), ("ou", ""), ("ým", ""), ("aze", "ah"), ("ře", "r"),
];
#[rustfmt::skip]
const UKRAINIAN: [(&str, &str); 17] = [
    ("ами", ""), ("ями", ""), ("ові", ""), ("ого", ""), ("ому", ""), ("ими", ""), ("ах", ""), ("ях", ""), ("ам", ""),
    ("ів", ""), ("ом", ""), ("ем", ""), ("ою", ""), ("ею", ""), ("ий", ""), ("их", ""), ("ої", ""),
];
/// The feminine ी stays, since लड़की is "girl" and लड़का "boy".
#[rustfmt::skip]
const HINDI: [(&str, &str); 9] = [
    ("ियाँ", "ी"), ("ियां", "ी"), ("ियों", "ी"), ("ाओं", ""), ("ाएं", ""), ("ाएँ", ""), ("ों", ""), ("ें", ""), ("े", ""),
];
/// With the Arabic yeh that folding leaves.
const PERSIAN: [(&str, &str); 4] = [("\u{200C}هايي", ""), ("\u{200C}هاي", ""), ("\u{200C}ها", ""), ("\u{200C}اي", "")];

/// An English word without any letters that may inflect it. It cuts too much, so two words only go together if their
/// Snowball stems agree as well: "hope" and "hop" differ there, and "organ" and "organic" here.
pub(super) fn english(mut word: &str) -> &str {
    loop {
        let undoubled = || {
            let mut letters = word.chars();
            letters.next_back().filter(|&last| letters.as_str().ends_with(last)).map(|_| letters.as_str())
        };
        let cut = word.strip_suffix("ing").or(word.strip_suffix("ed")).or(word.strip_suffix(['s', 'e', 'y', 'i']));
        match cut.or_else(undoubled) {
            Some(shorter) => word = shorter,
            None => return word,
        }
    }
}

/// What the forms of a German noun share. Snowball cuts every -er, but Bürger is no form of Burg.
pub(super) fn german_noun<'a>(noun: &'a str, stem: &'a str) -> &'a str {
    let in_er = Some(noun.strip_suffix(['n', 's']).unwrap_or(noun)).filter(|noun| noun.ends_with("er"));
    let is_plural = |noun: &str| {
        GERMAN_ER_PLURALS.split(' ').any(|singular| stem == singular || singular.len() > 3 && stem.ends_with(singular))
            || GERMAN_UMLAUT_PLURALS.split(' ').any(|form| noun.ends_with(form))
    };
    in_er.filter(|noun| !is_plural(noun)).unwrap_or(stem)
}

/// `word` without a case ending, in the languages that have such a list.
pub(super) fn without_case_ending(word: &str, language_code: &str) -> String {
    let (endings, vowels, shortest): (&[(&str, &str)], _, _) = match language_code {
        "pl" => (&POLISH, "aeiouyąę", 3),
        "cs" | "sk" => (&CZECH, "aeiouyáéíýěů", 3),
        "uk" => (&UKRAINIAN, "аеиіоуюяї", 3),
        "hi" => (&HINDI, "ा", 2),
        "fa" => (&PERSIAN, "", 2),
        _ => return word.into(),
    };
    let listed = endings.iter().filter_map(|(ending, restored)| Some(word.strip_suffix(ending)?.to_owned() + restored));
    let mut stems = listed.chain(word.strip_suffix(|last| vowels.contains(last)).map(String::from));
    stems.find(|stem| stem.chars().count() >= shortest).unwrap_or_else(|| word.into())
}
