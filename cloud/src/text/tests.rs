//! Scripts that the embedded fonts lack, tested before any word is drawn.

use super::{Corpus, Detection, Lexicon, Passage, Selection, clean};

/// The detected language, and the words with their counts.
fn read(text: &str) -> (&'static str, Vec<String>) {
    let passages = [Passage { text: clean(text), is_answer: false }];
    let language = Detection::new(&passages).language;
    let lexicon = Lexicon::new(&[language], None, true);
    let corpus = Corpus::new(&passages, &lexicon, Selection { detect_phrases: true, ..Selection::default() });
    let terms = corpus.ranked(&corpus.counts.iter().map(|&count| f64::from(count)).collect::<Vec<_>>());
    let words = corpus.spellings(&terms).into_iter().zip(&terms);
    (language.code(), words.map(|(word, &term)| format!("{word}:{}", corpus.counts[term as usize])).collect())
}

#[track_caller]
fn assert_has(text: &str, code: &str, present: &str, absent: &str) {
    let (language, words) = read(text);
    assert_eq!(language, code);
    assert!(present.split(' ').all(|word| words.iter().any(|found| found == word)), "{words:?}");
    assert!(
        absent.split(' ').all(|word| !words.iter().any(|found| found.starts_with(&format!("{word}:")))),
        "{words:?}"
    );
}

#[test]
fn japanese_keeps_kana_nouns_and_whole_verbs() {
    let text = "りんごを買いました。りんごが甘い。手紙を書く。手紙を書いた。いちごが高い。りんごを見ている。山を見た。";
    assert_has(text, "ja", "りんご:3 いちご:1 書く:2 見た:2 買いました:1 手紙:2 山:1", "買 書 見 ました");
}

#[test]
fn korean_nouns_lose_their_particles_but_not_their_own_last_syllable() {
    let text = "도시는 크다. 도시가 좋다. 도시에서 산을 볼 수 있다. 산이 높다. 고양이 사과 마을. 국가 국가를 국이 국을";
    assert_has(text, "ko", "도시:3 산:2 고양이:1 사과:1 마을:1 국가:2 국:2", "수 도시는");
}

#[test]
fn thai_has_no_pieces_that_cannot_be_words() {
    assert_has("ผู้หญิงกินข้าว ผู้หญิงซื้อปลา", "th", "ผู้หญิง:2 ปลา:1", "ผู้ หญิง");
    for word in read("เจนนิเฟอร์ชอบปลา ริชาร์ดพบโอลิเวอร์ที่เอดินบะระ มาร์ตินไปฮัมบูร์ก").1
    {
        let letters: Vec<char> = word.chars().take_while(|&letter| letter != ':').collect();
        assert!(
            letters.len() > 1 && letters[1] != '\u{E4C}' && !matches!(letters[letters.len() - 1], 'เ'..='ไ'),
            "{word}"
        );
    }
}

#[test]
fn hindi_keeps_its_nouns_and_joins_their_cases() {
    assert_has("घर में कमरा है। घरों में कमरे हैं। लड़की और लड़कियाँ घर में हैं। लड़का यहाँ है।", "hi", "घर:3 कमरा:2 लड़की:2 लड़का:1", "में");
}
