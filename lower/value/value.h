/* What an expression evaluates to, in either dialect. */
#ifndef LOWER_VALUE_VALUE_H
#define LOWER_VALUE_VALUE_H

#include "frontend/tree.h"
#include "lower/time/zone.h"
#include "lower/units/unit.h"

typedef enum value_kind {
    VALUE_ERROR, /* already reported; whatever is made of it is silently an error too */
    VALUE_HOST,  /* only the host compiler can know it */
    VALUE_BOOL,
    VALUE_STRING,
    VALUE_LIST,
    VALUE_RECORD,
    /* Ori's values that are met on the way to a constant, and are never one. */
    VALUE_TUPLE,
    VALUE_STRUCT,
    VALUE_VARIANT, /* of Option, Result or Ordering; with one item or none */
    VALUE_RANGE,
    VALUE_CHAR,
    VALUE_BYTE,
    /* Ori's machine values, with checked 64-bit arithmetic. */
    VALUE_INT,
    VALUE_FLOAT,
    VALUE_DURATION,
    VALUE_SIZE,
    /* Exact values. */
    VALUE_QUANTITY, /* a plain number is one without a unit */
    VALUE_MOMENT    /* seconds since 1970: of UTC if it has a zone, else of the wall clock */
} value_kind;

enum { MAX_PARTS = 16 };

/* The units of `5 ft 3 in`, largest first. Its magnitude is in the last. */
typedef struct composite {
    size_t count;
    const unit *units[MAX_PARTS];
    /* As they were written, while that is known: on a calendar, 45 days are not a month and 14. */
    bool has_amounts;
    number amounts[MAX_PARTS];
} composite;

/* X(name, spelling, type), in the order in which they compare */
#define VARIANTS(X)                                                                                \
    X(NONE, "None", "Option")                                                                      \
    X(SOME, "Some", "Option")                                                                      \
    X(OK, "Ok", "Result")                                                                          \
    X(ERR, "Err", "Result")                                                                        \
    X(LESS, "Less", "Ordering")                                                                    \
    X(EQUAL, "Equal", "Ordering")                                                                  \
    X(GREATER, "Greater", "Ordering")

#define VARIANT_CONSTANT(name, spelling, type) VARIANT_##name,
typedef enum variant { VARIANTS(VARIANT_CONSTANT) VARIANT_COUNT } variant;

/* The names of a struct and of its fields. */
typedef struct shape {
    slice name;
    const slice *fields;
} shape;

typedef struct range {
    int64_t start, end, step;
    bool holds_end, is_open;
} range;

typedef struct value {
    uint8_t kind;           /* a value_kind */
    uint8_t style;          /* a presentation, which arithmetic drops */
    uint16_t digits;        /* of that presentation */
    bool is_difference : 1; /* of two temperatures */
    bool is_truncated : 1;  /* an int that a division cut short; under a name, only to zero */
    bool has_date : 1, has_time : 1;
    bool is_instant : 1; /* it has a zone only to be shown in */
    union {
        bool truth;
        int64_t integer;
        double real;
        slice string;
        number magnitude;
        const range *range;
        struct {
            const struct value *items;
            size_t count;
        };
    };
    union {
        const unit *unit;
        const zone *zone;
        const char *const *field_names;
        const shape *shape;
        variant variant;
        struct headroom *headroom; /* after a list or a string, for it to grow into; or NULL */
    };
    union {
        const composite *parts;
        struct {
            uint32_t inner_weight, depth; /* of what the items hold in turn */
        };
    };
} value;

#define ERROR_VALUE ((value){.kind = VALUE_ERROR})
#define HOST_VALUE ((value){.kind = VALUE_HOST})

static inline bool is_known(value v)
{
    return v.kind > VALUE_HOST;
}

/* What is made of two values of which one is not known. */
static inline value unknown_of(value a, value b)
{
    return a.kind == VALUE_ERROR || b.kind == VALUE_ERROR ? ERROR_VALUE : HOST_VALUE;
}

static inline value bool_value(bool truth)
{
    return (value){.kind = VALUE_BOOL, .truth = truth};
}

static inline value string_value(slice string)
{
    return (value){.kind = VALUE_STRING, .string = string};
}

static inline value machine_value(value_kind kind, int64_t integer)
{
    return (value){.kind = (uint8_t)kind, .integer = integer};
}

static inline value quantity(number magnitude, const unit *u)
{
    return (value){.kind = VALUE_QUANTITY, .magnitude = magnitude, .unit = u};
}

static inline bool has_items(value v)
{
    return v.kind >= VALUE_LIST && v.kind <= VALUE_VARIANT;
}

/* The steps that copying or printing a value takes. They are charged, so that a short line cannot
 * ask for a great deal of work. */
static inline uint64_t weight_of(value v)
{
    if (v.kind == VALUE_STRING || has_items(v))
        return has_items(v) ? v.count + v.inner_weight : v.string.size / 16;
    return v.kind == VALUE_QUANTITY ? 8 * number_words(v.magnitude) : 0;
}

/* A list's first item, which stands for them all; any other value itself. */
static inline value sample_of(value v)
{
    return v.kind == VALUE_LIST && v.count > 0 ? v.items[0] : v;
}

static inline value float_value(double real)
{
    return (value){.kind = VALUE_FLOAT, .real = real};
}

#define VARIANT_SPELLING(name, spelling, type) spelling,
#define VARIANT_TYPE(name, spelling, type) type,

static inline const char *variant_name(variant which)
{
    return (const char *const[]){VARIANTS(VARIANT_SPELLING)}[which];
}

static inline const char *variant_type(variant which)
{
    return (const char *const[]){VARIANTS(VARIANT_TYPE)}[which];
}

static inline bool is_machine(value v)
{
    return v.kind >= VALUE_INT && v.kind <= VALUE_SIZE;
}

static inline bool is_dimensionless(value v)
{
    return v.kind == VALUE_QUANTITY && dimension_of(v.unit).count == 0;
}

#endif
