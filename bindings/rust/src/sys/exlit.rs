//! include/exlit/exlit.h

use core::ffi::c_void;

pub enum exlit_allocator {}
pub enum exlit_context {}
pub enum exlit_report {}
pub enum exlit_result {}

pub type exlit_status = u32;
pub const EXLIT_OK: exlit_status = 0;
pub const EXLIT_ERROR_SOURCE: exlit_status = 1;
pub const EXLIT_ERROR_USAGE: exlit_status = 2;
pub const EXLIT_ERROR_WRITE: exlit_status = 3;
pub const EXLIT_ERROR_MEMORY: exlit_status = 4;

pub type exlit_dialect = u32;
pub const EXLIT_DIALECT_ORI: exlit_dialect = 0;
pub const EXLIT_DIALECT_CALC: exlit_dialect = 1;

pub type exlit_goal = u32;
pub const EXLIT_GOAL_CHECK: exlit_goal = 0;
pub const EXLIT_GOAL_BUILD: exlit_goal = 1;
pub const EXLIT_GOAL_HEADER: exlit_goal = 2;
pub const EXLIT_GOAL_LOWER: exlit_goal = 3;
pub const EXLIT_GOAL_EVAL: exlit_goal = 4;
pub const EXLIT_GOAL_NOTEBOOK: exlit_goal = 5;
pub const EXLIT_GOAL_SESSION: exlit_goal = 6;
pub const EXLIT_GOAL_UNITS: exlit_goal = 7;
pub const EXLIT_GOAL_RUST: exlit_goal = 8;
pub const EXLIT_GOAL_EDIT: exlit_goal = 9;
pub const EXLIT_GOAL_INSPECT: exlit_goal = 10;

pub type exlit_type = u32;
pub const EXLIT_TYPE_INT: exlit_type = 0;
pub const EXLIT_TYPE_FLOAT: exlit_type = 1;
pub const EXLIT_TYPE_BOOL: exlit_type = 2;
pub const EXLIT_TYPE_STRING: exlit_type = 3;

pub type exlit_storage = u32;
pub const EXLIT_STORAGE_NONE: exlit_storage = 0;
pub const EXLIT_STORAGE_I8: exlit_storage = 1;
pub const EXLIT_STORAGE_I16: exlit_storage = 2;
pub const EXLIT_STORAGE_I32: exlit_storage = 3;
pub const EXLIT_STORAGE_I64: exlit_storage = 4;
pub const EXLIT_STORAGE_U8: exlit_storage = 5;
pub const EXLIT_STORAGE_U16: exlit_storage = 6;
pub const EXLIT_STORAGE_U32: exlit_storage = 7;
pub const EXLIT_STORAGE_U64: exlit_storage = 8;
pub const EXLIT_STORAGE_F32: exlit_storage = 9;
pub const EXLIT_STORAGE_F64: exlit_storage = 10;

pub type exlit_output = u32;
pub const EXLIT_OUTPUT_JSON: exlit_output = 0;
pub const EXLIT_OUTPUT_HEADER: exlit_output = 1;
pub const EXLIT_OUTPUT_LOWERED: exlit_output = 2;
pub const EXLIT_OUTPUT_FIXED: exlit_output = 3;
pub const EXLIT_OUTPUT_VALUES: exlit_output = 4;
pub const EXLIT_OUTPUT_NOTEBOOK: exlit_output = 5;
pub const EXLIT_OUTPUT_NOTEBOOK_JSON: exlit_output = 6;
pub const EXLIT_OUTPUT_C: exlit_output = 7;
pub const EXLIT_OUTPUT_RUST: exlit_output = 8;

pub type exlit_format = u32;
pub const EXLIT_FORMAT_HUMAN: exlit_format = 0;
pub const EXLIT_FORMAT_SHORT: exlit_format = 1;
pub const EXLIT_FORMAT_JSON: exlit_format = 2;
pub const EXLIT_FORMAT_SARIF: exlit_format = 3;
pub const EXLIT_FORMAT_GITHUB: exlit_format = 4;

pub type write_function =
    unsafe extern "C" fn(user: *mut c_void, bytes: *const u8, size: usize) -> bool;
pub type load_function = unsafe extern "C" fn(
    user: *mut c_void,
    path: *const u8,
    text: *mut *const u8,
    size: *mut usize,
) -> i32;

