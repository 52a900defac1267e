/* The skimmer's vector paths against its portable one. */
#include "frontend/ori/module.h"
#include "tests/properties.h"

static bool is_short(void *user, slice name)
{
    (void)user;
    return name.size < 3;
}

static text findings_of(text file, skim_path path)
{
    heap memory = {default_allocator(), NULL};
    arena a = {.heap = &memory};
    sink s = {.arena = &a, .source = open_source(&a, "test", (slice){file.bytes, file.size})};
    const ori_module *m = parse_ori(&a, &s,
                                    (ori_options){.words = &(vocabulary){.is_unit = is_short},
                                                  .path = path,
                                                  .records_bare_literals = true});
    text findings = {0};
    EACH (const binding, b, m->bindings)
        append_text(&findings, "binding %u %u\n", b->name_span.start, b->end);
    EACH (const ori_literal, literal, m->lexer.literals)
        append_text(&findings, "literal %u %u\n", literal->span.start, literal->span.end);
    EACH (diagnostic *const, d, s.all)
        append_text(&findings, "%s %u\n", (*d)->data.code, (*d)->where.start);
    arena_free(&a);
    return findings;
}

void check_skimmers(text source)
{
    text portable = findings_of(source, SKIM_PORTABLE);
    for (skim_path path = best_skim_path(); path > SKIM_PORTABLE; path--) {
        text other = findings_of(source, path);
        EXPECT(same_text(portable, other), "path %d on `%.*s`", path, (int)source.size,
               source.bytes);
        free(other.bytes);
    }
    free(portable.bytes);
}
