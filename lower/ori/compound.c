/* Ori's values that are made of others. */
#include "lower/ori/compound.h"
#include "frontend/pasted.h"
#include "lower/fold/evaluate.h"
#include "lower/ori/exactness.h"

/* The bytes after a list or a string. They are free for the one value that ends at `next`. */
typedef struct headroom {
    char *next, *end;
} headroom;

static bool take_in(evaluator *e, const node *n, value *whole, const value *items, size_t count)
{
    uint64_t weight = whole->inner_weight;
    for (size_t i = 0; i < count; i++) {
        weight += has_items(items[i]) || items[i].kind == VALUE_STRING ? weight_of(items[i]) : 0;
        if (has_items(items[i]) && items[i].depth >= whole->depth)
            whole->depth = items[i].depth + 1;
    }
    whole->inner_weight = weight < UINT32_MAX ? (uint32_t)weight : UINT32_MAX;
    if (whole->depth > MAX_NESTING)
        fail(e, CODE_PAST_LIMIT, n->span, "this value is nested too deeply");
    return whole->depth <= MAX_NESTING;
}

value with_items(evaluator *e, const node *n, value model, const value *items, size_t count)
{
    model.items = items;
    model.count = count;
    model.inner_weight = model.depth = 0;
    return take_in(e, n, &model, items, count) ? model : ERROR_VALUE;
}

/* Returns the joined bytes; or NULL, where the budget does not stretch to them. */
static const void *append_bytes(evaluator *e, const node *n, headroom **room, slice old,
                                slice added)
{
    headroom *r = *room;
    if (!r || r->next != old.start + old.size || (size_t)(r->end - r->next) < added.size) {
        size_t size = old.size + added.size + (r ? old.size : 0);
        if (!spend(e, n, size / 16))
            return NULL;
        e->budget.steps -= size / 16; /* the memory itself is what is charged */
        char *bytes = arena_allocate(arena_of(e), size);
        if (old.size > 0)
            memcpy(bytes, old.start, old.size);
        old.start = bytes;
        r = *room = NEW(arena_of(e), headroom, bytes + old.size, bytes + size);
    }
    memcpy(r->next, added.start, added.size);
    r->next += added.size;
    return old.start;
}

value join_strings(evaluator *e, const node *n, value left, slice right)
{
    if (right.size == 0)
        return left;
    left.string.start = append_bytes(e, n, &left.headroom, left.string, right);
    left.string.size += right.size;
    return left.string.start ? left : ERROR_VALUE;
}

static value fail_on_item(evaluator *e, const node *item, value first, value found)
{
    if (e->call || !report_split_number(e->sink, item->span.start))
        set_label(fail(e, CODE_MISMATCH, item->span, "a list holds values of one type"),
                  "this is %s, and the first is %s", describe(e, found), describe(e, first));
    return ERROR_VALUE;
}

/* Where Ori's own values and quantities meet in one list, all are quantities. */
static value made_exact(evaluator *e, const node *n, value list)
{
    value *items = NEW_ARRAY(arena_of(e), value, list.count);
    for (size_t i = 0; i < list.count; i++)
        items[i] = to_exact(e, list.items[i]);
    return with_items(e, n, (value){.kind = VALUE_LIST}, items, list.count);
}

value extend_list(evaluator *e, const node *n, value list, const value *items, size_t count)
{
    if (count == 0)
        return list;
    if (list.count > 0 && !are_one_type(e, list.items[0], items[0]))
        return fail_on_item(e, n, list.items[0], items[0]);
    if (list.count > 0 && list.items[0].kind != items[0].kind) {
        list = is_machine(list.items[0]) ? made_exact(e, n, list) : list;
        items = made_exact(e, n, (value){.items = items, .count = count}).items;
    }
    list.items = append_bytes(e, n, &list.headroom,
                              (slice){(const char *)list.items, list.count * sizeof(value)},
                              (slice){(const char *)items, count * sizeof(value)});
    list.count += count;
    return list.items && take_in(e, n, &list, items, count) ? list : ERROR_VALUE;
}

