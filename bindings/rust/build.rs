//! Builds the C that the crate calls: the scanner alone, or with `fold` the whole library.

use std::path::{Path, PathBuf};
use std::process::{exit, Command};
use std::{env, fs};

fn main() {
    let root: PathBuf = Path::new(&from_cargo("CARGO_MANIFEST_DIR")).join("../..");
    let out: PathBuf = from_cargo("OUT_DIR").into();
    if env::var_os("CARGO_FEATURE_FOLD").is_none() {
        build_scanner(&root, &out);
    } else if setting("EXLIT_INSTALLED").map_or(false, |value| value != "0") {
        link_installed_library();
    } else {
        build_library(&root, &out);
    }
}

fn from_cargo(name: &str) -> String {
    env::var(name).unwrap_or_else(|error| fail(&format!("cannot read {name}: {error}")))
}

fn setting(name: &str) -> Option<String> {
    println!("cargo:rerun-if-env-changed={name}");
    env::var(name).ok().filter(|value| !value.trim().is_empty())
}

/// Finds a setting such as `CC` under the names that other crates give it, the narrowest first.
fn target_setting(name: &str) -> Option<String> {
    let target = from_cargo("TARGET");
    let side = if is_cross() { "TARGET" } else { "HOST" };
    setting(&format!("{name}_{target}"))
        .or_else(|| setting(&format!("{name}_{}", target.replace('-', "_"))))
        .or_else(|| setting(&format!("{side}_{name}")))
        .or_else(|| setting(name))
}

fn is_cross() -> bool {
    from_cargo("TARGET") != from_cargo("HOST")
}

fn fail(message: &str) -> ! {
    eprintln!("error: {message}");
    exit(1)
}

/// Gives a command's output. The advice is for when the program is missing or fails.
fn run(command: &mut Command, advice: &str) -> String {
    let output = command.output().unwrap_or_else(|error| {
        fail(&format!("cannot run {:?}: {error}\nhelp: {advice}", command.get_program()))
    });
    let printed = String::from_utf8_lossy(&output.stdout).into_owned();
    if !output.status.success() {
        let errors = String::from_utf8_lossy(&output.stderr);
        fail(&format!("{command:?} failed\n{printed}{errors}help: {advice}"));
    }
    printed
}

/// A program and its first arguments, as in `ccache cc`; or a path with spaces in it.
fn tool(line: &str) -> Command {
    if Path::new(line).is_file() {
        return Command::new(line);
    }
    let mut words = line.split_whitespace();
    let mut command = Command::new(words.next().unwrap_or(line));
    command.args(words);
    command
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = fs::read_dir(folder)
        .and_then(|all| all.map(|entry| Ok(entry?.path())).collect())
        .unwrap_or_else(|error| fail(&format!("cannot read {}: {error}", folder.display())));
    paths.sort();
    paths
}

fn watch(path: &Path) {
    println!("cargo:rerun-if-changed={}", path.display());
}

/// The system's tools build for the system, and LLVM's for any other target and for MSVC.
fn needs_llvm() -> bool {
    is_cross() || from_cargo("CARGO_CFG_TARGET_ENV") == "msvc"
}

fn compiler() -> Command {
    let target = from_cargo("TARGET");
    let default = if needs_llvm() { "clang" } else { "cc" };
    let line = target_setting("CC").unwrap_or_else(|| default.into());
    let mut command = tool(&line);
    if needs_llvm() && line.contains("clang") {
        command.arg(format!("--target={target}"));
    }
    command.args(["-std=c11", "-O2", "-fno-short-enums", "-c"]);
    if env::var_os("CARGO_CFG_UNIX").is_some() {
        command.arg("-fPIC");
    }
    // Elsewhere Rust does not link the part of the C runtime that asks what the processor can do.
    if !target.ends_with("linux-gnu") {
        command.args(["-DEXLIT_PORTABLE", "-ffreestanding"]);
    }
    command.args(target_setting("CFLAGS").unwrap_or_default().split_whitespace());
    command
}

