/* The annotations of the ori dialect: `: Duration`, `: mass`, `: unit("kg")` and `: [int]`. */
#include "lower/ori/type.h"

#include "frontend/ori/literal.h"
#include "lower/fold/export.h"
#include "lower/ori/exactness.h"
#include "lower/ori/quantity_literal.h"
#include "lower/ori/resolve.h"
#include "lower/value/quantity.h"

static annotation dimension_annotation(evaluator *e, slice name)
{
    need_catalogue(e);
    const named_dimension *named = find_dimension(e->scope, name);
    return named ? (annotation){TYPE_DIMENSION, .dimension = effective_dimension(
                                                    e->scope, arena_of(e), named->dimension)}
                 : (annotation){.kind = TYPE_HOST};
}

/* `unit("kg")` or `unit("length")` */
static annotation unit_annotation(evaluator *e, const node *type)
{
    const node *argument = type->right;
    if (!argument || argument->kind != NODE_STRING || argument->next) {
        fail(e, CODE_MISMATCH, type->span,
             "`unit` takes one string here, as in `unit(\"kg\")` or `unit(\"length\")`");
        return (annotation){.kind = TYPE_ERROR};
    }
    annotation a = dimension_annotation(e, argument->text);
    if (a.kind == TYPE_DIMENSION)
        return a;
    value one = evaluate_unit_text(e, argument->span, argument->text);
    return (annotation){is_known(one) ? TYPE_UNIT : TYPE_ERROR, .dimension = dimension_of(one.unit),
                        .unit = one.unit};
}

annotation ori_annotation(evaluator *e, const node *type)
{
    if (!type || type->kind == NODE_ERROR)
        return (annotation){.kind = type ? TYPE_ERROR : TYPE_ANY};
    if (type->kind == NODE_LIST) {
        annotation a = ori_annotation(e, type->right);
        a.kind = a.is_list ? TYPE_HOST : a.kind;
        a.is_list = true;
        return a;
    }
    if (type->kind == NODE_HOST || type->kind == NODE_STORAGE ||
        slice_is_among(type->text, "char byte void Ordering " STORAGE_NAMES) ||
        may_be_own_type(e, type->text))
        return (annotation){.kind = TYPE_HOST};
    if (type->kind == NODE_CALL)
        return unit_annotation(e, type);
    annotation_kind kind = kind_named(type->text);
    return kind == TYPE_HOST ? dimension_annotation(e, type->text) : (annotation){.kind = kind};
}

static value evaluate_counted_unit(evaluator *e, const node *counted, slice *name)
{
    quantity_syntax q;
    *name = counted->text;
    if (!split_quantity(counted->text, 0, NULL, &q))
        return evaluate_unit_text(e, counted->span, counted->text);
    if (q.flaw != QUANTITY_WELL_FORMED || q.end != counted->text.size) {
        set_help(fail(e, CODE_MALFORMED_NUMBER, counted->span,
                      "`%s` is not one unit, or one literal", quote(e->sink, counted->span)),
                 "write it as in `u32<ms>` or `i16<#0.01C>`");
        return ERROR_VALUE;
    }
    value one = evaluate_literal(e, counted->span, counted->text);
    *name = q.is_money && is_known(one)
                ? slice_of(arena_format(arena_of(e), "%.*s%s", (int)q.whole.size, q.whole.start,
                                        one.unit->definition->name))
                : slice_from(counted->text, 1);
    return one;
}

const storage *ori_storage(evaluator *e, const node *type)
{
    type = type && type->kind == NODE_LIST ? type->right : type;
    if (!type || (type->kind != NODE_NAME && type->kind != NODE_STORAGE) ||
        !storage_named(type->text) || may_be_own_type(e, type->text))
        return &default_storage;
    storage *s = NEW(&e->program->arena, storage, .type = storage_named(type->text),
                     .type_span = {type->span.start, type->span.start + (uint32_t)type->text.size});
    if (!type->right)
        return s;
    slice name;
    value one = evaluate_counted_unit(e, type->right, &name);
    return set_counted_unit(e, s, type->right->span, name, one) ? s : NULL;
}

value coerce(evaluator *e, const node *n, annotation type, value v)
{
    if (type.kind == TYPE_HOST ||
        (type.is_list && v.kind == VALUE_LIST && v.count > 0 && v.items[0].kind != VALUE_QUANTITY))
        return type.kind == TYPE_HOST ||
                       is_known(coerce(
                           e, n,
                           (annotation){type.kind, .dimension = type.dimension, .unit = type.unit},
                           v.items[0]))
                   ? v
                   : ERROR_VALUE;
    v = apply_annotation(e, n->span, type, v);
    v.is_truncated = false;
    return is_quantity_type(type) ? to_exact(e, v) : to_measure(e, v);
}
