//! The parameters of one run, and the words that name them in a row.

use std::collections::BTreeMap;

use max_crown::{Budget, ContactModel, Options};
use serde::{Deserialize, Serialize};

use crate::disguise::Disguise;

/// The parameters of one run. `None` leaves the library's default.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub(crate) struct Settings {
    pub seed: u64,
    pub threads: usize,
    pub backend: Option<String>,
    pub epsilon: Option<f64>,
    pub effort: Option<f64>,
    /// Seconds after which the algorithm is asked to return what it has.
    pub budget: Option<f64>,
    pub improve: bool,
    pub aspect: Option<String>,
    pub min_contact: Option<f64>,
    // Settings are part of a job's id. Later ones are left out at their defaults, so that earlier ids stand.
    /// Whether an assignment problem asks for the least cost of assigning every item.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub minimize: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub disguise: Option<Disguise>,
    /// The part of a frame that the boxes cover. The aspect is then that frame's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub frame_fill: Option<f64>,
    /// An external solver's own parameters.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub parameters: BTreeMap<String, String>,
}

impl Settings {
    /// The names that an external solver's own parameters cannot have.
    pub const NAMES: [&str; 10] =
        ["model", "seed", "threads", "epsilon", "effort", "budget", "improve", "aspect", "min_contact", "minimize"];

    /// The options for `solve`, whose budget starts now. The bound is off, so that the algorithm alone is timed.
    pub fn options(&self, model: ContactModel) -> Result<Options, String> {
        let mut options = Options::default();
        options.model = model;
        options.seed = self.seed;
        options.threads = self.threads;
        options.improve = self.improve;
        options.bound = false;
        options.epsilon = self.epsilon.unwrap_or(options.epsilon);
        options.effort = self.effort.unwrap_or(options.effort);
        options.gap = self.backend.as_deref().map(str::parse).transpose()?;
        options.aspect = self.aspect.as_deref().map(str::parse).transpose()?;
        if let Some(length) = self.min_contact {
            options.min_contact = length.to_string().parse().map_err(|error| format!("`min_contact`: {error}"))?;
        }
        if let Some(seconds) = self.budget {
            options.budget = Budget::within(std::time::Duration::from_secs_f64(seconds));
        }
        options.validate().map_err(|error| error.to_string())?;
        Ok(options)
    }

    /// The settings that have no column of their own and are not at their default, as `key=value` words.
    pub fn variant(&self) -> String {
        let word = |key: &str, value: Option<f64>| value.map(|value| format!("{key}={value}"));
        let aspect = self.aspect.as_ref().map(|aspect| aspect.replace(char::is_whitespace, ""));
        let words = [
            word("epsilon", self.epsilon),
            word("effort", self.effort),
            word("budget", self.budget),
            (self.threads != 1).then(|| format!("threads={}", self.threads)),
            self.improve.then(|| "improve=true".to_owned()),
            aspect.map(|aspect| format!("aspect={aspect}")),
            word("min_contact", self.min_contact),
            self.minimize.then(|| "minimize=true".to_owned()),
            self.disguise.map(|disguise| format!("disguise={disguise}")),
            // No parameter of an external solver has a hyphen.
            word("frame-fill", self.frame_fill),
        ];
        let own = self.parameters.iter().map(|(name, value)| format!("{name}={}", escape(value)));
        words.into_iter().flatten().chain(own).collect::<Vec<_>>().join(" ")
    }

    /// The settings that [`Self::variant`] gave this text for.
    pub fn from_variant(variant: &str) -> Result<Self, String> {
        let mut settings = Self { threads: 1, ..Self::default() };
        for word in variant.split_whitespace() {
            let refusal = || format!("{word:?} is no setting");
            let (name, value) = word.split_once('=').ok_or_else(refusal)?;
            let number = || value.parse().map(Some).map_err(|_| refusal());
            match name {
                "epsilon" => settings.epsilon = number()?,
                "effort" => settings.effort = number()?,
                "budget" => settings.budget = number()?,
                "min_contact" => settings.min_contact = number()?,
                "frame-fill" => settings.frame_fill = number()?,
                "threads" => settings.threads = value.parse().map_err(|_| refusal())?,
                "improve" => settings.improve = true,
                "minimize" => settings.minimize = true,
                // An external solver may have a parameter of this name.
                "disguise" if value.parse::<Disguise>().is_ok() => settings.disguise = value.parse().ok(),
                "aspect" => settings.aspect = Some(value.to_owned()),
                _ => drop(settings.parameters.insert(name.to_owned(), unescape(value).ok_or_else(refusal)?)),
            }
        }
        Ok(settings)
    }
}

/// Keeps a value in one word, as in a URL.
fn escape(value: &str) -> String {
    let encode = |c: char| match c {
        _ if c == '%' || c.is_whitespace() => c.to_string().bytes().map(|byte| format!("%{byte:02X}")).collect(),
        _ => c.to_string(),
    };
    value.chars().map(encode).collect()
}

fn unescape(word: &str) -> Option<String> {
    let mut pieces = word.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        let (code, rest) = piece.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(code, 16).ok()?);
        bytes.extend(rest.bytes());
    }
    String::from_utf8(bytes).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_variant_gives_its_settings_back() {
        let values = [("flags", "-a 5%\u{a0}b=c"), ("none", "")];
        let parameters = values.map(|(name, value)| (name.to_owned(), value.to_owned())).into();
        let (effort, aspect) = (Some(0.1), Some("16:9".into()));
        let settings = Settings { threads: 2, effort, aspect, improve: true, parameters, ..Settings::default() };
        assert_eq!(settings.variant().split_whitespace().count(), 6);
        assert_eq!(Settings::from_variant(&settings.variant()), Ok(settings));
    }
}
