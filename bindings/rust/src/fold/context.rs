//! Contexts, and the sources that they compile.

use super::loader::{self, Loader};
use super::{text, Compiled, Error};
use crate::sys::exlit::*;
use std::cell::{Cell, UnsafeCell};
use std::ptr::{self, NonNull};
use std::{boxed::Box, fmt, io, panic, vec::Vec};

/// A named text. The name stands in diagnostics, and `use` looks beside it.
#[derive(Clone, Copy, Debug)]
pub struct Source<'name, 'text> {
    name: &'name str,
    text: &'text [u8],
}

impl<'name, 'text> Source<'name, 'text> {
    /// The text is a string, or bytes of UTF-8 or UTF-16.
    pub fn new(name: &'name str, text: &'text (impl AsRef<[u8]> + ?Sized)) -> Self {
        Source { name, text: text.as_ref() }
    }

    fn lend<T>(self, borrower: impl FnOnce(&exlit_source) -> Result<T, Error>) -> Result<T, Error> {
        let name = text::terminated(self.name)?;
        borrower(&exlit_source {
            name: name.as_ptr().cast(),
            text: self.text.as_ptr(),
            size: self.text.len(),
        })
    }
}

/// The language of a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u32)]
pub enum Dialect {
    /// Ori, with `#` literals.
    Ori = EXLIT_DIALECT_ORI,
    /// Notebooks and unit files.
    Calc = EXLIT_DIALECT_CALC,
}

/// What a source is compiled for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(u32)]
pub enum Goal {
    /// Diagnostics alone, as fast as they can be had.
    Check = EXLIT_GOAL_CHECK,
    /// Constants and literals too.
    Build = EXLIT_GOAL_BUILD,
    /// As `Build`, and every exported name must suit C.
    Header = EXLIT_GOAL_HEADER,
    /// As `Build`, and every exported name must suit Rust.
    Rust = EXLIT_GOAL_RUST,
    /// An Ori source, to be written again with whole literals.
    Lower = EXLIT_GOAL_LOWER,
    /// The value of each expression.
    Eval = EXLIT_GOAL_EVAL,
    /// As `Eval`, and calc lines that do not parse are prose.
    Notebook = EXLIT_GOAL_NOTEBOOK,
    /// As `Eval`, and the context keeps what a calc source declares.
    Session = EXLIT_GOAL_SESSION,
    /// A calc source whose declarations serve every later source.
    Units = EXLIT_GOAL_UNITS,
}

/// Options and units, which serve many sources. `'loader` is what its loader borrows.
///
/// ```
/// use exlit::{Context, Dialect, Goal, Source, Value};
///
/// let mut context = Context::new()?;
/// context.set_option("base", "Time=ms")?;
/// let source = Source::new("app.ori", "pub let $timeout = 1.5s;");
/// let compiled = context.compile(source, Dialect::Ori, Goal::Build)?;
/// let timeout = compiled.constants()?.next().unwrap();
/// assert_eq!((timeout.name, timeout.value), ("timeout", Value::Int(1500)));
/// # Ok::<(), exlit::Error>(())
/// ```
///
/// A context can move to another thread, but two cannot share it:
///
/// ```compile_fail,E0277
/// let context = exlit::Context::new().unwrap();
/// std::thread::scope(|scope| drop(scope.spawn(|| println!("{context:?}"))));
/// ```
pub struct Context<'loader> {
    pub(super) raw: NonNull<exlit_context>,
    loader: Box<UnsafeCell<Loader<'loader>>>,
    is_compiling: Cell<bool>,
}

// SAFETY: a context belongs to no thread, and its loader is `Send`.
unsafe impl Send for Context<'_> {}

impl<'loader> Context<'loader> {
    /// A context with the default options, which reads modules from the file system.
    pub fn new() -> Result<Self, Error> {
        // SAFETY: a null allocator is malloc's.
        let raw = NonNull::new(unsafe { exlit_context_new(ptr::null()) }).ok_or(Error::Memory)?;
        Ok(Context { raw, loader: Box::default(), is_compiling: Cell::new(false) })
    }

    /// Sets an option, before any source is given. Names and values are those of the command's
    /// flags, such as `"base"`, `"include"`, `"cfg"`, `"prefix"` and `"now"`.
    pub fn set_option(&mut self, name: &str, value: &str) -> Result<(), Error> {
        self.set(name, text::terminated(value)?.as_ptr().cast())
    }

    /// Sets an option that takes no value, such as `"deny-warnings"`.
    pub fn set_flag(&mut self, name: &str) -> Result<(), Error> {
        self.set(name, ptr::null())
    }

    fn set(&mut self, name: &str, value: *const u8) -> Result<(), Error> {
        let name = text::terminated(name)?;
        // SAFETY: the context copies what it keeps.
        self.check(unsafe { exlit_set_option(self.raw.as_ptr(), name.as_ptr().cast(), value) })
    }

