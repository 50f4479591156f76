//! Parsers for argument values, so that a bad value is a usage error.

use std::fmt::Display;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use max_crown::Length;

/// One of `names`, which help, completions and suggestions then know.
pub fn one_of<T>(names: impl IntoIterator<Item = &'static str>) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err: Display> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name| name.parse::<T>().map_err(|error| error.to_string()))
}

/// A number above 0 and at most `limit`.
pub fn positive_up_to(limit: f64) -> impl Fn(&str) -> Result<f64, String> + Clone + Send + Sync + 'static {
    move |text| {
        let number = text.parse::<f64>().ok().filter(|&number| number > 0.0 && number <= limit);
        number.ok_or_else(|| format!("expected a number above 0 and at most {limit}"))
    }
}

/// A number from 0 to 1.
pub fn part(text: &str) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|number| (0.0..=1.0).contains(number))
        .ok_or_else(|| "expected a number from 0 to 1".to_owned())
}

/// An exact length that is not negative.
pub fn length(text: &str) -> Result<Length, String> {
    match text.parse() {
        Ok(length) if length >= Length::ZERO => Ok(length),
        Ok(_) => Err("a length cannot be negative".to_owned()),
        Err(cause) => Err(format!("it {cause}")),
    }
}
