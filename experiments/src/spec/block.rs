//! The TOML syntax. The top level, each `[[grid]]` and `[quick]` are blocks with the same keys.

use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;

use serde::Deserialize;
use serde::de::{self, Deserializer, IntoDeserializer, SeqAccess, Visitor};

macro_rules! block {
    ($($key:ident: $kind:ty,)*) => {
        #[derive(Clone, Debug, Default, Deserialize)]
        #[serde(deny_unknown_fields)]
        pub(super) struct Block {
            $(pub $key: Option<$kind>,)*
            pub version: Option<u32>,
            pub name: Option<String>,
            pub summary: Option<String>,
            pub analysis: Option<String>,
            pub jobs: Option<usize>,
            pub solvers: Option<BTreeMap<String, SolverBlock>>,
            pub grid: Option<Vec<Block>>,
            pub quick: Option<Box<Block>>,
        }

        impl Block {
            /// This block's grid keys, and `base`'s where it has none.
            fn or(&self, base: &Self) -> Self {
                Self { $($key: self.$key.clone().or_else(|| base.$key.clone()),)* ..Self::default() }
            }
        }
    };
}

block! {
    families: Axis<String>,
    sizes: Axis<usize>,
    seeds: Axis<u64>,
    repeats: u64,
    box_sizes: Axis<String>,
    profits: Axis<String>,
    max_degree: Axis<usize>,
    instances: Axis<String>,
    library: Axis<String>,
    max_n: usize,
    boxes: String,
    format: String,
    encoding: String,
    decimal: String,
    columns: Axis<toml::Value>,
    no_header: bool,
    duplicates: String,
    skip_negative: bool,
    user_files: UserFiles,
    problem: Problem,
    minimize: bool,
    algorithms: Axis<String>,
    except: Vec<String>,
    backends: Axis<String>,
    models: Axis<String>,
    epsilon: Axis<f64>,
    effort: Axis<f64>,
    budget: Axis<f64>,
    improve: Axis<bool>,
    aspect: Axis<String>,
    min_contact: Axis<f64>,
    disguise: Axis<String>,
    frame_fill: Axis<f64>,
    threads: usize,
    time_limit: f64,
    memory_limit: f64,
    reference: bool,
    exact_up_to: usize,
    exact_seconds: f64,
    until_unsolved: bool,
    mutations: usize,
    max_boxes: usize,
}

impl Block {
    /// This block laid over `base`. Of two keys that exclude each other, the one in this block wins.
    pub fn over(&self, base: &Self) -> Self {
        let mut base = base.clone();
        if self.instances.is_some() {
            // In a spec that has families, these two were meant for them.
            if base.families.is_some() || base.grid.iter().flatten().any(|grid| grid.families.is_some()) {
                (base.box_sizes, base.profits) = (None, None);
            }
            (base.families, base.sizes, base.library, base.max_n) = (None, None, None, None);
        }
        if self.library.is_some() {
            if base.families.is_some() {
                base.sizes = None;
            }
            (base.families, base.instances, base.boxes) = (None, None, None);
            (base.box_sizes, base.profits, base.max_degree) = (None, None, None);
        }
        if self.families.is_some() {
            (base.instances, base.boxes, base.library, base.max_n) = (None, None, None, None);
        }
        if self.seeds.is_some() || self.repeats.is_some() {
            (base.seeds, base.repeats) = (None, None);
        }
        if self.algorithms.is_some() {
            base.except = None;
        }
        self.or(&base)
    }

    /// A key that only the top level may have, if this block has one.
    pub fn top_level_key(&self) -> Option<&'static str> {
        let keys = [
            ("version", self.version.is_some()),
            ("name", self.name.is_some()),
            ("summary", self.summary.is_some()),
            ("analysis", self.analysis.is_some()),
            ("jobs", self.jobs.is_some()),
            ("solvers", self.solvers.is_some()),
            ("quick", self.quick.is_some()),
        ];
        keys.into_iter().find_map(|(key, present)| present.then_some(key))
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SolverBlock {
    pub command: Vec<String>,
    /// Any text. Changing it reruns the solver, for changes that the command's own files do not show.
    pub version: Option<String>,
    /// The files that it is made of beside its program, if they are not just those among its arguments.
    pub files: Option<Vec<String>>,
    #[serde(default)]
    pub stop: Stop,
    #[serde(default)]
    pub(super) parameters: BTreeMap<String, Axis<toml::Value>>,
}

/// How an external solver is stopped.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Stop {
    /// It ends by itself, or is killed at the time limit.
    #[default]
    Kill,
    /// It gets SIGTERM at its budget.
    Sigterm,
}

/// What a grid does when the command line names instance files.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum UserFiles {
    /// It runs on them instead of its own instances.
    #[default]
    Take,
    /// It runs on its own instances.
    Ignore,
    /// It does not run.
    Skip,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Problem {
    #[default]
    Layout,
    Gap,
}

/// One value, or a list that is not empty.
#[derive(Clone, Debug)]
pub(super) struct Axis<T>(pub Vec<T>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Axis<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(AxisVisitor(PhantomData))
    }
}

/// Written out because an untagged enum would hide what is wrong with a value.
struct AxisVisitor<T>(PhantomData<T>);

macro_rules! visit_single {
    ($($method:ident: $kind:ty),*) => {
        $(fn $method<E: de::Error>(self, value: $kind) -> Result<Self::Value, E> {
            T::deserialize(value.into_deserializer()).map(|value| Axis(vec![value]))
        })*
    };
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for AxisVisitor<T> {
    type Value = Axis<T>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a value or a list of values")
    }

    visit_single!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_f64: f64, visit_str: &str);

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        let mut values = Vec::new();
        while let Some(value) = list.next_element()? {
            values.push(value);
        }
        if values.is_empty() {
            return Err(de::Error::custom("this axis is empty, so there would be nothing to run"));
        }
        Ok(Axis(values))
    }
}
