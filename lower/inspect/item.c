/* The value, count or signature of an ori item, worked out when it is first mentioned. */
#include "lower/inspect/item.h"

#include "lower/inspect/describe.h"
#include "lower/ori/type.h"

static lexer quiet_lexer(evaluator *e, uint32_t offset)
{
    return (lexer){.text = e->sink->source->text,
                   .at = offset,
                   .seen = UINT32_MAX,
                   .sink = e->sink,
                   .words = active(e)->file->syntax->lexer.words,
                   .binding = NO_BINDING};
}

/* From a function's start up to its body. */
static const char *signature_of(evaluator *e, uint32_t start, uint32_t parameters)
{
    enum { MOST_TOKENS = 200 };
    lexer l = quiet_lexer(e, parameters);
    span whole = {start, parameters};
    for (int count = 0, depth = 0; count < MOST_TOKENS; count++) {
        token t = next_token(&l);
        if (t.kind == TOKEN_END || (depth <= 0 && slice_is_among(spanned(l.text, t.span), "= ;")))
            break;
        depth += (t.kind == TOKEN_OPEN) - (t.kind == TOKEN_CLOSE);
        whole.end = t.span.end;
    }
    return one_line_of(e, whole);
}

static const char *why_it_has_no_value(evaluator *e, const folded *f)
{
    if (f->presence == ABSENT)
        return "it is not part of this build";
    bool is_passed_over = f->presence == UNDECIDED || f->value.kind == VALUE_HOST;
    return is_passed_over && f->why_unknown ? shortened(e, slice_of(f->why_unknown)) : NULL;
}

/* Another module's public constant has the count that a build of that module would export. */
static declaration *declare_binding(evaluator *e, folded *target)
{
    const binding *b = binding_of(target);
    if (b->kind == BINDING_FUNCTION)
        return add_declaration(e, target, b->name_span,
                               signature_of(e, b->name_span.start, b->value->span.start));
    value v = glance_at(e, target);
    declaration *d = add_declaration(e, target, b->name_span, exact_text(e, v));
    d->note = why_it_has_no_value(e, target);
    if (target->file->importer)
        d->tally = new_tally(e, v, target->made.storage, b->is_public && !is_never_emitted(v));
    else
        declare_constant(e, d, v, target->made.storage);
    count_tallies(e);
    return d;
}

mention binding_meaning(evaluator *e, slice name, folded *target)
{
    name = slice_of(arena_format(arena_of(e), "$%.*s", (int)name.size, name.start));
    if (!target->file) /* an import that cannot be followed */
        return (mention){EXLIT_MENTION_CONSTANT, .name = name,
                         .note = why_it_has_no_value(e, target)};
    const declaration *d = find_declaration(e, target);
    if (!d) {
        enter_file(e, target->file);
        d = declare_binding(e, target);
        enter_file(e, ori_of(e)->main);
    }
    bool is_function = binding_of(target)->kind == BINDING_FUNCTION;
    return declared_name(is_function ? EXLIT_MENTION_FUNCTION : EXLIT_MENTION_CONSTANT, name, d);
}

/* function = "@" name ( "(" | "<" | "tests" ), but not after `tests` */
mention function_meaning(evaluator *e, uint32_t offset)
{
    slice name = function_name_at(active(e)->file->syntax, offset);
    span where = {offset + 1, offset + 1 + (uint32_t)name.size};
    lexer l = quiet_lexer(e, where.end);
    slice before = slice_range(l.text, 0, previous_token_end(&l, offset));
    if (name.size == 0 || slice_ends_with(before, " tests") ||
        !slice_is_among(spanned(l.text, next_token(&l).span), "( < tests"))
        return (mention){0};
    return declared_name(EXLIT_MENTION_FUNCTION, name,
                         add_declaration(e, NULL, where, signature_of(e, offset, where.end)));
}
