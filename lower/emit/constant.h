/* The parts of a constant that C, Rust and JSON write alike. */
#ifndef LOWER_EMIT_CONSTANT_H
#define LOWER_EMIT_CONSTANT_H

#include "lower/number/number.h"
#include "lower/program.h"

typedef struct machine_type {
    const char *name; /* as an annotation and Rust spell it */
    const char *c_name;
    unsigned bits;
    bool is_unsigned;
} machine_type;

/* The type of a number: its storage, or else i64 or f64. */
const machine_type *machine_type_of(const exlit_constant *c);

void put_whole(buffer *out, const machine_type *type, exlit_value item);

/* The fewest digits that give the same float of that type, always with a point or an exponent. */
void put_real(buffer *out, math *m, const machine_type *type, exlit_value item);

/* The symbol in upper case: the name of C's macro and of Rust's constant. */
void put_macro_name(buffer *out, const exlit_constant *c);

/* Writes a user's text so that it stays inside a comment of some language. */
typedef void comment_writer(buffer *out, slice text);

/* Such as "Duration, in ms: 1.5s". */
void put_description(buffer *out, const exlit_constant *c, comment_writer *put_text);
void put_notice(buffer *out, const program *p, comment_writer *put_text);

#endif
