/* Ori's module level: bindings, schemas, and the names that other items declare. */
#include "frontend/ori/parser.h"

/* Hands the current token back to the skimmer. */
static void stop_here(parser *p)
{
    p->lexer->at = p->token.span.start;
}

void declare_name(parser *p, token name)
{
    name.span.start += name.kind == TOKEN_SIGIL_NAME;
    PUSH(p->arena, p->module->declared, name.span);
}

static bool at_statement_end(parser *p)
{
    return p->token.kind == TOKEN_END || at(p, ";") ||
           (p->token.starts_line && p->takes_expressions) || at_item(p) ||
           (p->token.starts_line && p->token.kind == TOKEN_SIGIL_NAME);
}

/* After a syntax error the rest is only lexed, up to a likely start of the next statement. */
static void recover(parser *p)
{
    while (p->token.kind != TOKEN_END && !at_item(p) && !(at(p, ";") && p->brackets == 0) &&
           !(p->takes_expressions && p->token.starts_line)) {
        if (p->token.kind == TOKEN_BACKTICK)
            skip_template(p->lexer, p->token, 0);
        advance(p);
    }
}

static void begin_binding(parser *p, binding *b)
{
    p->slot_count = 0;
    p->lexer->binding = (int32_t)p->module->bindings.count;
    b->first_use = (uint32_t)p->module->uses.count;
}

/* The lexer is one token ahead, so a literal at either edge may have the wrong owner. */
static void settle_owners(parser *p, const binding *b)
{
    lexer *l = p->lexer;
    for (size_t i = l->literals.count;
         b->value && i-- > 0 && l->literals.items[i].span.end > b->value->span.start;)
        l->literals.items[i].binding =
            l->literals.items[i].span.end <= p->previous.span.end ? l->binding : NO_BINDING;
    l->binding = NO_BINDING;
}

static void end_binding(parser *p, binding *b)
{
    b->slot_count = p->slot_count;
    b->end = p->previous.span.end;
    b->use_count = (uint32_t)p->module->uses.count - b->first_use;
    if (p->has_failed) {
        b->value = new_node(p->arena, NODE_ERROR, b->value ? b->value->span : b->name_span);
        b->type = NULL;
        b->use_count = 0;
    }
    settle_owners(p, b);
    PUSH(p->arena, p->module->bindings, *b);
}

/* `(x: int)`, or `() -> int =`. A lambda with no types is a value like any other. */
static bool at_signature(parser *p)
{
    if (!at(p, "("))
        return false;
    slice rest =
        slice_trim(slice_range(p->lexer->text, p->token.span.end,
                               p->lexer->text.size - p->token.span.end > 80 ? p->token.span.end + 80
                                                                            : p->lexer->text.size));
    token next = peek(p);
    if (next.kind == TOKEN_NAME)
        return slice_at(p->lexer->text, next.span.end) == ':';
    rest.size = line_end(rest, 0);
    return token_is(p->lexer, next, ")") && slice_find(rest, " =") < slice_find(rest, ";");
}

static void parse_value(parser *p, binding *b)
{
    bool is_function = b->kind == BINDING_CONSTANT && at_signature(p);
    b->value = parse_expression(p);
    b->kind =
        is_function && b->value->kind == NODE_HOST && !p->has_failed ? BINDING_FUNCTION : b->kind;
    if (!at_statement_end(p))
        expected(p, "an operator or `;`");
    if (p->has_failed)
        recover(p);
    end_binding(p, b);
}

static void take_name(parser *p, binding *b)
{
    b->name = text_of(p, p->token);
    b->name_span = advance(p).span;
}

/* binding = [ "pub" ] [ "let" ] [ "$" ] name [ ":" type ] "=" expression [ ";" ] */
static void parse_binding(parser *p, binding b)
{
    begin_binding(p, &b);
    take_name(p, &b);
    if (accept(p, ":"))
        b.type = parse_type(p);
    if (!accept(p, "="))
        expected(p, "`=`");
    parse_value(p, &b);
}

/* schema = "@schema" name "{" { name ":" type [ "=" expression ] [ "," ] } "}" */
static void parse_schema(parser *p)
{
    declare_name(p, advance(p));
    advance(p);
    while (p->token.kind != TOKEN_END && p->token.kind != TOKEN_CLOSE && !p->has_failed) {
        if (p->token.kind != TOKEN_NAME || !token_is(p->lexer, peek(p), ":")) {
            skip_token(p);
            continue;
        }
        binding b = {.kind = BINDING_FIELD, .start = p->token.span.start};
        begin_binding(p, &b);
        take_name(p, &b);
        advance(p);
        b.type = parse_type(p);
        b.value = accept(p, "=") ? parse_expression(p) : NULL;
        end_binding(p, &b);
    }
}

