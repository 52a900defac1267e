/* The calc dialect's statements, and how a line is told from prose. */
#include "frontend/calc/parser.h"

/* alias = name [ ":" ( "long" | "short" | "both" | "none" ) ] */
static void parse_alias(calc_parser *p, decorators *d)
{
    alias_syntax alias = {.takes = TAKES_LONG};
    if (!take_name(p, &alias.name, &alias.span))
        return;
    if (take_if(p, ":")) {
        if (!reads_one_of(p->token, "long short both none"))
            calc_expected(p, "`long`, `short`, `both` or `none`");
        alias.takes = (reads_one_of(p->token, "long both") ? TAKES_LONG : 0U) |
                      (reads_one_of(p->token, "short both") ? TAKES_SHORT : 0U);
        take(p);
    }
    PUSH(p->arena, d->aliases, alias);
}

/* ( "@aliases" | "@name" | "@url" | "@description" | "@example" ) "(" item { "," item } ")" */
static void parse_decorator_items(calc_parser *p, const calc_token *name, decorators *d)
{
    const calc_token *open = p->token;
    expect(p, "(");
    while (!p->has_failed && !reads(p->token, ")")) {
        if (reads(name, "aliases"))
            parse_alias(p, d);
        else if (p->token->kind != CALC_STRING)
            calc_expected(p, "a string");
        else if (take(p) && reads(name, "description"))
            d->description = slice_range(p->token[-1].text, 1, p->token[-1].text.size - 1);
        if (!take_if(p, ","))
            break;
    }
    take_closing(p, open);
}

static bool parse_catalogue_decorator(calc_parser *p, const calc_token *name, decorators *d)
{
    if (reads(name, "large_prefixes"))
        d->large_prefixes = true;
    else if (reads(name, "us_customary"))
        d->us_customary = true;
    else if (reads(name, "non_metric"))
        d->non_metric = true;
    else if (reads_one_of(name, "interval constant"))
        *(reads(name, "interval") ? &d->interval : &d->constant) = true;
    else if (reads_one_of(name, "offset minor_unit"))
        *(reads(name, "offset") ? &d->offset : &d->minor_unit) = parse_arguments(p);
    else
        return false;
    return true;
}

static void parse_decorator(calc_parser *p, decorators *d)
{
    const calc_token *name = take(p);
    if (reads(name, "metric_prefixes"))
        d->metric_prefixes = true;
    else if (reads(name, "binary_prefixes"))
        d->binary_prefixes = true;
    else if (reads_one_of(name, "aliases name url description example"))
        parse_decorator_items(p, name, d);
    else if (reads(name, "abbreviation"))
        d->abbreviation = true;
    else if (!p->reader->is_builtin || !parse_catalogue_decorator(p, name, d))
        set_help(calc_fail(p, CODE_UNEXPECTED_TOKEN, name->span, "unknown decorator `@%s`",
                           quote(p->sink, name->span)),
                 "a unit takes `@metric_prefixes`, `@binary_prefixes` and `@aliases(…)`");
}

/* storage = ( "u8" | "i8" | … ) "<" quantity ">". Without brackets, it is a name like any other. */
static node *parse_storage(calc_parser *p, bool *has_equals)
{
    const calc_token *name = take(p);
    node *n = new_word(p->arena, NODE_STORAGE, name->span, name->text);
    take(p);
    n->right = parse_counted_unit(p);
    *has_equals = take_if(p, ">=");
    if (!*has_equals)
        expect(p, ">");
    n->span.end = p->token[-1].span.end - *has_equals;
    return n;
}

/* definition = name "=" expression | "let" name [ ":" dimension ] "=" expression
 * unit = "unit" name [ ":" dimension ] [ "=" expression ]
 * base = "base" name "=" expression */
static void parse_named_value(calc_parser *p, statement *s)
{
    bool has_equals = false;
    if (take_name(p, &s->name, &s->name_span) && s->kind != STATEMENT_BASE && take_if(p, ":")) {
        bool is_storage = s->kind == STATEMENT_DEFINITION &&
                          reads_one_of(p->token, STORAGE_NAMES) && reads(p->token + 1, "<");
        s->type = is_storage ? parse_storage(p, &has_equals) : parse_dimension(p);
    }
    if (s->kind == STATEMENT_UNIT && p->token->kind == CALC_END)
        return;
    if (!has_equals)
        expect(p, "=");
    s->value = parse_calc_expression(p);
    if (s->kind == STATEMENT_DEFINITION && !p->has_failed)
        check_false_friend(p, s);
}

