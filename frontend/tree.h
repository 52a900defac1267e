/* The syntax tree that both dialects parse into. */
#ifndef FRONTEND_TREE_H
#define FRONTEND_TREE_H

#include "support/source.h"

/* X(name, spelling in messages) */
#define OPERATORS(X)                                                                               \
    X(ADD, "+")                                                                                    \
    X(SUBTRACT, "-")                                                                               \
    X(MULTIPLY, "*")                                                                               \
    X(DIVIDE, "/")                                                                                 \
    X(REMAINDER, "%") /* with the sign of the dividend */                                          \
    X(MODULO, "mod")  /* with the sign of the divisor */                                           \
    X(FLOOR_DIVIDE, "div")                                                                         \
    X(POWER, "**")                                                                                 \
    X(SHIFT_LEFT, "<<")                                                                            \
    X(SHIFT_RIGHT, ">>")                                                                           \
    X(BIT_AND, "&")                                                                                \
    X(BIT_XOR, "xor")                                                                              \
    X(BIT_OR, "|")                                                                                 \
    X(LESS, "<")                                                                                   \
    X(LESS_EQUAL, "<=")                                                                            \
    X(GREATER, ">")                                                                                \
    X(GREATER_EQUAL, ">=")                                                                         \
    X(EQUAL, "==")                                                                                 \
    X(NOT_EQUAL, "!=")                                                                             \
    X(AND, "&&")                                                                                   \
    X(OR, "||")                                                                                    \
    X(NEGATE, "-")                                                                                 \
    X(NOT, "!")                                                                                    \
    X(BIT_NOT, "~")                                                                                \
    X(FACTORIAL, "!")                                                                              \
    X(PERCENT, "%")                                                                                \
    X(WITH_UNIT, " ")  /* a number and its unit */                                                 \
    X(UNIT_TIMES, " ") /* in a unit as it is spelled, where nothing cancels */                     \
    X(UNIT_PER, "/")                                                                               \
    X(HOST, "")

#define OPERATOR_CONSTANT(name, spelling) OP_##name,
typedef enum operator_kind { OPERATORS(OPERATOR_CONSTANT) } operator_kind;

const char *operator_spelling(operator_kind op);

static inline bool is_comparison(operator_kind op)
{
    return op >= OP_LESS && op <= OP_NOT_EQUAL;
}

typedef enum node_kind {
    NODE_ERROR, /* already reported */
    NODE_HOST,  /* well formed, but only the host compiler can evaluate it */
    NODE_BOOL,
    NODE_NUMBER,   /* `text` holds digits in the radix `integer` */
    NODE_DURATION, /* `integer` nanoseconds */
    NODE_SIZE,     /* `integer` bytes */
    NODE_QUANTITY, /* `text` is a `#` literal or money */
    NODE_STRING,   /* `text`, with its escapes resolved */
    NODE_NAME,
    NODE_UNIT,
    NODE_MOMENT,    /* a date or a time */
    NODE_LIST,      /* the items are the list at `right` */
    NODE_TEMPLATE,  /* the parts are the list at `right` */
    NODE_COMPOSITE, /* `5 ft 3 in`: the list at `right` */
    NODE_CALL,      /* `text`(list at `right`) */
    NODE_STORAGE,   /* the type `text`, which counts the unit at `right`, if there is one */
    /* Ori's alone. Its patterns are made of these and of the literals. */
    NODE_CHAR,         /* the code point `integer` */
    NODE_LOCAL,        /* the slot `integer`; in an outline, declared by `left` */
    NODE_LENGTH,       /* `#` in an index */
    NODE_NAMED,        /* the argument or field `text`: `right` */
    NODE_SPREAD,       /* ...`right` */
    NODE_TUPLE,        /* the items are the list at `right` */
    NODE_STRUCT,       /* `text` { the list at `right` } */
    NODE_RANGE,        /* start, end and step at `right`; it holds its end if `integer` is set */
    NODE_ABSENT,       /* a part left out; as a pattern, `_` */
    NODE_ALTERNATIVES, /* the patterns at `right` */
    NODE_BLOCK,        /* the list at `right`, whose last is the value if `integer` is set */
    NODE_LET,          /* the pattern `left`, of the type `left->next`, takes `right` */
    NODE_ASSIGN,       /* `left` = `right` */
    NODE_MATCH,        /* `left`, and arms at `right` */
    NODE_ARM,          /* `left` if `right->next` -> `right` */
    NODE_FOR,    /* the clauses at `left`, and the body `right`; it yields if `integer` is set */
    NODE_CLAUSE, /* `left` in `right` if `right->next` */
    NODE_LOOP,   /* repeats `right` */
    NODE_BREAK,  /* out of the loop `meaning`, with `right` */
    NODE_CONTINUE,
    NODE_OUTLINE, /* the host's code, with the expressions in it at `right` */
    NODE_FOLDED,  /* one of those, whose value is known: `meaning` */
    /* From here on, a node acts on its `left`. */
    NODE_UNARY,
    NODE_BINARY,   /* the power `square m` has that word in `text` */
    NODE_IF,       /* if `left` then `right` else `right->next` */
    NODE_MEMBER,   /* `left`.`text` */
    NODE_METHOD,   /* `left`.`text`(list at `right`) */
    NODE_INDEX,    /* `left`[`right`] */
    NODE_CAST,     /* `left` as `text`; or `as?`, if `integer` is set */
    NODE_COALESCE, /* `left` ?? `right` */
    NODE_TRY,      /* `left`? */
    NODE_CONVERT,  /* `left` to the unit `right` */
    NODE_PRESENT,  /* `left` to the presentation `style`, with `integer` digits */
    NODE_REZONE,   /* `left` to the zone of `moment` */
    NODE_FROM_NOW, /* the instant that is the time `left` from now */
    NODE_UNIX      /* `left`, a time since 1970, as an instant */
} node_kind;

