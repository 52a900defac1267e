/* Multiplying units. */
#include "lower/units/unit.h"

typedef struct product {
    term terms[MAX_FACTORS];
    size_t count;
    number scale;
} product;

unit *new_simple_unit(arena *a, unit model, const char *name)
{
    unit *u = arena_copy(a, &model, sizeof model);
    u->name = name;
    u->terms = NEW(a, term, u, 1);
    u->term_count = 1;
    return u;
}

const unit *symbol_of(const unit_definition *definition)
{
    /* Alone, `C` and `F` are temperatures. */
    bool has_symbol = definition->is_builtin && definition->names.count > 1 &&
                      strlen(definition->names.items[1]->name) <= 3 &&
                      !is_currency(definition->names.items[0]) &&
                      !slice_is_among(slice_of(definition->names.items[1]->name), "C F");
    return definition->names.items[has_symbol];
}

bool same_unit(math *m, const unit *a, const unit *b)
{
    return a == b || (a && b && a->definition == b->definition &&
                      same_dimension(a->dimension, b->dimension) &&
                      number_compare(m, a->factor, b->factor) == ORDER_EQUAL);
}

bool converts_in_css(const unit *u)
{
    return !u->definition->is_builtin ||
           slice_is_among(slice_of(u->name),
                          "px cm mm Q in pc pt deg grad rad turn s ms Hz kHz dppx dpi dpcm");
}

static term *find_partner(math *m, product *p, term added, cancellation how)
{
    term *end = p->terms + p->count;
    for (term *t = p->terms; how == CANCEL_AS_CSS && t < end; t++)
        if (t->exponent * added.exponent < 0 &&
            same_dimension(t->unit->dimension, added.unit->dimension) && converts_in_css(t->unit) &&
            converts_in_css(added.unit))
            return t;
    for (term *t = p->terms; t < end; t++)
        if (same_unit(m, t->unit, added.unit))
            return t;
    for (term *t = p->terms; how == CANCEL_ALIKE && t < end; t++)
        if (same_dimension(t->unit->dimension, added.unit->dimension))
            return t;
    return NULL;
}

static void rescale(math *m, product *p, number from, number to, int64_t exponent)
{
    p->scale = number_multiply(m, p->scale,
                               number_power(m, number_divide(m, from, to), number_of(exponent)));
}

static void add_term(math *m, product *p, term added, cancellation how)
{
    /* The catalogue's `million` and `percent` are plain numbers. */
    if (added.unit->dimension.count == 0 && added.unit->definition->is_builtin) {
        rescale(m, p, added.unit->factor, number_of(1), added.exponent);
        return;
    }
    term *partner = find_partner(m, p, added, how);
    int64_t exponent = added.exponent + (partner ? partner->exponent : 0);
    if (exponent > MAX_EXPONENT || exponent < -MAX_EXPONENT ||
        (!partner && p->count == MAX_FACTORS)) {
        p->scale = number_fault(FAULT_TOO_BIG);
    } else if (!partner) {
        p->terms[p->count++] = added;
    } else {
        if (!same_unit(m, added.unit, partner->unit))
            rescale(m, p, added.unit->factor, partner->unit->factor, added.exponent);
        partner->exponent = exponent;
        if (exponent == 0)
            memmove(partner, partner + 1, (size_t)(p->terms + --p->count - partner) * sizeof(term));
    }
}

static void add_unit(math *m, product *p, const unit *u, int64_t exponent, cancellation how)
{
    /* The square of `million km` is not `million km²`, so the count goes to the magnitude. */
    if (u && u->definition && u->definition->counted) {
        rescale(m, p, u->factor, u->definition->counted->factor, exponent);
        u = u->definition->counted;
    }
    for (size_t i = 0; u && exponent != 0 && i < u->term_count; i++)
        add_term(m, p, (term){u->terms[i].unit, u->terms[i].exponent * exponent}, how);
}

/* `mph × h` is miles, once the abbreviation is written out. */
static void try_expanding(math *m, product *p)
{
    product expanded = {.scale = p->scale};
    for (const term *t = p->terms; t < p->terms + p->count; t++) {
        const unit *expansion = t->unit->definition->expansion;
        if (expansion)
            rescale(m, &expanded, t->unit->factor, expansion->factor, t->exponent);
        add_unit(m, &expanded, expansion ? expansion : t->unit, t->exponent, CANCEL_ALIKE);
    }
    if (expanded.count < p->count)
        *p = expanded;
}

static scaled_unit finish_product(math *m, const product *p)
{
    if (p->count == 0 || (p->count == 1 && p->terms[0].exponent == 1))
        return (scaled_unit){p->count ? p->terms[0].unit : NULL, p->scale};
    unit *u = NEW(m->arena, unit, .factor = number_of(1), .term_count = p->count,
                  .terms = arena_copy(m->arena, p->terms, p->count * sizeof(term)));
    for (const term *t = p->terms; t < p->terms + p->count; t++) {
        u->dimension = dimension_product(m->arena, u->dimension, t->unit->dimension, t->exponent);
        u->factor =
            number_multiply(m, u->factor, number_power(m, t->unit->factor, number_of(t->exponent)));
        if (t->unit->system != SYSTEM_OTHER && u->system != SYSTEM_METRIC)
            u->system = t->unit->system;
    }
    bool is_sound = dimension_is_modest(u->dimension) && !fault_of(u->factor);
    return (scaled_unit){u, is_sound ? p->scale : number_fault(FAULT_TOO_BIG)};
}

scaled_unit unit_product(math *m, const unit *left, const unit *right, int64_t exponent,
                         cancellation how)
{
    product p;
    p.count = 0;
    p.scale = number_of(1);
    add_unit(m, &p, left, 1, CANCEL_SAME);
    add_unit(m, &p, right, exponent, how);
    if (how == CANCEL_ALIKE && p.count > 1)
        try_expanding(m, &p);
    return finish_product(m, &p);
}

bool unit_root(math *m, const unit *u, int64_t degree, const unit **root)
{
    product p = {.scale = number_of(1)};
    for (size_t i = 0; u && i < u->term_count; i++) {
        if (u->terms[i].exponent % degree != 0)
            return false;
        p.terms[p.count++] = (term){u->terms[i].unit, u->terms[i].exponent / degree};
    }
    *root = finish_product(m, &p).unit;
    return true;
}

const unit *unit_copy(math *m, const unit *u)
{
    if (!u || u->definition)
        return u;
    unit *copy = arena_copy(m->arena, u, sizeof *u);
    copy->factor = number_copy(m, u->factor);
    copy->terms = arena_copy(m->arena, u->terms, u->term_count * sizeof(term));
    copy->dimension.powers =
        arena_copy(m->arena, u->dimension.powers, dimension_key(u->dimension).size);
    return copy;
}
