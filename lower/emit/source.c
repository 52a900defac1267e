/* Writing a source again with some spans replaced, and every other byte as it was. */
#include "lower/emit/emit.h"

typedef struct copier {
    buffer *out;
    const source *source;
    uint32_t at;
} copier;

static copier start_copy(buffer *out, const source *s)
{
    put_source_mark(out, s);
    return (copier){out, s, 0};
}

static void replace(copier *c, span where, const char *text)
{
    if (where.start < c->at)
        return;
    put_encoded(c->out, c->source, slice_range(c->source->text, c->at, where.start));
    put_encoded(c->out, c->source, slice_of(text));
    c->at = where.end;
}

static void finish_copy(copier *c)
{
    put_encoded(c->out, c->source, slice_from(c->source->text, c->at));
}

void emit_lowered(buffer *out, const program *p)
{
    copier c = start_copy(out, p->source);
    EACH (const edit, e, p->edits)
        replace(&c, e->span, e->text);
    finish_copy(&c);
}

void emit_fixed(buffer *out, const program *p)
{
    if (p->source->flaw != SOURCE_READABLE) {
        put_slice(out, p->source->file);
        return;
    }
    copier c = start_copy(out, p->source);
    EACH (diagnostic *const, d, p->sink.all)
        if ((*d)->data.fix_is_safe && (*d)->source == p->source)
            replace(&c, (*d)->fix_where, (*d)->data.fix);
    finish_copy(&c);
}
