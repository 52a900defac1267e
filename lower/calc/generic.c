/* Solving a call's generic dimensions, one at a time, from the dimensions of its arguments. */
#include "lower/calc/generic.h"

#include "lower/units/catalogue.h"

void declare_generics(evaluator *e, function *fn, const node *names)
{
    base_dimension *generics = NEW_ARRAY(arena_of(e), base_dimension, count_nodes(names));
    fn->generics = generics;
    for (const node *name = names; name; name = name->next)
        generics[fn->generic_count++] =
            (base_dimension){.name = arena_string(arena_of(e), name->text),
                             .serial = catalogue_entry_count + e->world->dimension_count++};
}

const base_dimension *find_generic(evaluator *e, slice name)
{
    const frame *f = calc_of(e)->frame;
    for (size_t i = 0; f && f->is_declaration && i < f->function->generic_count; i++)
        if (slice_is(name, f->function->generics[i].name))
            return &f->function->generics[i];
    return NULL;
}

/* A declared dimension, split into what is known of it and what is not. */
typedef struct equation {
    dimension known;
    size_t unknown_count, unknown; /* the index of the last */
    int64_t exponent;
} equation;

static equation substitute(arena *a, const function *fn, const binding *bindings,
                           dimension declared)
{
    equation q = {0};
    EACH_POWER (p, declared) {
        size_t index = 0;
        while (index < fn->generic_count && p->base != &fn->generics[index])
            index++;
        if (index < fn->generic_count && !bindings[index].is_bound)
            q = (equation){q.known, q.unknown_count + 1, index, p->exponent};
        else
            q.known = dimension_product(a, q.known,
                                        index < fn->generic_count ? bindings[index].dimension
                                                                  : dimension_of_base(a, p->base),
                                        p->exponent);
    }
    return q;
}

static bool take_root(arena *a, dimension d, int64_t degree, dimension *root)
{
    power *powers = NEW_ARRAY(a, power, d.count);
    for (size_t i = 0; i < d.count; i++) {
        if (d.powers[i].exponent % degree != 0)
            return false;
        powers[i] = (power){d.powers[i].base, d.powers[i].exponent / degree};
    }
    *root = (dimension){powers, d.count};
    return dimension_is_modest(*root);
}

/* Returns whether it bound a dimension. */
static bool bind_one(evaluator *e, const function *fn, binding *bindings, annotation type,
                     const node *n, value v)
{
    arena *a = arena_of(e);
    if (type.kind != TYPE_DIMENSION || v.kind != VALUE_QUANTITY || n->fits_any_dimension)
        return false;
    equation q = substitute(a, fn, bindings, type.dimension);
    if (q.unknown_count != 1)
        return false;
    binding *b = &bindings[q.unknown];
    b->is_bound = true;
    /* Without a root it stays itself, and the argument is then reported against what is declared.
     */
    if (!take_root(a, dimension_product(a, dimension_of(v.unit), q.known, -1), q.exponent,
                   &b->dimension))
        b->dimension = dimension_of_base(a, &fn->generics[q.unknown]);
    return true;
}

const binding *bind_generics(evaluator *e, const function *fn, const node *nodes,
                             const value *arguments)
{
    if (fn->generic_count == 0)
        return NULL;
    binding *bindings = NEW_ARRAY(arena_of(e), binding, fn->generic_count);
    memset(bindings, 0, fn->generic_count * sizeof *bindings);
    for (bool has_bound = arguments != NULL; has_bound;) {
        has_bound = false;
        size_t index = 0;
        for (const node *n = nodes; n; n = n->next, index++)
            has_bound |= bind_one(e, fn, bindings, fn->types[index], n, arguments[index]);
    }
    return bindings;
}

annotation instantiate(evaluator *e, const function *fn, const binding *bindings, annotation type)
{
    if (!bindings || type.kind != TYPE_DIMENSION)
        return type;
    equation q = substitute(arena_of(e), fn, bindings, type.dimension);
    type.kind = q.unknown_count > 0 || !dimension_is_modest(q.known) ? TYPE_ANY : TYPE_DIMENSION;
    type.dimension = q.known;
    return type;
}
