//! Uses the constants that build.rs made. The program itself does not link exlit.

include!(concat!(env!("OUT_DIR"), "/limits.rs"));

fn main() {
    println!("wait {LIMITS_TIMEOUT} ms, retry after {LIMITS_BACKOFF:?} ms, keep {LIMITS_BUFFER} B");
}

#[test]
fn the_constants_have_their_types_and_values() {
    let constants: (u32, [u16; 2], i64) = (LIMITS_TIMEOUT, LIMITS_BACKOFF, LIMITS_BUFFER);
    assert_eq!(constants, (1500, [100, 400], 250_000));
}
