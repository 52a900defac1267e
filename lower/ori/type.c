/* The annotations of the ori dialect: `: Duration`, `: mass`, `: unit("kg")` and `: [int]`. */
#include "lower/ori/type.h"

#include "lower/ori/names.h"
#include "lower/ori/quantity_literal.h"

static annotation dimension_annotation(evaluator *e, slice name)
{
    need_catalogue(e);
    const named_dimension *named = find_dimension(e->scope, name);
    return named ? (annotation){TYPE_DIMENSION, .dimension = named->dimension}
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
    if (type->kind == NODE_HOST || is_declared(e, type->text))
        return (annotation){.kind = TYPE_HOST};
    if (type->kind == NODE_CALL)
        return unit_annotation(e, type);
    annotation_kind kind = kind_named(type->text);
    return kind == TYPE_HOST ? dimension_annotation(e, type->text) : (annotation){.kind = kind};
}
