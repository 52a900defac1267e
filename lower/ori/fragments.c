/* Finding the largest expressions of an outline that need nothing of the host, and folding those
 * that hold a quantity. */
#include "lower/ori/fragments.h"
#include "lower/fold/builtin.h"
#include "lower/ori/const_call.h"
#include "lower/ori/constants.h"
#include "lower/ori/exactness.h"
#include "lower/ori/method.h"
#include "lower/ori/prelude.h"
#include "lower/ori/type.h"

#include <stdlib.h>

/* What an expression is made of, as a set. */
typedef unsigned makeup;
enum { NEEDS_HOST = 1, HAS_QUANTITY = 2, HAS_COUNT = 4 };

typedef struct finder {
    evaluator *e;
    host_code *code;
    VECTOR(node *) spine;
    VECTOR(makeup) makeups; /* of the parts being looked at */
} finder;

static bool has_dimension(value v)
{
    for (size_t i = 0; has_items(v) && i < (v.kind == VALUE_LIST ? v.count > 0 : v.count) &&
                       weight_of(v) < (size_t)MAX_NESTING * MAX_NESTING;
         i++)
        if (has_dimension(v.items[i]))
            return true;
    return v.kind == VALUE_QUANTITY && !is_dimensionless(v);
}

/* A constant that is a plain number is an int to the host, as it is here. */
static makeup makeup_of_constant(evaluator *e, folded *target)
{
    value v = glance_at(e, target);
    if (!is_known(v))
        return NEEDS_HOST;
    if (is_stored_as_count(target) && target->made.storage->base.name)
        return HAS_QUANTITY | HAS_COUNT;
    return has_dimension(v) ? HAS_QUANTITY : 0;
}

static makeup makeup_of_call(evaluator *e, node *n)
{
    folded *target = find_binding(e, n);
    if (target && target->presence == PRESENT && syntax_of_function(e, target))
        return gives_quantity(e, target) || takes_quantity(e, target) ? HAS_QUANTITY : 0;
    if (n->kind == NODE_METHOD)
        return target ? NEEDS_HOST : 0;
    bool is_builtin = !target && !n->has_sigil && !is_declared(e, n->text) &&
                      (find_builtin(common_builtins, n->text) ||
                       slice_is_among(n->text, "min max int float") || is_constructor(e, n->text));
    return is_builtin ? 0 : NEEDS_HOST;
}

/* Of the node itself, apart from its operands. Lists and templates keep their text, and `|` may
 * join patterns. */
static makeup own_makeup(evaluator *e, node *n)
{
    folded *target = n->kind == NODE_NAME || n->kind == NODE_MEMBER ? find_binding(e, n) : NULL;
    switch ((node_kind)n->kind) {
    case NODE_QUANTITY:
        return HAS_QUANTITY;
    case NODE_NAME:
        return target ? makeup_of_constant(e, target) : NEEDS_HOST;
    case NODE_MEMBER:
        return target ? makeup_of_constant(e, target) : 0;
    case NODE_CALL:
    case NODE_METHOD:
        return makeup_of_call(e, n);
    case NODE_UNARY:
    case NODE_BINARY:
        return n->op == OP_HOST || n->op == OP_BIT_OR ? NEEDS_HOST : 0;
    case NODE_IF:
        return n->right->next->kind == NODE_IF ? NEEDS_HOST : 0;
    default:
        return (n->kind >= NODE_BOOL && n->kind <= NODE_STRING) || n->kind == NODE_LENGTH ||
                       n->kind == NODE_NAMED || n->kind == NODE_INDEX || n->kind == NODE_CAST
                   ? 0
                   : NEEDS_HOST;
    }
}

static value evaluate_fragment(evaluator *e, node *n)
{
    activate(e, ori_of(e)->main, 0);
    active(e)->is_lenient = true;
    open_budget(e, n->span);
    value v = evaluate_whole(e, n);
    if (is_known(v))
        refund_steps(e);
    close_budget(e);
    return v;
}

/* Whether the dot of `Duration.from_seconds` or `config.$gap` follows no value. */
static bool is_qualified(evaluator *e, node *n)
{
    return (n->kind == NODE_MEMBER || n->kind == NODE_METHOD) &&
           (is_factory_call(e, n) || find_binding(e, n));
}

