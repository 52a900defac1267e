/* In the host's code a quantity becomes a bare count, which has no dimension. This walk follows
 * what can be seen of each expression's type, and refuses where the count would mean something
 * else. */
#include "lower/rewrite/guard.h"
#include "lower/fold/builtin.h"
#include "lower/ori/const_call.h"
#include "lower/ori/constants.h"
#include "lower/ori/exactness.h"
#include "lower/ori/method.h"
#include "lower/ori/type.h"
#include "lower/value/count.h"
#include "lower/value/quantity.h"

typedef enum visible_type {
    SEEN_NOTHING,
    SEEN_INT,
    SEEN_QUOTIENT, /* of ints, which has lost its remainder */
    SEEN_FLOAT,
    SEEN_DURATION,
    SEEN_SIZE,
    SEEN_COUNT,
    SEEN_FRACTION /* a plain number that is not whole, and so has no count */
} visible_type;

typedef struct sight {
    visible_type type;
    bool was_quantity;
    const unit *unit; /* of a count; or NULL */
    const char *base;
} sight;

typedef struct guard {
    evaluator *e;
    VECTOR(node *) spine;
} guard;

static const sight nothing = {SEEN_NOTHING, false, NULL, NULL};

static sight refuse(guard *g, span where, const char *what)
{
    diagnostic *d = fail(g->e, CODE_LOSES_MEANING, where, "%s cannot be lowered here", what);
    set_label(d, "a bare count has no unit");
    set_help(d, "divide the quantity by its unit first, as in `#1m / #1mm`, and compute with that "
                "plain number; or make the whole a module-level constant");
    return nothing;
}

bool is_fraction(evaluator *e, value v)
{
    return is_dimensionless(v) && !number_is_whole(to_plain(e, v).magnitude);
}

static sight see_value(evaluator *e, value v, const storage *s)
{
    static const visible_type machine_types[] = {SEEN_INT, SEEN_FLOAT, SEEN_DURATION, SEEN_SIZE};
    bool is_stored = stored_type(s);
    v = is_stored ? to_exact(e, sample_of(v)) : sample_of(v);
    if (v.kind != VALUE_QUANTITY)
        return (sight){.type = is_machine(v) ? machine_types[v.kind - VALUE_INT] : SEEN_NOTHING};
    if (is_dimensionless(v) && is_stored)
        return (sight){.type = is_float_storage(s->type) ? SEEN_FLOAT : SEEN_INT};
    if (is_dimensionless(v))
        return (sight){.type = is_fraction(e, v) ? SEEN_FRACTION : SEEN_INT, .was_quantity = true};
    if (!is_stored &&
        (has_builtin_dimension(e, v.unit, "Time") || has_builtin_dimension(e, v.unit, "Data")))
        return (sight){.type = has_builtin_dimension(e, v.unit, "Time") ? SEEN_DURATION : SEEN_SIZE,
                       .was_quantity = true};
    return (sight){SEEN_COUNT, true, v.unit, base_for(e, v, s).name};
}

static sight see_constant(evaluator *e, folded *target)
{
    if (!target || !target->file)
        return nothing;
    fold_constant(e, target);
    return see_value(e, target->value, target->made.storage);
}

static sight see_name(guard *g, node *n)
{
    folded *target = find_binding(g->e, n);
    return target && target->is_compile_time_only
               ? refuse(g, n->span, "a run-time use of a function on quantities")
               : see_constant(g->e, target);
}

static sight see_fragment(evaluator *e, const fragment *f)
{
    return f->name ? see_constant(e, f->name) : see_value(e, f->value, NULL);
}

bool is_printed_otherwise(evaluator *e, const fragment *f)
{
    visible_type type = see_fragment(e, f).type;
    return type == SEEN_COUNT || type == SEEN_FRACTION;
}

/* `$gap` counts what its storage says, but `$gap * 2` would count its dimension's base. */
static sight see_folded(guard *g, const node *n)
{
    const fragment *f = n->meaning;
    sight seen = see_fragment(g->e, f);
    if (f->name || !f->names_count || seen.type != SEEN_COUNT || f->is_in_template)
        return seen;
    diagnostic *d =
        fail(g->e, CODE_LOSES_MEANING, n->span,
             "this would count %s, and a constant in it counts another unit", seen.base);
    set_help(d, "make it a module-level constant, with a storage type of its own");
    return nothing;
}

