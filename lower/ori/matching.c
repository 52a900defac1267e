/* Ori's patterns, in `match`, `let` and `for`. */
#include "lower/ori/matching.h"
#include "lower/ori/comparison.h"
#include "lower/ori/compound.h"
#include "lower/ori/exactness.h"
#include "lower/ori/prelude.h"

static bool is_match(value outcome)
{
    return is_known(outcome) && outcome.truth;
}

static value rest_of(value v, size_t place)
{
    return (value){.kind = VALUE_LIST,
                   .items = place < v.count ? v.items + place : NULL,
                   .count = v.count - place,
                   .inner_weight = v.inner_weight,
                   .depth = v.depth};
}

static value match_items(evaluator *e, node *pattern, value v)
{
    size_t place = 0;
    for (node *part = pattern->right; part; part = part->next, place++) {
        if (part->kind == NODE_SPREAD)
            return part->right ? match_pattern(e, part->right, rest_of(v, place))
                               : bool_value(true);
        value outcome =
            place < v.count ? match_pattern(e, part, v.items[place]) : bool_value(false);
        if (!is_match(outcome))
            return outcome;
    }
    return bool_value(place == v.count);
}

static value match_fields(evaluator *e, node *pattern, value v)
{
    value outcome = bool_value(true);
    size_t place;
    for (node *field = pattern->right; field && field->kind == NODE_NAMED && is_match(outcome);
         field = field->next)
        outcome = find_field(v, field->text, &place)
                      ? match_pattern(e, field->right, v.items[place])
                      : leave_to_host(e, field);
    return outcome;
}

static value match_literal(evaluator *e, node *literal, operator_kind op, value v)
{
    value wanted = evaluate_whole(e, literal);
    return is_known(wanted) ? compare_values(e, literal, op, v, wanted) : wanted;
}

static value match_any(evaluator *e, node *first, value v)
{
    value outcome = bool_value(false);
    for (node *pattern = first; pattern && is_known(outcome) && !outcome.truth;
         pattern = pattern->next)
        outcome = match_pattern(e, pattern, v);
    return outcome;
}

static value match_variant(evaluator *e, node *pattern, value v)
{
    variant which;
    if (v.kind != VALUE_VARIANT || !find_variant(e, pattern->text, &which))
        return leave_to_host(e, pattern);
    return which == v.variant ? match_items(e, pattern, v) : bool_value(false);
}

value match_pattern(evaluator *e, node *pattern, value v)
{
    if (!spend(e, pattern, 1))
        return ERROR_VALUE;
    switch ((node_kind)pattern->kind) {
    case NODE_ABSENT:
        return bool_value(true);
    case NODE_LOCAL:
        v.is_truncated &= v.integer == 0;
        *local_at(e, pattern->integer) = (local_slot){v, false};
        return pattern->right ? match_pattern(e, pattern->right, v) : bool_value(true);
    case NODE_ALTERNATIVES:
        return match_any(e, pattern->right, v);
    case NODE_CALL:
        return match_variant(e, pattern, v);
    case NODE_LIST:
    case NODE_TUPLE:
        return v.kind == (pattern->kind == NODE_LIST ? VALUE_LIST : VALUE_TUPLE)
                   ? match_items(e, pattern, v)
                   : leave_to_host(e, pattern);
    case NODE_STRUCT:
        return v.kind == VALUE_STRUCT ? match_fields(e, pattern, v) : leave_to_host(e, pattern);
    case NODE_RANGE: {
        value outcome = match_literal(e, pattern->right, OP_GREATER_EQUAL, v);
        return is_match(outcome) ? match_literal(e, pattern->right->next,
                                                 pattern->integer ? OP_LESS_EQUAL : OP_LESS, v)
                                 : outcome;
    }
    default:
        return match_literal(e, pattern, OP_EQUAL, v);
    }
}