static bool has_left(evaluator *e, node *n)
{
    return (n->kind >= NODE_UNARY && !is_qualified(e, n)) || (n->kind == NODE_OUTLINE && n->left);
}

static bool try_folding(finder *f, node *n, makeup made, const node *parent)
{
    evaluator *e = f->e;
    bool is_name = n->kind == NODE_NAME || (n->kind == NODE_MEMBER && is_qualified(e, n));
    folded *name = is_name ? find_binding(e, n) : NULL;
    value v = name ? name->value : evaluate_fragment(e, n);
    if (v.kind == VALUE_HOST || (is_known(v) && (is_never_emitted(v) || v.kind == VALUE_RECORD)))
        return false;
    fragment *found = NEW(e->scratch, fragment, n->span, v, name, made & HAS_COUNT,
                          parent->kind == NODE_BINARY, parent->kind == NODE_TEMPLATE);
    PUSH(e->scratch, f->code->fragments, found);
    *n = (node){.kind = NODE_FOLDED, .span = n->span, .meaning = found, .next = n->next};
    return true;
}

static makeup look_at(finder *f, node *n);

/* Folds a part of something that is not folded whole. Where that fails, its own parts are tried. */
static void settle(finder *f, node *n, makeup made, const node *parent)
{
    if ((made & NEEDS_HOST) || !(made & HAS_QUANTITY))
        return;
    if (n->kind == NODE_NAMED) {
        parent = n;
        n = n->right;
    }
    if (try_folding(f, n, made, parent))
        return;
    for (;; n = n->left) {
        for (node *part = n->right; part; part = part->next)
            settle(f, part, look_at(f, part), n);
        if (!has_left(f->e, n))
            return;
        if (!has_left(f->e, n->left)) {
            settle(f, n->left, look_at(f, n->left), n);
            return;
        }
    }
}

/* The branches of a chain of `else if` are looked at one by one, since it may be very long. */
static node *next_part(const node *n, node *part)
{
    node *next = part ? part->next : n->right;
    return n->kind == NODE_IF && part && next && next->kind == NODE_IF ? NULL : next;
}

static makeup look_at_parts(finder *f, node *n, makeup left)
{
    size_t first = f->makeups.count;
    makeup all = left | own_makeup(f->e, n);
    for (node *part = next_part(n, NULL); part; part = next_part(n, part)) {
        makeup made = look_at(f, part);
        PUSH(f->e->scratch, f->makeups, made);
        all |= made;
    }
    if (all & NEEDS_HOST) {
        size_t place = first;
        if (has_left(f->e, n))
            settle(f, n->left, left, n);
        for (node *part = next_part(n, NULL); place < f->makeups.count; part = next_part(n, part))
            settle(f, part, f->makeups.items[place++], n);
    }
    f->makeups.count = first;
    return all;
}

static makeup look_at_chain(finder *f, node *n)
{
    size_t bottom = f->spine.count;
    for (; has_left(f->e, n); n = n->left)
        PUSH(f->e->scratch, f->spine, n);
    makeup made = look_at_parts(f, n, 0);
    while (f->spine.count > bottom)
        made = look_at_parts(f, f->spine.items[--f->spine.count], made);
    return made;
}

static makeup look_at(finder *f, node *n)
{
    makeup made = look_at_chain(f, n);
    while (n->kind == NODE_IF && n->right->next->kind == NODE_IF) {
        node *otherwise = n->right->next;
        settle(f, otherwise, look_at_chain(f, otherwise), n);
        n = otherwise;
    }
    return made;
}

static int compare_fragments(const void *left, const void *right)
{
    uint32_t a = (*(fragment *const *)left)->span.start;
    uint32_t b = (*(fragment *const *)right)->span.start;
    return (a > b) - (a < b);
}

void fold_fragments(evaluator *e, node *outline, host_code *code)
{
    size_t first = code->fragments.count;
    look_at(&(finder){.e = e, .code = code}, outline);
    if (code->fragments.count > first)
        qsort(code->fragments.items + first, code->fragments.count - first, sizeof(fragment *),
              compare_fragments);
}
