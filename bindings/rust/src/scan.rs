//! The scanner of Ori's literals, for a lexer.

use crate::sys::scan::*;
use core::{fmt, mem::MaybeUninit, slice, str};

/// What a literal measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// Its value counts nanoseconds.
    Duration,
    /// Its value counts bytes.
    Size,
}

/// The unit that a literal was written in. It displays as its suffix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u32)]
pub enum Unit {
    /// `ns`
    Nanoseconds = EXLIT_SUFFIX_NS,
    /// `us`
    Microseconds = EXLIT_SUFFIX_US,
    /// `ms`
    Milliseconds = EXLIT_SUFFIX_MS,
    /// `s`
    Seconds = EXLIT_SUFFIX_S,
    /// `m`
    Minutes = EXLIT_SUFFIX_M,
    /// `h`
    Hours = EXLIT_SUFFIX_H,
    /// `b`
    Bytes = EXLIT_SUFFIX_B,
    /// `kb`, 1000 bytes
    Kilobytes = EXLIT_SUFFIX_KB,
    /// `mb`
    Megabytes = EXLIT_SUFFIX_MB,
    /// `gb`
    Gigabytes = EXLIT_SUFFIX_GB,
    /// `tb`
    Terabytes = EXLIT_SUFFIX_TB,
}

impl Unit {
    #[inline]
    fn of(suffix: exlit_suffix) -> Option<Unit> {
        use Unit::*;
        const ALL: [Unit; 11] = [
            Nanoseconds,
            Microseconds,
            Milliseconds,
            Seconds,
            Minutes,
            Hours,
            Bytes,
            Kilobytes,
            Megabytes,
            Gigabytes,
            Terabytes,
        ];
        ALL.get(suffix.wrapping_sub(EXLIT_SUFFIX_NS) as usize).copied()
    }

    /// Whether it is a unit of time or of data.
    #[inline]
    pub fn kind(self) -> Kind {
        if (self as u32) < EXLIT_SUFFIX_B {
            Kind::Duration
        } else {
            Kind::Size
        }
    }

    /// How it is written, such as `"ms"`.
    pub fn suffix(self) -> &'static str {
        // SAFETY: a suffix is static text of one or two ASCII letters, with a terminator.
        unsafe {
            let text = exlit_suffix_text(self as u32);
            let size = if *text.add(1) == 0 { 1 } else { 2 };
            str::from_utf8_unchecked(slice::from_raw_parts(text, size))
        }
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.suffix())
    }
}

/// A valid literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    /// Nanoseconds or bytes, exactly.
    pub value: i64,
    /// The bytes of the text that it takes.
    pub length: usize,
    /// The unit that was written.
    pub unit: Unit,
}

/// Scans the literal at the start of a text. It allocates nothing.
///
/// ```
/// use exlit::{scan, Literal, ScanErrorKind, Unit};
///
/// let literal = scan("1.5s + x").unwrap();
/// assert_eq!(literal, Literal { value: 1_500_000_000, length: 4, unit: Unit::Seconds });
///
/// let error = scan("1.5ns").unwrap_err();
/// assert_eq!(error.to_string(), "duration literal cannot be represented exactly");
/// assert_eq!(error.code(), Some("E0911"));
///
/// // A plain number is the lexer's own, and costs no more to measure than a literal.
/// let number = scan("3.14)").unwrap_err();
/// assert_eq!((number.kind(), number.length()), (ScanErrorKind::NotALiteral, 4));
/// ```
#[inline]
pub fn scan(text: &str) -> Result<Literal, ScanError> {
    let mut found = MaybeUninit::<exlit_literal>::uninit();
    // SAFETY: the scanner reads only the text's bytes, and always sets every field.
    let (status, exlit_literal { value, length, suffix, .. }) = unsafe {
        (exlit_scan_literal(text.as_ptr(), text.len(), found.as_mut_ptr()), found.assume_init())
    };
    let unit = Unit::of(suffix);
    let (kind, words) = match (status, unit) {
        (EXLIT_SCAN_OK, Some(unit)) => return Ok(Literal { value, length, unit }),
        (EXLIT_SCAN_NOT_A_LITERAL, _) => (ScanErrorKind::NotALiteral, None),
        (EXLIT_SCAN_MALFORMED, _) => (ScanErrorKind::Malformed, explain(text)),
        (EXLIT_SCAN_NOT_WHOLE, _) => (ScanErrorKind::NotWhole, explain(text)),
        (EXLIT_SCAN_OUT_OF_RANGE, _) => (ScanErrorKind::OutOfRange, explain(text)),
        _ => (ScanErrorKind::UnknownSuffix, explain(text)),
    };
    Err(ScanError { kind, length, unit, is_negatable: value == i64::MIN, words })
}

