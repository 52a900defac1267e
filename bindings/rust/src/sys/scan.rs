//! include/exlit/scan.h

pub type exlit_kind = u32;
pub const EXLIT_DURATION: exlit_kind = 0;
pub const EXLIT_SIZE: exlit_kind = 1;

pub type exlit_suffix = u32;
pub const EXLIT_SUFFIX_NONE: exlit_suffix = 0;
pub const EXLIT_SUFFIX_NS: exlit_suffix = 1;
pub const EXLIT_SUFFIX_US: exlit_suffix = 2;
pub const EXLIT_SUFFIX_MS: exlit_suffix = 3;
pub const EXLIT_SUFFIX_S: exlit_suffix = 4;
pub const EXLIT_SUFFIX_M: exlit_suffix = 5;
pub const EXLIT_SUFFIX_H: exlit_suffix = 6;
pub const EXLIT_SUFFIX_B: exlit_suffix = 7;
pub const EXLIT_SUFFIX_KB: exlit_suffix = 8;
pub const EXLIT_SUFFIX_MB: exlit_suffix = 9;
pub const EXLIT_SUFFIX_GB: exlit_suffix = 10;
pub const EXLIT_SUFFIX_TB: exlit_suffix = 11;

pub type exlit_scan_status = u32;
pub const EXLIT_SCAN_OK: exlit_scan_status = 0;
pub const EXLIT_SCAN_NOT_A_LITERAL: exlit_scan_status = 1;
pub const EXLIT_SCAN_MALFORMED: exlit_scan_status = 2;
pub const EXLIT_SCAN_NOT_WHOLE: exlit_scan_status = 3;
pub const EXLIT_SCAN_OUT_OF_RANGE: exlit_scan_status = 4;
pub const EXLIT_SCAN_UNKNOWN_SUFFIX: exlit_scan_status = 5;

#[repr(C)]
pub struct exlit_literal {
    pub value: i64,
    pub length: usize,
    pub kind: exlit_kind,
    pub suffix: exlit_suffix,
}

#[repr(C)]
#[derive(Clone, PartialEq, Eq)]
pub struct exlit_scan_error {
    pub code: [u8; 8],
    pub message: [u8; 96],
    pub label: [u8; 112],
    pub help: [u8; 192],
    pub note: [u8; 96],
    pub fix: [u8; 40],
    pub fix_is_safe: bool,
}

extern "C" {
    pub fn exlit_scan_literal(
        text: *const u8,
        size: usize,
        out: *mut exlit_literal,
    ) -> exlit_scan_status;
    pub fn exlit_suffix_text(suffix: exlit_suffix) -> *const u8;
    pub fn exlit_scan_explain(text: *const u8, size: usize, out: *mut exlit_scan_error) -> bool;
}
