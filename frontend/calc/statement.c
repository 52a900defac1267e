/* The calc dialect's statements, and how a line is told from prose. */
#include "frontend/calc/parser.h"

enum { MOST_PARAMETERS = 64 };

static bool take_name(calc_parser *p, slice *name, span *where)
{
    if (p->token->kind == CALC_WORD ? is_keyword(p->token) : !reads(p->token, "%")) {
        calc_expected(p, "a name");
        return false;
    }
    *name = p->token->text;
    *where = take(p)->span;
    return true;
}

static void expect(calc_parser *p, const char *symbol)
{
    if (!take_if(p, symbol))
        calc_expected(p, arena_format(p->arena, "`%s`", symbol));
}

static node *parse_dimension(calc_parser *p);

/* factor = ( name | "1" | "(" dimension ")" ) [ "^" exponent | superscript ] */
static node *parse_dimension_factor(calc_parser *p)
{
    const calc_token *first = p->token;
    node *n;
    if (take_if(p, "(")) {
        n = parse_nested(p, parse_dimension);
        take_closing(p, first);
    } else if (first->kind == CALC_WORD || reads(first, "1")) {
        n = new_word(p->arena, NODE_NAME, first->span, take(p)->text);
    } else {
        return calc_expected(p, "a dimension");
    }
    if (p->token->kind == CALC_SUPERSCRIPT)
        return new_binary(p->arena, OP_POWER, n, parse_superscript(p));
    return take_if(p, "^") ? new_binary(p->arena, OP_POWER, n, parse_nested(p, parse_exponent)) : n;
}

/* dimension = factor { ( "*" | "/" ) factor } */
static node *parse_dimension(calc_parser *p)
{
    int depth = p->depth;
    node *n = parse_dimension_factor(p);
    while (!p->has_failed && reads_one_of(p->token, "* /")) {
        operator_kind op = reads(take(p), "*") ? OP_MULTIPLY : OP_DIVIDE;
        p->depth++; /* dimensions are worked out by plain recursion, so length counts here */
        n = new_binary(p->arena, op, n, parse_nested(p, parse_dimension_factor));
    }
    p->depth = depth;
    return n;
}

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