/* "dimension" name { "=" dimension } */
static void parse_dimension_statement(calc_parser *p, statement *s)
{
    node_list sides = {0};
    take_name(p, &s->name, &s->name_span);
    while (!p->has_failed && take_if(p, "="))
        append_node(&sides, parse_dimension(p));
    s->value = sides.first;
}

/* "use" name { "::" name } [ "::" "*" ]. The statement's name is the module's path. */
static void parse_use(calc_parser *p, statement *s)
{
    const calc_token *first = p->token;
    buffer path = {.arena = p->arena};
    do {
        if (path.size > 0 && take_if(p, "*"))
            break;
        if (p->token->kind != CALC_WORD)
            calc_expected(p, "a module's name");
        put(&path, path.size > 0 ? "/" : "");
        put_slice(&path, take(p)->text);
    } while (take_if(p, "::"));
    s->name = buffer_slice(&path);
    s->name_span = span_since(p, first);
}

static bool holds_equals(const calc_token *t)
{
    while (t->kind != CALC_END && !reads(t, "="))
        t++;
    return t->kind != CALC_END;
}

/* `use the small disk` and `unit tests come first` are sentences. */
static bool is_sentence(const calc_token *t)
{
    return t[1].kind == CALC_WORD && t[2].kind == CALC_WORD && t[3].kind == CALC_WORD &&
           !holds_equals(t);
}

/* A definition needs no `let` where what follows its name could not be prose. */
static bool starts_bare_definition(const calc_token *t)
{
    return reads(t + 1, "=") ||
           (reads(t + 1, ":") && reads_one_of(t + 2, STORAGE_NAMES) && reads_one_of(t + 3, "< ="));
}

static statement_kind kind_of(const calc_parser *p)
{
    static const struct {
        const char *word;
        statement_kind kind;
    } keywords[] = {{"let", STATEMENT_DEFINITION},      {"unit", STATEMENT_UNIT},
                    {"dimension", STATEMENT_DIMENSION}, {"fn", STATEMENT_FUNCTION},
                    {"base", STATEMENT_BASE},           {"use", STATEMENT_USE}};
    const calc_token *t = p->token;
    if (t->kind != CALC_WORD)
        return t->kind == CALC_END ? STATEMENT_EMPTY : STATEMENT_EXPRESSION;
    if (starts_bare_definition(t))
        return STATEMENT_DEFINITION;
    if (reads_one_of(t, "assert assert_eq") && reads(t + 1, "("))
        return STATEMENT_ASSERTION;
    if (p->reader->is_numbat && reads(t, "struct") && reads_one_of(t + 2, "{ <"))
        return STATEMENT_STRUCT;
    if (reads(t, "fn") && reads(t + 1, "mod") && reads_one_of(t + 2, "( <"))
        return STATEMENT_FUNCTION;
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (reads(t, keywords[i].word) && !is_sentence(t) &&
            ((t[1].kind == CALC_WORD && !is_keyword(t + 1)) || holds_equals(t) ||
             reads(t + 2, ":")) &&
            (t[1].kind == CALC_WORD || !names_variable(p, t)))
            return keywords[i].kind;
    return STATEMENT_EXPRESSION;
}

static void parse_body(calc_parser *p, statement *s)
{
    if (s->kind == STATEMENT_EXPRESSION) {
        s->value = parse_calc_expression(p);
    } else if (s->kind == STATEMENT_ASSERTION) {
        take_name(p, &s->name, &s->name_span);
        s->value = parse_arguments(p);
    } else if (starts_bare_definition(p->token)) {
        parse_named_value(p, s);
    } else {
        p->is_declaration = s->kind != STATEMENT_BASE;
        take(p);
        if (s->kind != STATEMENT_BASE && s->kind != STATEMENT_USE &&
            s->kind != STATEMENT_DIMENSION && !p->reader->is_builtin)
            s->needs = s->kind == STATEMENT_STRUCT ? "structs" : find_lacking_feature(p);
        if (s->needs)
            p->token = take_name(p, &s->name, &s->name_span) ? p->end : p->token;
        else if (s->kind == STATEMENT_DIMENSION)
            parse_dimension_statement(p, s);
        else if (s->kind == STATEMENT_FUNCTION)
            parse_function(p, s);
        else if (s->kind == STATEMENT_USE)
            parse_use(p, s);
        else
            parse_named_value(p, s);
    }
    if (p->token->kind != CALC_END)
        calc_expected(p, "an operator or the end of the line");
}