typedef enum presentation {
    STYLE_PLAIN,
    STYLE_VALUE,
    STYLE_FRACTION,
    STYLE_RADIX,
    STYLE_DECIMALS,
    STYLE_FIGURES,
    STYLE_SCIENTIFIC,
    /* The rest are about dates and times. */
    STYLE_ISO_8601,
    STYLE_RFC_2822,
    STYLE_RFC_9557,
    STYLE_UNIX_SECONDS,
    STYLE_UNIX_MILLISECONDS,
    STYLE_YEAR,
    STYLE_MONTH,
    STYLE_DAY,
    STYLE_WEEKDAY,
    STYLE_DAY_OF_YEAR,
    STYLE_WEEK_OF_YEAR,
    STYLE_HOUR,
    STYLE_MINUTE,
    STYLE_SECOND,
    STYLE_MILLISECOND,
    STYLE_OFFSET
} presentation;

/* A date or time as written. Nothing here is checked yet. */
typedef struct moment_syntax {
    bool is_now, has_date, has_time, has_offset;
    bool is_utc;      /* the offset is a `Z`, which goes with any zone */
    bool is_relative; /* the date is `day` days from today */
    int year, month, day;
    int weekday; /* from 1, for Monday; or 0 */
    int hour, minute;
    slice second; /* digits, perhaps with decimals */
    int offset;   /* seconds east of UTC */
    slice zone;   /* a name, an abbreviation or a city */
    span zone_span;
} moment_syntax;

typedef struct node {
    uint8_t kind;  /* a node_kind */
    uint8_t op;    /* an operator_kind */
    uint8_t style; /* a presentation */
    bool is_grouped : 1;
    bool has_sigil : 1;          /* a name written `$name` */
    bool follows_unit_slash : 1; /* a name written like the `h` of `#5km/h` or `5 km / h` */
    bool is_piped : 1;           /* a call written `x |> f`, whose name does not start its span */
    bool fits_any_dimension : 1; /* a 0, where Numbat's rule for it holds */
    bool is_whole : 1; /* its dialect takes it in one piece, `left` and all: `-1`, `Size.from_…` */
    bool is_outermost : 1;    /* its value is the constant's, or an item of it */
    bool is_surveyed : 1,     /* it is known whether a quantity takes part in it, */
        is_exact : 1;         /* and one does */
    bool is_borrowed : 1;     /* a local that is only indexed or measured here */
    bool is_type_checked : 1; /* what it does not take needs no dry run */
    span span;
    slice text;
    union {
        int64_t integer;
        const moment_syntax *moment;
        const void *meaning; /* what a name was found to be, where that is settled early */
    };
    struct node *left, *right, *next;
} node;

typedef struct node_list {
    node *first, *last;
    size_t count;
} node_list;

static inline bool acts_on_left(const node *n)
{
    return n->kind >= NODE_UNARY && !n->is_whole;
}

node *new_node(arena *a, node_kind kind, span where);
node *new_word(arena *a, node_kind kind, span where, slice text);
node *new_integer(arena *a, int value, span where);
node *new_unary(arena *a, operator_kind op, node *operand, span where);
node *new_binary(arena *a, operator_kind op, node *left, node *right);

/* A node that acts on `left`, and reaches to the end of `last`. */
node *new_postfix(arena *a, node_kind kind, node *left, span last);
void append_node(node_list *list, node *n);
size_t count_nodes(const node *first);

/* Marks a constant's expression, and the items and branches whose value it takes unchanged. */
void mark_outermost(node *n);

/* In the order of exlit_storage. */
#define STORAGE_NAMES "i8 i16 i32 i64 u8 u16 u32 u64 f32 f64"

/* What a parser must know of the names in force. */
typedef struct vocabulary {
    bool (*is_unit)(void *user, slice name);
    bool (*is_variable)(void *user, slice name);
    bool (*is_zone)(void *user, slice name);
    void *user;
} vocabulary;

#endif
