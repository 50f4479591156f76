//! Unpacking gzip within the limit on a file's size.

use std::io::{self, Read};

use flate2::bufread::MultiGzDecoder;

use super::{Cause, FormatError, MAX_FILE_BYTES};

pub(super) const SIGNATURE: &[u8] = b"\x1F\x8B";
/// So much is unpacked on trust. Anything larger is measured before memory is spent on it.
const TRUSTED_BYTES: u64 = 32 << 20;

pub(super) fn unpack(packed: &[u8]) -> Result<Vec<u8>, FormatError> {
    let damaged = |error: io::Error| FormatError::malformed(format!("is a damaged gzip archive: {error}"));
    let (mut decoder, mut bytes) = (MultiGzDecoder::new(packed), Vec::new());
    decoder.by_ref().take(TRUSTED_BYTES).read_to_end(&mut bytes).map_err(damaged)?;
    if (bytes.len() as u64) < TRUSTED_BYTES {
        return Ok(bytes);
    }
    // The last four bytes give the size modulo 2³², but are noise in a truncated file. So the rate so far must agree.
    let stated = packed.last_chunk().map_or(0, |&last| u64::from(u32::from_le_bytes(last)));
    let projected = TRUSTED_BYTES * packed.len() as u64 / (packed.len() - decoder.get_ref().len()) as u64;
    if stated > MAX_FILE_BYTES && projected > MAX_FILE_BYTES / 2 {
        return Err(Cause::TooLarge.into());
    }
    let rest = io::copy(&mut decoder.take(MAX_FILE_BYTES + 1 - TRUSTED_BYTES), &mut io::sink()).map_err(damaged)?;
    if TRUSTED_BYTES + rest > MAX_FILE_BYTES {
        return Err(Cause::TooLarge.into());
    }
    bytes.clear();
    bytes.try_reserve_exact((TRUSTED_BYTES + rest) as usize).map_err(|error| Cause::Io(error.into()))?;
    MultiGzDecoder::new(packed).read_to_end(&mut bytes).map_err(damaged)?;
    Ok(bytes)
}
