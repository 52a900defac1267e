/* Outside a folded constant a quantity becomes a bare count, which has no dimension. This pass
 * over the tokens finds where that would change what the source means. */
#include "lower/fold/builtin.h"
#include "lower/ori/method.h"
#include "lower/ori/quantity_literal.h"
#include "lower/rewrite/plan.h"

typedef struct operand {
    bool is_present;
    const unit *unit; /* NULL for a plain rational */
    span span;
    bool is_bare; /* a Duration or a Size, which stays one */
} operand;

/* The expression that is open at one level of brackets. */
typedef struct level {
    operand held;
    bool is_joined;      /* an operator has followed it */
    bool has_arithmetic; /* on this side of any comparison */
    bool is_reported;
    enum { IN_GROUP, IN_OTHER, IN_BUILTIN, IN_TEMPLATE } kind;
} level;

typedef struct guard {
    evaluator *e;
    lexer lexer;
    token previous;
    operand latest; /* what the previous token ended */
    VECTOR(level) levels;
    table locals; /* the `$names` that some `let` in a function hides */
} guard;

static level *top(guard *g)
{
    return &g->levels.items[g->levels.count - 1];
}

static void refuse(guard *g, span where, const char *what)
{
    if (top(g)->is_reported)
        return;
    top(g)->is_reported = true;
    diagnostic *d = fail(g->e, CODE_LOSES_MEANING, where, "%s cannot be lowered here", what);
    set_label(d, "a bare count has no unit");
    set_help(d, "make it a module-level constant, which is folded before it is lowered");
}

static bool is_temperature(guard *g, operand o)
{
    return has_builtin_dimension(g->e, o.unit, "Temperature");
}

static void take_operand(guard *g, operand o)
{
    level *l = top(g);
    operand held = l->held;
    g->latest = o;
    if (!o.is_present)
        return;
    bool stays_sound = (held.is_bare || o.is_bare) &&
                       (held.is_bare == o.is_bare ||
                        same_dimension(dimension_of(held.unit), dimension_of(o.unit)));
    if (held.is_present && l->is_joined && !stays_sound)
        refuse(g, span_between(held.span, o.span), "an operator between two quantities");
    else if (l->has_arithmetic && is_temperature(g, o))
        refuse(g, o.span, "arithmetic on a temperature");
    l->held = o;
    l->is_joined = false;
}

static operand operand_of(guard *g, token t)
{
    evaluator *e = g->e;
    slice text = spanned(g->lexer.text, t.span);
    if (t.kind == TOKEN_DURATION || t.kind == TOKEN_SIZE)
        return (operand){true,
                         t.kind == TOKEN_DURATION ? e->world->bare_duration : e->world->bare_size,
                         t.span, true};
    value v = ERROR_VALUE;
    if (t.kind == TOKEN_QUANTITY) {
        v = evaluate_literal(e, t.span, text);
    } else if (t.kind == TOKEN_SIGIL_NAME && !table_get(&g->locals, text)) {
        const folded *constant = table_get(&ori_of(e)->names->by_name, slice_from(text, 1));
        v = constant ? constant->value : v;
    }
    if (v.kind != VALUE_QUANTITY || (t.kind == TOKEN_SIGIL_NAME && is_dimensionless(v)))
        return (operand){0};
    bool is_bare = t.kind == TOKEN_SIGIL_NAME && (has_builtin_dimension(e, v.unit, "Time") ||
                                                  has_builtin_dimension(e, v.unit, "Data"));
    return (operand){true, v.unit, t.span, is_bare};
}

static void take_operator(guard *g, bool is_arithmetic)
{
    level *l = top(g);
    if (is_arithmetic && !l->is_joined && is_temperature(g, l->held))
        refuse(g, l->held.span, "arithmetic on a temperature");
    l->is_joined = true;
    l->has_arithmetic = is_arithmetic;
}

