//! The whole library, as a compiler's driver uses it.

use exlit::*;
use std::collections::HashMap;
use std::io::ErrorKind;
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::thread;

fn build<'a>(context: &'a Context<'_>, text: &'a str) -> Compiled<'a> {
    context.compile(Source::new("app.ori", text), Dialect::Ori, Goal::Build).unwrap()
}

fn evaluate(context: &Context<'_>, text: &str) -> Result<String, Error> {
    let compiled = context.compile(Source::new("main.calc", text), Dialect::Calc, Goal::Eval)?;
    compiled.check()?;
    Ok(String::from_utf8(compiled.emit(Output::Values)?).unwrap())
}

#[test]
fn the_crate_has_the_version_of_the_library() {
    assert_eq!(version(), env!("CARGO_PKG_VERSION"));
}

#[test]
fn constants_have_every_kind_of_value() -> Result<(), Error> {
    let context = Context::new()?;
    let compiled = build(
        &context,
        r#"let $timeout: u32<ms> = 1.5s;
           let $largest: u64<B> = #18446744073709551615B;
           let $backoff = [-0.1s, 2s];
           let $ratio = 0.5;
           let $is_long = 2s > 1s;
           let $name = "é\0";"#,
    );
    let constants: Vec<Constant<'_>> = compiled.constants()?.collect();
    let values: Vec<Value<'_>> = constants.iter().map(|c| c.value.clone()).collect();
    let wanted = [
        Value::Int(1500),
        Value::Int(u64::MAX.into()),
        Value::List(vec![Value::Int(-100_000_000), Value::Int(2_000_000_000)]),
        Value::Float(0.5),
        Value::Bool(true),
        Value::Str("é\0".into()),
    ];
    assert_eq!(values, wanted);
    let Constant { symbol, base, storage, line, .. } = &constants[0];
    assert_eq!(
        (*symbol, base.as_deref(), *storage, *line),
        ("app_timeout", Some("ms"), Some(Storage::U32), 1)
    );
    Ok(())
}

#[test]
fn errors_are_data_and_never_an_empty_list_of_constants() -> Result<(), Error> {
    let context = Context::new()?;
    let text = "let $a = 1s;\nlet $b = 5min;\nlet $c = 1.5ns;";
    let compiled = build(&context, text);
    let all: Vec<Diagnostic<'_>> = compiled.diagnostics().collect();
    assert_eq!(all[0].to_string(), "app.ori:2:10: error[E0913]: unknown suffix `min`");
    let fix = all[0].fix.clone().unwrap();
    assert_eq!((&text[fix.span.bytes], &*fix.text, fix.is_safe), ("5min", "5m", true));

    let alone = scan("1.5ns").unwrap_err();
    assert_eq!(
        (&*all[1].message, all[1].label.as_deref(), all[1].help.as_deref()),
        (alone.message(), alone.label(), alone.help())
    );
    assert_eq!(all[1].notes, [alone.note().unwrap()]);

    assert!(matches!(compiled.constants(), Err(Error::Source(text)) if text.contains("^^^^^ 1.5")));
    assert!(matches!(compiled.emit(Output::Json), Err(Error::Source(_))));
    assert_eq!(compiled.emit(Output::Fixed)?, text.replace("5min", "5m").as_bytes());
    Ok(())
}

#[test]
fn misuse_is_named() -> Result<(), Error> {
    let is_usage =
        |error: Error, word: &str| matches!(error, Error::Usage(text) if text.contains(word));
    let mut context = Context::new()?;
    assert!(is_usage(context.set_option("bass", "1").unwrap_err(), "bass"));
    assert!(is_usage(context.set_option("prefix", "a\0").unwrap_err(), "null"));
    assert!(is_usage(context.set_rates(Source::new("rates.json", "")).unwrap_err(), "rates.json"));
    assert!(is_usage(build(&context, "").emit(Output::Rust).unwrap_err(), "goal"));
    assert!(is_usage(context.lower_literal(Source::new("a", "x"), 9).unwrap_err(), "offset 9"));
    assert!(is_usage(context.set_flag("deny-warnings").unwrap_err(), "before"));
    Ok(())
}

