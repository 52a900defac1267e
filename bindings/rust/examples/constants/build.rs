//! Writes the constants of limits.ori as Rust, for main.rs to include.

use exlit::{Context, Dialect, Goal, Output, Source};
use std::error::Error;
use std::path::Path;
use std::{env, fs, process};

fn generate(path: &str) -> Result<(), Box<dyn Error>> {
    let text = fs::read(path).map_err(|error| format!("cannot read {path}: {error}"))?;
    let context = Context::new()?;
    let compiled = context.compile(Source::new(path, &text), Dialect::Ori, Goal::Rust)?;
    for input in compiled.inputs() {
        println!("cargo:rerun-if-changed={input}");
    }
    let rust = compiled.emit(Output::Rust)?;
    for warning in compiled.diagnostics() {
        println!("cargo:warning={warning}");
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("limits.rs"), rust)?)
}

fn main() {
    if let Err(error) = generate("limits.ori") {
        eprintln!("{error}");
        process::exit(1);
    }
}
