/* `exlit lsp`: the life of a language server, and the table of the methods that it has. */
#include "driver/cli/lsp/features.h"
#include "driver/cli/lsp/message.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* In milliseconds: how long the rest of a message may take to still count as part of a burst, and
 * how often the files that documents use are looked at. Not every editor can watch files. */
enum { BURST_WAIT = 50, DISK_INTERVAL = 1000 };
enum { INCREMENTAL_SYNC = 2, ERROR_MESSAGE = 1 };

typedef enum stage { STARTING, RUNNING, SHUT_DOWN } stage;

typedef struct server {
    workspace workspace;
    stage stage;
    bool has_ended;
    outcome status; /* of writing */
    abilities editor;
    int64_t latest_id;
} server;

static const fault no_fault = {0};

static fault invalid(const char *reason)
{
    return (fault){INVALID_PARAMS, reason};
}

static void send_message(server *s, json *object)
{
    if (s->status != SUCCESS)
        json_object_put(object);
    else if (!write_message(writer_to_stream(stdout), object))
        s->status = outcome_of(NULL, EXLIT_ERROR_WRITE);
}

static void notify(server *s, const char *method, json *params)
{
    send_message(s, new_object("method", new_string(method), "params", params, NULL));
}

/* ---- Keeping diagnostics up to date ---- */

static void publish(server *s, const document *d, json *diagnostics)
{
    notify(s, "textDocument/publishDiagnostics",
           new_object("uri", new_string(d->uri), "version", new_integer(d->version), "diagnostics",
                      diagnostics, NULL));
}

/* Checks each document that has changed, or that uses a file which has. */
static void catch_up(server *s)
{
    bool has_stale_hints = false;
    for (document *d = s->workspace.documents; d && s->stage == RUNNING; d = d->next) {
        if (is_outdated(d->checked) || is_outdated(d->inspected)) {
            forget_analyses(d);
            has_stale_hints = true;
        }
        if (d->checked)
            continue;
        d->checked = analyse(&s->workspace, d, EXLIT_GOAL_EDIT);
        publish(s, d, list_diagnostics(d, s->workspace.arguments->max_errors));
    }
    if (has_stale_hints && s->editor.refreshes_hints)
        send_message(s, new_object("id", new_integer(++s->latest_id), "method",
                                   new_string("workspace/inlayHint/refresh"), NULL));
}

static bool depends_on_files(const workspace *w)
{
    for (const document *d = w->documents; d; d = d->next)
        if ((d->checked && d->checked->dependencies) ||
            (d->inspected && d->inspected->dependencies))
            return true;
    return false;
}

/* ---- Notifications ---- */

static fault need_document(server *s, json *params, document **d)
{
    const char *uri = string_member(params, "textDocument.uri");
    *d = uri ? find_document(&s->workspace, uri) : NULL;
    return *d ? no_fault
              : invalid(uri ? "the document is not open" : "`textDocument.uri` is missing");
}

/* Editors end a range on the line after the last. A start may be at most so many lines past. */
static fault read_range(document *d, json *object, size_t most_past, extent *where)
{
    position start;
    position end;
    if (!read_position(object, "range.start", &start) || !read_position(object, "range.end", &end))
        return invalid("`range` is not a range");
    if (find_position(&d->text, start, &where->start) > most_past)
        return invalid("the range starts past the end of the document");
    find_position(&d->text, end, &where->end);
    return where->start <= where->end ? no_fault : invalid("the range ends before it starts");
}

static fault apply_change(server *s, document *d, json *change)
{
    json *text = member(change, "text", json_type_string);
    extent old = {0, d->text.bytes.size};
    fault f = text ? no_fault : invalid("`text` is missing");
    if (text && json_object_object_get(change, "range"))
        f = read_range(d, change, 1, &old);
    if (!f.reason && !edit_document(&s->workspace, d, old, json_object_get_string(text),
                                    (size_t)json_object_get_string_len(text)))
        f = invalid("the document would be larger than 256 MiB");
    return f;
}

static void note_version(document *d, json *params)
{
    d->version = json_object_get_int64(member(params, "textDocument.version", json_type_int));
}

static fault did_open(server *s, json *params)
{
    const char *uri = string_member(params, "textDocument.uri");
    if (!uri || !member(params, "textDocument.text", json_type_string))
        return invalid("`textDocument` needs a `uri` and a `text`");
    document *d = find_document(&s->workspace, uri);
    if (d)
        close_document(&s->workspace, d);
    d = open_document(&s->workspace, uri, string_member(params, "textDocument.languageId"));
    note_version(d, params);
    return apply_change(s, d, member(params, "textDocument", json_type_object));
}

