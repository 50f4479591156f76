//! From bytes to text: the one place that knows about encodings and line ends.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::file_name;
use super::{Advice, Cause, FormatError, MAX_FILE_BYTES, ReadOptions, advice, gzip, signatures};

/// How much of a file decides whether it is text.
const HEAD_BYTES: usize = 8192;

/// A character encoding, parsed from one of its usual names such as `utf-8`, `latin1`, `gbk` or `shift_jis`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let known = encoding_rs::Encoding::for_label_no_replacement(name.as_bytes()).map(Self);
        known.ok_or_else(|| {
            format!("unknown encoding {name:?}; try utf-8, windows-1252, windows-1251, gbk or shift_jis")
        })
    }
}

/// The text of a file, without a byte-order mark and with `\n` for every line end.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decoded {
    /// The text.
    pub text: String,
    /// Set if the encoding was guessed, or bytes had to be replaced.
    pub warning: Option<String>,
}

/// Reads and [`decode`]s a file, which may be gzipped. The path `-` is standard input.
///
/// # Errors
///
/// If the file cannot be read or is too large, or as for [`decode`].
pub fn read_text(path: &Path, encoding: Option<Encoding>) -> Result<Decoded, FormatError> {
    read_text_with(path, &ReadOptions { encoding, ..ReadOptions::default() })
}

/// Like [`read_text`], with the encoding and the advice of `options`.
///
/// # Errors
///
/// As for [`read_text`].
pub fn read_text_with(path: &Path, options: &ReadOptions<'_>) -> Result<Decoded, FormatError> {
    let decoded = read_bytes(path).and_then(|bytes| decode_advising(bytes, options.encoding, options.advice));
    let decoded = decoded.map_err(|error| error.in_file(path).advising(options.advice))?;
    Ok(Decoded { warning: decoded.warning.map(|warning| format!("{}: {warning}", file_name(path))), ..decoded })
}

fn read_bytes(path: &Path) -> Result<Vec<u8>, FormatError> {
    let (source, length): (Box<dyn Read>, u64) = if path == Path::new("-") {
        (Box::new(std::io::stdin().lock()), 0)
    } else {
        let file = File::open(path).map_err(Cause::Io)?;
        let length = file.metadata().map_err(Cause::Io)?.len();
        (Box::new(file), length)
    };
    if length > MAX_FILE_BYTES {
        return Err(Cause::TooLarge.into());
    }
    let mut source = source.take(MAX_FILE_BYTES + 1);
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(length as usize).map_err(|error| Cause::Io(error.into()))?;
    source.by_ref().take(HEAD_BYTES as u64).read_to_end(&mut bytes).map_err(Cause::Io)?;
    let is_packed = bytes.starts_with(gzip::SIGNATURE);
    if !is_packed {
        refuse_binary(&bytes)?;
    }
    source.read_to_end(&mut bytes).map_err(Cause::Io)?;
    if source.limit() == 0 {
        return Err(Cause::TooLarge.into());
    }
    if is_packed { gzip::unpack(&bytes) } else { Ok(bytes) }
}

/// Decodes UTF-8, UTF-16 or Windows-1252, or else the given encoding. A byte-order mark overrides `encoding`.
///
/// ```
/// let decoded = max_crown::formats::decode(b"caf\xE9\r\n".to_vec(), None)?;
/// assert_eq!(decoded.text, "café\n");
/// # Ok::<(), max_crown::formats::FormatError>(())
/// ```
///
/// # Errors
///
/// If the bytes are no text, or in an encoding that is neither given nor evident.
pub fn decode(bytes: Vec<u8>, encoding: Option<Encoding>) -> Result<Decoded, FormatError> {
    decode_advising(bytes, encoding, Advice::default())
}

fn decode_advising(bytes: Vec<u8>, encoding: Option<Encoding>, advice: Advice) -> Result<Decoded, FormatError> {
    refuse_binary(&bytes)?;
    let marked = encoding_rs::Encoding::for_bom(&bytes).map(|(marked, _)| marked);
    let known = marked.or(encoding.map(|given| given.0)).or_else(|| unmarked_utf16(&bytes));
    let (mut text, warning) = match known {
        Some(known) if known != UTF_8 => decode_as(known, &bytes, encoding.is_some())?,
        _ => match String::from_utf8(bytes) {
            Ok(text) => (text, None),
            Err(error) if known.is_some() => decode_as(UTF_8, error.as_bytes(), encoding.is_some())?,
            Err(error) => decode_legacy(error.as_bytes(), error.utf8_error().valid_up_to(), advice)?,
        },
    };
    text.drain(..text.len() - text.trim_start_matches('\u{FEFF}').len());
    if text.contains('\r') {
        text = text.replace("\r\n", "\n");
    }
    if text.contains('\r') {
        text = text.replace('\r', "\n");
    }
    Ok(Decoded { text, warning })
}

