//! What comes of compiling one source.

use super::{text, Constant, Diagnostic, Error, Format, LoweredLiteral, Report};
use crate::sys::exlit::*;
use std::borrow::Cow;
use std::marker::PhantomData;
use std::ptr::NonNull;
use std::{format, vec::Vec};

/// A text that can be made of a compiled source, with the goal that it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(u32)]
pub enum Output {
    /// The constants and literals; needs `Build` or `Header`.
    Json = EXLIT_OUTPUT_JSON,
    /// A C header; needs `Header`.
    Header = EXLIT_OUTPUT_HEADER,
    /// What that header declares; needs `Header`.
    C = EXLIT_OUTPUT_C,
    /// A `pub const` for each constant; needs `Rust`.
    Rust = EXLIT_OUTPUT_RUST,
    /// The source with whole literals; needs `Lower`.
    Lowered = EXLIT_OUTPUT_LOWERED,
    /// The source with its safe fixes, in its own encoding. It may have errors.
    Fixed = EXLIT_OUTPUT_FIXED,
    /// One value a line; needs `Eval`, `Notebook` or `Session`. The source may have errors.
    Values = EXLIT_OUTPUT_VALUES,
    /// Each line beside its value; as `Values`.
    Notebook = EXLIT_OUTPUT_NOTEBOOK,
    /// A record for each line; as `Values`.
    NotebookJson = EXLIT_OUTPUT_NOTEBOOK_JSON,
}

/// A compiled source. It never changes, and any thread may read or drop it.
///
/// It borrows its context:
///
/// ```compile_fail,E0505
/// # use exlit::*;
/// let context = Context::new().unwrap();
/// let compiled = context.compile(Source::new("a.ori", ""), Dialect::Ori, Goal::Build);
/// drop(context);
/// drop(compiled);
/// ```
///
/// and its source's text:
///
/// ```compile_fail,E0505
/// # use exlit::*;
/// # let context = Context::new().unwrap();
/// let text = String::new();
/// let compiled = context.compile(Source::new("a.ori", &text), Dialect::Ori, Goal::Build);
/// drop(text);
/// drop(compiled);
/// ```
///
/// All that it hands out borrows it in turn:
///
/// ```compile_fail,E0505
/// # use exlit::*;
/// # let context = Context::new().unwrap();
/// let compiled = context.compile(Source::new("a.ori", ""), Dialect::Ori, Goal::Build).unwrap();
/// let first = compiled.diagnostics().next();
/// drop(compiled);
/// drop(first);
/// ```
#[derive(Debug)]
#[must_use = "the source may have errors"]
pub struct Compiled<'a> {
    pub(super) raw: NonNull<exlit_result>,
    has_errors: bool,
    borrowed: PhantomData<&'a [u8]>,
}

// SAFETY: a result never changes, and any thread may read or free it.
unsafe impl Send for Compiled<'_> {}
unsafe impl Sync for Compiled<'_> {}

impl Compiled<'_> {
    /// # Safety
    /// The result is null or has no other owner, and its context and text outlive what this gives.
    pub(super) unsafe fn own(raw: *mut exlit_result, has_errors: bool) -> Option<Self> {
        NonNull::new(raw).map(|raw| Compiled { raw, has_errors, borrowed: PhantomData })
    }

    /// Whether the source has errors. Under `deny-warnings` a warning is one.
    pub fn has_errors(&self) -> bool {
        self.has_errors
    }

    /// Turns the source's errors, if it has any, into [`Error::Source`].
    pub fn check(&self) -> Result<(), Error> {
        if !self.has_errors {
            return Ok(());
        }
        let mut report = Report::new(Format::Human, None)?;
        report.add(self)?;
        Err(Error::Source(report.finish()?))
    }

    fn all<'r, T: 'r>(
        &'r self,
        at: unsafe extern "C" fn(*const exlit_result, usize) -> *const T,
    ) -> impl Iterator<Item = *const T> + 'r {
        // SAFETY: any index is allowed, and gives null past the last item.
        (0..)
            .map(move |index| unsafe { at(self.raw.as_ptr(), index) })
            .take_while(|item| !item.is_null())
    }

    /// The exported constants. A source with errors has none, and gives those errors.
    pub fn constants(&self) -> Result<impl Iterator<Item = Constant<'_>>, Error> {
        self.check()?;
        // SAFETY: here and below, an item and all that it points to live as long as the result.
        Ok(self.all(exlit_constant_at).map(|item| unsafe { Constant::read(&*item) }))
    }

    /// The literals that were lowered, in the source's order.
    pub fn literals(&self) -> impl Iterator<Item = LoweredLiteral<'_>> {
        self.all(exlit_literal_at).map(|item| unsafe { LoweredLiteral::read(&*item) })
    }

    /// The errors and warnings, in the source's order.
    pub fn diagnostics(&self) -> impl Iterator<Item = Diagnostic<'_>> {
        self.all(exlit_diagnostic_at).map(|item| unsafe { Diagnostic::read(&*item) })
    }

    /// The paths of the source and of each file that it used.
    pub fn inputs(&self) -> impl Iterator<Item = Cow<'_, str>> {
        self.all(exlit_input_at).map(|path| unsafe { text::prose(path) })
    }

    /// Makes a text. It is UTF-8, unless it is the source again and that was not.
    pub fn emit(&self, output: Output) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        // SAFETY: the writer is used only during the call.
        match unsafe { exlit_emit(self.raw.as_ptr(), output as u32, text::writer_to(&mut bytes)) } {
            EXLIT_OK => Ok(bytes),
            EXLIT_ERROR_SOURCE => self.check().map(|()| bytes),
            EXLIT_ERROR_USAGE => {
                Err(Error::Usage(format!("`Output::{output:?}` needs another goal")))
            }
            _ => Err(Error::Memory),
        }
    }
}

impl Drop for Compiled<'_> {
    fn drop(&mut self) {
        // SAFETY: nothing borrows it any more.
        unsafe { exlit_result_free(self.raw.as_ptr()) }
    }
}