static fault did_change(server *s, json *params)
{
    document *d;
    fault f = need_document(s, params, &d);
    json *changes = member(params, "contentChanges", json_type_array);
    if (f.reason || !changes)
        return f.reason ? f : invalid("`contentChanges` is missing");
    note_version(d, params);
    for (size_t i = 0; !f.reason && i < length_of(changes); i++)
        f = apply_change(s, d, json_object_array_get_idx(changes, i));
    return f;
}

static fault did_close(server *s, json *params)
{
    document *d;
    fault f = need_document(s, params, &d);
    if (d) {
        publish(s, d, new_array());
        close_document(&s->workspace, d);
    }
    return f;
}

/* Saving and a change on disk need no entry: the server catches up after any message. */
static const struct notification {
    const char *method;
    fault (*handle)(server *s, json *params);
} notifications[] = {
    {"textDocument/didOpen", did_open},
    {"textDocument/didChange", did_change},
    {"textDocument/didClose", did_close},
};

/* A notification can have no answer, and the editor's text may now differ, so the user is told. */
static void tell_user(server *s, const char *what, fault f)
{
    char *text = formatted("exlit refused %s: %s. If its results look wrong, open the file again.",
                           what, f.reason);
    notify(s, "window/showMessage",
           new_object("type", new_integer(ERROR_MESSAGE), "message", take_string(text), NULL));
}

static void take_notification(server *s, const message *m)
{
    s->has_ended = strcmp(m->method, "exit") == 0;
    for (size_t i = 0; s->stage == RUNNING && i < COUNT_OF(notifications); i++) {
        if (strcmp(m->method, notifications[i].method) != 0)
            continue;
        fault f = notifications[i].handle(s, m->params);
        if (f.reason)
            tell_user(s, m->method, f);
    }
}

/* ---- Requests ---- */

static const struct feature {
    const char *method, *capability;
    bool takes_range;
    exlit_goal goal;
    json *(*answer)(const question *q);
} features[] = {
    {"textDocument/codeAction", "codeActionProvider", true, EXLIT_GOAL_EDIT, list_quick_fixes},
    {"textDocument/hover", "hoverProvider", false, EXLIT_GOAL_INSPECT, describe_mention},
    {"textDocument/definition", "definitionProvider", false, EXLIT_GOAL_INSPECT, find_definition},
    {"textDocument/inlayHint", "inlayHintProvider", true, EXLIT_GOAL_INSPECT, list_hints},
    {"textDocument/completion", "completionProvider", false, EXLIT_GOAL_INSPECT, list_completions},
};

static json *new_capabilities(code_unit unit)
{
    json *capabilities = new_object(
        "positionEncoding", new_string(unit == UTF8_UNITS ? "utf-8" : "utf-16"), "textDocumentSync",
        new_object("openClose", new_boolean(true), "change", new_integer(INCREMENTAL_SYNC), "save",
                   new_boolean(true), NULL),
        NULL);
    for (size_t i = 0; i < COUNT_OF(features); i++)
        set_member(capabilities, features[i].capability, new_boolean(true));
    json *triggers = new_array();
    push(triggers, new_string("$"));
    set_member(capabilities, "completionProvider", new_object("triggerCharacters", triggers, NULL));
    return capabilities;
}

static abilities read_abilities(json *client)
{
    json *formats = member(client, "textDocument.hover.contentFormat", json_type_array);
    const char *first =
        length_of(formats) ? whole_string(json_object_array_get_idx(formats, 0)) : NULL;
    json *refreshes = member(client, "workspace.inlayHint.refreshSupport", json_type_boolean);
    json *actions =
        member(client, "textDocument.codeAction.codeActionLiteralSupport", json_type_object);
    return (abilities){.prefers_markdown = first && strcmp(first, "markdown") == 0,
                       .takes_actions = actions != NULL,
                       .refreshes_hints = json_object_get_boolean(refreshes)};
}

static json *initialize(server *s, json *params)
{
    json *client = member(params, "capabilities", json_type_object);
    bool takes_utf8 =
        has_string(member(client, "general.positionEncodings", json_type_array), "utf-8");
    s->workspace.unit = takes_utf8 ? UTF8_UNITS : UTF16_UNITS;
    s->editor = read_abilities(client);
    s->stage = RUNNING;
    return new_object(
        "capabilities", new_capabilities(s->workspace.unit), "serverInfo",
        new_object("name", new_string("exlit"), "version", new_string(exlit_version()), NULL),
        NULL);
}

