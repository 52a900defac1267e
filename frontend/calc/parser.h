/* The state of the calc parser, shared by its parts. */
#ifndef FRONTEND_CALC_PARSER_H
#define FRONTEND_CALC_PARSER_H

#include "frontend/calc/lexer.h"
#include "frontend/calc/statement.h"

typedef struct calc_parser {
    arena *arena;
    calc_reader *reader;
    sink *sink;
    const calc_token *token, *first, *end; /* `end` is the CALC_END token */
    int depth;
    bool has_failed;
    bool is_declaration; /* in `unit`, `let` or `fn` */
    bool may_be_prose;
    bool has_moment;
    bool has_generics;
    const node *parameters, *locals;
} calc_parser;

static inline const calc_token *ahead(const calc_parser *p, size_t count)
{
    return count < (size_t)(p->end - p->token) ? p->token + count : p->end;
}

static inline const calc_token *take(calc_parser *p)
{
    return p->token < p->end ? p->token++ : p->token;
}

static inline bool reads(const calc_token *t, const char *text)
{
    return slice_is(t->text, text);
}

static inline bool reads_one_of(const calc_token *t, const char *words)
{
    return t->kind != CALC_END && strchr(words, t->text.start[0]) && slice_is_among(t->text, words);
}

static inline bool is_keyword(const calc_token *t)
{
    return t->is_keyword && t->kind == CALC_WORD;
}

static inline bool take_if(calc_parser *p, const char *text)
{
    return reads(p->token, text) && take(p);
}

/* From a token through the last one taken. */
static inline span span_since(const calc_parser *p, const calc_token *first)
{
    return p->token > first ? span_between(first->span, p->token[-1].span) : first->span;
}

/* These report unless the statement has already failed, and return NULL or an error node. */
diagnostic *calc_fail(calc_parser *p, code c, span where, const char *format, ...) PRINTF_LIKE(4);
node *calc_expected(calc_parser *p, const char *what);
node *error_node(calc_parser *p);
void take_closing(calc_parser *p, const calc_token *open);
node *parse_nested(calc_parser *p, node *(*parse)(calc_parser *));

/* A token of at most `digits` plain digits as a number; otherwise -1. */
int small_integer(const calc_token *t, size_t digits);

bool names_variable(const calc_parser *p, const calc_token *t);
bool starts_operand(const calc_token *t);
bool is_remainder_sign(const calc_token *t);
bool take_name(calc_parser *p, slice *name, span *where);
void expect(calc_parser *p, const char *symbol);

/* Whether the `count` tokens after this one follow it with no space. */
bool is_joined(const calc_token *t, size_t count);

/* lines.c: reads the next statement's tokens. Returns whether a `;` ended them. */
bool read_tokens(calc_parser *p, arena *scratch);

/* function.c */
node *parse_dimension(calc_parser *p);
void parse_function(calc_parser *p, statement *s);
const char *find_lacking_feature(const calc_parser *p);

/* prose.c */
bool has_lower_case(slice word);
bool names_only_known(const calc_parser *p, const calc_token *first);
void check_comment(calc_parser *p, uint32_t line_start);
bool check_continuation(calc_parser *p, const statement *s);

/* doubt.c: warnings for what can be read in two ways. Each looks at the current token. */
void check_number(calc_parser *p);
void check_reciprocal(calc_parser *p);
void check_caret(calc_parser *p);
void check_percent(calc_parser *p);
void check_argument_comma(calc_parser *p, const calc_token *function);
void check_feet_minus_inches(calc_parser *p, const calc_token *first);
void check_false_friend(calc_parser *p, const statement *s);
void check_feet_and_digit(calc_parser *p, const calc_token *first);
void check_primes(calc_parser *p, const node *composite);

node *parse_calc_expression(calc_parser *p);
node *parse_counted_unit(calc_parser *p); /* as far as the `>` of a storage */
node *parse_arguments(calc_parser *p);
node *parse_exponent(calc_parser *p);
node *parse_superscript(calc_parser *p);
node *parse_calc_power(calc_parser *p);

/* number.c: these return NULL, and take nothing, where there is none. */
node *parse_calc_number(calc_parser *p);
node *parse_fraction(calc_parser *p);

bool is_vulgar_fraction(const calc_token *t);
/* The radix that `hex` or `base 36` names; otherwise -1. */
int radix_named(const calc_token *t);
int take_radix(calc_parser *p);

/* quantity.c */
node *parse_juxtaposition(calc_parser *p);
node *parse_target_unit(calc_parser *p);
node *parse_phrase_unit(calc_parser *p);
bool starts_unit_after_number(const calc_parser *p, const calc_token *t);

/* target.c */
node *parse_target(calc_parser *p, node *value);
bool starts_presentation(const calc_token *t);

/* moment.c: the first two return NULL or false, and take nothing, where there is none. */
node *parse_moment(calc_parser *p);
bool parse_zone(calc_parser *p, moment_syntax *m);
node *parse_relative(calc_parser *p, node *amount);
extern const char *const month_names[12];
int weekday_named(slice word); /* 1 for `Mon`, to 7; otherwise 0 */

/* timestamp.c: as parse_zone. */
bool parse_timestamp(calc_parser *p, moment_syntax *m);
bool parse_spaced_offset(calc_parser *p, moment_syntax *m);

#endif
