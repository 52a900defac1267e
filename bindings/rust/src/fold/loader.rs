//! A closure as the library's loader, with its panics kept out of C.

use super::text;
use crate::sys::exlit::exlit_loader;
use std::any::Any;
use std::ffi::c_void;
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::{boxed::Box, io, vec::Vec};

// These are the same on every system.
const ENOENT: i32 = 2;
const EIO: i32 = 5;
const EACCES: i32 = 13;

type Load<'a> = dyn FnMut(&str) -> io::Result<Vec<u8>> + Send + 'a;

#[derive(Default)]
pub struct Loader<'a> {
    pub load: Option<Box<Load<'a>>>,
    /// The last module, which the library copies before it calls again.
    text: Vec<u8>,
    /// For the caller to resume, once the library has returned.
    pub panic: Option<Box<dyn Any + Send>>,
}

fn error_number(error: &io::Error) -> i32 {
    match error.kind() {
        io::ErrorKind::NotFound => ENOENT,
        io::ErrorKind::PermissionDenied => EACCES,
        _ => error.raw_os_error().filter(|&number| number != 0).unwrap_or(EIO),
    }
}

impl Loader<'_> {
    fn read(&mut self, path: &str) -> Result<&[u8], i32> {
        let is_sound = self.panic.is_none();
        let load = self.load.as_mut().filter(|_| is_sound).ok_or(EIO)?;
        let attempt = || load(path).map_err(|error| error_number(&error));
        self.text = catch_unwind(AssertUnwindSafe(attempt)).unwrap_or_else(|panic| {
            self.panic = Some(panic);
            Err(EIO)
        })?;
        Ok(&self.text)
    }
}

/// The loader must stay where it is while the library has this.
pub fn for_library(loader: *mut Loader<'_>) -> exlit_loader {
    unsafe extern "C" fn load(
        user: *mut c_void,
        path: *const u8,
        text: *mut *const u8,
        size: *mut usize,
    ) -> i32 {
        // SAFETY: `user` is the loader, which nothing else touches while the library runs.
        let (loader, path) = unsafe { (&mut *user.cast::<Loader<'_>>(), text::prose(path)) };
        match loader.read(&path) {
            Ok(bytes) => {
                // SAFETY: both point to the library's own variables.
                unsafe { (*text, *size) = (bytes.as_ptr(), bytes.len()) };
                0
            }
            Err(number) => number,
        }
    }
    exlit_loader { load, user: loader.cast() }
}
