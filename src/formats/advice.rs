//! Advice on options, in the words of the program that shows it.

/// How messages spell the options that would help, so that none advises an option that its reader cannot give.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Advice {
    /// As the flags of `crown solve`: `--duplicates sum`.
    #[default]
    Flags,
    /// As flags, for a command that has only these, such as `["--encoding"]`.
    OnlyFlags(&'static [&'static str]),
    /// As the keys of an experiment's spec: `duplicates = "sum"`.
    SpecKeys,
    /// As Python's keyword arguments: `duplicates="sum"`.
    Keywords,
}

impl Advice {
    /// For a file that no option applies to. Messages then say how to change the file.
    pub const NO_OPTIONS: Self = Self::OnlyFlags(&[]);

    /// `message`, and what to do about it.
    pub(super) fn on(self, message: impl std::fmt::Display, remedy: &Remedy) -> String {
        let Remedy { flag, value, effect, otherwise } = *remedy;
        let key = flag.trim_start_matches('-').replace('-', "_");
        let option = match (self, value) {
            (Self::OnlyFlags(flags), _) if !flags.contains(&flag) => return format!("{message}; {otherwise}"),
            (Self::Flags | Self::OnlyFlags(_), "") => flag.to_owned(),
            (Self::Flags | Self::OnlyFlags(_), _) => format!("{flag} {value}"),
            (Self::SpecKeys, "") => format!("{key} = true"),
            (Self::Keywords, "") => format!("{key}=True"),
            (Self::SpecKeys, "N") => format!("{key} = N"),
            (Self::Keywords, "N") => format!("{key}=N"),
            (Self::SpecKeys, _) => format!("{key} = \"{value}\""),
            (Self::Keywords, _) => format!("{key}=\"{value}\""),
        };
        format!("{message}; `{option}` {effect}")
    }
}

/// An option that settles a fault or a doubt.
#[derive(Clone, Copy, Debug)]
pub(super) struct Remedy {
    flag: &'static str,
    /// Empty for a switch, and `N` for a number.
    value: &'static str,
    effect: &'static str,
    /// What to do without the option.
    otherwise: &'static str,
}

const fn remedy(flag: &'static str, value: &'static str, effect: &'static str, otherwise: &'static str) -> Remedy {
    Remedy { flag, value, effect, otherwise }
}

pub(super) const ENCODING: Remedy =
    remedy("--encoding", "NAME", "names its encoding (such as windows-1251, gbk or shift_jis)", "save it as UTF-8");
pub(super) const DECIMAL: Remedy =
    remedy("--decimal", "point", "(or comma) names the decimal mark", "write numbers without thousands separators");
pub(super) const COLUMNS: Remedy = remedy(
    "--columns",
    "SOURCE,TARGET,PROFIT",
    "picks the fields by name or number",
    "name the fields source, target and profit",
);
pub(super) const NO_HEADER: Remedy =
    remedy("--no-header", "", "reads the first row as an edge", "add a header row such as source,target");
pub(super) const DUPLICATES: Remedy =
    remedy("--duplicates", "sum", "adds the profits up (or use max or first)", "list each edge once");
pub(super) const SKIP_NEGATIVE: Remedy = remedy("--skip-negative", "", "leaves such edges out", "remove such edges");
pub(super) const GRAPH: Remedy = remedy("--graph", "N", "picks one", "save each in a file of its own");
pub(super) const AS_MATRIX: Remedy =
    remedy("--format", "matrix", "joins each row to each column", "give its rows and columns the same labels");
pub(super) const AS_EDGE_LIST: Remedy =
    remedy("--format", "edgelist", "reads each row as an edge", "if each row is an edge, name the file *.edgelist");

pub(super) const fn replace_bytes(encoding: &'static str) -> Remedy {
    remedy("--encoding", encoding, "replaces them", "save it as UTF-8")
}
