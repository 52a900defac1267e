/* Finding the files that `exlit: units` names: beside the source, and then under `-I`. */
#include "lower/calc/unit_directive.h"
#include "lower/calc/use.h"
#include "support/file.h"

#include <errno.h>

static int load_from(evaluator *e, slice folder, slice name, source **units)
{
    const char *path = join_path(e->scope->arena, folder, name);
    slice text;
    int error = load_input(e, path, &text);
    *units = error ? NULL : open_source(e->scope->arena, path, text);
    return error == ENOTDIR ? ENOENT : error;
}

static source *find_unit_file(evaluator *e, span where, slice name)
{
    source *units;
    int error = load_from(e, folder_of(e->sink->source->name), name, &units);
    EACH (const char *, folder, e->world->settings.include_folders)
        error = error == ENOENT ? load_from(e, slice_of(*folder), name, &units) : error;
    if (error == ENOENT)
        set_help(report(e->sink, CODE_UNKNOWN_NAME, where, "there is no unit file `%s`",
                        quote_name(e, name)),
                 "put it beside this file, or name its folder with `-I`");
    else if (error)
        report(e->sink, CODE_UNKNOWN_NAME, where, "cannot read the unit file `%s`: %s",
               quote_name(e, name), strerror(error));
    return units;
}

/* word = '"' characters '"' | characters up to a blank or a comma */
static slice next_word(slice text, span *word)
{
    uint32_t at = word->end;
    while (is_one_of(slice_at(text, at), " \t,"))
        at++;
    bool is_quoted = slice_at(text, at) == '"';
    uint32_t start = at += is_quoted;
    while (at < text.size && !is_one_of(text.start[at], is_quoted ? "\"" : " \t,"))
        at++;
    *word = (span){start - is_quoted, at + (is_quoted && at < text.size)};
    return slice_range(text, start, at);
}

/* directive = "exlit:" "units" word { word }, up to any further comment */
void read_unit_directive(evaluator *e, span comment, void (*use)(evaluator *e, source *units))
{
    slice text = slice_range(e->sink->source->text, 0, comment.end);
    span word = {.end = comment.start + (uint32_t)strlen("exlit:")};
    if (!slice_is(next_word(text, &word), "units"))
        return;
    size_t count = 0;
    for (slice name; (name = next_word(text, &word)).size > 0 && !slice_starts_with(name, "//") &&
                     name.start[0] != '#';
         count++) {
        source *units = find_unit_file(e, word, name);
        if (units)
            use(e, units);
    }
    if (count == 0)
        set_help(
            report(e->sink, CODE_UNEXPECTED_TOKEN, comment, "expected a file after `exlit: units`"),
            "write it as in `exlit: units board.calc`");
}
