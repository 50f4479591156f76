//! Records the compiler and target for the manifest.

use std::env;
use std::process::Command;

fn main() {
    let compiler = env::var_os("RUSTC")
        .and_then(|rustc| Command::new(rustc).arg("--version").output().ok())
        .map_or_else(|| "unknown".to_owned(), |output| String::from_utf8_lossy(&output.stdout).trim().to_owned());
    println!("cargo::rustc-env=CROWN_COMPILER={compiler}");
    for name in ["TARGET", "PROFILE"] {
        println!("cargo::rustc-env=CROWN_{name}={}", env::var(name).unwrap_or_default());
    }
    println!("cargo::rerun-if-changed=build.rs");
}
