//! Time that leaves out suspensions, and processor time.

use std::sync::{LazyLock, Mutex, PoisonError};
use std::time::{Duration, Instant};

use rustix::time::{ClockId, clock_gettime};

use super::{BYTES_PER_MEGABYTE, from_kibibytes};

/// No signal tells of a frozen cgroup. But a thread that oversleeps by this much cannot just have waited for a core.
const SUSPENSION: Duration = Duration::from_secs(1);

/// How often [`awake_seconds`] looks at the clock, and so the most that a suspension takes off a time.
const HEARTBEAT: Duration = Duration::from_millis(50);

/// Wall time without the spells in which this process stood still. It has to be read several times a second.
pub(crate) struct Stopwatch {
    last_reading: Instant,
    counted: Duration,
    left_out: Duration,
}

impl Stopwatch {
    pub fn start() -> Self {
        Self { last_reading: Instant::now(), counted: Duration::ZERO, left_out: Duration::ZERO }
    }

    fn lap(&mut self) -> Duration {
        let now = Instant::now();
        now - std::mem::replace(&mut self.last_reading, now)
    }

    pub fn seconds(&mut self) -> f64 {
        match self.lap() {
            lap if lap < SUSPENSION => self.counted += lap,
            lap => self.left_out += lap,
        }
        self.counted.as_secs_f64()
    }

    /// Leaves out the seconds since the last reading, and returns those in which this process ran.
    pub fn skip(&mut self) -> f64 {
        let lap = self.lap();
        self.left_out += lap;
        if lap < SUSPENSION { lap.as_secs_f64() } else { 0.0 }
    }

    pub fn left_out(&self) -> f64 {
        self.left_out.as_secs_f64()
    }
}

/// The seconds since the first call, without suspensions.
pub(crate) fn awake_seconds() -> f64 {
    static CLOCK: LazyLock<Mutex<Stopwatch>> = LazyLock::new(|| {
        std::thread::spawn(|| {
            loop {
                std::thread::sleep(HEARTBEAT);
                awake_seconds();
            }
        });
        Mutex::new(Stopwatch::start())
    });
    CLOCK.lock().unwrap_or_else(PoisonError::into_inner).seconds()
}

/// Seconds since 1970 began, in UTC.
pub(crate) fn unix_seconds() -> u64 {
    std::time::UNIX_EPOCH.elapsed().map_or(0, |elapsed| elapsed.as_secs())
}

/// The processor time that this process has used.
pub(crate) fn own_cpu_seconds() -> f64 {
    let time = clock_gettime(ClockId::ProcessCPUTime);
    time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
}

/// The processor seconds of the children that have been waited for, and the peak megabytes of the largest.
pub(crate) fn children_usage() -> (f64, f64) {
    // SAFETY: `rusage` is plain numbers, for which zero is valid, and `getrusage` writes nothing else.
    let usage = unsafe {
        let mut usage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage);
        usage
    };
    let times = [usage.ru_utime, usage.ru_stime].map(|time| time.tv_sec as f64 + time.tv_usec as f64 / 1e6);
    let peak = usage.ru_maxrss as f64;
    (times.iter().sum(), if cfg!(target_os = "macos") { peak / BYTES_PER_MEGABYTE } else { from_kibibytes(peak) })
}
