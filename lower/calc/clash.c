/* A unit that wins over the user's variable, and a module that takes a name from its user. */
#include "lower/calc/clash.h"

#include "lower/calc/declare.h"
#include "lower/print/print.h"
#include "lower/units/prefix.h"
#include "support/unicode.h"

static bool is_same_value(math *m, value a, value b)
{
    if (a.kind != b.kind)
        return false;
    if (a.kind == VALUE_BOOL)
        return a.truth == b.truth;
    if (a.kind == VALUE_MOMENT)
        return number_compare(m, a.magnitude, b.magnitude) == ORDER_EQUAL;
    return same_dimension(dimension_of(a.unit), dimension_of(b.unit)) &&
           share_a_zero(m, a.unit, b.unit) &&
           number_compare(m, number_multiply(m, a.magnitude, factor_of(a.unit)),
                          number_multiply(m, b.magnitude, factor_of(b.unit))) == ORDER_EQUAL;
}

static const char *shown(evaluator *e, value v)
{
    return quote_name(e, slice_of(value_text(e, v)));
}

/* A spelling of a unit that is no variable; or NULL. */
static const char *find_free_spelling(evaluator *e, const unit *u)
{
    EACH (const unit *const, name, u->definition->names) {
        for (const prefix *p = prefixes;; p++) {
            const char *spelling =
                p->text && !takes_prefix(*name, p)
                    ? NULL
                    : arena_format(e->scratch, "%s%s", p->text ? p->text : "", (*name)->name);
            if (spelling && !FIND(e->scope, variables, slice_of(spelling)) &&
                same_unit(e->math, u, find_unit(e->scope, e->math, slice_of(spelling))))
                return spelling;
            if (!p->text)
                break;
        }
    }
    return NULL;
}

void check_unit_against_variable(evaluator *e, const node *word, const unit *u)
{
    const variable *v = FIND(e->scope, variables, word->text);
    if (!v || !is_known(v->value) || u->definition->is_poisoned ||
        character_at(word->text, 0).size == word->text.size ||
        is_same_value(e->math, v->value, quantity(number_of(1), u)))
        return;
    const char *name = quote_name(e, word->text);
    const char *other = may_suggest(e) ? find_free_spelling(e, u) : NULL;
    diagnostic *d = report(e->sink, CODE_TWO_READINGS, word->span, "this can be read in two ways");
    set_label(d, "this is the unit, 1 %s, and not your `%s`, which is %s", name, name,
              shown(e, v->value));
    bool divides = slice_at(e->sink->source->text, (size_t)word->span.start - 1) == '/';
    set_help(d, "write `… %c %s` for your value; for the unit, %s%s%srename your `%s`",
             divides ? '/' : '*', name, other ? "write `" : "", other ? other : "",
             other ? "` or " : "", name);
}

void check_replacement(evaluator *e, slice name, value v)
{
    const variable *old = FIND(e->scope, variables, name);
    const module_use *use = old ? calc_of(e)->use : NULL;
    while (use && use->user->file.start != old->file)
        use = use->outer;
    if (!use || !is_known(v) || !is_known(old->value) || is_same_value(e->math, old->value, v))
        return;
    source *module = e->sink->source;
    e->sink->source = use->user;
    diagnostic *d =
        report(e->sink, CODE_TWO_READINGS, use->where,
               "this can be read in two ways: the module replaces `%s`", quote_name(e, name));
    e->sink->source = module;
    set_label(d, "below this line it is %s, and not %s", shown(e, v), shown(e, old->value));
    set_help(
        d,
        "to keep yours, put this `use` above its definition; to take the module's, rename yours");
}
