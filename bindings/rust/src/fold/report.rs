//! Diagnostics as text, in the command's formats.

use super::{text, Compiled, Context, Error};
use crate::sys::exlit::*;
use std::num::NonZeroUsize;
use std::ptr::{self, NonNull};
use std::{boxed::Box, mem, string::String, vec::Vec};

/// How a report shows diagnostics.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Each with its line of the source.
    Human,
    /// As `Human`, in a terminal's colours.
    Color,
    /// One a line.
    Short,
    /// A JSON object a line.
    Json,
    /// One SARIF log.
    Sarif,
    /// GitHub's annotations.
    GitHub,
}

/// The diagnostics of any number of sources, as one text.
///
/// ```
/// use exlit::{Context, Dialect, Format, Goal, Report, Source};
///
/// let context = Context::new()?;
/// let source = Source::new("app.ori", "let $tick = 1.5ns;");
/// let mut report = Report::new(Format::Short, None)?;
/// report.add(&context.compile(source, Dialect::Ori, Goal::Check)?)?;
/// assert!(report.finish()?.starts_with("app.ori:1:13: error[E0911]"));
/// # Ok::<(), exlit::Error>(())
/// ```
#[derive(Debug)]
pub struct Report {
    /// Null once it is finished.
    raw: *mut exlit_report,
    /// A box of its own, which the library's writer points to.
    bytes: NonNull<Vec<u8>>,
}

// SAFETY: a report belongs to no thread, and shares nothing.
unsafe impl Send for Report {}

fn check(status: exlit_status) -> Result<(), Error> {
    match status {
        EXLIT_OK => Ok(()),
        _ => Err(Error::Memory),
    }
}

impl Report {
    /// Starts a report that shows at most so many errors, and as many warnings.
    pub fn new(format: Format, max_errors: Option<NonZeroUsize>) -> Result<Report, Error> {
        let style = match format {
            Format::Human | Format::Color => EXLIT_FORMAT_HUMAN,
            Format::Short => EXLIT_FORMAT_SHORT,
            Format::Json => EXLIT_FORMAT_JSON,
            Format::Sarif => EXLIT_FORMAT_SARIF,
            Format::GitHub => EXLIT_FORMAT_GITHUB,
        };
        let context = Context::new()?;
        let bytes = NonNull::from(Box::leak(Box::default()));
        let (limit, writer) = (max_errors.map_or(0, usize::from), text::writer_to(bytes.as_ptr()));
        // SAFETY: a report takes only its allocator from the context.
        let raw = unsafe {
            exlit_report_new(context.raw.as_ptr(), style, format == Format::Color, limit, writer)
        };
        Some(Report { raw, bytes }).filter(|_| !raw.is_null()).ok_or(Error::Memory)
    }

    /// Adds a source's diagnostics.
    pub fn add(&mut self, compiled: &Compiled<'_>) -> Result<(), Error> {
        // SAFETY: the report keeps nothing of the result.
        check(unsafe { exlit_report_add(self.raw, compiled.raw.as_ptr()) })
    }

    /// Notes that some work could not be done, such as reading a file. Only SARIF shows it.
    pub fn fail(&mut self, message: &str) -> Result<(), Error> {
        let message = text::terminated(message)?;
        // SAFETY: the report copies the message.
        check(unsafe { exlit_report_fail(self.raw, message.as_ptr().cast()) })
    }

    /// Ends the report, with its count or the end of its log, and gives all of it.
    pub fn finish(mut self) -> Result<String, Error> {
        // SAFETY: it is finished once, after which the library has let go of the bytes.
        unsafe {
            check(exlit_report_finish(mem::replace(&mut self.raw, ptr::null_mut())))?;
            Ok(text::string_of(self.bytes.as_ref()))
        }
    }
}

impl Drop for Report {
    fn drop(&mut self) {
        // SAFETY: as in `finish`, which is also what frees a report.
        unsafe {
            if !self.raw.is_null() {
                exlit_report_finish(self.raw);
            }
            drop(Box::from_raw(self.bytes.as_ptr()));
        }
    }
}