static sight see_type(evaluator *e, const node *type)
{
    static const visible_type types[] = {[TYPE_INT] = SEEN_INT,
                                         [TYPE_FLOAT] = SEEN_FLOAT,
                                         [TYPE_DURATION] = SEEN_DURATION,
                                         [TYPE_SIZE] = SEEN_SIZE};
    annotation a =
        type && type->kind == NODE_NAME ? ori_annotation(e, type) : (annotation){.kind = TYPE_ANY};
    return (sight){.type = a.kind <= TYPE_SIZE ? types[a.kind] : SEEN_NOTHING};
}

static bool is_measure(sight s)
{
    return s.type == SEEN_DURATION || s.type == SEEN_SIZE;
}

static bool is_temperature(guard *g, sight s)
{
    return s.type == SEEN_COUNT && has_builtin_dimension(g->e, s.unit, "Temperature");
}

static bool count_alike(sight a, sight b)
{
    return a.type == b.type && same_dimension(a.unit->dimension, b.unit->dimension) &&
           strcmp(a.base, b.base) == 0;
}

static bool is_additive(const node *n)
{
    return n->op == OP_ADD || n->op == OP_SUBTRACT || is_comparison(n->op);
}

static bool divides(const node *n)
{
    return n->op == OP_DIVIDE || n->op == OP_FLOOR_DIVIDE || n->op == OP_REMAINDER;
}

/* What is wrong with an operator between a count and anything; or NULL. */
static const char *fault_with_count(guard *g, const node *n, sight left, sight right)
{
    sight other = left.type == SEEN_COUNT ? right : left;
    if (!is_comparison(n->op) && (is_temperature(g, left) || is_temperature(g, right)))
        return "arithmetic on a temperature";
    if (n->op == OP_POWER)
        return "a power of a quantity";
    if (right.type == SEEN_COUNT &&
        (divides(n) || n->op == OP_SHIFT_LEFT || n->op == OP_SHIFT_RIGHT))
        return "a division by a quantity";
    if (other.type == SEEN_COUNT)
        return is_additive(n) && count_alike(left, right) ? NULL
                                                          : "an operator between two quantities";
    if (is_measure(other))
        return "an operator between a quantity and a Duration or a Size";
    if (other.type == SEEN_QUOTIENT && !is_additive(n))
        return "a quantity that is scaled by a division of ints";
    return other.type == SEEN_FLOAT ? "an operator between a quantity and a float" : NULL;
}

/* A time or an amount of data becomes Ori's own, so what Ori allows of those keeps its meaning. */
static const char *fault_with_measure(const node *n, sight left, sight right)
{
    if (left.type == SEEN_FLOAT || right.type == SEEN_FLOAT)
        return "an operator between a quantity and a float";
    if (!is_measure(left) && !is_measure(right))
        return NULL;
    if (n->op == OP_POWER)
        return "a power of a quantity";
    if (is_measure(left) && is_measure(right))
        return left.type == right.type && n->op != OP_MULTIPLY
                   ? NULL
                   : "an operator between two quantities";
    if (is_measure(right) && divides(n) && left.type != SEEN_NOTHING)
        return "a division by a quantity";
    return left.type == SEEN_QUOTIENT || right.type == SEEN_QUOTIENT
               ? "a quantity that is scaled by a division of ints"
               : NULL;
}

static sight result_of(const node *n, sight left, sight right)
{
    if (is_comparison(n->op) || n->op == OP_AND || n->op == OP_OR || n->op == OP_HOST)
        return nothing;
    if (is_measure(right) && (n->op == OP_DIVIDE || n->op == OP_FLOOR_DIVIDE))
        return (sight){.type = n->op == OP_DIVIDE ? SEEN_QUOTIENT : SEEN_INT};
    sight result = left.type >= right.type ? left : right;
    if (result.type == SEEN_INT && (left.type == SEEN_NOTHING || right.type == SEEN_NOTHING))
        return nothing;
    result.type = result.type == SEEN_INT && n->op == OP_DIVIDE ? SEEN_QUOTIENT : result.type;
    result.was_quantity &= result.type >= SEEN_DURATION;
    return result;
}

