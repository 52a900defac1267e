//! The whole library: a context compiles sources, and what comes of each is data or text.

mod compiled;
mod context;
mod data;
mod loader;
mod report;
mod text;

pub use compiled::{Compiled, Output};
pub use context::{Context, Dialect, Goal, Source};
pub use data::{Constant, Diagnostic, LoweredLiteral, Replacement, Span, Storage, Value};
pub use report::{Format, Report};

use crate::sys::exlit::exlit_version;
use std::{fmt, string::String};

/// The version of the C library.
pub fn version() -> &'static str {
    // SAFETY: the text is static.
    unsafe { text::name(exlit_version()) }
}

/// Why a call could not do its work.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The source has errors. This is its diagnostics as the command shows them.
    Source(String),
    /// An argument or an option is wrong.
    Usage(String),
    /// An allocation failed, and nothing leaked.
    Memory,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Source(text) | Error::Usage(text) => f.write_str(text.trim_end()),
            Error::Memory => f.write_str("out of memory"),
        }
    }
}

impl std::error::Error for Error {}