/* "fn" name "(" [ name [ ":" dimension ] { "," … } ] ")" [ "->" dimension ] "=" expression */
static void parse_function(calc_parser *p, statement *s)
{
    take_name(p, &s->name, &s->name_span);
    if (reads(p->token, "<"))
        set_help(calc_fail(p, CODE_UNEXPECTED_TOKEN, p->token->span, "a function has no generics"),
                 "leave out a parameter's dimension to have it take any");
    const calc_token *open = p->token;
    expect(p, "(");
    node_list parameters = {0};
    while (!p->has_failed && !reads(p->token, ")")) {
        node *parameter = new_node(p->arena, NODE_NAME, p->token->span);
        if (take_name(p, &parameter->text, &parameter->span) && take_if(p, ":"))
            parameter->right = parse_dimension(p);
        append_node(&parameters, parameter);
        if (parameters.count > MOST_PARAMETERS)
            calc_fail(p, CODE_PAST_LIMIT, parameter->span, "a function has at most %d parameters",
                      MOST_PARAMETERS);
        if (!take_if(p, ","))
            break;
    }
    take_closing(p, open);
    p->parameters = s->parameters = parameters.first;
    if (take_if(p, "->"))
        s->type = parse_dimension(p);
    expect(p, "=");
    s->value = parse_calc_expression(p);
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
        if (s->kind == STATEMENT_DIMENSION)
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

/* A declaration goes on in an indented line where it cannot end yet. */
static bool continues(const calc_tokens *tokens, size_t open, slice text, uint32_t next)
{
    if (tokens->count < 2 || !is_blank(slice_at(text, next)) || reads(tokens->items + 1, "=") ||
        !reads_one_of(tokens->items, "pub let fn unit assert assert_eq @"))
        return false;
    slice rest = slice_trim(slice_range(text, next, line_end(text, next)));
    return open > 0 ||
           reads_one_of(tokens->items + tokens->count - 1, "= + - * / && || then else") ||
           slice_starts_with(rest, "then ") || slice_starts_with(rest, "else ");
}

static void read_tokens(calc_parser *p, arena *scratch)
{
    enum { SPARE_ENDS = 4 }; /* so that looking a few tokens ahead needs no check */
    slice text = p->sink->source->text;
    calc_tokens tokens = {0};
    size_t open = 0;
    uint32_t end;
    do {
        size_t first = tokens.count;
        end = lex_calc_line(scratch, text, p->reader->at, &tokens);
        p->reader->at = next_line(text, end);
        for (size_t i = first; i < tokens.count; i++)
            open = open + reads(tokens.items + i, "(") - (open > 0 && reads(tokens.items + i, ")"));
    } while (continues(&tokens, open, text, p->reader->at));
    for (int i = 0; i < SPARE_ENDS; i++)
        PUSH(scratch, tokens, (calc_token){CALC_END, true, {end, end}, slice_of("")});
    p->first = p->token = tokens.items;
    p->end = tokens.items + tokens.count - SPARE_ENDS;
}

static bool at_decorator(const calc_parser *p)
{
    return reads(p->token, "@") && p->token[1].kind == CALC_WORD && !p->token[1].is_spaced &&
           (p->token[2].kind == CALC_END || reads_one_of(p->token + 2, "( @ unit let fn pub base"));
}

/* Decorators stand before their declaration, on its line or above it. Returns the last. */
static span parse_decorators(calc_parser *p, arena *scratch, decorators *d)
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
            read_tokens(p, scratch);
    }
    return last;
}

void check_prose(sink *s, span line)
{
    slice text = spanned(s->source->text, line);
    size_t equals = slice_find(text, "=");
    size_t underline = 0;
    while (slice_at(text, underline) == '=')
        underline++;
    if (equals == text.size || underline == text.size)
        return;
    diagnostic *d = report(s, CODE_LOOKALIKE, line, "this line holds `=`, but defines nothing");
    set_label(d, "it is read as prose");
    set_help(d, "a definition is `name = expression`; start the line with `#` if it is a comment");
}

bool next_statement(calc_reader *r, arena *scratch, arena *lasting, statement *s)
{
    if (r->at >= r->sink->source->text.size)
        return false;
    calc_parser p = {.arena = scratch, .reader = r, .sink = r->sink};
    *s = (statement){0};
    read_tokens(&p, scratch);
    span decorator = parse_decorators(&p, scratch, &s->decorators);
    s->span = p.token < p.end ? span_between(p.token->span, p.end[-1].span) : p.end->span;
    s->is_public = reads(p.token, "pub") && p.token[1].kind == CALC_WORD && take(&p);
    s->kind = kind_of(&p);
    if (decorator.end > 0 && (s->kind < STATEMENT_DEFINITION || s->kind == STATEMENT_ASSERTION ||
                              s->kind == STATEMENT_USE))
        report(p.sink, CODE_UNEXPECTED_TOKEN, decorator,
               "expected a declaration after this decorator");
    if (s->kind == STATEMENT_EMPTY)
        return true;
    if (s->is_public && s->kind == STATEMENT_EXPRESSION)
        p.token--;

    size_t reported = r->sink->all.count;
    p.arena = s->kind == STATEMENT_FUNCTION ? lasting : scratch;
    parse_body(&p, s);
    s->has_failed = p.has_failed;
    if (s->has_failed && s->kind == STATEMENT_EXPRESSION && r->takes_prose &&
        !reported_since(r->sink, reported, CODE_PAST_LIMIT)) {
        r->sink->all.count = reported;
        s->kind = STATEMENT_PROSE;
        s->has_failed = false;
        check_prose(r->sink, s->span);
    }
    return true;
}
