/* Running the statements of a calc source in order, and gathering what it exports. */
#include "lower/calc/notebook.h"

#include "lower/calc/assertion.h"
#include "lower/calc/clash.h"
#include "lower/calc/declare.h"
#include "lower/calc/dimension_expression.h"
#include "lower/calc/function.h"
#include "lower/calc/lacking.h"
#include "lower/calc/name.h"
#include "lower/calc/use.h"
#include "lower/fold/evaluate.h"
#include "lower/fold/export.h"
#include "lower/print/print.h"
#include "lower/value/count.h"
#include "lower/value/custom.h"
#include "lower/value/temperature.h"
#include "support/escape.h"

typedef struct definition {
    exported_value exported;
    unsigned origins;
} definition;

typedef struct exports {
    VECTOR(definition) all; /* one that a later definition replaced has no name */
    table latest;           /* a name to its index, from 1 */
    bool has_public;
} exports;

static bool shows_answers(const evaluator *e, source_role role)
{
    return role == ROLE_MAIN && goal_evaluates(e->program->goal) && !e->program->keeps_no_answers;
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
static const char *slash_separated_text(evaluator *e, node *n)
{
    VECTOR(node *) operands = {0};
    for (;
         n->kind == NODE_BINARY && n->op == OP_DIVIDE && !n->is_grouped && is_css_number(n->right);
         n = n->left)
        PUSH(e->scratch, operands, n->right);
    if (operands.count == 0 || !is_css_number(n))
        return NULL;
    buffer text = {.arena = e->scratch};
    PUSH(e->scratch, operands, n);
    for (size_t i = operands.count; i-- > 0;) {
        value v = evaluate(e, operands.items[i]);
        if (!is_known(v))
            return NULL;
        put_calc_value(&text, e, v);
        put(&text, i > 0 ? "/" : "");
    }
    return buffer_string(&text);
}

static void answer_value(evaluator *e, const statement *s, value v)
{
    add_answer(e, s->span, s->name, is_known(v) ? value_text(e, v) : NULL);
}

/* `Notes`, `3 servers` and `cost per day` parse, but mean nothing to a calculator. */
static bool turns_out_prose(evaluator *e, const statement *s, value v)
{
    name_counts names = current_line(e)->names;
    if (!is_known(v)) { /* `5 people and 3 cats` */
        names.unknown += names.rare_units;
        names.units -= names.rare_units;
    }
    if (!current_line(e)->may_be_prose || names.unknown == 0 || names.others > 0 ||
        e->budget.is_spent)
        return false;
    if (is_known(v))
        return names.units == 0 && !e->scope->is_css &&
               (names.numbers == 0 ||
                (s->value->kind == NODE_BINARY && s->value->op == OP_WITH_UNIT));
    return names.units == 0 || names.numbers == 0;
}

static value evaluate_line(evaluator *e, const statement *s)
{
    value v = evaluate(e, s->value);
    return current_line(e)->lacks_zone ? ERROR_VALUE : v;
}

static void run_expression(evaluator *e, const statement *s, calc_reader *reader, source_role role,
                           size_t reported)
{
    const char *as_written = e->scope->is_css ? slash_separated_text(e, s->value) : NULL;
    value v = as_written ? bool_value(true) : evaluate_line(e, s);
    if (turns_out_prose(e, s, v)) {
        e->sink->all.count = reported;
        check_prose(reader, e->scratch, s);
    } else if (shows_answers(e, role) && as_written) {
        add_answer(e, s->span, s->name, as_written);
    } else if (shows_answers(e, role)) {
        answer_value(e, s, v);
    }
}

static void note_export(evaluator *e, exported_value exported)
{
    exports *x = calc_of(e)->exports;
    uintptr_t earlier = (uintptr_t)table_get(&x->latest, exported.name);
    if (earlier) {
        exported.is_public |= x->all.items[earlier - 1].exported.is_public;
        x->all.items[earlier - 1].exported.name.size = 0;
    }
    x->has_public |= exported.is_public;
    PUSH(&e->program->arena, x->all, (definition){exported, current_line(e)->origins});
    table_set(&x->latest, &e->program->arena, exported.name,
              (void *)(uintptr_t)x->all.count); /* NOLINT(performance-no-int-to-ptr) */
}

static exported_value evaluate_definition(evaluator *e, const statement *s)
{
    exported_value defined = {.name = s->name,
                              .name_span = s->name_span,
                              .value_span = s->span,
                              .value = ERROR_VALUE,
                              .is_public = s->is_public};
    const storage *stored = s->has_failed || s->needs ? NULL : calc_storage(e, s->type);
    if (!stored)
        return defined;
    annotation type = calc_annotation(e, stored->type ? NULL : s->type);
    defined.value_span = s->value->span;
    defined.type_span = s->type ? s->type->span : defined.type_span;
    defined.ends_in_conversion = s->value->kind == NODE_CONVERT;
    mark_outermost(s->value);
    e->constant = (constant_state){.storage = stored};
    value v = evaluate_line(e, s);
    defined.value = apply_annotation(e, s->value->span, type,
                                     s->value->fits_any_dimension ? fit_zero(e, type, v) : v);
    defined.made = e->constant;
    defined.becomes_float = type.kind == TYPE_FLOAT;
    e->constant.storage = NULL;
    check_storage(e, s->value->span, defined.value, stored);
    check_bracketed_money(e, s->value, defined.value);
    return defined;
}

/* `hysteresis = 2 °C` is not meant as 275.15 K. */
static bool is_named_as_interval(const statement *s, value v)
{
    return v.kind == VALUE_QUANTITY && is_reading(v) && s->value->kind == NODE_BINARY &&
           s->value->op == OP_WITH_UNIT &&
           has_word_among(s->name,
                          "hyst hysteresis delta rise tolerance deadband margin offset step");
}

static void run_definition(evaluator *e, const statement *s, source_role role)
{
    if (s->name.size == 0)
        return;
    exported_value defined = evaluate_definition(e, s);
    if (role == ROLE_MODULE)
        check_replacement(e, s->name, defined.value);
    defined.value = define_variable(e, s, defined.value);
    if (current_line(e)->needs)
        return;
    if (shows_answers(e, role)) {
        answer_value(e, s, defined.value);
    } else if (role == ROLE_MAIN && calc_of(e)->exports) {
        if (defined.becomes_float)
            defined.value = nearest_float(e, defined.value_span, defined.value);
        defined.value.is_difference |= is_named_as_interval(s, defined.value);
        note_export(e, defined);
    }
}

static void run_declaration(evaluator *e, const statement *s)
{
    if (s->name.size == 0)
        return;
    if (s->kind == STATEMENT_UNIT && !s->needs)
        declare_unit(e, s);
    else if (s->kind == STATEMENT_DIMENSION)
        declare_dimension(e, s);
    else if (s->kind == STATEMENT_FUNCTION)
        declare_function(e, s);
    else if (s->kind == STATEMENT_BASE && !s->has_failed)
        declare_base(e, s, s->decorators.us_customary ? &e->scope->us_bases : &e->scope->bases);
    else if (s->kind == STATEMENT_ASSERTION && !s->has_failed)
        run_assertion(e, s);
}

static void note_declaration(evaluator *e, const statement *s, size_t reported)
{
    bool has_error = s->has_failed || first_error_since(e->sink, reported);
    PUSH(&e->program->arena, e->program->answers,
         (answer){s->span.end, has_error ? ANSWER_ERROR : ANSWER_DECLARATION, NULL, NULL});
}

/* What else was wrong with it follows from the feature. */
static void put_off(evaluator *e, const statement *s, source_role role, size_t reported)
{
    const char *feature = current_line(e)->needs;
    e->sink->all.count = reported;
    if (s->kind != STATEMENT_FUNCTION)
        set_aside(e, s, feature);
    if (s->kind == STATEMENT_DEFINITION && role == ROLE_MAIN && goal_builds(e->program->goal))
        set_label(fail(e, CODE_PASSED_OVER, s->name_span, "the constant `%s` is passed over",
                       quote_name(e, s->name)),
                  "it needs %s, which exlit does not have", feature);
}

/* Outside Numbat's files, what the main source defines may be wanted as a constant. */
static bool may_wait(const statement *s, const calc_reader *reader, source_role role)
{
    bool declares =
        s->kind == STATEMENT_DEFINITION || s->kind == STATEMENT_UNIT || s->kind == STATEMENT_STRUCT;
    return !s->has_failed && (s->kind == STATEMENT_FUNCTION ||
                              (declares && (reader->is_numbat || role == ROLE_MODULE)));
}

static void run_statement(evaluator *e, const statement *s, calc_reader *reader, source_role role,
                          size_t reported)
{
    bool is_expression = s->kind == STATEMENT_EXPRESSION;
    bool makes_value =
        is_expression || s->kind == STATEMENT_DEFINITION || s->kind == STATEMENT_ASSERTION;
    bool evaluates = goal_evaluates(e->program->goal);
    e->math->arena = makes_value ? e->scratch : e->scope->arena;
    *current_line(e) =
        (line_state){.is_builtin = role == ROLE_BUILTIN,
                     .span = s->span,
                     .is_numbat = reader->is_numbat,
                     .may_wait = may_wait(s, reader, role),
                     .may_be_prose = is_expression && reader->takes_prose,
                     .may_be_constant = !is_expression && !evaluates,
                     .takes_undeclared_units = is_expression || (makes_value && evaluates)};
    open_budget(e, s->span);
    if (s->needs && !s->has_failed)
        fail_on_feature(e, s->name_span, s->name, s->needs);
    if (is_expression && !s->has_failed)
        run_expression(e, s, reader, role, reported);
    else if (s->kind == STATEMENT_DEFINITION)
        run_definition(e, s, role);
    else
        run_declaration(e, s);
    if (current_line(e)->needs)
        put_off(e, s, role, reported);
    close_budget(e);
    e->math->arena = e->scope->arena;
}

static bool is_unit_word(void *user, slice name)
{
    evaluator *e = user;
    return find_unit(e->scope, e->math, name) != NULL;
}

static bool is_variable_word(void *user, slice name)
{
    evaluator *e = user;
    return FIND(e->scope, variables, name) ||
           (is_builtin_constant(name) && !FIND(e->scope, units, name));
}

/* Without a database, a word that looks like a name is taken, and evaluating it says why not. */
static bool is_zone_word(void *user, slice name)
{
    evaluator *e = user;
    zone_match found = find_zone(&e->world->atlas, e->scratch, name);
    if (found.is_large_city && (is_variable_word(e, name) || is_unit_word(e, name) ||
                                FIND(e->scope, undeclared_units, name)))
        return false;
    return found.answer == ZONE_NO_DATABASE ? is_upper(name.start[0])
                                            : found.answer != ZONE_UNKNOWN;
}

static calc_reader new_reader(evaluator *e, const vocabulary *words)
{
    return (calc_reader){.sink = e->sink,
                         .words = words,
                         .is_css = e->scope->is_css,
                         .has_dates = e->scope->has_dates};
}

void run_source(evaluator *e, source *s, source_role role)
{
    source *outer = e->sink->source;
    exlit_goal goal = e->program->goal;
    const vocabulary words = {is_unit_word, is_variable_word, is_zone_word, e};
    e->sink->source = s;
    calc_reader reader = new_reader(e, &words);
    reader.at = check_readable(e->sink) ? 0 : UINT32_MAX;
    reader.is_builtin = role == ROLE_BUILTIN;
    reader.is_numbat = slice_ends_with(slice_of(s->name), ".nbt");
    reader.takes_prose = role == ROLE_MODULE || (role == ROLE_MAIN && goal != EXLIT_GOAL_EVAL &&
                                                 goal != EXLIT_GOAL_SESSION);
    reader.makes_constants = !goal_evaluates(goal);
    reader.refuses_prose = e->world->settings.no_prose;
    for (;;) {
        reader.is_css = e->scope->is_css;
        reader.has_dates = e->scope->has_dates;
        size_t reported = e->sink->all.count;
        statement next;
        if (role != ROLE_BUILTIN) /* one page of the catalogue is read in the middle of another */
            arena_reset(e->scratch);
        if (!next_statement(&reader, e->scratch, e->scope->arena, &next))
            break;
        if (next.directive.end > 0)
            use_unit_files(e, next.directive);
        if (next.kind == STATEMENT_EMPTY || next.kind == STATEMENT_PROSE)
            continue;
        size_t answers = e->program->answers.count;
        OBSERVE(e->world, before_statement, e, &next);
        if (next.kind == STATEMENT_USE && !next.has_failed)
            use_module(e, &next);
        else
            run_statement(e, &next, &reader, role, reported);
        if (shows_answers(e, role) && e->program->answers.count == answers &&
            (next.kind != STATEMENT_EXPRESSION || next.has_failed))
            note_declaration(e, &next, reported);
        OBSERVE(e->world, after_statement, e, &next);
    }
    e->sink->source = outer;
}

/* Each is read as a `base` statement, in the source's own scope, so it may name its units. */
void apply_base_options(world *w, program *p, scope *names)
{
    calc_evaluator own = new_calc_evaluator(w, p, names);
    evaluator *e = &own.evaluator;
    const vocabulary words = {is_unit_word, is_variable_word, is_zone_word, e};
    EACH (const char *, option, e->world->settings.bases) {
        size_t reported = e->sink->all.count;
        calc_reader reader = new_reader(e, &words);
        statement s;
        need_catalogue(e);
        e->sink->source =
            open_source(&e->program->arena, "--base",
                        slice_of(arena_format(&e->program->arena, "base %s", *option)));
        own.line = (line_state){.may_be_constant = !goal_evaluates(p->goal)};
        next_statement(&reader, e->scratch, e->scratch, &s);
        open_budget(e, s.span);
        if (s.kind == STATEMENT_BASE && !s.has_failed)
            declare_base(e, &s, &p->base_options);
        close_budget(e);
        if (e->sink->all.count > reported || s.kind != STATEMENT_BASE) {
            const exlit_diagnostic *d =
                e->sink->all.count > reported ? &e->sink->all.items[reported]->data : NULL;
            e->program->usage_error = arena_format(
                &e->program->arena, "`--base %s`: %s; %s", excerpt(e->scratch, slice_of(*option)),
                d ? d->message : "this sets no base",
                d && d->help ? d->help : "write `Dimension=unit`, as in `Length=um`");
        }
        e->sink->all.count = reported;
        e->sink->source = e->program->source;
    }
}

static void report_irreproducible(evaluator *e, const exported_value *exported, unsigned origins)
{
    diagnostic *d =
        fail(e, CODE_LOSES_MEANING, exported->value_span,
             "`%s` would differ from one build to the next", quote_name(e, exported->name));
    if (origins & FROM_MACHINE_ZONE) {
        set_label(d, "this depends on the machine's time zone");
        set_help(d, "give each date a zone, as in `2027 Mar 1 09:00 UTC`");
        return;
    }
    set_label(d, origins & FROM_CLOCK ? "this depends on the clock"
                                      : "this depends on `random`, which the clock seeds");
    set_help(d, "fix the time with `--now TIME` or `SOURCE_DATE_EPOCH`");
}

void fold_calc(world *w, program *p, scope *s)
{
    calc_evaluator own = new_calc_evaluator(w, p, s);
    evaluator *e = &own.evaluator;
    exlit_goal goal = p->goal;
    exports found = {0};
    calc_of(e)->exports = goal_evaluates(goal) || goal == EXLIT_GOAL_UNITS ? NULL : &found;
    if (!e->world->settings.no_prelude)
        need_catalogue(e);
    if (is_first_load(e, e->program->source) || goal != EXLIT_GOAL_UNITS)
        run_source(e, e->program->source, goal == EXLIT_GOAL_UNITS ? ROLE_MODULE : ROLE_MAIN);
    if (goal != EXLIT_GOAL_UNITS && goal != EXLIT_GOAL_SESSION)
        apply_base_options(w, p, s);
    e->math->arena = e->scratch;
    EACH (const definition, d, found.all) {
        arena_reset(e->scratch);
        if (d->exported.name.size == 0 || (found.has_public && !d->exported.is_public) ||
            !is_exportable(e, &d->exported))
            continue;
        if (d->origins)
            report_irreproducible(e, &d->exported, d->origins);
        else
            export_constant(e, &d->exported);
    }
}
