//! Exact fixed-point lengths.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};
use std::str::FromStr;

const DECIMALS: u32 = 9;
const SIZE_DECIMALS: u32 = 3;
const TICKS_PER_UNIT: i64 = 10_i64.pow(DECIMALS);

/// A length or coordinate, held as a whole number of ticks of 10⁻⁹.
///
/// Box sizes keep three decimals. The other six leave room for contacts as short as 1/n of a size step, which is all
/// that any realizable set of contacts needs.
///
/// ```
/// use max_crown::Length;
///
/// let sum = "0.1".parse::<Length>()? + "0.2".parse()?;
/// assert_eq!(sum.to_string(), "0.3");
/// # Ok::<(), max_crown::ParseLengthError>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Length(i64);

/// Why a number is not a [`Length`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseLengthError {
    /// It is not a decimal number.
    #[error("is not a number")]
    NotANumber,
    /// Its magnitude is beyond [`Length::MAX`].
    #[error("is too large (the limit is {})", Length::MAX)]
    TooLarge,
    /// It cannot be held exactly.
    #[error("has more than {DECIMALS} decimals")]
    TooPrecise,
}

impl Length {
    /// No length.
    pub const ZERO: Self = Self(0);
    /// The smallest difference between two box sizes: 0.001.
    pub const SIZE_STEP: Self = Self(10_i64.pow(DECIMALS - SIZE_DECIMALS));
    /// The largest magnitude of a coordinate. Differences of coordinates, plus a size, still fit the integer.
    pub const MAX: Self = Self(4_000_000_000 * TICKS_PER_UNIT);

    /// A whole number of units.
    pub const fn from_units(units: i32) -> Self {
        Self(units as i64 * TICKS_PER_UNIT)
    }

    /// A whole number of ticks of 10⁻⁹.
    pub const fn from_ticks(ticks: i64) -> Self {
        Self(ticks)
    }

    /// The length in ticks of 10⁻⁹.
    pub const fn ticks(self) -> i64 {
        self.0
    }

    /// The nearest float, for drawing and statistics. Contacts are never decided on it.
    pub fn to_f64(self) -> f64 {
        self.0 as f64 / TICKS_PER_UNIT as f64
    }

    /// Rounds a float to the three decimals of a box size.
    ///
    /// # Errors
    ///
    /// If it is NaN or beyond [`Length::MAX`].
    pub fn size_from_f64(value: f64) -> Result<Self, ParseLengthError> {
        if value.is_nan() {
            return Err(ParseLengthError::NotANumber);
        }
        if value.abs() > Self::MAX.to_f64() {
            return Err(ParseLengthError::TooLarge);
        }
        Ok(Self::SIZE_STEP * (value * f64::from(10_u32.pow(SIZE_DECIMALS))).round() as i64)
    }

    /// Reads a box size, rounding it to three decimals. The flag says whether rounding changed it.
    ///
    /// # Errors
    ///
    /// If it is no decimal number, or beyond [`Length::MAX`].
    pub fn parse_size(text: &str) -> Result<(Self, bool), ParseLengthError> {
        parse_rounded(text, SIZE_DECIMALS)
    }
}

/// Reads `[sign] digits [. digits] [e exponent]`, rounding half away from zero, and says whether it rounded.
fn parse_rounded(text: &str, decimals: u32) -> Result<(Length, bool), ParseLengthError> {
    let (negative, unsigned) = split_sign(text);
    let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, parse_exponent(exponent)?),
        None => (unsigned, 0),
    };
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = || whole.bytes().chain(fraction.bytes());
    if digits().next().is_none() || !digits().all(|digit| digit.is_ascii_digit()) {
        return Err(ParseLengthError::NotANumber);
    }

    let kept_digits = whole.len() as i64 + exponent + i64::from(decimals);
    let shift = |steps: i64, digit: u8| {
        let shifted = steps.checked_mul(10).and_then(|steps| steps.checked_add(i64::from(digit)));
        shifted.ok_or(ParseLengthError::TooLarge)
    };
    let (mut steps, mut round_up, mut rounded, mut place) = (0, false, false, 0);
    for digit in digits().map(|digit| digit - b'0') {
        if place < kept_digits {
            steps = shift(steps, digit)?;
        } else {
            round_up |= place == kept_digits && digit >= 5;
            rounded |= digit != 0;
        }
        place += 1;
    }
    while place < kept_digits && steps != 0 {
        steps = shift(steps, 0)?;
        place += 1;
    }
    let ticks = steps.saturating_add(i64::from(round_up)).saturating_mul(10_i64.pow(DECIMALS - decimals));
    if ticks > Length::MAX.0 {
        return Err(ParseLengthError::TooLarge);
    }
    Ok((Length(if negative { -ticks } else { ticks }), rounded))
}

fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn parse_exponent(text: &str) -> Result<i64, ParseLengthError> {
    let (negative, digits) = split_sign(text);
    if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
        return Err(ParseLengthError::NotANumber);
    }
    let magnitude = i64::from(digits.parse().unwrap_or(u32::MAX));
    Ok(if negative { -magnitude } else { magnitude })
}

impl FromStr for Length {
    type Err = ParseLengthError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match parse_rounded(text, DECIMALS)? {
            (length, false) => Ok(length),
            (_, true) => Err(ParseLengthError::TooPrecise),
        }
    }
}

impl fmt::Display for Length {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.0 < 0 { "-" } else { "" };
        let ticks = self.0.unsigned_abs();
        let (whole, mut fraction) = (ticks / TICKS_PER_UNIT as u64, ticks % TICKS_PER_UNIT as u64);
        if fraction == 0 {
            return write!(formatter, "{sign}{whole}");
        }
        let mut width = DECIMALS as usize;
        while fraction.is_multiple_of(10) {
            fraction /= 10;
            width -= 1;
        }
        write!(formatter, "{sign}{whole}.{fraction:0width$}")
    }
}

impl fmt::Debug for Length {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl Add for Length {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Length {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl AddAssign for Length {
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl SubAssign for Length {
    fn sub_assign(&mut self, other: Self) {
        self.0 -= other.0;
    }
}

impl Neg for Length {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Mul<i64> for Length {
    type Output = Self;
    fn mul(self, factor: i64) -> Self {
        Self(self.0 * factor)
    }
}

/// Rounds towards zero.
impl Div<i64> for Length {
    type Output = Self;
    fn div(self, divisor: i64) -> Self {
        Self(self.0 / divisor)
    }
}

impl Sum for Length {
    fn sum<I: Iterator<Item = Self>>(lengths: I) -> Self {
        lengths.fold(Self::ZERO, Add::add)
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn reads_every_spelling_of_a_decimal() {
        for (text, ticks) in [
            ("0", 0),
            ("-0.0", 0),
            ("0e99999999999", 0),
            ("+1.5", 1_500_000_000),
            ("-.5", -500_000_000),
            ("3.", 3_000_000_000),
            ("1e-9", 1),
            ("12.5E+2", 1_250_000_000_000),
            ("0.25000000000000000000000", 250_000_000),
        ] {
            assert_eq!(text.parse(), Ok(Length(ticks)), "{text}");
        }
    }

    #[test]
    fn refuses_what_it_cannot_hold_exactly() {
        for text in ["", ".", "-", "1e", "1,5", "NaN", "inf", "1.2.3", "--1", "１"] {
            assert_eq!(text.parse::<Length>(), Err(ParseLengthError::NotANumber), "{text}");
        }
        for text in ["4000000000.000000001", "-1e300", "1e99999999999", "9223372036.854775807"] {
            assert_eq!(text.parse::<Length>(), Err(ParseLengthError::TooLarge), "{text}");
        }
        for text in ["0.30000000000000004", "1e-10", "1e-99999999999"] {
            assert_eq!(text.parse::<Length>(), Err(ParseLengthError::TooPrecise), "{text}");
        }
    }

    #[test]
    fn sizes_round_to_three_decimals_and_say_so() {
        assert_eq!(Length::parse_size("1.2345"), Ok((Length::SIZE_STEP * 1235, true)));
        assert_eq!(Length::parse_size("1.23449999999999"), Ok((Length::SIZE_STEP * 1234, true)));
        assert_eq!(Length::parse_size("5e-4"), Ok((Length::SIZE_STEP, true)));
        assert_eq!(Length::parse_size("5e-5"), Ok((Length::ZERO, true)));
        assert_eq!(Length::parse_size("35.500"), Ok((Length::SIZE_STEP * 35_500, false)));
    }

    #[test]
    fn printing_and_reading_round_trip() {
        let mut rng = crate::basics::rng::seeded(1);
        for _ in 0..2000 {
            let length = Length(rng.random_range(-Length::MAX.0..=Length::MAX.0) >> rng.random_range(0..62));
            assert_eq!(length.to_string().parse(), Ok(length));
        }
    }
}