#[cold]
fn explain(text: &str) -> Option<exlit_scan_error> {
    let mut words = MaybeUninit::<exlit_scan_error>::uninit();
    // SAFETY: as in `scan`.
    unsafe {
        exlit_scan_explain(text.as_ptr(), text.len(), words.as_mut_ptr())
            .then(|| words.assume_init())
    }
}

/// Why a text does not start with a valid literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ScanErrorKind {
    /// No digit, or a plain number: `42`, `1.5`, `1e3`, `0x1b`. The source is not at fault.
    NotALiteral,
    /// E0003: `007s`, `.5s`, `1e3s`, `1_s`.
    Malformed,
    /// E0911: `1.5ns`.
    NotWhole,
    /// E0912: `2562048h`.
    OutOfRange,
    /// E0913: `5min`.
    UnknownSuffix,
}

/// The text to put in a literal's place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fix<'a> {
    /// Such as `"5m"` for `5min`.
    pub text: &'a str,
    /// Whether it surely keeps the value that the user meant.
    pub is_safe: bool,
}

/// What [`scan()`] says of a text that it refuses. It displays as its message.
#[derive(Clone, PartialEq, Eq)]
pub struct ScanError {
    kind: ScanErrorKind,
    length: usize,
    unit: Option<Unit>,
    is_negatable: bool,
    words: Option<exlit_scan_error>,
}

fn text_in(array: &[u8]) -> Option<&str> {
    let bytes = array.split(|&byte| byte == 0).next()?;
    str::from_utf8(bytes).ok().filter(|text| !text.is_empty())
}

impl ScanError {
    /// What is wrong.
    #[inline]
    pub fn kind(&self) -> ScanErrorKind {
        self.kind
    }

    /// The bytes that the wrong literal or the plain number takes, after which a lexer goes on.
    #[inline]
    pub fn length(&self) -> usize {
        self.length
    }

    /// The unit that was written, if Ori has it.
    pub fn unit(&self) -> Option<Unit> {
        self.unit
    }

    /// Such as `"E0911"`. What is no literal has none.
    pub fn code(&self) -> Option<&str> {
        text_in(&self.words.as_ref()?.code)
    }

    /// Such as `"duration literal cannot be represented exactly"`.
    pub fn message(&self) -> &str {
        let message = self.words.as_ref().and_then(|words| text_in(&words.message));
        message.unwrap_or("not a duration or size literal")
    }

    /// What stands beside the literal, such as `"1.5 nanoseconds is not a whole number"`.
    pub fn label(&self) -> Option<&str> {
        text_in(&self.words.as_ref()?.label)
    }

    /// What to write instead.
    pub fn help(&self) -> Option<&str> {
        text_in(&self.words.as_ref()?.help)
    }

    /// A further fact, such as the nearest whole values.
    pub fn note(&self) -> Option<&str> {
        text_in(&self.words.as_ref()?.note)
    }

    /// The literal as Ori spells it, where it was written as in another language.
    pub fn fix(&self) -> Option<Fix<'_>> {
        let words = self.words.as_ref()?;
        Some(Fix { text: text_in(&words.fix)?, is_safe: words.fix_is_safe })
    }

    /// The literal with a unary minus before it, for the one duration that fits only so.
    ///
    /// ```
    /// let error = exlit::scan("9223372036854775808ns").unwrap_err();
    /// assert_eq!(error.negated().unwrap().value, i64::MIN);
    /// ```
    pub fn negated(&self) -> Option<Literal> {
        let unit = self.unit.filter(|_| self.is_negatable)?;
        Some(Literal { value: i64::MIN, length: self.length, unit })
    }
}

impl fmt::Display for ScanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.message())
    }
}

impl fmt::Debug for ScanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ScanError")
            .field("kind", &self.kind)
            .field("length", &self.length)
            .field("message", &self.message())
            .finish_non_exhaustive()
    }
}

#[cfg(feature = "std")]
impl std::error::Error for ScanError {}
