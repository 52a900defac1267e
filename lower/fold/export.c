/* What an evaluation leaves in the program: its constants, and the answers that `eval` shows. */
#include "lower/fold/export.h"

#include "lower/fold/rounding.h"
#include "lower/fold/seeming_unit.h"
#include "lower/print/print.h"
#include "lower/value/count.h"
#include "lower/value/quantity.h"

const storage default_storage = {.type = EXLIT_STORAGE_NONE};

void check_storage(evaluator *e, span where, value v, const storage *s)
{
    exlit_constant unused;
    if (stored_type(s) && is_known(v))
        lower_value(e, where, v, s, arena_of(e), &unused);
}

/* In a file with no `pub`, a plain number that is not whole is a step of the working. */
static bool is_working(evaluator *e, const exported_value *exported)
{
    const value *items =
        exported->value.kind == VALUE_LIST ? exported->value.items : &exported->value;
    for (size_t i = 0; !exported->is_public &&
                       i < (exported->value.kind == VALUE_LIST ? exported->value.count : 1);
         i++)
        if (is_dimensionless(items[i]) && !number_is_whole(to_plain(e, items[i]).magnitude))
            return true;
    return false;
}

static const char *reason_to_pass_over(evaluator *e, const exported_value *exported)
{
    value first = sample_of(exported->value);
    if (first.kind == VALUE_HOST)
        return exported->why_unknown ? exported->why_unknown
                                     : "only the host compiler can evaluate it";
    if (first.kind == VALUE_RECORD || first.kind == VALUE_TUPLE || first.kind == VALUE_STRUCT)
        return "a record, struct or tuple does not lower; export its fields";
    if (first.kind >= VALUE_VARIANT && first.kind <= VALUE_BYTE)
        return first.kind == VALUE_VARIANT || first.kind == VALUE_RANGE
                   ? "an Option, Result, Ordering or range does not lower; export what it holds"
                   : "a char or a byte does not lower; write `as int` after it";
    if (first.kind == VALUE_LIST && exported->value.count > 0)
        return "a list of lists does not lower; export each of them";
    if (first.kind == VALUE_LIST && !exported->empty.type_name)
        return "an empty list needs an annotation, such as `: [int]`";
    return !stored_type(exported->made.storage) && is_working(e, exported)
               ? "it is not whole; round it, or annotate it `: f64`"
               : NULL;
}

bool is_exportable(evaluator *e, const exported_value *exported)
{
    if (exported->value.kind == VALUE_ERROR)
        return false;
    const char *reason = reason_to_pass_over(e, exported);
    if (reason && goal_builds(e->program->goal))
        set_label(fail(e, CODE_PASSED_OVER, exported->name_span, "the constant `%s` is passed over",
                       quote_name(e, exported->name)),
                  "%s", reason);
    return !reason;
}

static bool holds_zero(const exlit_constant *c)
{
    for (size_t i = 0; c->base && i < c->count; i++)
        if (c->type == EXLIT_TYPE_FLOAT ? c->values[i].real == 0 : c->values[i].integer == 0)
            return true;
    return false;
}

void export_constant(evaluator *e, const exported_value *exported)
{
    program *p = e->program;
    exlit_constant c = exported->empty;
    if (!lower_value(e, exported->value_span, exported->value, exported->made.storage, &p->arena,
                     &c))
        return;
    if (exported->made.vanishing.call.end > 0 && holds_zero(&c))
        warn_of_vanishing(e, exported->made.vanishing, exported->name);
    if (c.base && c.count > 0 && (goal_builds(p->goal) || exported->is_public))
        check_seeming_unit(e, exported);
    if (!goal_builds(p->goal))
        return;
    if (p->goal != EXLIT_GOAL_BUILD)
        c.meaning = arena_string(&p->arena, slice_of(meaning_text(e, exported->value)));
    size_t prefix_size = strlen(p->prefix);
    char *symbol = arena_allocate(&p->arena, prefix_size + exported->name.size + 1);
    memcpy(symbol, p->prefix, prefix_size);
    memcpy(symbol + prefix_size, exported->name.start, exported->name.size);
    symbol[prefix_size + exported->name.size] = '\0';
    c.symbol = symbol;
    c.name = symbol + prefix_size;
    c.type_name = c.is_list ? arena_format(&p->arena, "[%s]", c.type_name) : c.type_name;
    c.line = line_of(p->source, exported->name_span.start);
    PUSH(&p->arena, p->constants, c);
    PUSH(&p->arena, p->constant_names, exported->name_span);
}

void add_answer(evaluator *e, span where, slice name, const char *text)
{
    program *p = e->program;
    answer a = {where.end, name.size > 0 ? ANSWER_DEFINITION : ANSWER_VALUE,
                name.size > 0 ? arena_string(&p->arena, name) : NULL,
                text ? arena_string(&p->arena, slice_of(text)) : NULL};
    a.kind = text ? a.kind : ANSWER_ERROR;
    PUSH(&p->arena, p->answers, a);
}
