//! Text on its way to C and back.

use super::Error;
use crate::sys::exlit::{exlit_write_escaped, exlit_writer, EXLIT_OK};
use std::borrow::Cow;
use std::ffi::{c_void, CStr, CString};
use std::{format, slice, string::String, vec::Vec};

pub fn terminated(text: &str) -> Result<CString, Error> {
    CString::new(text).map_err(|_| Error::Usage(format!("{text:?} has a null character in it")))
}

/// # Safety
/// The text has a terminator, and lives for `'a`.
pub unsafe fn prose<'a>(text: *const u8) -> Cow<'a, str> {
    unsafe { CStr::from_ptr(text.cast()) }.to_string_lossy()
}

/// For what the library has checked or made itself, and so is UTF-8.
///
/// # Safety
/// As for `prose`.
pub unsafe fn name<'a>(text: *const u8) -> &'a str {
    unsafe { CStr::from_ptr(text.cast()) }.to_str().expect("a name is UTF-8")
}

/// # Safety
/// The pointer is null, or suits the reader.
pub unsafe fn optional<T>(text: *const u8, read: unsafe fn(*const u8) -> T) -> Option<T> {
    (!text.is_null()).then(|| unsafe { read(text) })
}

/// # Safety
/// The items live for `'a`. Where there are none, the pointer may be null.
pub unsafe fn items<'a, T>(first: *const T, count: usize) -> &'a [T] {
    if count == 0 {
        &[]
    } else {
        unsafe { slice::from_raw_parts(first, count) }
    }
}

/// A writer that appends to a vector, which must outlive its use. It fails only for want of memory.
pub fn writer_to(bytes: *mut Vec<u8>) -> exlit_writer {
    unsafe extern "C" fn append(user: *mut c_void, bytes: *const u8, size: usize) -> bool {
        // SAFETY: `user` is the vector, which nothing else touches while the library runs.
        let (all, more) = unsafe { (&mut *user.cast::<Vec<u8>>(), items(bytes, size)) };
        all.try_reserve(size).map(|()| all.extend_from_slice(more)).is_ok()
    }
    exlit_writer { write: append, user: bytes.cast() }
}

pub fn string_of(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

/// Text made safe for a terminal or a CI log, as reports show it.
pub fn escaped(text: &str) -> Option<String> {
    let (text, mut bytes) = (terminated(text).ok()?, Vec::new());
    // SAFETY: the writer is used only during the call.
    let status = unsafe { exlit_write_escaped(text.as_ptr().cast(), writer_to(&mut bytes)) };
    (status == EXLIT_OK).then(|| string_of(&bytes))
}