static void open_level(guard *g, token t)
{
    slice before = spanned(g->lexer.text, g->previous.span);
    level l = {.kind = token_is(&g->lexer, t, "(") && !follows_operand(&g->lexer, t.span.start)
                           ? IN_GROUP
                           : IN_OTHER};
    if (g->previous.kind == TOKEN_NAME && token_is(&g->lexer, t, "(") &&
        slice_at(g->lexer.text, (size_t)g->previous.span.start - 1) != '.' &&
        !is_declared(g->e, before) &&
        (find_builtin(common_builtins, before) || is_constructor(g->e, before)))
        l.kind = IN_BUILTIN;
    PUSH(g->e->scratch, g->levels, l);
}

static void close_level(guard *g)
{
    level inner = g->levels.items[--g->levels.count];
    if (inner.kind == IN_GROUP && !inner.is_reported)
        take_operand(g, inner.held);
}

static void continue_template(guard *g)
{
    if (take_template_text(&g->lexer) == TEMPLATE_INTERPOLATES)
        PUSH(g->e->scratch, g->levels, (level){.kind = IN_TEMPLATE});
}

static void take_token(guard *g, token t)
{
    slice text = spanned(g->lexer.text, t.span);
    operand before = g->latest;
    g->latest = (operand){0};
    if (t.kind == TOKEN_SIGIL_NAME && g->levels.count > 1 &&
        token_is(&g->lexer, g->previous, "let"))
        table_set(&g->locals, g->e->scratch, text, g);
    if (top(g)->kind == IN_TEMPLATE &&
        (slice_is(text, "}") || (slice_is(text, ":") && take_format(&g->lexer)))) {
        g->levels.count--;
        continue_template(g);
    } else if (t.kind == TOKEN_BACKTICK) {
        continue_template(g);
    } else if (t.kind == TOKEN_OPEN) {
        open_level(g, t);
    } else if (t.kind == TOKEN_CLOSE && g->levels.count > 1) {
        close_level(g);
    } else if (slice_is(text, ".") && before.is_present && !before.is_bare) {
        refuse(g, before.span, "a method or property of a quantity");
    } else if (slice_is_among(text, "+ - * / % ** div < > <= >= == != << >> & | ^")) {
        if (follows_operand(&g->lexer, t.span.start) ||
            (g->previous.kind == TOKEN_SIGIL_NAME && before.is_present))
            take_operator(g, !slice_is_among(text, "< > <= >= == !="));
        else if (token_is(&g->lexer, t, "-") && slice_at(g->lexer.text, t.span.end) == '(')
            top(g)->has_arithmetic = true;
    } else if (t.kind == TOKEN_PUNCTUATION
                   ? !slice_is_among(text, ". ? ! ~ #")
                   : slice_is_among(text, "if then else do yield in let match")) {
        *top(g) = (level){.kind = top(g)->kind};
    } else {
        take_operand(g, operand_of(g, t));
        if (top(g)->kind == IN_BUILTIN && g->latest.unit && !g->latest.is_bare)
            refuse(g, t.span, "a call that needs the unit of a quantity");
    }
    g->previous = t;
}

void guard_counts(evaluator *e)
{
    const ori_module *m = ori_of(e)->names->module;
    guard g = {.e = e, .lexer = m->lexer};
    need_catalogue(e);
    g.lexer.at = 0;
    g.lexer.seen = UINT32_MAX;
    PUSH(e->scratch, g.levels, (level){.kind = IN_OTHER});
    size_t next = 0;
    for (token t; (t = next_token(&g.lexer)).kind != TOKEN_END;) {
        while (next < m->bindings.count &&
               (m->bindings.items[next].name_span.start < t.span.start || !is_rewritten(e, next)))
            next++;
        const binding *b = next < m->bindings.count ? &m->bindings.items[next] : NULL;
        if (b && b->name_span.start == t.span.start)
            g.lexer.at = b->end > t.span.end ? b->end : t.span.end;
        else
            take_token(&g, t);
    }
}
