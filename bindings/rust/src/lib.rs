//! Lowers duration, size and unit literals to exact integers.
//!
//! By default the crate is `no_std`, and holds only [`scan()`], for a lexer of Ori. The feature
//! `fold` adds `Context`, which compiles whole sources to constants and diagnostics.
//!
//! ```
//! assert_eq!(exlit::scan("0.25mb").unwrap().value, 250_000);
//! ```
#![no_std]
#![deny(missing_docs, missing_debug_implementations, unsafe_op_in_unsafe_fn)]

#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "fold")]
mod fold;
mod scan;
mod sys;

#[cfg(feature = "fold")]
pub use fold::*;
pub use scan::{scan, Fix, Kind, Literal, ScanError, ScanErrorKind, Unit};

#[cfg(all(doctest, feature = "fold"))]
#[doc = include_str!("../README.md")]
struct Manual;
