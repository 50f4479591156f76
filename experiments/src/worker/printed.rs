//! An external solver's standard output: when each part of it came, and where each layout is.

use std::io::{self, Read};
use std::ops::Range;

use serde::de::IgnoredAny;

/// Reads that follow each other more closely share one time, so that a solver that prints byte by byte costs no more.
const RESOLUTION_SECONDS: f64 = 1e-4;

#[derive(Default)]
pub(super) struct Printed {
    pub bytes: Vec<u8>,
    /// How many bytes had come by how many seconds.
    arrivals: Vec<(usize, f64)>,
}

/// The output as a row of JSON values, on one line each or on many.
#[derive(Default)]
pub(super) struct Values {
    pub places: Vec<Range<usize>>,
    /// Whether one was left out because the solver was stopped in the middle of it.
    pub torn: bool,
    /// Where something else starts.
    pub chatter: Option<usize>,
}

impl Printed {
    pub fn read(mut stream: impl Read, clock: impl Fn() -> f64) -> io::Result<Self> {
        let (mut printed, mut buffer) = (Self::default(), vec![0; 1 << 16]);
        loop {
            let (length, seconds) = (stream.read(&mut buffer)?, clock());
            if length == 0 {
                return Ok(printed);
            }
            printed.bytes.extend_from_slice(&buffer[..length]);
            match printed.arrivals.last_mut().filter(|last| seconds - last.1 < RESOLUTION_SECONDS) {
                Some(last) => last.0 = printed.bytes.len(),
                None => printed.arrivals.push((printed.bytes.len(), seconds)),
            }
        }
    }

    /// The seconds by which all bytes before `end` had come.
    pub fn arrival(&self, end: usize) -> f64 {
        self.arrivals.get(self.arrivals.partition_point(|arrival| arrival.0 < end)).map_or(0.0, |arrival| arrival.1)
    }

    /// `stopped` is the time at which the solver was first signalled, if it was.
    pub fn values(&self, stopped: Option<f64>) -> Values {
        let (mut values, length) = (Values::default(), self.bytes.len());
        let mut rest = self.bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&self.bytes).trim_ascii_start();
        while let [first, ..] = rest {
            let start = length - rest.len();
            let mut reader = serde_json::Deserializer::from_slice(rest).into_iter::<IgnoredAny>();
            let parsed = matches!(first, b'{' | b'[').then(|| reader.next()).flatten();
            let line_end = || rest.iter().position(|&byte| byte == b'\n').map_or(length, |at| start + at + 1);
            // A handler of SIGTERM may print into the middle of a line.
            let is_cut = |stopped: f64| *first == b'{' && (line_end() == length || self.arrival(line_end()) >= stopped);
            let end = match (parsed, stopped) {
                (Some(Ok(_)), _) => {
                    values.places.push(start..start + reader.byte_offset());
                    start + reader.byte_offset()
                }
                (Some(Err(_)), Some(_)) if ends_early(rest) => return Values { torn: true, ..values },
                (Some(Err(_)), Some(stopped)) if is_cut(stopped) => {
                    values.torn = true;
                    line_end()
                }
                _ => return Values { chatter: Some(start), ..values },
            };
            rest = self.bytes[end..].trim_ascii_start();
        }
        values
    }
}

/// Whether it is the start of a JSON value. The parser would call half a number wrong, so that is left off.
fn ends_early(json: &[u8]) -> bool {
    let end = json.iter().rposition(|byte| !b"0123456789+-.eE".contains(byte)).map_or(0, |last| last + 1);
    serde_json::from_slice::<IgnoredAny>(&json[..end]).is_err_and(|error| error.is_eof())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cut_anywhere_keeps_the_whole_values_before_it() {
        let text = "{\"a\": [-1.5e3, true, \"é}\\n\"]}\r\n{\n  \"b\": {\n    \"c\": -2.25e-1\n  }\n}{\"d\": null}\n";
        let ends = ["]}", "}\n}", "null}"].map(|end| text.find(end).unwrap() + end.len());
        for cut in 0..=text.len() {
            let printed = Printed::read(&text.as_bytes()[..cut], || 0.0).unwrap();
            let values = printed.values(Some(1.0));
            let found: Vec<usize> = values.places.iter().map(|place| place.end).collect();
            assert_eq!(found, ends[..ends.partition_point(|&end| end <= cut)], "cut at {cut}");
            assert_eq!((values.chatter, printed.values(None).chatter.is_some()), (None, values.torn), "cut at {cut}");
        }
    }

    #[test]
    fn a_broken_line_is_only_forgiven_if_the_signal_came_before_its_end() {
        let printed = Printed::read(&b"{\"a\": 1}\n{\"a{\"a\": 2}\n{\"a\": 3}\n"[..], || 2.0).unwrap();
        let found = |stopped| (printed.values(stopped).places.len(), printed.values(stopped).chatter);
        assert_eq!([Some(1.0), Some(3.0), None].map(found), [(2, None), (1, Some(9)), (1, Some(9))]);
    }
}
