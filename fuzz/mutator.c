/* Mutations that keep a source well formed. Changing bytes mostly makes syntax errors, which never
 * reach the evaluator, so most mutations change whole tokens or lines instead. */
#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed);

static const char numbers[] = "0 1 2 3 7 12 60 0.5 0.1 19.99 1/3 255 256 0755 65536 1000000000 "
                              "4294967296 9223372036854775807";
static const char units[] = "m km in ft foot kg lb pound s ms h min day month year B kb KiB bit Hz "
                            "rpm mph mpg N W kWh C F K delta_C delta_F deg rad sqm cup USD EUR "
                            "percent million gross pm px trips speed_of_light";
static const char operators[] = "+ - * / * / % ** ^ div per mod < == to << ?? |> as";
static const char storages[] = "i8 i16 i32 i64 u8 u16 u32 u64 f32 f64";

/* What may stand in a word's place, with `@` for the word and `~` for any other. */
/* clang-format off */
static const char *const ori_forms[] = {
    "round(@)", "ceil(@, ~)", "floor(@ / ~)", "min(left: @, right: ~)", "int(@)", "(@ as float)",
    "-@", "`{@}`", "(@).to_str()", "(@).compare(other: ~)", "[@, ~][# - 1]", "([@] + [~]).len()",
    "(@, ~).0", "(Some(@) ?? ~)", "catch(expr: @)", "if $debug then @ else ~", "$f(n: @)",
    "match @ { 0 | 1 -> ~, n -> n }", "{ let n = @; n = n + ~; n }", "for i in 0..3 yield @ * i",
    "{ let n = @; for i in 1..=4 by 2 do n = n * ~; n }", "loop { break @ }", "{ let (n, _) = (@, ~); n }",
    "{ let xs = [@, ~]; xs[0] += ~; xs[0] }", "[...[@], ~].last().unwrap()", "(@ as? int)",
    "match [@, ~] { [n, ..rest] if n > ~ -> n, _ -> ~ }", "match @ { -1..=9 -> ~, _ -> ~ }",
    "match Ok(@) { Ok(n) -> n, Err(_) -> panic(msg: \"no\") }", "Pair { a: @, b: ~ }.a", "(n -> @)",
    "for:rows i in [@, ~] for j in 0..2 yield if j > 0 then break:rows else i", "(@..~ by ~)"};
static const char *const calc_forms[] = {
    "round(@)", "floor(@, ~)", "min(@, ~)", "clamp(~, @, ~)", "hypot(@, ~)", "atan2(@, ~)",
    "mod(@, ~)", "sign(@)", "sqr(@)", "value_of(@)", "round_in(~, @)", "(@ |> abs)", "-@", "f(@)",
    "(@ to ~)", "@ where x = ~", "@ +\n  ~", "@; ~", "@ to ISO 8601", "@ to RFC 9557", "@'-~\""};
/* clang-format on */

typedef struct piece {
    const char *start;
    size_t size;
} piece;

/* The run of bytes around an offset that are of one class. */
static piece run_at(const char *text, size_t size, size_t at, int (*is_inside)(int))
{
    size_t start = at;
    while (start > 0 && is_inside((unsigned char)text[start - 1]))
        start--;
    while (at < size && is_inside((unsigned char)text[at]))
        at++;
    return (piece){text + start, at - start};
}

static int is_in_word(int c)
{
    return c > ' ' && c != ';';
}

static int is_operator(int c)
{
    return c && strchr("+-*/%^<=", c);
}

static piece any_word(const char *text, size_t size, unsigned *seed)
{
    return run_at(text, size, (size_t)rand_r(seed) % size, is_in_word);
}

#define ANY_OF(words, seed) any_word(words, sizeof(words) - 1, seed)

static size_t replace(char *text, size_t size, size_t most, piece old, piece new)
{
    if (size - old.size + new.size > most)
        return size;
    size_t at = (size_t)(old.start - text);
    memmove(text + at + new.size, old.start + old.size, size - at - old.size);
    memcpy(text + at, new.start, new.size);
    return size - old.size + new.size;
}