static uint32_t with_pub(const parser *p, uint32_t offset)
{
    const lexer *l = p->lexer;
    if (at(p, ";") && offset - p->token.span.end < strlen("pub ")) /* no room since the last item */
        return offset;
    uint32_t end = previous_token_end(l, offset);
    bool has_pub = slice_ends_with(slice_range(l->text, 0, end), "pub") &&
                   !is_word(slice_at(l->text, (size_t)end - 4));
    return has_pub ? end - 3 : offset;
}

/* A `let` or a `$name` may also stand in a function's body that has no braces, or among its
 * generics. There, what comes before it still waits for an operand. */
static bool starts_statement(const lexer *l, uint32_t offset)
{
    if (offset == 0 || is_line_end(l->text.start[offset - 1]))
        return true;
    uint32_t end = previous_token_end(l, offset);
    int last = slice_at(l->text, (size_t)end - 1);
    if (end == 0 || last == ';' || last == '}')
        return true;
    bool ends_generics = last == '>' && !is_one_of(slice_at(l->text, (size_t)end - 2), "-=| ");
    bool starts_line = line_end(slice_range(l->text, 0, offset), end) < offset;
    return starts_line && (ends_generics || follows_operand(l, offset));
}

/* Returns false, having taken one token, where no binding starts after all. */
static bool parse_binding_or_function(parser *p, binding b)
{
    bool has_let = b.has_let = accept(p, "let");
    if (!at_name(p))
        return false; /* a pattern, which is the host's business */
    token next = peek(p);
    if (token_is(p->lexer, next, "(") || token_is(p->lexer, next, "<")) {
        b.kind = BINDING_FUNCTION;
        take_name(p, &b);
        b.value = new_node(p->arena, NODE_HOST, p->token.span);
        b.end = b.name_span.end;
        PUSH(p->arena, p->module->bindings, b);
        return true;
    }
    if (!has_let && !token_is(p->lexer, next, "=") && !token_is(p->lexer, next, ":"))
        return false;
    parse_binding(p, b);
    return true;
}

slice function_name_at(const ori_module *m, uint32_t offset)
{
    uint32_t end = offset + 1;
    while (is_word(slice_at(m->lexer.text, end)))
        end++;
    return slice_range(m->lexer.text, offset + 1, end);
}

static void note_function(parser *p)
{
    lexer *l = p->lexer;
    PUSH(p->arena, p->module->functions, l->at);
    slice name = function_name_at(p->module, l->at);
    l->at += 1 + (uint32_t)name.size;
    if (!slice_is(name, "schema"))
        return;
    start_at(p, l->at);
    if (p->token.kind == TOKEN_NAME && token_is(l, peek(p), "{"))
        parse_schema(p);
    stop_here(p);
}

/* Reads the item that the skimmer has stopped at, as far as exlit needs it. */
static void parse_item(parser *p)
{
    lexer *l = p->lexer;
    uint32_t offset = l->at;
    if (l->text.start[offset] == '@') {
        note_function(p);
        return;
    }
    uint32_t start = with_pub(p, offset);
    const condition *conditions = start == p->after_attribute ? p->conditions : NULL;
    bool is_statement = conditions || starts_statement(l, start);
    binding b = {.is_public = start < offset, .conditions = conditions, .start = start};
    start_at(p, offset);
    if (at(p, "#")) {
        parse_attribute(p, conditions);
    } else if (is_statement && at(p, "use")) {
        parse_use(p, b.is_public, conditions);
    } else if (is_statement && (accept(p, "type") || accept(p, "trait"))) {
        if (at_name(p))
            declare_name(p, p->token);
    } else if (!is_statement || !parse_binding_or_function(p, b)) {
        start_at(p, offset);
        advance(p);
    }
    stop_here(p);
}

/* A second reading of what the first has passed, which says nothing of it again. */
typedef struct listing {
    parser *parser;
    uint32_t last_item;
} listing;

static void list_item(void *user)
{
    listing *list = user;
    parser *p = list->parser;
    list->last_item = p->lexer->at;
    if (p->lexer->text.start[list->last_item] == '@') /* never a schema, which is not passed */
        PUSH(p->arena, p->module->functions, p->lexer->at++);
    else
        parse_item(p);
}

/* Returns where the last of the items starts, or 0. */
static uint32_t list_runs(arena *a, ori_module *m)
{
    if (m->passed.count == 0)
        return 0;
    uint32_t size = (uint32_t)m->lexer.text.size;
    parser *p = new_quiet_parser(a, m, (span){size, size});
    listing list = {p, 0};
    p->module->declared = m->declared;
    p->module->functions = m->functions;
    EACH (const passed_run, run, m->passed) {
        p->conditions = run->conditions;
        p->after_attribute = p->lexer->at = run->text.start;
        p->lexer->last_comment = run->last_comment;
        p->lexer->is_damaged = false;
        skim(&(skimmer){p->lexer, m->path, true, run->text.end, list_item, &list});
    }
    m->declared = p->module->declared;
    m->functions = p->module->functions;
    m->passed.count = 0;
    return list.last_item;
}

