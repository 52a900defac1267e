/* The skimmer's tuned paths against its plain one. */
#include "frontend/ori/module.h"
#include "tests/properties.h"

static bool is_short(void *user, slice name)
{
    (void)user;
    return name.size < 3;
}

static void note_directive(void *findings, span comment)
{
    append_text(findings, "directive %u %u\n", comment.start, comment.end);
}

static text findings_of(text file, skim_path path)
{
    heap memory = {default_allocator(), NULL};
    arena a = {.heap = &memory};
    sink s = {.arena = &a, .source = open_source(&a, "test", (slice){file.bytes, file.size})};
    text findings = {0};
    ori_module *m = parse_ori(&a, &s,
                              (ori_options){.words = &(vocabulary){.is_unit = is_short},
                                            .directives = {note_directive, &findings},
                                            .path = path,
                                            .records_bare_literals = true});
    list_passed_items(&a, m);
    append_text(&findings, "unclosed %u %u\n", m->unclosed_item.start, m->unclosed_item.end);
    EACH (const uint32_t, offset, m->functions)
        append_text(&findings, "function %u\n", *offset);
    EACH (const span, name, m->declared)
        append_text(&findings, "name %u %u\n", name->start, name->end);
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
    text plain = findings_of(source, SKIM_PLAIN);
    for (skim_path path = best_skim_path(); path > SKIM_PLAIN; path--) {
        text other = findings_of(source, path);
        EXPECT(same_text(plain, other), "path %d on `%.*s`", path, (int)source.size, source.bytes);
        free(other.bytes);
    }
    free(plain.bytes);
}
