/* The statements of a calc source. */
#include "lower/fold/notebook.h"

#include "lower/fold/convert.h"
#include "lower/fold/count.h"
#include "lower/fold/declare.h"
#include "lower/fold/evaluate.h"
#include "lower/fold/function.h"
#include "lower/fold/print.h"
#include "support/escape.h"

typedef struct exports {
    VECTOR(export) all; /* one that a later definition replaced has no name */
    table latest;       /* a name to its index, from 1 */
    bool has_public;
} exports;

void add_answer(folder *f, span where, slice name, const char *text)
{
    program *p = f->program;
    answer a = {where.end, name.size > 0 ? ANSWER_DEFINITION : ANSWER_VALUE,
                name.size > 0 ? arena_string(&p->arena, name) : NULL,
                text ? arena_string(&p->arena, slice_of(text)) : NULL};
    a.kind = text ? a.kind : ANSWER_ERROR;
    PUSH(&p->arena, p->answers, a);
}

static bool shows_answers(const folder *f, source_role role)
{
    return role == ROLE_MAIN && goal_evaluates(f->program->goal);
}

static bool is_css_number(const node *n)
{
    if (n->kind == NODE_UNARY && n->op == OP_NEGATE && !n->is_grouped)
        n = n->left;
    return !n->is_grouped && (n->kind == NODE_NUMBER ||
                              (n->kind == NODE_BINARY && n->op == OP_WITH_UNIT &&
                               n->left->kind == NODE_NUMBER && n->right->kind == NODE_UNIT));
}

/* After `use css`, `12px/30px` shows as it was written until something is done with it. */
static const char *slash_separated_text(folder *f, node *n)
{
    VECTOR(node *) operands = {0};
    for (;
         n->kind == NODE_BINARY && n->op == OP_DIVIDE && !n->is_grouped && is_css_number(n->right);
         n = n->left)
        PUSH(f->scratch, operands, n->right);
    if (operands.count == 0 || !is_css_number(n))
        return NULL;
    buffer text = {.arena = f->scratch};
    PUSH(f->scratch, operands, n);
    for (size_t i = operands.count; i-- > 0;) {
        value v = evaluate(f, operands.items[i]);
        if (!is_known(v))
            return NULL;
        put_value(&text, f, v);
        put(&text, i > 0 ? "/" : "");
    }
    return buffer_string(&text);
}

static void answer_value(folder *f, const statement *s, value v)
{
    add_answer(f, s->span, s->name, is_known(v) ? value_text(f, v) : NULL);
}

/* `Notes`, `3 servers` and `cost per day` parse, but mean nothing to a calculator. */
static bool turns_out_prose(const folder *f, const statement *s, value v)
{
    name_counts names = f->names;
    if (!f->may_be_prose || names.unknown == 0 || names.others > 0 || f->is_over_budget)
        return false;
    if (is_known(v))
        return names.units == 0 && !f->scope->is_css &&
               (names.numbers == 0 ||
                (s->value->kind == NODE_BINARY && s->value->op == OP_WITH_UNIT));
    return names.units == 0 || names.numbers == 0;
}

static void run_expression(folder *f, const statement *s, source_role role, size_t reported)
{
    const char *as_written = f->scope->is_css ? slash_separated_text(f, s->value) : NULL;
    value v = as_written ? bool_value(true) : evaluate(f, s->value);
    if (turns_out_prose(f, s, v)) {
        f->sink->all.count = reported;
        check_prose(f->sink, s->span);
    } else if (shows_answers(f, role) && as_written) {
        add_answer(f, s->span, s->name, as_written);
    } else if (shows_answers(f, role)) {
        answer_value(f, s, v);
    }
}

static void note_export(folder *f, export e)
{
    exports *x = f->exports;
    uintptr_t earlier = (uintptr_t)table_get(&x->latest, e.name);
    if (earlier) {
        e.is_public |= x->all.items[earlier - 1].is_public;
        x->all.items[earlier - 1].name.size = 0;
    }
    x->has_public |= e.is_public;
    PUSH(&f->program->arena, x->all, e);
    table_set(&x->latest, &f->program->arena, e.name,
              (void *)(uintptr_t)x->all.count); /* NOLINT(performance-no-int-to-ptr) */
}

static void run_definition(folder *f, const statement *s, source_role role)
{
    if (s->name.size == 0)
        return;
    annotation type =
        s->has_failed ? (annotation){.kind = TYPE_ERROR} : calc_annotation(f, s->type);
    span where = s->has_failed ? s->span : s->value->span;
    value v = s->has_failed ? ERROR_VALUE : apply_annotation(f, where, type, evaluate(f, s->value));
    v = define_variable(f, s, v);
    if (shows_answers(f, role))
        answer_value(f, s, v);
    else if (role == ROLE_MAIN && f->exports)
        note_export(f, (export){s->name,
                                s->name_span,
                                where,
                                type.kind == TYPE_FLOAT ? nearest_float(f, where, v) : v,
                                s->is_public,
                                f->origins,
                                {0}});
}

