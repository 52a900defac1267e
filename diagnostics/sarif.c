/* The `sarif` format: a SARIF 2.1.0 log of one run, written as the results arrive. */
#include "diagnostics/format.h"

#include "diagnostics/uri.h"
#include "support/escape.h"

#include <inttypes.h>

/* In a message `{0}` is a placeholder and `[text](target)` a link (SARIF 3.11.5 and 3.11.6). */
static void put_message(renderer *r, slice text)
{
    buffer plain = {.arena = r->scratch};
    bool has_link = slice_find(text, "](") < text.size;
    for (size_t at = 0; at < text.size;) {
        char c = text.start[at];
        shown_character shown =
            c == '\n' ? (shown_character){{c}, 1, 0, 1} : show_character(text, at);
        for (size_t i = 0; i < shown.size; i++) {
            if (is_one_of(shown.bytes[i], "{}"))
                put_char(&plain, shown.bytes[i]);
            if (has_link && is_one_of(shown.bytes[i], "[]\\"))
                put_char(&plain, '\\');
            put_char(&plain, shown.bytes[i]);
        }
        at += shown.taken;
    }
    put(&r->out, "{\"text\":");
    put_json_string(&r->out, buffer_slice(&plain));
    put_char(&r->out, '}');
}

static void put_rule(renderer *r, code c)
{
    explanation about = explain_code(c);
    put_format(&r->out, "%s\n{\"id\":\"%s\",\"shortDescription\":", c > 0 ? "," : "", code_text(c));
    put_message(r, about.title);
    put(&r->out, ",\"fullDescription\":");
    put_message(r, about.summary);
    put(&r->out, ",\"help\":");
    put_message(r, about.body);
    put_format(&r->out, ",\"defaultConfiguration\":{\"level\":\"%s\"}}",
               code_text(c)[0] == 'E' ? "error" : "warning");
}

void begin_sarif(renderer *r)
{
    put(&r->out, "{\"$schema\":\"https://json.schemastore.org/sarif-2.1.0.json\","
                 "\"version\":\"2.1.0\",\"runs\":[{\"columnKind\":\"unicodeCodePoints\","
                 "\"newlineSequences\":[\"\\r\\n\",\"\\n\",\"\\r\"],");
    put_format(&r->out,
               "\"tool\":{\"driver\":{\"name\":\"exlit\",\"semanticVersion\":\"%s\",\"rules\":[",
               r->version);
    for (code c = 0; c < CODE_COUNT; c++)
        put_rule(r, c);
    put(&r->out, "]}},\n\"results\":[");
}

static void put_artifact(renderer *r, const char *path)
{
    put(&r->out, "\"artifactLocation\":{\"uri\":\"");
    put_uri(&r->out, r->scratch, path);
    put(&r->out, "\"}");
}

static void put_region(buffer *out, exlit_span where)
{
    put_format(out, "{\"startLine\":%u,\"startColumn\":%u,\"endLine\":%u,\"endColumn\":%u}",
               where.line, where.column, where.end_line, where.end_column);
}

static void put_fingerprints(renderer *r, const diagnostic *d)
{
    fingerprint own = fingerprint_diagnostic(&r->fingerprinter, d);
    fingerprint line = fingerprint_line(&r->fingerprinter, d);
    put_format(&r->out,
               ",\"partialFingerprints\":{\"exlitLineHash/v1\":\"%016" PRIx64 ":%zu\","
               "\"primaryLocationLineHash\":\"%" PRIx64 ":%zu\"}",
               own.hash, own.count, line.hash, line.count);
}

static void put_fix(renderer *r, const exlit_diagnostic *d)
{
    put(&r->out, ",\"fixes\":[{\"description\":");
    put_message(r, slice_of(d->help ? d->help : d->message));
    put(&r->out, ",\"artifactChanges\":[{");
    put_artifact(r, d->path);
    put(&r->out, ",\"replacements\":[{\"deletedRegion\":");
    put_region(&r->out, d->fix_span);
    put(&r->out, ",\"insertedContent\":{\"text\":");
    put_json_string(&r->out, slice_of(d->fix));
    put(&r->out, "}}]}]}]");
}

void put_sarif_result(renderer *r, const diagnostic *d)
{
    put_format(&r->out, "%s\n{\"ruleId\":\"%s\",\"ruleIndex\":%d,\"level\":\"%s\",\"message\":",
               r->shown.errors + r->shown.warnings > 0 ? "," : "", d->data.code, (int)d->code,
               level_of(&d->data));
    put_message(r, full_message(r->scratch, &d->data, "\n"));
    put(&r->out, ",\"locations\":[{\"physicalLocation\":{");
    put_artifact(r, d->data.path);
    put(&r->out, ",\"region\":");
    put_region(&r->out, d->data.span);
    put(&r->out, "}}]");
    put_fingerprints(r, d);
    if (d->data.fix)
        put_fix(r, &d->data);
    put_char(&r->out, '}');
}

/* Errors in a source are results of a run that succeeded (SARIF 3.20.14 and 3.20.21). */
void end_sarif(renderer *r)
{
    put_format(&r->out, "],\n\"invocations\":[{\"executionSuccessful\":%s",
               r->has_failed ? "false" : "true");
    for (size_t i = 0; i < r->failures.count; i++) {
        put(&r->out, i == 0 ? ",\"toolExecutionNotifications\":[" : ",");
        put(&r->out, "\n{\"level\":\"error\",\"message\":");
        arena_reset(r->scratch);
        put_message(r, slice_of(r->failures.items[i]));
        put(&r->out, i + 1 == r->failures.count ? "}]" : "}");
    }
    put(&r->out, "}]}]}\n");
}
