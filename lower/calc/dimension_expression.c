/* The dimensions and annotations that a calc source writes: `Length / Time^2`. */
#include "lower/calc/dimension_expression.h"

#include "lower/calc/generic.h"
#include "lower/calc/lacking.h"
#include "lower/calc/name.h"
#include "lower/fold/evaluate.h"
#include "lower/fold/export.h"

static bool find_named_dimension(evaluator *e, const node *n, dimension *d)
{
    const base_dimension *generic = find_generic(e, n->text);
    if (generic) {
        *d = dimension_of_base(arena_of(e), generic);
        return true;
    }
    const named_dimension *named = find_dimension(e->scope, n->text);
    *d = named ? named->dimension : (dimension){NULL, 0};
    if (named || slice_is_among(n->text, "1 Scalar"))
        return !named || !named->is_poisoned;
    if (slice_is(n->text, "String"))
        return is_known(fail_on_feature(e, n->span, n->text, "strings"));
    if (!uses_lacking(e, n))
        report_unknown_dimension(e, n);
    return false;
}

static bool evaluate_exponent(evaluator *e, node *n, int64_t *exponent)
{
    value v = evaluate(e, n);
    if (v.kind == VALUE_QUANTITY && !v.unit && number_to_int64(v.magnitude, exponent) &&
        *exponent <= MAX_EXPONENT && *exponent >= -MAX_EXPONENT)
        return true;
    if (is_known(v))
        fail(e, CODE_MISMATCH, n->span, "a dimension's exponent is a whole number up to %d",
             MAX_EXPONENT);
    return false;
}

bool evaluate_dimension(evaluator *e, node *n, dimension *d)
{
    if (n->kind != NODE_BINARY)
        return n->kind == NODE_NAME && find_named_dimension(e, n, d);
    dimension left = {NULL, 0};
    dimension right = {NULL, 0};
    int64_t exponent = n->op == OP_DIVIDE ? -1 : 1;
    bool is_sound = evaluate_dimension(e, n->left, n->op == OP_POWER ? &right : &left);
    is_sound &= n->op == OP_POWER ? evaluate_exponent(e, n->right, &exponent)
                                  : evaluate_dimension(e, n->right, &right);
    if (!is_sound)
        return false;
    *d = dimension_product(arena_of(e), left, right, exponent);
    return dimension_is_modest(*d) || is_known(fail_on_fault(e, n, FAULT_TOO_BIG));
}

annotation calc_annotation(evaluator *e, node *type)
{
    annotation a = {.kind = TYPE_ANY, .keeps_float_exact = true};
    if (!type)
        return a;
    bool is_free = type->kind == NODE_NAME && !FIND(e->scope, dimensions, type->text) &&
                   !find_generic(e, type->text);
    if (is_free && current_line(e)->is_numbat && slice_is(type->text, "DateTime"))
        return a;
    a.kind = is_free ? kind_named(type->text) : TYPE_HOST;
    if (a.kind == TYPE_HOST)
        a.kind = evaluate_dimension(e, type, &a.dimension) ? TYPE_DIMENSION : TYPE_ERROR;
    a.dimension = in_effect(e, a.dimension);
    return a;
}

/* The name in `h` or `h^2`, if it can be a unit's; otherwise NULL. */
static node *unit_name_in(evaluator *e, node *term)
{
    node *n = term->kind == NODE_BINARY && term->op == OP_POWER ? term->left : term;
    return n->kind == NODE_NAME && !is_builtin_constant(n->text) &&
                   (find_unit(e->scope, e->math, n->text) || !FIND(e->scope, variables, n->text))
               ? n
               : NULL;
}

static bool is_product(const node *n)
{
    return n->kind == NODE_BINARY && (n->op == OP_MULTIPLY || n->op == OP_DIVIDE);
}

/* As after a number, the units of `km/h` or `1/s` win over variables; `V / steps` is arithmetic. */
static void prefer_units(evaluator *e, node *counted)
{
    node *first = counted;
    for (; is_product(first); first = first->left)
        if (!unit_name_in(e, first->right))
            return;
    node *name = unit_name_in(e, first);
    if (name)
        name->kind = NODE_UNIT;
    else if (first->kind != NODE_NUMBER || !slice_is(first->text, "1"))
        return;
    for (node *n = counted; n != first; n = n->left)
        unit_name_in(e, n->right)->kind = NODE_UNIT;
}

const storage *calc_storage(evaluator *e, node *type)
{
    bool is_named = type && (type->kind == NODE_STORAGE || type->kind == NODE_NAME) &&
                    storage_named(type->text) && !FIND(e->scope, dimensions, type->text);
    if (!is_named && type && type->kind == NODE_STORAGE)
        fail(e, CODE_MISMATCH, type->span, "`%s` is a dimension here, and takes no unit",
             quote_name(e, type->text));
    if (!is_named)
        return type && type->kind == NODE_STORAGE ? NULL : &default_storage;
    storage *s = NEW(&e->program->arena, storage, .type = storage_named(type->text),
                     .type_span = {type->span.start, type->span.start + (uint32_t)type->text.size});
    node *counted = type->right;
    if (counted)
        prefer_units(e, counted);
    return !counted || set_counted_unit(e, s, counted->span,
                                        spanned(e->sink->source->text, counted->span),
                                        evaluate(e, counted))
               ? s
               : NULL;
}
