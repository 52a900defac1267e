//! The scanner, as a lexer uses it.

use exlit::{scan, Fix, Kind, Literal, ScanErrorKind, Unit};

#[test]
fn every_unit_has_its_suffix_kind_and_value() {
    for (suffix, unit, kind, value) in [
        ("ns", Unit::Nanoseconds, Kind::Duration, 2),
        ("us", Unit::Microseconds, Kind::Duration, 2_000),
        ("ms", Unit::Milliseconds, Kind::Duration, 2_000_000),
        ("s", Unit::Seconds, Kind::Duration, 2_000_000_000),
        ("m", Unit::Minutes, Kind::Duration, 120_000_000_000),
        ("h", Unit::Hours, Kind::Duration, 7_200_000_000_000),
        ("b", Unit::Bytes, Kind::Size, 2),
        ("kb", Unit::Kilobytes, Kind::Size, 2_000),
        ("mb", Unit::Megabytes, Kind::Size, 2_000_000),
        ("gb", Unit::Gigabytes, Kind::Size, 2_000_000_000),
        ("tb", Unit::Terabytes, Kind::Size, 2_000_000_000_000),
    ] {
        let length = 3 + suffix.len();
        assert_eq!(scan(&format!("2.0{suffix});")), Ok(Literal { value, length, unit }));
        assert_eq!((unit.to_string().as_str(), unit.kind()), (suffix, kind));
    }
}

#[test]
fn an_error_says_where_the_lexer_goes_on() {
    for (text, kind, code, length) in [
        ("", ScanErrorKind::NotALiteral, None, 0),
        ("é", ScanErrorKind::NotALiteral, None, 0),
        ("0..10", ScanErrorKind::NotALiteral, None, 1),
        ("007s;", ScanErrorKind::Malformed, Some("E0003"), 4),
        ("0.5b;", ScanErrorKind::NotWhole, Some("E0911"), 4),
        ("2562048h;", ScanErrorKind::OutOfRange, Some("E0912"), 8),
        ("1µs;", ScanErrorKind::UnknownSuffix, Some("E0913"), 4),
    ] {
        let error = scan(text).unwrap_err();
        assert_eq!((error.kind(), error.code(), error.length()), (kind, code, length), "{text}");
        assert_eq!(error.negated(), None);
    }
}

#[test]
fn an_error_has_the_words_of_the_command() {
    let error = scan("1.5ns").unwrap_err();
    assert_eq!(error.unit(), Some(Unit::Nanoseconds));
    assert_eq!(error.label(), Some("1.5 nanoseconds is not a whole number"));
    assert_eq!(error.help(), Some("nanoseconds is the smallest unit; use an integer value"));
    assert_eq!(error.note(), Some("the nearest whole values are `1ns` and `2ns`"));
    assert_eq!(error.fix(), None);
    assert_eq!(scan("1h30m").unwrap_err().fix(), Some(Fix { text: "90m", is_safe: true }));
}

#[test]
fn a_long_literal_is_quoted_in_whole_characters() {
    let error = scan(&format!("1x{}y", "é".repeat(100))).unwrap_err();
    let wanted = format!("unknown suffix `x{}…{}y`", "é".repeat(21), "é".repeat(8));
    assert_eq!(error.to_string(), wanted);
}
