//! The C headers' declarations, a file for each. tests/layout.rs holds them to the headers.
//!
//! `u8` stands for `char`. An enumeration is a `u32`, so that a newer library's values are sound.
#![allow(dead_code, non_camel_case_types)]

#[cfg(feature = "fold")]
pub mod exlit;
pub mod scan;