static value are_equal(folder *f, const statement *s, value arguments)
{
    node comparison = {.kind = NODE_BINARY,
                       .op = OP_EQUAL,
                       .span = s->span,
                       .left = s->value,
                       .right = s->value->next};
    if (arguments.count == 2)
        return apply_binary(f, &comparison, arguments.items[0], arguments.items[1]);
    comparison.op = OP_SUBTRACT;
    value distance = apply_binary(f, &comparison, arguments.items[0], arguments.items[1]);
    if (distance.kind == VALUE_QUANTITY)
        distance.magnitude = number_abs(f->math, distance.magnitude);
    comparison.op = OP_LESS_EQUAL;
    comparison.right = s->value->next->next;
    return apply_binary(f, &comparison, distance, arguments.items[2]);
}

/* assert(condition), and assert_eq(a, b) or assert_eq(a, b, tolerance) */
static void run_assertion(folder *f, const statement *s)
{
    bool compares = slice_is(s->name, "assert_eq");
    node call = {.kind = NODE_CALL, .span = s->span, .text = s->name, .right = s->value};
    value arguments = evaluate_all(f, s->value);
    if (!check_argument_count(f, &call, compares ? 2 : 1, compares ? 3 : 1) || !is_known(arguments))
        return;
    value holds = compares ? are_equal(f, s, arguments) : arguments.items[0];
    if (holds.kind != VALUE_BOOL) {
        fail_on_kind(f, s->value, "bool", holds);
    } else if (!holds.truth) {
        diagnostic *d = fail(f, CODE_FAILED_ASSERTION, s->span, "assertion failed");
        bool is_comparing =
            !compares && s->value->kind == NODE_BINARY && is_comparison(s->value->op);
        if (!compares && !is_comparing)
            return;
        value left = compares ? arguments.items[0] : evaluate(f, s->value->left);
        value right = compares ? arguments.items[1] : evaluate(f, s->value->right);
        if (is_known(left) && is_known(right)) {
            add_note(d, " left: %s", quote_name(f, slice_of(value_text(f, left))));
            add_note(d, "right: %s", quote_name(f, slice_of(value_text(f, right))));
        }
    }
}

static void run_declaration(folder *f, const statement *s)
{
    if (s->name.size == 0)
        return;
    if (s->kind == STATEMENT_UNIT)
        declare_unit(f, s);
    else if (s->kind == STATEMENT_DIMENSION)
        declare_dimension(f, s);
    else if (s->kind == STATEMENT_FUNCTION)
        declare_function(f, s);
    else if (s->kind == STATEMENT_BASE && !s->has_failed)
        declare_base(f, s, s->decorators.us_customary ? &f->scope->us_bases : &f->scope->bases);
    else if (s->kind == STATEMENT_ASSERTION && !s->has_failed)
        run_assertion(f, s);
}

static void note_declaration(folder *f, const statement *s, size_t reported)
{
    bool has_error = s->has_failed || first_error_since(f->sink, reported);
    PUSH(&f->program->arena, f->program->answers,
         (answer){s->span.end, has_error ? ANSWER_ERROR : ANSWER_DECLARATION, NULL, NULL});
}

static void run_statement(folder *f, const statement *s, const calc_reader *reader,
                          source_role role, size_t reported)
{
    bool is_expression = s->kind == STATEMENT_EXPRESSION;
    bool makes_value =
        is_expression || s->kind == STATEMENT_DEFINITION || s->kind == STATEMENT_ASSERTION;
    bool evaluates = goal_evaluates(f->program->goal);
    f->math->arena = makes_value ? f->scratch : f->scope->arena;
    f->is_builtin = role == ROLE_BUILTIN;
    f->may_be_prose = is_expression && reader->takes_prose;
    f->may_be_constant = !is_expression && !evaluates;
    f->takes_undeclared_units = is_expression || (makes_value && evaluates);
    f->origins = 0;
    f->names = (name_counts){0};
    open_budget(f, s->span);
    if (is_expression && !s->has_failed)
        run_expression(f, s, role, reported);
    else if (s->kind == STATEMENT_DEFINITION)
        run_definition(f, s, role);
    else
        run_declaration(f, s);
    close_budget(f);
    f->math->arena = f->scope->arena;
}

static bool is_unit_word(void *user, slice name)
{
    folder *f = user;
    return find_unit(f->scope, f->math, name) != NULL;
}