static fault read_cursor(document *d, json *params, extent *where)
{
    position cursor;
    if (!read_position(params, "position", &cursor))
        return invalid("`position` is not a position");
    if (find_position(&d->text, cursor, &where->start) > 0)
        return invalid("the position is past the end of the document");
    where->end = where->start;
    return no_fault;
}

static fault ask(server *s, const struct feature *feature, json *params, json **result)
{
    question q = {.params = params, .editor = &s->editor};
    fault f = need_document(s, params, &q.document);
    document *d = q.document;
    if (d)
        f = feature->takes_range ? read_range(d, params, 0, &q.where)
                                 : read_cursor(d, params, &q.where);
    if (!d || f.reason)
        return f;
    if (feature->goal == EXLIT_GOAL_INSPECT && !d->inspected)
        d->inspected = analyse(&s->workspace, d, EXLIT_GOAL_INSPECT);
    q.analysis = feature->goal == EXLIT_GOAL_INSPECT ? d->inspected : d->checked;
    *result = q.analysis->result ? feature->answer(&q) : NULL;
    return no_fault;
}

static fault take_request(server *s, const message *m, json **result)
{
    bool initializes = strcmp(m->method, "initialize") == 0;
    if (s->stage == STARTING && !initializes)
        return (fault){SERVER_NOT_INITIALIZED, "the first request must be `initialize`"};
    if (s->stage == SHUT_DOWN)
        return (fault){INVALID_REQUEST, "the server is shut down"};
    if (initializes && s->stage == RUNNING)
        return (fault){INVALID_REQUEST, "the server is already initialized"};
    catch_up(s);
    for (size_t i = 0; i < COUNT_OF(features); i++)
        if (strcmp(m->method, features[i].method) == 0)
            return ask(s, &features[i], m->params, result);
    if (initializes)
        *result = initialize(s, m->params);
    else if (strcmp(m->method, "shutdown") == 0)
        s->stage = SHUT_DOWN;
    else
        return (fault){METHOD_NOT_FOUND, "exlit has no such method"};
    return no_fault;
}

static void answer(server *s, const message *m)
{
    json *result = NULL;
    fault f = m->fault.reason ? m->fault : take_request(s, m, &result);
    if (f.reason)
        result = new_object("code", new_integer(f.code), "message", new_string(f.reason), NULL);
    send_message(
        s, new_object("id", json_object_get(m->id), f.reason ? "error" : "result", result, NULL));
    if (!m->id && s->stage == RUNNING)
        tell_user(s, "a message", f);
}

/* ---- The loop ---- */

static void take_messages(server *s, message_reader *reader)
{
    for (message m; !s->has_ended && next_message(reader, &m); json_object_put(m.whole)) {
        if (m.fault.reason || m.id)
            answer(s, &m);
        else if (m.method)
            take_notification(s, &m);
    }
}

static bool has_input(int milliseconds)
{
    return poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, milliseconds) != 0;
}

/* Checking waits until no input does, so a burst of changes is checked once, and at once. */
static void wait_for_input(server *s, const message_reader *reader)
{
    int wait = is_inside_message(reader) ? BURST_WAIT : 0;
    while (s->status == SUCCESS && !has_input(wait)) {
        catch_up(s);
        wait = depends_on_files(&s->workspace) ? DISK_INTERVAL : -1;
    }
}

static void take_input(server *s, message_reader *reader)
{
    char chunk[1 << 16];
    ssize_t size = read(STDIN_FILENO, chunk, sizeof chunk);
    if (size > 0) {
        feed_reader(reader, chunk, (size_t)size);
        take_messages(s, reader);
    } else if (size == 0) {
        catch_up(s);
        s->has_ended = true;
    } else if (errno != EINTR && errno != EAGAIN) {
        s->status = trouble("cannot read standard input: %s", strerror(errno));
    }
}

outcome run_lsp(session *flags)
{
    if (isatty(STDIN_FILENO))
        fputs("exlit lsp is for an editor to start, and waits for its messages; Ctrl-D ends it\n",
              stderr);
    server s = {.workspace.arguments = flags->arguments};
    message_reader reader = {0};
    while (!s.has_ended && s.status == SUCCESS) {
        wait_for_input(&s, &reader);
        if (s.status == SUCCESS)
            take_input(&s, &reader);
    }
    while (s.workspace.documents)
        close_document(&s.workspace, s.workspace.documents);
    free(reader.input.data);
    /* The protocol asks for status 1 where the end comes without `shutdown`. */
    return worse(s.status, s.stage == SHUT_DOWN ? SUCCESS : SOURCE_ERRORS);
}