#[test]
fn one_literal_is_lowered_in_a_source_whose_name_is_gone() -> Result<(), Error> {
    let context = Context::new()?;
    let compiled = context.lower_literal(Source::new(&String::from("a.ori"), "f(#1.5KiB)"), 2)?;
    let literal = compiled.literals().next().unwrap();
    assert_eq!((&*literal.text, literal.value, literal.span.bytes), ("#1.5KiB", 1536, 2..9));
    assert!(compiled.inputs().eq(["a.ori"]));
    Ok(())
}

#[test]
fn rates_and_unit_files_serve_later_sources() -> Result<(), Error> {
    let mut context = Context::new()?;
    context.set_rates(Source::new("rates", r#"{"base": "USD", "rates": {"EUR": 0.5}}"#))?;
    let units = String::from("unit tick = 1 s / 32768");
    context.compile(Source::new("board.calc", &units), Dialect::Calc, Goal::Units)?.check()?;
    drop(units);
    assert_eq!(evaluate(&context, "1 s / tick\n1 EUR to USD")?, "32768\n2.00 USD\n");
    Ok(())
}

#[test]
fn a_loader_may_borrow_and_refuse_and_panic() -> Result<(), Error> {
    let modules = HashMap::from([("lib/a.calc", "let a = 7"), ("empty.calc", "")]);
    let mut context = Context::new()?;
    context.set_option("include", "lib")?;
    context.set_loader(|path| match path {
        "secret.calc" => Err(ErrorKind::PermissionDenied.into()),
        "bomb.calc" => panic!("bomb"),
        _ => Ok(modules.get(path).ok_or(ErrorKind::NotFound)?.as_bytes().into()),
    });
    let refusal = evaluate(&context, "use secret").unwrap_err().to_string();
    assert!(refusal.contains("Permission denied"), "{refusal}");
    let panic = catch_unwind(AssertUnwindSafe(|| evaluate(&context, "use bomb"))).unwrap_err();
    assert_eq!(panic.downcast_ref(), Some(&"bomb"));
    assert_eq!(evaluate(&context, "use empty\nuse a\na * 6")?, "42\n");
    Ok(())
}

#[test]
#[should_panic(expected = "a loader cannot use its own context")]
fn a_loader_cannot_enter_its_context() {
    fn with_loader() -> Context<'static> {
        let mut context = Context::new().unwrap();
        context.set_loader(|_| Ok(CONTEXT.with(|own| evaluate(own, "1")).unwrap().into()));
        context
    }
    thread_local!(static CONTEXT: Context<'static> = with_loader());
    CONTEXT.with(|context| evaluate(context, "use any")).ok();
}

#[test]
fn results_are_read_on_other_threads_while_their_context_works() -> Result<(), Error> {
    let context = Context::new()?;
    let first = build(&context, "let $a = #1KiB;");
    thread::scope(|scope| {
        let reader = scope.spawn(|| first.constants().unwrap().next().unwrap().value);
        assert!(!build(&context, "let $b = #2KiB;").has_errors());
        assert_eq!(reader.join().unwrap(), Value::Int(1024));
    });
    Ok(())
}

#[test]
fn a_report_outlives_its_results_and_can_fail() -> Result<(), Error> {
    let mut report = Report::new(Format::Sarif, None)?;
    report.add(&build(&Context::new()?, "let $a = 0.5b;"))?;
    report.fail("cannot read b.ori")?;
    let log = report.finish()?;
    assert!(log.contains("0.5 bytes") && log.contains("cannot read b.ori"), "{log}");
    Ok(())
}

#[test]
fn a_spawned_thread_holds_an_endless_recursion() {
    let source = "$f (n: int) -> int = 1 + $f(n: n + 1);\nlet $a = $f(n: 0);";
    let compile = || build(&Context::new().unwrap(), source).has_errors();
    assert!(thread::spawn(compile).join().unwrap());
}