void list_passed_items(arena *a, ori_module *m)
{
    list_runs(a, m);
}

/* The first reading, which passes functions and types without a stop. */
typedef struct reading {
    parser *parser;
    passed_run run;
    uint32_t last_item;
} reading;

/* In a damaged text no item is passed. */
static void begin_run(reading *r)
{
    const parser *p = r->parser;
    const lexer *l = p->lexer;
    r->run = (passed_run){{l->is_damaged ? UINT32_MAX : l->at, 0},
                          l->last_comment,
                          l->at == p->after_attribute ? p->conditions : NULL};
}

/* Between two constants there is often only `;` and space. */
static void end_run(reading *r, uint32_t end)
{
    const char *text = r->parser->lexer->text.start;
    uint32_t at = r->run.text.start;
    while (at < end && (text[at] == ';' || is_blank(text[at]) || is_line_end(text[at])))
        at++;
    r->run.text.end = end;
    if (at < end && !(end - at == 4 && memcmp(text + at, "pub ", 4) == 0))
        PUSH(r->parser->arena, r->parser->module->passed, r->run);
}

static void read_item(void *user)
{
    reading *r = user;
    parser *p = r->parser;
    r->last_item = p->lexer->at;
    end_run(r, r->last_item);
    if (p->lexer->text.start[r->last_item] == '@') /* `functions` is in order */
        list_runs(p->arena, p->module);
    parse_item(p);
    begin_run(r);
}

static void skim_module(parser *p)
{
    lexer *l = p->lexer;
    uint32_t size = (uint32_t)l->text.size;
    reading r = {.parser = p};
    size_t depth = skim(&(skimmer){l, p->module->path, false, size, read_item, &r});
    end_run(&r, size);
    if (depth == 0 || l->is_damaged)
        return;
    uint32_t listed = list_runs(p->arena, p->module);
    uint32_t last = listed > r.last_item ? listed : r.last_item;
    p->module->unclosed_item = (span){last, line_end(l->text, last)};
}

static void skip_item(parser *p)
{
    p->has_failed = true; /* as in an attribute */
    do
        skip_token(p);
    while (p->token.kind != TOKEN_END && !at(p, ";") &&
           !(is_line_end(slice_at(p->lexer->text, (size_t)p->token.span.start - 1)) &&
             p->token.kind != TOKEN_CLOSE));
}

static bool at_declaration(parser *p)
{
    if (p->token.kind != TOKEN_SIGIL_NAME)
        return at_item(p);
    token next = peek(p);
    if (!token_is(p->lexer, next, "("))
        return token_is(p->lexer, next, "=") || token_is(p->lexer, next, ":");
    parser *ahead = new_quiet_parser(p->arena, p->module,
                                     (span){next.span.start, (uint32_t)p->lexer->text.size});
    skip_token(ahead);
    return at(ahead, "->");
}

/* For `eval`, every statement is read: a script = { item | expression [ ";" ] } */
static void parse_script(parser *p)
{
    for (start_at(p, 0); p->token.kind != TOKEN_END; start_at(p, p->token.span.start)) {
        if (accept(p, ";") || accept(p, "pub"))
            continue;
        p->token.starts_line = true;
        if (!at_declaration(p)) {
            binding b = {.kind = BINDING_EXPRESSION,
                         .name_span = p->token.span,
                         .start = p->token.span.start};
            uint32_t start = p->token.span.start;
            begin_binding(p, &b);
            p->token.starts_line = false;
            parse_value(p, &b);
            if (p->token.span.start == start)
                skip_token(p);
            continue;
        }
        size_t count = p->module->bindings.count;
        bool is_function = at(p, "@");
        if (!is_function && p->token.kind != TOKEN_SIGIL_NAME &&
            !slice_is_among(text_of(p, p->token), "let use type trait #")) {
            skip_item(p);
            continue;
        }
        bool is_complete = at(p, "use") || at(p, "#");
        stop_here(p);
        parse_item(p);
        start_at(p, p->lexer->at);
        const binding *last =
            p->module->bindings.count > count ? &p->module->bindings.items[count] : NULL;
        if (!is_complete &&
            (!last || (last->kind == BINDING_FUNCTION && last->end == last->name_span.end)))
            skip_item(p);
        else if (is_function)
            accept(p, "}");
    }
}

ori_module *parse_ori(arena *a, sink *s, ori_options options)
{
    ori_module *m = NEW(a, ori_module,
                        .lexer = {.text = s->source->text,
                                  .sink = s,
                                  .words = options.words,
                                  .directives = options.directives,
                                  .records_bare_literals = options.records_bare_literals,
                                  .binding = NO_BINDING},
                        .path = options.path);
    parser p = {.arena = a,
                .module = m,
                .lexer = &m->lexer,
                .sink = s,
                .after_attribute = UINT32_MAX,
                .takes_expressions = options.takes_expressions};
    if (options.takes_expressions)
        parse_script(&p);
    else
        skim_module(&p);
    return m;
}
