/* From an ori source to its bindings, by name, with their conditions decided. */
#include "lower/ori/source_file.h"
#include "frontend/ori/stray.h"
#include "lower/ori/conditions.h"
#include "lower/ori/unit_files.h"

evaluator *start_ori(ori_evaluator *own, world *w, program *p, scope *s)
{
    *own = (ori_evaluator){.evaluator = new_evaluator(&ori_dialect, w, p, s), .first_scope = s};
    own->evaluator.most_depth = INT32_MAX; /* Ori limits calls, however deep each one's body is */
    return &own->evaluator;
}

static bool is_unit_word(void *user, slice name)
{
    evaluator *e = user;
    need_catalogue(e);
    return find_unit(e->scope, e->math, name) != NULL;
}

const vocabulary *ori_vocabulary(evaluator *e)
{
    return NEW(e->scratch, vocabulary, .is_unit = is_unit_word, .user = e);
}

static void report_stray(evaluator *e, stray s)
{
    static const char *const texts[][2] = {
        [STRAY_COMMENT] = {"this is no comment in Ori, and what it holds is passed over",
                           "start each of its lines with `//`"},
        [STRAY_FOREIGN] = {"this looks like a constant, and is passed over",
                           "in Ori, write `let $name = value;`"},
        [STRAY_OPERATOR] = {"this line goes on with nothing, and is passed over",
                            "to go on with the constant above, move its `;` to the end"},
        [STRAY_ASSERTION] = {"this assertion is outside any function, and is passed over",
                             "write `let $_ = if holds then true else panic(msg: \"…\");`"}};
    s.span.end = s.kind == STRAY_COMMENT ? s.span.start + 2 : s.span.end;
    set_help(fail(e, CODE_PASSED_OVER, s.span, "%s", texts[s.kind][0]), "%s", texts[s.kind][1]);
}

/* A binding that a C programmer has commented out is not exported. */
static void pass_over_strays(evaluator *e, ori_file *f)
{
    strays found = find_strays(e->scratch, f->syntax);
    size_t next = 0;
    EACH (const stray, s, found) {
        report_stray(e, *s);
        for (; next < f->syntax->bindings.count &&
               f->syntax->bindings.items[next].start < s->span.end;
             next++)
            if (s->kind == STRAY_COMMENT && f->syntax->bindings.items[next].start > s->span.start)
                f->folded[next].presence = ABSENT;
    }
}

static bool is_clause(const binding *b)
{
    return b->kind == BINDING_FUNCTION && !b->has_let;
}

/* A name stands for the first of its definitions that may be present. */
static void define_again(evaluator *e, folded *first, folded *again)
{
    const binding *b = binding_of(again);
    if (first->presence == ABSENT) {
        table_set(&first->file->by_name, e->scratch, b->name, again);
    } else if (again->presence == UNDECIDED || first->presence == UNDECIDED) {
        first->presence = UNDECIDED;
        first->why_unknown = first->why_unknown ? first->why_unknown : again->why_unknown;
    } else if (is_clause(b) || is_clause(binding_of(first)) || first->file->importer) {
        first->presence = UNDECIDED;
        first->why_unknown =
            arena_format(e->scratch, "`$%s` has several definitions", quote_name(e, b->name));
    } else {
        add_note(fail(e, CODE_DUPLICATE, b->name_span, "the constant `%s` is defined twice",
                      quote_name(e, b->name)),
                 "it is first defined on line %u",
                 line_of(first->file->source, binding_of(first)->name_span.start));
    }
}

static void index_bindings(evaluator *e, ori_file *f)
{
    for (size_t i = 0; i < f->syntax->bindings.count; i++) {
        const binding *b = &f->syntax->bindings.items[i];
        if ((b->kind != BINDING_CONSTANT && b->kind != BINDING_FUNCTION) || slice_is(b->name, "_"))
            continue;
        folded *first = table_get(&f->by_name, b->name);
        if (!first)
            table_set(&f->by_name, e->scratch, b->name, &f->folded[i]);
        else if (f->folded[i].presence != ABSENT)
            define_again(e, first, &f->folded[i]);
    }
}

static void decide_bindings(evaluator *e, ori_file *f)
{
    const char *why = NULL;
    presence whole = decide(e, f->syntax->conditions, &why);
    f->folded = NEW_ARRAY(e->scratch, folded, f->syntax->bindings.count);
    for (size_t i = 0; i < f->syntax->bindings.count; i++) {
        folded *result = &f->folded[i];
        *result = (folded){.file = f, .why_unknown = why};
        presence own = decide(e, f->syntax->bindings.items[i].conditions, &result->why_unknown);
        result->presence = own > whole ? own : whole;
    }
}

/* What is wrong with an imported file as a whole is said when that file is checked. */
ori_file *open_ori_file(evaluator *e, source *s, const ori_file *importer)
{
    exlit_goal goal = importer ? EXLIT_GOAL_CHECK : e->program->goal;
    ori_file *outer = active(e)->file;
    ori_file *f = NEW(e->scratch, ori_file, .source = s, .scope = ori_of(e)->first_scope,
                      .importer = importer);
    sink *heard = importer ? NEW(e->scratch, sink, .arena = e->sink->arena, .source = s) : e->sink;
    enter_file(e, f);
    f->syntax = parse_ori(e->scratch, heard,
                          (ori_options){ori_vocabulary(e),
                                        {read_directive, e},
                                        best_skim_path(),
                                        goal_builds(goal) || goal == EXLIT_GOAL_LOWER,
                                        goal_evaluates(goal)});
    decide_bindings(e, f);
    if (goal_builds(goal))
        pass_over_strays(e, f);
    index_bindings(e, f);
    enter_file(e, outer ? outer : f);
    return f;
}
