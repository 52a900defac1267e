//! Constants, literals and diagnostics, as data that borrows a compiled source.
//!
//! Each `read` needs all that its argument points to to live as long as the argument.

use super::text::{items, name, optional, prose};
use crate::sys::exlit::*;
use std::borrow::Cow;
use std::ops::Range;
use std::{fmt, string::String, vec::Vec};

/// A place in a source. Lines and columns count from 1, columns in code points.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    /// Offsets in the bytes that were given.
    pub bytes: Range<usize>,
    /// The line of its start.
    pub line: u32,
    /// The column of its start.
    pub column: u32,
    /// The line of its end.
    pub end_line: u32,
    /// The column after its end.
    pub end_column: u32,
}

impl Span {
    fn read(span: &exlit_span) -> Span {
        let &exlit_span { offset, size, line, column, end_line, end_column } = span;
        let bytes = offset as usize..offset as usize + size as usize;
        Span { bytes, line, column, end_line, end_column }
    }
}

/// The machine type that an annotation such as `: u32<ms>` chose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
#[non_exhaustive]
pub enum Storage {
    I8,
    I16,
    I32,
    I64,
    U8,
    U16,
    U32,
    U64,
    F32,
    F64,
}

impl Storage {
    fn read(storage: exlit_storage) -> Option<Storage> {
        Some(match storage {
            EXLIT_STORAGE_I8 => Storage::I8,
            EXLIT_STORAGE_I16 => Storage::I16,
            EXLIT_STORAGE_I32 => Storage::I32,
            EXLIT_STORAGE_I64 => Storage::I64,
            EXLIT_STORAGE_U8 => Storage::U8,
            EXLIT_STORAGE_U16 => Storage::U16,
            EXLIT_STORAGE_U32 => Storage::U32,
            EXLIT_STORAGE_U64 => Storage::U64,
            EXLIT_STORAGE_F32 => Storage::F32,
            EXLIT_STORAGE_F64 => Storage::F64,
            _ => return None,
        })
    }
}

/// A constant's value.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value<'a> {
    /// Of any integer storage, so that it holds every `i64` and every `u64`.
    Int(i128),
    /// Of an `f32` too, which this holds exactly.
    Float(f64),
    /// A truth value.
    Bool(bool),
    /// A string.
    Str(Cow<'a, str>),
    /// Values of one of the other kinds.
    List(Vec<Value<'a>>),
}

impl<'a> Value<'a> {
    unsafe fn read(constant: &'a exlit_constant, value: &exlit_value) -> Self {
        // SAFETY: the constant's type and storage say which member is set.
        unsafe {
            match (constant.r#type, constant.storage) {
                (EXLIT_TYPE_INT, EXLIT_STORAGE_U64) => Value::Int(value.natural.into()),
                (EXLIT_TYPE_INT, _) => Value::Int(value.integer.into()),
                (EXLIT_TYPE_FLOAT, _) => Value::Float(value.real),
                (EXLIT_TYPE_BOOL, _) => Value::Bool(value.boolean),
                (EXLIT_TYPE_STRING, _) => Value::Str(String::from_utf8_lossy(items(
                    value.string.bytes,
                    value.string.size,
                ))),
                _ => panic!("the library is newer than the crate, and has another type"),
            }
        }
    }
}

/// An exported constant.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Constant<'a> {
    /// As in the source, without `$`.
    pub name: &'a str,
    /// The prefix and the name.
    pub symbol: &'a str,
    /// Such as `"int"`, `"Duration"` or `"[Size]"`.
    pub type_name: Cow<'a, str>,
    /// The unit that it counts, such as `"ns"`.
    pub base: Option<Cow<'a, str>>,
    /// Its exact value.
    pub value: Value<'a>,
    /// With none, an integer is an `i64` and a float an `f64`.
    pub storage: Option<Storage>,
    /// The value as `exlit eval` prints it, for the goals `Header` and `Rust`.
    pub meaning: Option<Cow<'a, str>>,
    /// The line of its declaration.
    pub line: u32,
}

impl<'a> Constant<'a> {
    pub(super) unsafe fn read(c: &'a exlit_constant) -> Self {
        unsafe {
            let values = items(c.values, c.count);
            Constant {
                name: name(c.name),
                symbol: name(c.symbol),
                type_name: prose(c.type_name),
                base: optional(c.base, prose),
                value: if c.is_list {
                    Value::List(values.iter().map(|value| Value::read(c, value)).collect())
                } else {
                    Value::read(c, &values[0])
                },
                storage: Storage::read(c.storage),
                meaning: optional(c.meaning, prose),
                line: c.line,
            }
        }
    }
}

/// A literal of the source, as a count.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LoweredLiteral<'a> {
    /// As it was written.
    pub text: Cow<'a, str>,
    /// The unit that it counts. A plain number has none.
    pub base: Option<Cow<'a, str>>,
    /// The exact count.
    pub value: i64,
    /// From `lower_literal`, its lines and columns are 0.
    pub span: Span,
}

impl<'a> LoweredLiteral<'a> {
    pub(super) unsafe fn read(literal: &'a exlit_lowered_literal) -> Self {
        let (text, base) = unsafe { (prose(literal.text), optional(literal.base, prose)) };
        LoweredLiteral { text, base, value: literal.value, span: Span::read(&literal.span) }
    }
}

/// An edit that mends what a diagnostic reports.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Replacement<'a> {
    /// What to take out.
    pub span: Span,
    /// What to put in its place.
    pub text: Cow<'a, str>,
    /// Whether it surely keeps the value that the user meant.
    pub is_safe: bool,
}

/// An error or a warning. It displays on one line; a [`Report`](super::Report) shows all of it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic<'a> {
    /// Such as `"E0911"`.
    pub code: &'a str,
    /// Otherwise it is a warning.
    pub is_error: bool,
    /// The name of the source or the module that it is in.
    pub path: Cow<'a, str>,
    /// Where it is.
    pub span: Span,
    /// What is wrong.
    pub message: Cow<'a, str>,
    /// What stands beside the span.
    pub label: Option<Cow<'a, str>>,
    /// What to write instead.
    pub help: Option<Cow<'a, str>>,
    /// Further facts.
    pub notes: Vec<Cow<'a, str>>,
    /// The edit that mends it, where one is known.
    pub fix: Option<Replacement<'a>>,
}

impl<'a> Diagnostic<'a> {
    pub(super) unsafe fn read(d: &'a exlit_diagnostic) -> Self {
        let replacement =
            |text| Replacement { span: Span::read(&d.fix_span), text, is_safe: d.fix_is_safe };
        unsafe {
            Diagnostic {
                code: name(d.code),
                is_error: d.is_error,
                path: prose(d.path),
                span: Span::read(&d.span),
                message: prose(d.message),
                label: optional(d.label, prose),
                help: optional(d.help, prose),
                notes: items(d.notes, d.note_count).iter().map(|&note| prose(note)).collect(),
                fix: optional(d.fix, prose).map(replacement),
            }
        }
    }
}

impl fmt::Display for Diagnostic<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Diagnostic { path, span: Span { line, column, .. }, code, message, .. } = self;
        let severity = if self.is_error { "error" } else { "warning" };
        // A user's text must not end the line, or steer a terminal.
        let line = std::format!("{path}:{line}:{column}: {severity}[{code}]: {message}");
        f.write_str(&super::text::escaped(&line).ok_or(fmt::Error)?)
    }
}