fn decode_as(
    encoding: &'static encoding_rs::Encoding,
    bytes: &[u8],
    replace: bool,
) -> Result<(String, Option<String>), FormatError> {
    let (text, damaged) = encoding.decode_with_bom_removal(bytes);
    let fault = format!("holds bytes that are not {}", encoding.name());
    if damaged && !replace {
        let error = FormatError::malformed(fault).remedy(advice::replace_bytes(encoding.name()));
        return Err(error.at(&*text, text.find('\u{FFFD}').unwrap_or(0)));
    }
    Ok((Cow::into_owned(text), damaged.then(|| format!("{fault}, which were replaced"))))
}

/// Decodes what is neither marked nor valid UTF-8.
fn decode_legacy(bytes: &[u8], first_fault: usize, advice: Advice) -> Result<(String, Option<String>), FormatError> {
    if let Some(declared) = declared_in_xml(bytes).or_else(|| declared_in_dot(bytes)) {
        return decode_as(declared, bytes, false);
    }
    let (mut sound, mut broken) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        broken += usize::from(!chunk.invalid().is_empty());
    }
    if sound >= broken {
        return decode_as(UTF_8, bytes, false);
    }
    // Western accents stand alone or in pairs. Longer runs of high bytes mean another script's code page.
    let runs = || bytes.split(u8::is_ascii).map(<[u8]>::len);
    if 2 * runs().filter(|&run| run > 2).sum::<usize>() > runs().sum() {
        let error = FormatError::ambiguous("is not UTF-8, UTF-16 or Windows-1252").remedy(advice::ENCODING);
        return Err(error.at(bytes, first_fault));
    }
    let (text, _) = decode_as(WINDOWS_1252, bytes, true)?;
    Ok((text, Some(advice.on("is not UTF-8 and was read as Windows-1252", &advice::ENCODING))))
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let name = std::str::from_utf8(declaration).ok()?.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // Editors change a file's encoding and leave its declaration, so a claim of Unicode is not believed here.
    name.parse::<Encoding>().ok().map(|declared| declared.0).filter(|declared| declared.output_encoding() != UTF_8)
}

/// The code page in a graph's `charset` attribute.
fn declared_in_dot(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let text = String::from_utf8_lossy(bytes);
    let heading = text.split_once('{')?.0.to_ascii_lowercase();
    let value = text.split("charset").skip(1).find_map(|rest| rest.trim_start_matches(['"', ' ']).strip_prefix('='))?;
    let name = value
        .trim_start_matches(['"', ' '])
        .split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '-')
        .next()?;
    let declared =
        name.to_ascii_lowercase().replace("latin-", "latin").replace("big-", "big").parse::<Encoding>().ok()?;
    Some(declared.0).filter(|declared| heading.contains("graph") && declared.output_encoding() != UTF_8)
}

/// UTF-16 shows in its ASCII characters, whose zero bytes all fall on one side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let units = &bytes[..bytes.len().min(HEAD_BYTES)].as_chunks::<2>().0;
    let fits = |unit: fn([u8; 2]) -> u16| {
        let codes = || units.iter().map(|&pair| unit(pair));
        let controls = codes().any(|code| u8::try_from(code).is_ok_and(is_stray_control));
        !controls && 10 * codes().filter(|&code| code < 0x80).count() > units.len()
    };
    fits(u16::from_le_bytes).then_some(UTF_16LE).or_else(|| fits(u16::from_be_bytes).then_some(UTF_16BE))
}

fn is_stray_control(byte: u8) -> bool {
    byte < 0x20 && !matches!(byte, b'\t'..=b'\r' | 0x1A | 0x1B)
}

fn refuse_binary(bytes: &[u8]) -> Result<(), Cause> {
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    signatures::refuse_known(head)?;
    if head.starts_with(b"\xFF\xFE\0\0") || head.starts_with(b"\0\0\xFE\xFF") {
        return Err(Cause::Malformed("is UTF-32; save it as UTF-8".into()));
    }
    let utf16 = head.starts_with(b"\xFF\xFE") || head.starts_with(b"\xFE\xFF") || unmarked_utf16(head).is_some();
    let controls = head.iter().filter(|&&byte| is_stray_control(byte)).count();
    if !utf16 && (head.contains(&0) || 20 * controls > head.len().max(100)) {
        return Err(Cause::Binary { kind: "a binary file" });
    }
    Ok(())
}