#[repr(C)]
pub struct exlit_source {
    pub name: *const u8,
    pub text: *const u8,
    pub size: usize,
}

#[repr(C)]
pub struct exlit_writer {
    pub write: write_function,
    pub user: *mut c_void,
}

#[repr(C)]
pub struct exlit_loader {
    pub load: load_function,
    pub user: *mut c_void,
}

#[repr(C)]
pub struct exlit_span {
    pub offset: u32,
    pub size: u32,
    pub line: u32,
    pub column: u32,
    pub end_line: u32,
    pub end_column: u32,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct exlit_string {
    pub bytes: *const u8,
    pub size: usize,
}

#[repr(C)]
pub union exlit_value {
    pub integer: i64,
    pub natural: u64,
    pub real: f64,
    pub boolean: bool,
    pub string: exlit_string,
}

#[repr(C)]
pub struct exlit_constant {
    pub name: *const u8,
    pub symbol: *const u8,
    pub type_name: *const u8,
    pub base: *const u8,
    pub r#type: exlit_type,
    pub is_list: bool,
    pub count: usize,
    pub values: *const exlit_value,
    pub line: u32,
    pub storage: exlit_storage,
    pub meaning: *const u8,
}

#[repr(C)]
pub struct exlit_lowered_literal {
    pub text: *const u8,
    pub base: *const u8,
    pub value: i64,
    pub span: exlit_span,
}

#[repr(C)]
pub struct exlit_diagnostic {
    pub code: *const u8,
    pub is_error: bool,
    pub path: *const u8,
    pub span: exlit_span,
    pub message: *const u8,
    pub label: *const u8,
    pub help: *const u8,
    pub notes: *const *const u8,
    pub note_count: usize,
    pub fix: *const u8,
    pub fix_span: exlit_span,
    pub fix_is_safe: bool,
}

extern "C" {
    pub fn exlit_version() -> *const u8;

    pub fn exlit_context_new(allocator: *const exlit_allocator) -> *mut exlit_context;
    pub fn exlit_context_free(context: *mut exlit_context);
    pub fn exlit_last_error(context: *const exlit_context) -> *const u8;
    pub fn exlit_set_option(
        context: *mut exlit_context,
        name: *const u8,
        value: *const u8,
    ) -> exlit_status;
    pub fn exlit_set_loader(context: *mut exlit_context, loader: exlit_loader);
    pub fn exlit_set_rates(context: *mut exlit_context, rates: *const exlit_source)
        -> exlit_status;

    pub fn exlit_compile(
        context: *mut exlit_context,
        source: *const exlit_source,
        dialect: exlit_dialect,
        goal: exlit_goal,
        result: *mut *mut exlit_result,
    ) -> exlit_status;
    pub fn exlit_lower_literal(
        context: *mut exlit_context,
        source: *const exlit_source,
        offset: usize,
        result: *mut *mut exlit_result,
    ) -> exlit_status;
    pub fn exlit_result_free(result: *mut exlit_result);

    pub fn exlit_constant_at(result: *const exlit_result, index: usize) -> *const exlit_constant;
    pub fn exlit_literal_at(
        result: *const exlit_result,
        index: usize,
    ) -> *const exlit_lowered_literal;
    pub fn exlit_diagnostic_at(
        result: *const exlit_result,
        index: usize,
    ) -> *const exlit_diagnostic;
    pub fn exlit_input_at(result: *const exlit_result, index: usize) -> *const u8;
    pub fn exlit_emit(
        result: *const exlit_result,
        output: exlit_output,
        writer: exlit_writer,
    ) -> exlit_status;

    pub fn exlit_report_new(
        context: *const exlit_context,
        format: exlit_format,
        color: bool,
        max_errors: usize,
        writer: exlit_writer,
    ) -> *mut exlit_report;
    pub fn exlit_report_add(report: *mut exlit_report, result: *const exlit_result)
        -> exlit_status;
    pub fn exlit_report_fail(report: *mut exlit_report, message: *const u8) -> exlit_status;
    pub fn exlit_report_finish(report: *mut exlit_report) -> exlit_status;

    pub fn exlit_write_escaped(text: *const u8, writer: exlit_writer) -> exlit_status;
}
