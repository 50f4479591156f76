//! The `{name}`s in an external solver's arguments. Braces also belong to jq, awk and the shell, and those must stay.

/// The path of a file with the instance.
pub(crate) const INSTANCE: &str = "instance";

/// The settings that every solver is offered.
pub(crate) const SETTINGS: [&str; 8] =
    ["model", "seed", "threads", "epsilon", "effort", "budget", "aspect", "min_contact"];

/// Programs in whose own language a word in braces means something.
const OWNERS_OF_BRACES: [&str; 7] = ["jq", "gojq", "jaq", "awk", "gawk", "mawk", "nawk"];

/// Each `{name}` of the word, with the place of its opening brace.
fn braced(word: &str) -> impl Iterator<Item = (usize, &str)> {
    word.match_indices('{').filter_map(|(at, _)| {
        let name = word[at + 1..].split_once('}')?.0;
        let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || "_-".contains(c));
        is_name.then_some((at, name))
    })
}

/// Replaces each `{name}` that has a value. What a value itself holds stays as it is.
pub(crate) fn fill<'a>(word: &str, value_of: impl Fn(&str) -> Option<&'a String>) -> String {
    let (mut filled, mut done) = (String::new(), 0);
    for (at, name) in braced(word) {
        if let Some(value) = value_of(name) {
            filled.extend([&word[done..at], value]);
            done = at + name.len() + 2;
        }
    }
    filled + &word[done..]
}

/// The word's parts around each `{instance}`. `${instance}` is a variable of the shell.
pub(crate) fn around_instance(word: &str) -> Vec<&str> {
    let (mut parts, mut done) = (Vec::new(), 0);
    for (at, name) in braced(word).filter(|&(at, name)| name == INSTANCE && !word[..at].ends_with('$')) {
        parts.push(&word[done..at]);
        done = at + name.len() + 2;
    }
    parts.push(&word[done..]);
    parts
}

/// The names that look like placeholders, but are neither Crown's nor parameters.
pub(crate) fn unknown(command: &[String], is_parameter: impl Fn(&str) -> bool) -> Vec<&str> {
    let owns_braces = |word: &str| OWNERS_OF_BRACES.contains(&word.rsplit('/').next().unwrap_or_default());
    let is_for_owner = owns_braces(&command[0]);
    let mut names = Vec::new();
    for word in &command[1..] {
        for (at, name) in braced(word) {
            let before = &word[..at];
            let is_known = name == INSTANCE || SETTINGS.contains(&name) || is_parameter(name);
            let is_foreign = is_for_owner
                || before.ends_with(['$', '%', '@', '#', '\\'])
                || before.split([' ', '\n', '|', ';', '(']).any(owns_braces);
            if !is_known && !is_foreign && !names.contains(&name) {
                names.push(name);
            }
        }
    }
    names
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_looks_like_a_misspelt_placeholder_is_unknown() {
        let unknown = |command: &[&str]| {
            let command: Vec<String> = command.iter().map(|&word| word.to_owned()).collect();
            unknown(&command, |name| name == "depth").join(" ")
        };
        assert_eq!(unknown(&["solve", "{input}", "--limit={time-limit}", "{Seed}{input}"]), "input time-limit Seed");
        assert_eq!(unknown(&["sh", "-c", "solve {instnace} | jq '{boxes}'"]), "instnace");
        assert_eq!(unknown(&["solve", "{instance}", "{seed}", "{depth}", "{}", "{a,b}", "{\"a\": 1}", "{1}"]), "");
        assert_eq!(unknown(&["sh", "-c", "echo ${HOME} | awk '{print}'"]), "");
        assert_eq!(unknown(&["/usr/bin/jq", "{boxes}"]), "");
    }

    #[test]
    fn other_braces_stay() {
        let seven = "7".to_owned();
        assert_eq!(fill("{{seed}} {x} {seed", |name| (name == "seed").then_some(&seven)), "{7} {x} {seed");
        assert_eq!(around_instance("a {instance} ${instance}"), ["a ", " ${instance}"]);
    }
}