    /// Reads exchange rates: `{"base": "USD", "rates": {"EUR": 0.858}}`.
    pub fn set_rates(&mut self, rates: Source<'_, '_>) -> Result<(), Error> {
        // SAFETY: the context copies what it keeps.
        rates.lend(|rates| self.check(unsafe { exlit_set_rates(self.raw.as_ptr(), rates) }))
    }

    /// Gives the text of each module that `use` names, by its path. After
    /// [`NotFound`](io::ErrorKind::NotFound) the next path is tried; any other error is a
    /// diagnostic. A panic comes out of the call that was compiling.
    ///
    /// ```
    /// use exlit::{Context, Dialect, Goal, Output, Source};
    /// use std::io::ErrorKind;
    ///
    /// let mut context = Context::new()?;
    /// context.set_loader(|path| match path {
    ///     "board.calc" => Ok("unit tick = 1 s / 32768".into()),
    ///     _ => Err(ErrorKind::NotFound.into()),
    /// });
    /// let source = Source::new("main.calc", "use board\n2 s / tick");
    /// let compiled = context.compile(source, Dialect::Calc, Goal::Eval)?;
    /// assert_eq!(compiled.emit(Output::Values)?, b"65536\n");
    /// # Ok::<(), exlit::Error>(())
    /// ```
    pub fn set_loader(&mut self, load: impl FnMut(&str) -> io::Result<Vec<u8>> + Send + 'loader) {
        self.loader.get_mut().load = Some(Box::new(load));
    }

    /// Compiles a source. One with errors is `Ok` too, and has them as diagnostics.
    ///
    /// With glibc, the 2 MiB of stack that Rust gives a thread are enough for any source. Elsewhere
    /// give it 5 MiB with [`stack_size`](std::thread::Builder::stack_size), or a deep recursion in
    /// a source ends the process.
    pub fn compile<'a>(
        &'a self,
        source: Source<'_, 'a>,
        dialect: Dialect,
        goal: Goal,
    ) -> Result<Compiled<'a>, Error> {
        // SAFETY: see `run`.
        self.run(source, |source, result| unsafe {
            exlit_compile(self.raw.as_ptr(), source, dialect as u32, goal as u32, result)
        })
    }

    /// Lowers the one Ori literal, such as `#3/8in` or `$19.99`, that starts at a byte offset of a
    /// UTF-8 source. The result holds that literal, or its diagnostic.
    pub fn lower_literal<'a>(
        &'a self,
        source: Source<'_, 'a>,
        offset: usize,
    ) -> Result<Compiled<'a>, Error> {
        // SAFETY: see `run`.
        self.run(source, |source, result| unsafe {
            exlit_lower_literal(self.raw.as_ptr(), source, offset, result)
        })
    }

    /// The call has the context to itself: no other thread can reach it, and a loader that finds
    /// its way back here is stopped. What it gives borrows the context and the text.
    fn run<'a>(
        &'a self,
        source: Source<'_, 'a>,
        call: impl FnOnce(&exlit_source, &mut *mut exlit_result) -> exlit_status,
    ) -> Result<Compiled<'a>, Error> {
        source.lend(|source| {
            assert!(!self.is_compiling.replace(true), "a loader cannot use its own context");
            let loader = self.loader.get();
            // SAFETY: the loader stays in its box, and is used only during the call.
            unsafe {
                if (*loader).load.is_some() {
                    exlit_set_loader(self.raw.as_ptr(), loader::for_library(loader));
                }
            }
            let mut raw = ptr::null_mut();
            let status = call(source, &mut raw);
            self.is_compiling.set(false);
            // SAFETY: the result is new, and the library has let go of the loader.
            let (compiled, panic) = unsafe {
                (Compiled::own(raw, status == EXLIT_ERROR_SOURCE), (*loader).panic.take())
            };
            if let Some(panic) = panic {
                panic::resume_unwind(panic);
            }
            compiled.ok_or_else(|| self.error(status))
        })
    }

    fn check(&self, status: exlit_status) -> Result<(), Error> {
        match status {
            EXLIT_OK => Ok(()),
            _ => Err(self.error(status)),
        }
    }

    fn error(&self, status: exlit_status) -> Error {
        match status {
            // SAFETY: the text is copied before the context's next call.
            EXLIT_ERROR_USAGE => Error::Usage(
                unsafe { text::prose(exlit_last_error(self.raw.as_ptr())) }.into_owned(),
            ),
            _ => Error::Memory,
        }
    }
}

impl Drop for Context<'_> {
    fn drop(&mut self) {
        // SAFETY: nothing borrows it any more.
        unsafe { exlit_context_free(self.raw.as_ptr()) }
    }
}

impl fmt::Debug for Context<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context").finish_non_exhaustive()
    }
}