static sight see_binary(guard *g, const node *n, sight left, sight right)
{
    const char *fault = NULL;
    if (left.type == SEEN_FRACTION || right.type == SEEN_FRACTION)
        fault = "a factor that is not whole";
    else if (left.type == SEEN_COUNT || right.type == SEEN_COUNT)
        fault = fault_with_count(g, n, left, right);
    else if (left.was_quantity || right.was_quantity)
        fault = fault_with_measure(n, left, right);
    return fault ? refuse(g, n->span, fault) : result_of(n, left, right);
}

static sight see(guard *g, node *n);

/* Returns the most telling of a list of expressions. */
static sight see_all(guard *g, node *first)
{
    sight most = nothing;
    for (node *n = first; n; n = n->next) {
        sight seen = see(g, n);
        most = seen.type > most.type ? seen : most;
    }
    return most;
}

static sight see_call(guard *g, node *n)
{
    evaluator *e = g->e;
    sight argument = see_all(g, n->right);
    folded *target = find_binding(e, n);
    if (target && target->file &&
        (target->is_compile_time_only || takes_quantity(e, target) || gives_quantity(e, target)))
        return refuse(g, n->span, "a run-time call of a function on quantities");
    if (target || n->kind == NODE_METHOD || is_declared(e, n->text))
        return nothing;
    if (slice_is_among(n->text, "min max"))
        return argument;
    if (argument.type == SEEN_COUNT &&
        (find_builtin(common_builtins, n->text) || slice_is_among(n->text, "str float") ||
         is_constructor(e, n->text)))
        return refuse(g, n->span, "a call that needs the unit of a quantity");
    return (sight){.type = slice_is(n->text, "float") ? SEEN_FLOAT : SEEN_NOTHING};
}

static sight see_template(guard *g, const node *n)
{
    for (node *part = n->right; part; part = part->next)
        if (see(g, part).type == SEEN_COUNT && part->kind != NODE_FOLDED)
            refuse(g, part->span, "a quantity that is printed at run time");
    return nothing;
}

static void remember(guard *g, node *declaration, sight seen)
{
    declaration->meaning = arena_copy(g->e->scratch, &seen, sizeof seen);
    declaration->is_surveyed = true;
}

static sight recall(const node *local)
{
    return local->left && local->left->is_surveyed ? *(const sight *)local->left->meaning : nothing;
}

static sight see_outline(guard *g, const node *n)
{
    sight last = nothing;
    if (n->left)
        see(g, n->left);
    for (node *part = n->right; part; part = part->next)
        last = see(g, part);
    slice text = spanned(g->e->program->source->text, n->span);
    bool is_block = slice_starts_with(text, "{") &&
                    !slice_ends_with(slice_trim(slice_range(text, 0, text.size - 1)), ";");
    return is_block && last.type == SEEN_COUNT ? last : nothing;
}

static sight see_leaf(guard *g, node *n)
{
    switch ((node_kind)n->kind) {
    case NODE_FOLDED:
        return see_folded(g, n);
    case NODE_NUMBER:
        return (sight){.type = n->integer == 10 && (slice_find(n->text, ".") < n->text.size ||
                                                    slice_find(n->text, "e") < n->text.size)
                                   ? SEEN_FLOAT
                                   : SEEN_INT};
    case NODE_DURATION:
    case NODE_SIZE:
        return (sight){.type = n->kind == NODE_DURATION ? SEEN_DURATION : SEEN_SIZE};
    case NODE_NAME:
    case NODE_MEMBER:
        return see_name(g, n);
    case NODE_LOCAL:
        return recall(n);
    case NODE_LET: {
        sight seen = n->right ? see(g, n->right) : nothing;
        remember(g, n, seen.type == SEEN_COUNT || !n->left ? seen : see_type(g->e, n->left));
        return nothing;
    }
    case NODE_ASSIGN: {
        sight seen = see(g, n->right);
        if (seen.type == SEEN_COUNT && n->left->left)
            remember(g, n->left->left, seen);
        return nothing;
    }
    case NODE_CALL:
    case NODE_METHOD:
        return see_call(g, n);
    case NODE_TEMPLATE:
        return see_template(g, n);
    case NODE_OUTLINE:
        return see_outline(g, n);
    default: {
        sight inside = see_all(g, n->right);
        return n->kind == NODE_NAMED || (n->kind == NODE_LIST && inside.type == SEEN_COUNT)
                   ? inside
                   : nothing;
    }
    }
}

