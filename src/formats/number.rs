//! Numbers as programs print them.

use std::borrow::Cow;

/// No number is longer. One default can stand for a million values, each of which would be read to its end.
pub(super) const MAX_NUMBER_BYTES: usize = 1000;

/// Whether `text` is how R, pandas, igraph, JSON, SQL or a spreadsheet say that there is no value.
pub(super) fn is_missing(text: &str) -> bool {
    let marks = ["", "na", "nan", "-nan", "+nan", "null", "none", "n/a", "#n/a", "<na>", "\\n"];
    marks.iter().any(|mark| text.eq_ignore_ascii_case(mark))
}

/// An amount as people write it, without its quotation marks and percent sign, and with a plain minus.
pub(super) fn without_ornaments(text: &str) -> Cow<'_, str> {
    let bare = text.trim_matches(['\'', '"']).trim_end_matches('%').trim_end();
    bare.strip_prefix('−').map_or(bare.into(), |magnitude| format!("-{magnitude}").into())
}

/// A decimal or hexadecimal float, but not NaN.
pub(super) fn float(text: &str) -> Option<f64> {
    if text.len() > MAX_NUMBER_BYTES {
        return None;
    }
    text.parse().ok().or_else(|| hexadecimal(text)).filter(|number: &f64| !number.is_nan())
}

/// A float as C's `%a` prints it, such as `0x1.8p+1`. graph-tool writes these.
pub(super) fn hexadecimal(text: &str) -> Option<f64> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let body = unsigned.strip_prefix("0x").or_else(|| unsigned.strip_prefix("0X"))?;
    let (mantissa, exponent) = body.split_once(['p', 'P']).unwrap_or((body, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = u128::from_str_radix(&format!("{whole}{fraction}"), 16).ok().filter(|_| !whole.starts_with('+'))?;
    let exponent = i32::from(exponent.parse::<i16>().ok()?) - 4 * i32::from(u8::try_from(fraction.len()).ok()?);
    // In two steps, since the power alone may be out of range.
    let magnitude = digits as f64 * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2);
    Some(if text.starts_with('-') { -magnitude } else { magnitude })
}