static bool is_variable_word(void *user, slice name)
{
    folder *f = user;
    return FIND(f->scope, variables, name) ||
           (is_builtin_constant(name) && !FIND(f->scope, units, name));
}

/* Without a database, a word that looks like a name is taken, and evaluating it says why not. */
static bool is_zone_word(void *user, slice name)
{
    folder *f = user;
    zone_answer found = find_zone(&f->world->atlas, f->scratch, name).answer;
    return found == ZONE_NO_DATABASE ? is_upper(name.start[0]) : found != ZONE_UNKNOWN;
}

static calc_reader new_reader(folder *f, const vocabulary *words)
{
    return (calc_reader){.sink = f->sink,
                         .words = words,
                         .is_css = f->scope->is_css,
                         .has_dates = f->scope->has_dates};
}

void run_source(folder *f, source *s, source_role role)
{
    source *outer = f->sink->source;
    exlit_goal goal = f->program->goal;
    const vocabulary words = {is_unit_word, is_variable_word, is_zone_word, f};
    f->sink->source = s;
    for (uint32_t at = check_readable(f->sink) ? 0 : UINT32_MAX;;) {
        calc_reader reader = new_reader(f, &words);
        reader.at = at;
        reader.is_builtin = role == ROLE_BUILTIN;
        reader.takes_prose = role == ROLE_MODULE || (role == ROLE_MAIN && goal != EXLIT_GOAL_EVAL &&
                                                     goal != EXLIT_GOAL_SESSION);
        size_t reported = f->sink->all.count;
        statement next;
        arena_reset(f->scratch);
        if (!next_statement(&reader, f->scratch, f->scope->arena, &next))
            break;
        at = reader.at;
        if (next.kind == STATEMENT_EMPTY || next.kind == STATEMENT_PROSE)
            continue;
        size_t answers = f->program->answers.count;
        if (next.kind == STATEMENT_USE && !next.has_failed)
            use_module(f, &next);
        else
            run_statement(f, &next, &reader, role, reported);
        if (shows_answers(f, role) && f->program->answers.count == answers &&
            (next.kind != STATEMENT_EXPRESSION || next.has_failed))
            note_declaration(f, &next, reported);
    }
    f->sink->source = outer;
}

/* Each is read as a `base` statement, in the source's own scope, so it may name its units. */
void apply_base_options(folder *f)
{
    const vocabulary words = {is_unit_word, is_variable_word, is_zone_word, f};
    EACH (const char *, option, f->world->settings.bases) {
        size_t reported = f->sink->all.count;
        calc_reader reader = new_reader(f, &words);
        statement s;
        need_catalogue(f);
        f->sink->source =
            open_source(&f->program->arena, "--base",
                        slice_of(arena_format(&f->program->arena, "base %s", *option)));
        f->takes_undeclared_units = f->may_be_prose = f->is_builtin = false;
        f->origins = 0;
        next_statement(&reader, f->scratch, f->scratch, &s);
        open_budget(f, s.span);
        if (s.kind == STATEMENT_BASE && !s.has_failed)
            declare_base(f, &s, &f->base_options);
        close_budget(f);
        if (f->sink->all.count > reported || s.kind != STATEMENT_BASE) {
            const exlit_diagnostic *d =
                f->sink->all.count > reported ? &f->sink->all.items[reported]->data : NULL;
            f->program->usage_error = arena_format(
                &f->program->arena, "`--base %s`: %s; %s", excerpt(f->scratch, slice_of(*option)),
                d ? d->message : "this sets no base",
                d && d->help ? d->help : "write `Dimension=unit`, as in `Length=um`");
        }
        f->sink->all.count = reported;
        f->sink->source = f->program->source;
    }
}

void fold_calc(folder *f)
{
    exlit_goal goal = f->program->goal;
    exports found = {0};
    f->exports = goal_evaluates(goal) || goal == EXLIT_GOAL_UNITS ? NULL : &found;
    if (!f->world->settings.no_prelude)
        need_catalogue(f);
    if (is_first_load(f, f->program->source) || goal != EXLIT_GOAL_UNITS)
        run_source(f, f->program->source, goal == EXLIT_GOAL_UNITS ? ROLE_MODULE : ROLE_MAIN);
    if (goal != EXLIT_GOAL_UNITS && goal != EXLIT_GOAL_SESSION)
        apply_base_options(f);
    f->math->arena = f->scratch;
    EACH (const export, e, found.all) {
        arena_reset(f->scratch);
        if (e->name.size > 0 && (e->is_public || !found.has_public))
            export_constant(f, e);
    }
    f->exports = NULL;
}