fn build_scanner(root: &Path, out: &Path) {
    for folder in ["frontend/scan", "include", "support"] {
        watch(&root.join(folder));
    }
    let sources = entries(&root.join("frontend/scan"));
    let mut objects: Vec<PathBuf> = Vec::new();
    for source in sources.iter().filter(|path| path.extension() == Some("c".as_ref())) {
        let object = out.join(source.file_name().unwrap_or_default()).with_extension("o");
        let mut command = compiler();
        command.arg("-I").arg(root).arg("-I").arg(root.join("include"));
        run(command.arg(source).arg("-o").arg(&object), "set CC to a GCC or Clang for the target");
        objects.push(object);
    }
    let is_msvc = from_cargo("CARGO_CFG_TARGET_ENV") == "msvc";
    let archive = out.join(if is_msvc { "exlit_scan.lib" } else { "libexlit_scan.a" });
    // An old archive would keep the objects of sources that are gone.
    fs::remove_file(&archive).ok();
    let default = if needs_llvm() { "llvm-ar" } else { "ar" };
    let mut archiver = tool(&target_setting("AR").unwrap_or_else(|| default.into()));
    run(archiver.arg("crs").arg(&archive).args(objects), "set AR to an archiver for the target");
    println!("cargo:rustc-link-search=native={}", out.display());
    println!("cargo:rustc-link-lib=static=exlit_scan");
}

fn build_library(root: &Path, out: &Path) {
    const ADVICE: &str = "the feature `fold` needs CMake, pkg-config and the headers of GMP, \
                          MPFR, json-c and ICU: see bindings/rust/README.md";
    for path in entries(root) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if ![".", "bindings", "build", "target"].iter().any(|start| name.starts_with(start)) {
            watch(&path);
        }
    }
    if is_cross() && setting("CMAKE_TOOLCHAIN_FILE").is_none() {
        fail("to cross-compile the feature `fold`, set CMAKE_TOOLCHAIN_FILE or EXLIT_INSTALLED");
    }
    let build = out.join("build");
    let mut configure = Command::new("cmake");
    configure.arg("-S").arg(root).arg("-B").arg(&build);
    run(configure.args(["-DEXLIT_STATIC=ON", "-DEXLIT_BUILD_TESTS=OFF"]), ADVICE);
    let mut make = Command::new("cmake");
    make.arg("--build").arg(&build).args(["--target", "exlit_library", "exlit_scan"]);
    run(make.args(["--parallel", &from_cargo("NUM_JOBS")]), ADVICE);

    println!("cargo:rustc-link-search=native={}", build.display());
    let mut query = pkg_config();
    link(&run(query.arg("exlit").env("PKG_CONFIG_PATH", build.join("package")), ADVICE), true);
}

fn link_installed_library() {
    setting("PKG_CONFIG_PATH");
    let version = format!("exlit >= {}", from_cargo("CARGO_PKG_VERSION"));
    let advice = "set PKG_CONFIG_PATH to the folder of exlit.pc, or unset EXLIT_INSTALLED";
    link(&run(pkg_config().args([&version, "exlit-scan"]), advice), false);
}

fn pkg_config() -> Command {
    let mut command = tool(&target_setting("PKG_CONFIG").unwrap_or_else(|| "pkg-config".into()));
    command.arg("--libs");
    command
}

/// Takes flags as pkg-config prints them, with `\` before a space in a path.
fn link(flags: &str, is_exlit_static: bool) {
    for flag in flags.replace("\\ ", "\0").split_whitespace() {
        if let Some(folder) = flag.strip_prefix("-L") {
            println!("cargo:rustc-link-search=native={}", folder.replace('\0', " "));
        } else if let Some(name) = flag.strip_prefix("-l") {
            let kind = if is_exlit_static && name.starts_with("exlit") { "static=" } else { "" };
            println!("cargo:rustc-link-lib={kind}{name}");
        }
    }
}