static value evaluate_spread_list(evaluator *e, const node *n)
{
    value list = {.kind = VALUE_LIST};
    for (node *item = n->right; item; item = item->next) {
        value v = evaluate(e, item->kind == NODE_SPREAD ? item->right : item);
        if (is_known(v) && item->kind == NODE_SPREAD && v.kind != VALUE_LIST)
            v = leave_to_host(e, item);
        if (!is_known(list) || !is_known(v))
            list = unknown_of(list, v);
        else
            list = item->kind == NODE_SPREAD ? extend_list(e, item, list, v.items, v.count)
                                             : extend_list(e, item, list, &v, 1);
    }
    return list;
}

value evaluate_list(evaluator *e, const node *n)
{
    for (const node *item = n->right; item; item = item->next)
        if (item->kind == NODE_SPREAD)
            return evaluate_spread_list(e, n);
    value list = evaluate_all(e, n->right);
    bool is_mixed = false;
    const node *item = n->right;
    for (size_t i = 0; item && is_known(list); i++, item = item->next) {
        if (!are_one_type(e, list.items[0], list.items[i]))
            return fail_on_item(e, item, list.items[0], list.items[i]);
        is_mixed |= list.items[i].kind != list.items[0].kind;
    }
    if (!is_known(list))
        return list;
    return is_mixed ? made_exact(e, n, list) : with_items(e, n, list, list.items, list.count);
}

/* Each field stands on its own, so `(7 / 2, #1m)` holds a 3. */
static value evaluate_fields(evaluator *e, const node *n, value model)
{
    size_t count = count_nodes(n->right);
    value *items = NEW_ARRAY(arena_of(e), value, count);
    value *item = items;
    for (node *field = n->right; field; field = field->next, item++) {
        *item = evaluate_whole(
            e, field->kind == NODE_NAMED || field->kind == NODE_SPREAD ? field->right : field);
        item->is_truncated = false;
        model = is_known(*item) ? model : unknown_of(model, *item);
    }
    return is_known(model) ? with_items(e, n, model, items, count) : model;
}

value evaluate_tuple(evaluator *e, const node *n)
{
    return n->right ? evaluate_fields(e, n, (value){.kind = VALUE_TUPLE})
                    : (value){.kind = VALUE_TUPLE};
}

typedef struct struct_builder {
    VECTOR(slice) names;
    VECTOR(value) items;
} struct_builder;

/* A later field replaces an earlier one of its name. */
static bool set_field(evaluator *e, const node *n, struct_builder *b, slice name, value v)
{
    size_t place = 0;
    while (place < b->names.count && !slice_equal(b->names.items[place], name))
        place++;
    if (place == b->names.count) {
        PUSH(arena_of(e), b->names, name);
        PUSH(arena_of(e), b->items, v);
    }
    b->items.items[place] = v;
    return spend(e, n, place / 16);
}

value evaluate_struct(evaluator *e, const node *n)
{
    value given = evaluate_fields(e, n, (value){.kind = VALUE_TUPLE});
    if (!is_known(given))
        return given;
    struct_builder b = {.names = {NEW_ARRAY(arena_of(e), slice, given.count), 0, given.count},
                        .items = {NEW_ARRAY(arena_of(e), value, given.count), 0, given.count}};
    const value *v = given.items;
    for (const node *field = n->right; field; field = field->next, v++) {
        bool is_spread = field->kind == NODE_SPREAD;
        if (is_spread && v->kind != VALUE_STRUCT)
            return leave_to_host(e, field);
        for (size_t i = 0; i < (is_spread ? v->count : 1); i++)
            if (!set_field(e, n, &b, is_spread ? v->shape->fields[i] : field->text,
                           is_spread ? v->items[i] : *v))
                return ERROR_VALUE;
    }
    value model = {.kind = VALUE_STRUCT, .shape = NEW(arena_of(e), shape, n->text, b.names.items)};
    return with_items(e, n, model, b.items.items, b.items.count);
}