/* Follows a word with an operator and another of the source's own words. */
static size_t extend(char *text, size_t size, size_t most, unsigned *seed)
{
    piece before = any_word(text, size, seed);
    piece op = ANY_OF(operators, seed);
    piece operand = any_word(text, size, seed);
    char added[64];
    snprintf(added, sizeof added, " %.*s %.*s", (int)op.size, op.start, (int)operand.size,
             operand.start);
    return replace(text, size, most, (piece){before.start + before.size, 0},
                   (piece){added, strlen(added)});
}

static int is_in_line(int c)
{
    return c != '\n';
}

#define ANY_FORM(forms, seed) (forms)[(size_t)rand_r(seed) % (sizeof(forms) / sizeof((forms)[0]))]

/* Puts a word inside a construct of the dialect that the source seems to be in. */
static size_t wrap(char *text, size_t size, size_t most, unsigned *seed)
{
    bool is_ori = memchr(text, '#', size) || memmem(text, size, "let $", 5);
    piece word = any_word(text, size, seed);
    char wrapped[160];
    size_t used = 0;
    for (const char *c = is_ori ? ANY_FORM(ori_forms, seed) : ANY_FORM(calc_forms, seed); *c; c++) {
        piece part = *c == '@' ? word : *c == '~' ? any_word(text, size, seed) : (piece){c, 1};
        if (used + part.size > sizeof wrapped)
            return size;
        memcpy(wrapped + used, part.start, part.size);
        used += part.size;
    }
    return replace(text, size, most, word, (piece){wrapped, used});
}

/* Gives the name before a ` =` a storage type. */
static size_t annotate(char *text, size_t size, size_t most, piece equals, unsigned *seed)
{
    piece storage = ANY_OF(storages, seed);
    piece unit = ANY_OF(units, seed);
    char added[64];
    snprintf(added, sizeof added, rand_r(seed) % 4 ? ": %.*s<%.*s>" : ": %.*s", (int)storage.size,
             storage.start, (int)unit.size, unit.start);
    return replace(text, size, most, (piece){equals.start, 0}, (piece){added, strlen(added)});
}

/* Short inputs run faster, and one error in a long one hides its other lines from the outputs. */
static size_t cut_line(char *text, size_t size, size_t at, unsigned *seed)
{
    piece line = run_at(text, size, at, is_in_line);
    if (rand_r(seed) % 2 && line.size > 0) {
        memmove(text, line.start, line.size);
        return line.size;
    }
    line.size += line.start + line.size < text + size;
    return line.size < size ? replace(text, size, size, line, (piece){"", 0}) : size;
}

static size_t change_token(char *text, size_t size, size_t most, size_t at, unsigned *seed)
{
    int c = (unsigned char)text[at];
    if (isdigit(c))
        return replace(text, size, most, run_at(text, size, at, isdigit), ANY_OF(numbers, seed));
    if (c == '=' && at > 0 && text[at - 1] == ' ')
        return annotate(text, size, most, (piece){text + at - 1, 2}, seed);
    if (is_operator(c))
        return replace(text, size, most, run_at(text, size, at, is_operator),
                       ANY_OF(operators, seed));
    if (isalpha(c))
        return replace(text, size, most, run_at(text, size, at, isalpha), ANY_OF(units, seed));
    return extend(text, size, most, seed);
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed)
{
    int way = rand_r(&seed) % 10;
    if (size == 0 || size > most || way >= 6)
        return LLVMFuzzerMutate(data, size, most);
    char *text = (char *)data;
    size_t at = (size_t)rand_r(&seed) % size;
    if (way == 0)
        return cut_line(text, size, at, &seed);
    return way == 1 ? wrap(text, size, most, &seed) : change_token(text, size, most, at, &seed);
}
