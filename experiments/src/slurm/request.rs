//! What the user asks of `sbatch`, and the parts of it that following a job depends on.

/// What is passed on to `sbatch`. Start from `SlurmOptions::default()` and assign fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SlurmOptions {
    /// `--partition`.
    pub partition: Option<String>,
    /// `--account`.
    pub account: Option<String>,
    /// `--time`, for each element of the array.
    pub time: Option<String>,
    /// `--mem`, for each element of the array.
    pub memory: Option<String>,
    /// Any other arguments. Of `--array`, only a throttle such as `%4` is taken.
    pub extra: Vec<String>,
}

/// Options that crown sets itself, in their long and short forms.
const OWN_OPTIONS: [(&str, &str); 3] = [("--job-name", "-J"), ("--output", "-o"), ("--chdir", "-D")];

#[derive(Debug, Default, PartialEq)]
pub(super) struct Request {
    /// For `sbatch` alone.
    pub arguments: Vec<String>,
    /// Every later command needs them too, or it asks the wrong controller.
    pub clusters: Option<String>,
    /// The most elements that may run at once.
    pub throttle: Option<usize>,
    pub job_seconds: Option<f64>,
    pub warnings: Vec<String>,
}

impl Request {
    /// `variable` reads the environment, from which `sbatch` takes its defaults.
    pub fn new(options: &SlurmOptions, variable: impl Fn(&str) -> Option<String>) -> Result<Self, String> {
        let SlurmOptions { partition, account, time, memory, extra } = options;
        let named = [("partition", partition), ("account", account), ("time", time), ("mem", memory)];
        let named = named.iter().filter_map(|(key, value)| Some(format!("--{key}={}", value.as_ref()?)));
        let mut words = named.chain(extra.iter().cloned());
        let mut request = Self::default();
        let mut clusters = variable("SBATCH_CLUSTERS").or_else(|| variable("SLURM_CLUSTERS"));
        let mut array = variable("SBATCH_ARRAY_INX");
        while let Some(word) = words.next() {
            let mut value = |long, short| value_of(&word, long, short, &mut words);
            if let Some(names) = value("--clusters", "-M").or_else(|| value("--cluster", "-M")) {
                clusters = Some(names);
            } else if let Some(indices) = value("--array", "-a").or(word.starts_with('%').then(|| word.clone())) {
                array = Some(indices);
            } else if let Some(time) = value("--time", "-t") {
                request.job_seconds = seconds(&time).filter(|&seconds| seconds > 0.0);
                request.arguments.push(format!("--time={time}"));
            } else if let Some((own, _)) = OWN_OPTIONS.iter().find(|(long, short)| value(long, short).is_some()) {
                request.warnings.push(format!("sbatch's {own} is left out, since crown sets it"));
            } else {
                request.arguments.push(word);
            }
        }
        request.clusters = clusters.filter(|names| !names.is_empty());
        if let Some(array) = array {
            let (indices, throttle) = array.split_once('%').map_or((&*array, None), |(a, b)| (a, Some(b)));
            if !indices.is_empty() {
                request
                    .warnings
                    .push(format!("the indices {indices} of --array are left out; --jobs sets their number"));
            }
            let parse = |text: &str| text.parse().ok().filter(|&most| most > 0);
            let refusal = || format!("the throttle of --array={array} must be a whole number above 0");
            request.throttle = throttle.map(|text| parse(text).ok_or_else(refusal)).transpose()?;
        }
        Ok(request)
    }
}

/// The value of an option written as `--long=V`, `--long V`, `-sV` or `-s V`.
fn value_of(word: &str, long: &str, short: &str, rest: &mut impl Iterator<Item = String>) -> Option<String> {
    if word == long || word == short {
        return Some(rest.next().unwrap_or_default());
    }
    let joined = word.strip_prefix(long).and_then(|tail| tail.strip_prefix(['=', ' ']));
    joined.or_else(|| word.strip_prefix(short)).map(|value| value.trim().to_owned())
}

/// Slurm's times: `M`, `M:S`, `H:M:S`, `D-H`, `D-H:M` or `D-H:M:S`.
pub(super) fn seconds(time: &str) -> Option<f64> {
    let (days, clock) = time.split_once('-').map_or((None, time), |(days, clock)| (Some(days), clock));
    let parts: Vec<f64> =
        clock.split(':').map(|part| part.parse::<u32>().ok().map(f64::from)).collect::<Option<_>>()?;
    let units: &[f64] = if days.is_some() || parts.len() == 3 { &[3600.0, 60.0, 1.0] } else { &[60.0, 1.0] };
    let days = f64::from(days.map_or(Ok(0), str::parse::<u32>).ok()?);
    (parts.len() <= 3).then(|| days * 86_400.0 + parts.iter().zip(units).map(|(part, unit)| part * unit).sum::<f64>())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn request(words: &[&str]) -> Result<Request, String> {
        let extra = words.iter().map(|&word| word.to_owned()).collect();
        Request::new(&SlurmOptions { extra, ..SlurmOptions::default() }, |_| None)
    }

    #[test]
    fn clusters_and_throttles_are_found_in_every_spelling() {
        for words in [&["--clusters=b"][..], &["--cluster=b"], &["--clusters", "b"], &["-Mb"], &["-M", "b"]] {
            assert_eq!(request(words), Ok(Request { clusters: Some("b".into()), ..Request::default() }));
        }
        for words in [&["--array=%4"][..], &["--array=0-9%4"], &["-a", "0-9%4"], &["-a%4"], &["%4"]] {
            assert_eq!(request(words).map(|request| (request.throttle, request.arguments)), Ok((Some(4), vec![])));
        }
        let others = ["--cluster-constraint=x", "--time-min=1", "--account=a"];
        assert_eq!(request(&others).unwrap().arguments, others);
        assert!(request(&["--array=%many"]).is_err());
        let variable = |name: &str| (name == "SBATCH_CLUSTERS").then(|| "c".to_owned());
        assert_eq!(Request::new(&SlurmOptions::default(), variable).unwrap().clusters.as_deref(), Some("c"));
    }

    #[test]
    fn times_are_read_as_slurm_does() {
        let times = ["2", "2:05", "1:02:05", "1-1", "1-0:02", "UNLIMITED"].map(seconds);
        assert_eq!(times, [Some(120.0), Some(125.0), Some(3725.0), Some(90_000.0), Some(86_520.0), None]);
    }
}