static sight see_branches(guard *g, node *n)
{
    sight most = nothing;
    for (;; n = n->right->next, see(g, n->left)) {
        sight seen = see(g, n->right);
        most = seen.type > most.type ? seen : most;
        if (n->right->next->kind != NODE_IF)
            break;
    }
    sight otherwise = see(g, n->right->next);
    return otherwise.type > most.type ? otherwise : most;
}

/* A list of counts is seen as a count, but its methods are a list's. */
static bool is_list(const node *n)
{
    while (n->kind == NODE_LOCAL && n->left && n->left->right)
        n = n->left->right;
    return n->kind == NODE_LIST ||
           (n->kind == NODE_FOLDED && ((const fragment *)n->meaning)->value.kind == VALUE_LIST);
}

static sight see_step(guard *g, node *n, sight left)
{
    if (n->kind == NODE_BINARY)
        return see_binary(g, n, left, see(g, n->right));
    if (n->kind == NODE_IF)
        return see_branches(g, n);
    sight right = see_all(g, n->right);
    if (n->kind == NODE_UNARY && n->op == OP_NEGATE && is_temperature(g, left))
        return refuse(g, n->span, "arithmetic on a temperature");
    if (n->kind == NODE_UNARY || n->kind == NODE_COALESCE || n->kind == NODE_INDEX)
        return n->kind == NODE_COALESCE ? right : left;
    if (left.type == SEEN_COUNT && !is_list(n->left))
        return refuse(g, n->span,
                      n->kind == NODE_CAST ? "a conversion of a quantity"
                                           : "a method or property of a quantity");
    return (sight){.type = n->kind == NODE_CAST && slice_is(n->text, "float") ? SEEN_FLOAT
                                                                              : SEEN_NOTHING};
}

static sight see(guard *g, node *n)
{
    size_t bottom = g->spine.count;
    for (;
         n->kind >= NODE_UNARY && !(n->is_whole && n->kind != NODE_UNARY && find_binding(g->e, n));
         n = n->left)
        PUSH(g->e->scratch, g->spine, n);
    sight seen = see_leaf(g, n);
    while (g->spine.count > bottom)
        seen = see_step(g, g->spine.items[--g->spine.count], seen);
    return seen;
}

static void guard_passage(guard *g, const passage *p)
{
    if (p->function && (takes_quantity(g->e, p->function) || gives_quantity(g->e, p->function))) {
        diagnostic *d = fail(g->e, CODE_LOSES_MEANING, binding_of(p->function)->name_span,
                             "a function on quantities cannot be lowered");
        set_label(d, "the host compiler has no type for a quantity");
        set_help(d, "leave out its `pub` and any condition, and call it only from constants: "
                    "`lower` then removes it");
    } else if (p->outline) {
        see(g, p->outline);
    } else {
        report_deep_nesting(g->e->sink, (span){p->span.start, p->span.start + 1});
    }
}

/* One that calls such a function is one too, so this goes on until it finds no more. */
static void find_compile_time_functions(guard *g, const host_code *code)
{
    sink *s = g->e->sink;
    bool has_found = true;
    for (int pass = 0; has_found && pass < MAX_NESTING; pass++) {
        has_found = false;
        EACH (const passage, p, code->passages) {
            if (!p->function || p->function->is_compile_time_only ||
                binding_of(p->function)->is_public || binding_of(p->function)->conditions)
                continue;
            size_t reported = s->all.count;
            guard_passage(g, p);
            has_found |= p->function->is_compile_time_only =
                reported_since(s, reported, CODE_LOSES_MEANING);
            s->all.count = p->function->is_compile_time_only ? reported : s->all.count;
        }
    }
}

void guard_counts(evaluator *e, const host_code *code)
{
    guard g = {.e = e};
    find_compile_time_functions(&g, code);
    EACH (const passage, p, code->passages)
        if (!p->function || !p->function->is_compile_time_only)
            guard_passage(&g, p);
}
