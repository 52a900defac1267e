//! Holds src/sys to the C headers: each declaration becomes an assertion for the C compiler.
#![allow(dead_code, non_camel_case_types)]

#[path = "../src/sys/exlit.rs"]
mod fold;
#[path = "../src/sys/scan.rs"]
mod scan;

use std::mem::{align_of, size_of, MaybeUninit};
use std::process::Command;
use std::{env, fs, ptr};
use {fold::*, scan::*};

const DECLARATIONS: &str =
    concat!(include_str!("../src/sys/scan.rs"), include_str!("../src/sys/exlit.rs"));

/// The types that C leaves nameless.
const PREAMBLE: &str = "
    #include <exlit/exlit.h>
    #include <exlit/scan.h>
    #define FIELD(record, field) __typeof__(((record *)0)->field)
    #define SAME(a, b) _Static_assert(__builtin_types_compatible_p(a, b), #a);
    #define HOLDS(condition) _Static_assert(condition, #condition);
    typedef FIELD(exlit_value, string) exlit_string;
    typedef FIELD(exlit_writer, write) write_function;
    typedef FIELD(exlit_loader, load) load_function;
";

fn c_type(rust: &str) -> String {
    if let Some(target) = rust.strip_prefix("*const ") {
        return format!("{} const *", c_type(target));
    }
    if let Some(target) = rust.strip_prefix("*mut ") {
        return format!("{} *", c_type(target));
    }
    if let Some(count) = rust.strip_prefix("[u8; ") {
        return format!("char[{count}");
    }
    let name = match rust {
        "" | "c_void" => "void",
        "u8" => "char",
        "i32" => "int",
        "u32" => "uint32_t",
        "i64" => "int64_t",
        "u64" => "uint64_t",
        "f64" => "double",
        "usize" => "size_t",
        same => same,
    };
    name.into()
}

/// A pointer to a function, from `…(name: type, …) -> type`.
fn c_function(rust: &str) -> String {
    let (parameters, result) = rust.split_once('(').unwrap().1.split_once(')').unwrap();
    let types: Vec<String> =
        parameters.split(',').filter_map(|p| Some(c_type(p.split_once(": ")?.1.trim()))).collect();
    let types = if types.is_empty() { "void".into() } else { types.join(", ") };
    format!("{} (*)({types})", c_type(result.trim_start_matches(" -> ")))
}

/// Each public item and field on one line, less its `pub` and what ends it.
fn items(declarations: &str) -> Vec<String> {
    let is_code = |line: &&str| {
        !["//", "#[", "}", "extern", "use "].iter().any(|start| line.starts_with(start))
    };
    let code: Vec<&str> = declarations.lines().map(str::trim).filter(is_code).collect();
    let trimmed = |item: &str| item.trim_end_matches([' ', ';', ',', '{']).replace("r#", "");
    code.join(" ").split("pub ").skip(1).map(trimmed).collect()
}

/// Every type and value must be the headers', with no field or enumerator left out.
fn declaration_checks(declarations: &str) -> String {
    let items = items(declarations);
    let mut c: Vec<String> = Vec::new();
    for (index, item) in items.iter().enumerate() {
        let (keyword, rest) = item.split_once(' ').unwrap();
        let name = rest.split([' ', '(', ':']).next().unwrap();
        let following = items[index + 1..].iter();
        match keyword {
            "fn" => c.push(format!("SAME(__typeof__(&{name}), {})", c_function(rest))),
            "type" if rest.contains("fn(") => c.push(format!("SAME({name}, {})", c_function(rest))),
            "type" => {
                c.push(format!("HOLDS(sizeof({name}) == 4)"));
                c.push(format!("void all_{name}({name} x) {{ switch (x) {{"));
                for constant in following.map_while(|item| item.strip_prefix("const ")) {
                    let (constant, value) = constant.split_once(&format!(": {name} = ")).unwrap();
                    c.push(format!("case {constant}:; HOLDS({constant} == {value})"));
                }
                c.push("}}".into());
            }
            "struct" | "union" => {
                let mut zeros: Vec<&str> = Vec::new();
                for (field, rust) in following
                    .map_while(|item| item.split_once(": ").filter(|(name, _)| !name.contains(' ')))
                {
                    c.push(format!("SAME(FIELD({name}, {field}), {})", c_type(rust)));
                    zeros.push("{0}");
                }
                if keyword == "struct" {
                    c.push(format!("{name} whole_{name} = {{{}}};", zeros.join(", ")));
                }
            }
            _ => {}
        }
    }
    c.join("\n")
}