static bool at_decorator(const calc_parser *p)
{
    return reads(p->token, "@") && p->token[1].kind == CALC_WORD && !p->token[1].is_spaced &&
           (p->token[2].kind == CALC_END || reads_one_of(p->token + 2, "( @ unit let fn pub base"));
}

/* Decorators stand before their declaration, on its line or above it. Returns the last. */
static span parse_decorators(calc_parser *p, arena *scratch, decorators *d, bool *has_separator)
{
    span last = {0, 0};
    while (at_decorator(p)) {
        const calc_token *sign = take(p);
        parse_decorator(p, d);
        last = span_since(p, sign);
        if (p->has_failed) /* the declaration itself may still be sound */
            p->token = p->end;
        p->has_failed = false;
        while (p->token->kind == CALC_END && p->reader->at < p->sink->source->text.size)
            *has_separator = read_tokens(p, scratch);
    }
    return last;
}

/* Prose has semicolons too, so the rest of its line goes with it. */
static void take_as_prose(calc_parser *p, statement *s, bool has_separator)
{
    slice text = p->sink->source->text;
    s->kind = STATEMENT_PROSE;
    s->has_failed = false;
    if (has_separator) {
        slice rest = slice_range(text, p->reader->at, line_end(text, p->reader->at));
        s->span.end = p->reader->at + (uint32_t)slice_find(rest, "#");
        p->reader->at = next_line(text, p->reader->at + (uint32_t)rest.size);
    }
    s->is_continuation = check_continuation(p, s);
    if (!s->is_continuation)
        check_prose(p->reader, p->arena, s);
}

static void parse_expression_line(calc_parser *p, statement *s, bool has_separator)
{
    size_t reported = p->sink->all.count;
    p->token = s->tokens;
    p->may_be_prose = p->reader->takes_prose;
    parse_body(p, s);
    s->has_failed = p->has_failed;
    if (p->may_be_prose && (s->has_failed || (has_separator && !names_only_known(p, s->tokens))) &&
        !reported_since(p->sink, reported, CODE_PAST_LIMIT)) {
        p->sink->all.count = reported;
        take_as_prose(p, s, has_separator);
    } else if (!s->has_failed) {
        s->is_continuation = check_continuation(p, s);
    }
}

static span find_directive(slice text, span line)
{
    slice rest = slice_trim(spanned(text, line));
    if (slice_at(rest, 0) == '#')
        rest = slice_trim(slice_from(rest, 1));
    return slice_starts_with(rest, "exlit:") ? (span){(uint32_t)(rest.start - text.start), line.end}
                                             : (span){0, 0};
}

bool next_statement(calc_reader *r, arena *scratch, arena *lasting, statement *s)
{
    uint32_t start = r->at;
    if (start >= r->sink->source->text.size)
        return false;
    calc_parser p = {.arena = scratch, .reader = r, .sink = r->sink};
    *s = (statement){0};
    bool has_separator = read_tokens(&p, scratch);
    span decorator = parse_decorators(&p, scratch, &s->decorators, &has_separator);
    s->tokens = p.token;
    s->span = p.token < p.end ? span_between(p.token->span, p.end[-1].span) : p.end->span;
    s->is_public = reads(p.token, "pub") && p.token[1].kind == CALC_WORD && take(&p);
    s->kind = kind_of(&p);
    bool declares = s->kind >= STATEMENT_DEFINITION && s->kind != STATEMENT_ASSERTION &&
                    s->kind != STATEMENT_USE;
    if (decorator.end > 0 && !declares)
        report(p.sink, CODE_UNEXPECTED_TOKEN, decorator,
               "expected a declaration after this decorator");
    if (s->kind == STATEMENT_EMPTY) {
        check_comment(&p, start);
        s->directive = find_directive(p.sink->source->text, (span){start, s->span.end});
        s->is_continuation =
            slice_trim(slice_range(p.sink->source->text, start, s->span.end)).size > 0 ||
            slice_at(p.sink->source->text, (size_t)start - 1) == ';';
    } else if (s->kind == STATEMENT_EXPRESSION) {
        parse_expression_line(&p, s, has_separator);
    } else {
        p.arena = s->kind == STATEMENT_FUNCTION ? lasting : scratch;
        parse_body(&p, s);
        s->has_failed = p.has_failed;
    }
    r->follows_gap =
        !declares && (r->follows_gap || (s->kind == STATEMENT_EMPTY && !s->is_continuation));
    r->follows_definition =
        declares || (r->follows_definition && (s->is_continuation || s->kind == STATEMENT_EMPTY));
    return true;
}