value evaluate_range(evaluator *e, const node *n)
{
    range r = {.step = 1, .holds_end = n->integer, .is_open = n->right->next->kind == NODE_ABSENT};
    int64_t *const places[] = {&r.start, &r.end, &r.step};
    node *part = n->right;
    for (size_t i = 0; part && i < COUNT_OF(places); i++, part = part->next) {
        value v =
            part->kind == NODE_ABSENT ? machine_value(VALUE_INT, *places[i]) : evaluate(e, part);
        if (!is_known(v))
            return v;
        if (!as_integer(e, v, places[i]))
            return is_dimensionless(v) && !e->is_dry ? fail_on_kind(e, part, "a whole number", v)
                                                     : leave_to_host(e, n);
    }
    if (r.step != 0)
        return (value){.kind = VALUE_RANGE, .range = arena_copy(arena_of(e), &r, sizeof r)};
    fail(e, CODE_OUT_OF_RANGE, n->span, "a range's step cannot be zero");
    return ERROR_VALUE;
}

static uint64_t distance(int64_t from, int64_t to)
{
    return from < to ? (uint64_t)to - (uint64_t)from : (uint64_t)from - (uint64_t)to;
}

bool range_item(range r, uint64_t n, int64_t *item)
{
    int64_t end = r.step > 0 ? INT64_MAX : INT64_MIN;
    end = r.is_open ? end : r.end;
    if ((r.step > 0 ? end < r.start : end > r.start) ||
        n > distance(r.start, end) / distance(0, r.step))
        return false;
    *item = (int64_t)((uint64_t)r.start + n * (uint64_t)r.step);
    return *item != end || r.holds_end || r.is_open;
}

static bool find_range_length(range r, int64_t *length)
{
    uint64_t steps = distance(r.start, r.end) / distance(0, r.step);
    int64_t item;
    *length =
        range_item(r, 0, &item) ? (int64_t)((steps + range_item(r, steps, &item)) & INT64_MAX) : 0;
    return !r.is_open && steps < INT64_MAX;
}

bool find_length(value v, int64_t *length)
{
    if (v.kind == VALUE_RANGE)
        return find_range_length(*v.range, length);
    for (size_t i = 0; v.kind == VALUE_STRING && i < v.string.size; i++)
        if (slice_at(v.string, i) >= 0x80) /* Ori counts bytes in one place, and chars in another */
            return false;
    *length = (int64_t)(v.kind == VALUE_STRING ? v.string.size : v.count);
    return v.kind == VALUE_STRING || v.kind == VALUE_LIST;
}

bool find_field(value v, slice name, size_t *place)
{
    *place = 0;
    if (v.kind == VALUE_TUPLE) {
        for (size_t i = 0; i < name.size && *place < v.count; i++)
            *place = is_digit(name.start[i]) ? *place * 10 + (size_t)digit_value(name.start[i])
                                             : v.count;
        return *place < v.count;
    }
    for (; (v.kind == VALUE_STRUCT || v.kind == VALUE_RECORD) && *place < v.count; ++*place)
        if (slice_equal(name, v.kind == VALUE_STRUCT ? v.shape->fields[*place]
                                                     : slice_of(v.field_names[*place])))
            return true;
    return false;
}

value evaluate_index(evaluator *e, const node *n, value list)
{
    const value *outer = active(e)->indexed;
    active(e)->indexed = &list;
    value index = evaluate(e, n->right);
    active(e)->indexed = outer;
    int64_t place;
    if (!is_known(list) || !is_known(index))
        return unknown_of(list, index);
    if (list.kind != VALUE_LIST || index.kind == VALUE_RANGE)
        return leave_to_host(e, n);
    if (!as_integer(e, index, &place))
        return fail_on_kind(e, n->right, "a whole number", index);
    if (place >= 0 && (uint64_t)place < list.count)
        return machine_value(VALUE_INT, place);
    fail(e, CODE_OUT_OF_RANGE, n->right->span,
         "this index is out of range: the list's length is %zu", list.count);
    return ERROR_VALUE;
}