/// The sizes, alignments and offsets that rustc really gives.
macro_rules! layout_checks {
    ($($record:ident { $($field:ident)* })*) => {{
        let mut c: Vec<String> = Vec::new();
        $(
            let (name, size, alignment) = (stringify!($record), size_of::<$record>(), align_of::<$record>());
            c.push(format!("HOLDS(sizeof({name}) == {size} && _Alignof({name}) == {alignment})"));
            let record = MaybeUninit::<$record>::uninit();
            $(
                // SAFETY: only an address within the record is taken.
                let address = unsafe { ptr::addr_of!((*record.as_ptr()).$field) };
                let offset = address as usize - record.as_ptr() as usize;
                let field = stringify!($field).replace("r#", "");
                c.push(format!("HOLDS(offsetof({name}, {field}) == {offset})"));
            )*
        )*
        c.join("\n")
    }};
}

/// Gives the C compiler's errors.
fn compile(name: &str, checks: &str) -> Result<(), String> {
    let path = format!("{}/{name}.c", env!("CARGO_TARGET_TMPDIR"));
    fs::write(&path, format!("{PREAMBLE}{checks}")).unwrap();
    let output = Command::new("cc")
        .args(["-fsyntax-only", "-Werror=switch", "-Werror=missing-field-initializers", &path])
        .arg(concat!("-I", env!("CARGO_MANIFEST_DIR"), "/../../include"))
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    let errors: Vec<&str> = errors.lines().filter(|line| line.contains("error")).collect();
    output.status.success().then(|| ()).ok_or_else(|| errors.join("\n"))
}

#[test]
fn declarations_are_those_of_the_headers() {
    compile("declarations", &declaration_checks(DECLARATIONS)).unwrap_or_else(|e| panic!("{e}"));
}

#[test]
fn a_wrong_or_missing_declaration_is_found() {
    for (right, wrong) in [
        ("pub suffix: exlit_suffix,", ""),
        ("pub const EXLIT_SIZE: exlit_kind = 1;", ""),
        ("exlit_kind = 1;", "exlit_kind = 2;"),
        ("pub value: i64,", "pub value: u64,"),
        ("offset: usize", "offset: u32"),
        ("size: *mut usize", "size: *const usize"),
    ] {
        let checks = declaration_checks(&DECLARATIONS.replace(right, wrong));
        assert!(compile("wrong", &checks).is_err(), "`{right}` as `{wrong}`");
    }
}

#[test]
fn records_are_laid_out_as_in_c() {
    let checks = layout_checks! {
        exlit_literal { value length kind suffix }
        exlit_scan_error { code message label help note fix fix_is_safe }
        exlit_source { name text size }
        exlit_writer { write user }
        exlit_loader { load user }
        exlit_span { offset size line column end_line end_column }
        exlit_string { bytes size }
        exlit_value { integer natural real boolean string }
        exlit_constant {
            name symbol type_name base r#type is_list count values line storage meaning
        }
        exlit_lowered_literal { text base value span }
        exlit_diagnostic {
            code is_error path span message label help notes note_count fix fix_span fix_is_safe
        }
    };
    assert_eq!(checks.matches("_Alignof").count(), DECLARATIONS.matches("#[repr(C)]").count());
    compile("layout", &checks).unwrap_or_else(|errors| panic!("{errors}"));
}
