/* What a calc statement mentions, declares and gives. */
#include "lower/inspect/statement.h"

#include "lower/calc/declare.h"
#include "lower/calc/dimension_expression.h"
#include "lower/calc/function.h"
#include "lower/calc/name.h"
#include "lower/fold/evaluate.h"
#include "lower/inspect/describe.h"

mention calc_value_name(evaluator *e, slice name)
{
    const variable *v = FIND(e->scope, variables, name);
    if (v)
        return declared_name(EXLIT_MENTION_CONSTANT, name, find_declaration(e, v));
    const unit *u = find_unit(e->scope, e->math, name);
    if (!is_builtin_constant(name) || (u && !u->definition->is_builtin))
        return unit_meaning(e, name, u);
    value constant = evaluate(e, &(node){.kind = NODE_NAME, .text = name});
    return (mention){EXLIT_MENTION_CONSTANT, .name = name, .value = exact_text(e, constant)};
}

mention calc_function_name(evaluator *e, slice name)
{
    const void *own = FIND(e->scope, functions, name);
    const builtin *b = own ? NULL : find_calc_builtin(e, name);
    if (b)
        return (mention){EXLIT_MENTION_FUNCTION, .name = name,
                         .value = builtin_summary(e, name, b)};
    return declared_name(EXLIT_MENTION_FUNCTION, name, find_declaration(e, own));
}

mention calc_dimension_name(evaluator *e, slice name)
{
    const named_dimension *d = find_dimension(e->scope, name);
    mention m = declared_name(EXLIT_MENTION_DIMENSION, name, find_declaration(e, d));
    if (d && !m.value)
        m.value = arena_format(arena_of(e), "dimension %s", d->name);
    return m;
}

/* ---- Uses ---- */

typedef enum setting { IN_VALUE, IN_LITERAL, IN_STORAGE, IN_TYPE } setting;

typedef struct visit {
    node *node;
    setting setting;
} visit;

/* A node's span may take in brackets or arguments. */
static span span_of_name(const evaluator *e, const node *n)
{
    slice text = e->sink->source->text;
    uintptr_t offset = (uintptr_t)n->text.start - (uintptr_t)text.start;
    return offset < text.size ? (span){(uint32_t)offset, (uint32_t)(offset + n->text.size)}
                              : n->span;
}

static bool is_literal(const node *n)
{
    n = n->kind == NODE_UNARY && n->op == OP_NEGATE ? n->left : n;
    if (n->kind == NODE_BINARY && n->op == OP_WITH_UNIT) {
        n = n->left;
        if (n->kind == NODE_BINARY && n->op == OP_DIVIDE && n->right->kind == NODE_NUMBER)
            n = n->left;
    }
    return n->kind == NODE_NUMBER || n->kind == NODE_COMPOSITE;
}

static const node *find_among(const node *first, slice name)
{
    while (first && !slice_equal(first->text, name))
        first = first->next;
    return first;
}

static mention parameter_name(evaluator *e, const node *parameter)
{
    return declared_name(EXLIT_MENTION_CONSTANT, parameter->text,
                         add_declaration(e, NULL, parameter->span, NULL));
}

static mention meaning_of(evaluator *e, const statement *s, const node *n, setting where)
{
    if (n->kind == NODE_CALL)
        return calc_function_name(e, n->text);
    if (where == IN_TYPE)
        return calc_dimension_name(e, n->text);
    const node *parameter = n->kind == NODE_NAME ? find_among(s->parameters, n->text) : NULL;
    if (parameter)
        return parameter_name(e, parameter);
    const unit *u = find_unit(e->scope, e->math, n->text);
    return n->kind == NODE_UNIT || (u && where == IN_STORAGE) ? unit_meaning(e, n->text, u)
                                                              : calc_value_name(e, n->text);
}

/* Returns the setting of the node's parts. */
static setting note_node(evaluator *e, const statement *s, node *n, setting where)
{
    if (n->kind == NODE_NAME || n->kind == NODE_UNIT || n->kind == NODE_CALL)
        mention_name(e, span_of_name(e, n), meaning_of(e, s, n, where));
    if (n->kind == NODE_STORAGE)
        return IN_STORAGE;
    if (where == IN_STORAGE)
        return IN_LITERAL;
    if (where != IN_VALUE || !is_literal(n))
        return where;
    mention_literal(e, n->span, evaluate(e, n), !stored_type(inspection_of(e)->storage));
    return IN_LITERAL;
}

/* On a stack of its own, since a chain of operators may be any length. */
static void note_tree(evaluator *e, const statement *s, node *root, setting where)
{
    VECTOR(visit) stack = {0};
    PUSH(e->scratch, stack, (visit){root, where});
    while (stack.count > 0) {
        visit next = stack.items[--stack.count];
        if (!next.node)
            continue;
        setting inner = note_node(e, s, next.node, next.setting);
        PUSH(e->scratch, stack, (visit){next.node->next, next.setting});
        PUSH(e->scratch, stack, (visit){next.node->right, inner});
        PUSH(e->scratch, stack, (visit){next.node->left, inner});
    }
}

void note_uses(evaluator *e, const statement *s)
{
    inspection *in = inspection_of(e);
    if (e->sink->source != in->source)
        return;
    aside a;
    line_state line = *current_line(e);
    *current_line(e) = (line_state){0};
    begin_aside(e, &a, s->span);
    in->first_mention = in->mentions.count;
    in->first_answer = e->program->answers.count;
    in->storage =
        s->kind == STATEMENT_DEFINITION && !s->has_failed ? calc_storage(e, s->type) : NULL;
    if (s->kind == STATEMENT_BASE)
        mention_name(e, s->name_span, calc_dimension_name(e, s->name));
    for (node *parameter = s->parameters; parameter; parameter = parameter->next)
        note_tree(e, s, parameter->right, IN_TYPE);
    note_tree(e, s, s->type, IN_TYPE);
    note_tree(e, s, s->value, s->kind == STATEMENT_DIMENSION ? IN_TYPE : IN_VALUE);
    end_aside(e, &a);
    *current_line(e) = line;
}

/* ---- Declarations ---- */

static mention note_variable(evaluator *e, const statement *s)
{
    const variable *v = FIND_HERE(e->scope, variables, s->name);
    value defined = v ? v->value : ERROR_VALUE;
    declaration *d = add_declaration(e, v, s->name_span, exact_text(e, defined));
    if (e->sink->source == inspection_of(e)->source)
        declare_constant(e, d, defined, inspection_of(e)->storage);
    return declared_name(EXLIT_MENTION_CONSTANT, s->name, d);
}

static mention note_declaration(evaluator *e, const statement *s)
{
    if (s->kind == STATEMENT_DEFINITION)
        return note_variable(e, s);
    if (s->kind == STATEMENT_UNIT) {
        const unit *u = FIND_HERE(e->scope, units, s->name);
        add_declaration(e, u ? u->definition : NULL, s->name_span, NULL);
        return unit_meaning(e, s->name, u);
    }
    if (s->kind != STATEMENT_FUNCTION && s->kind != STATEMENT_DIMENSION)
        return (mention){0};
    bool is_function = s->kind == STATEMENT_FUNCTION;
    const void *subject = is_function ? FIND_HERE(e->scope, functions, s->name)
                                      : FIND_HERE(e->scope, dimensions, s->name);
    return declared_name(is_function ? EXLIT_MENTION_FUNCTION : EXLIT_MENTION_DIMENSION, s->name,
                         add_declaration(e, subject, s->name_span, one_line_of(e, s->span)));
}

/* A line that gave no answer turned out to be prose, and its words mention nothing. */
static void note_answer(evaluator *e, const statement *s, mention declared)
{
    inspection *in = inspection_of(e);
    size_t count = e->program->answers.count;
    const char *text = count > in->first_answer ? e->program->answers.items[count - 1].text : NULL;
    if (count == in->first_answer && s->kind == STATEMENT_EXPRESSION)
        in->mentions.count = in->first_mention;
    if (text)
        add_mention(e, (mention){EXLIT_MENTION_STATEMENT, s->span, declared.name,
                                 shortened(e, slice_of(text)), NULL, declared.declaration,
                                 declared.tally});
}

void note_outcome(evaluator *e, const statement *s)
{
    if (e->program != inspection_of(e)->program)
        return;
    aside a;
    begin_aside(e, &a, s->span);
    mention declared = s->name.size > 0 ? note_declaration(e, s) : (mention){0};
    if (e->sink->source == inspection_of(e)->source) {
        mention_name(e, s->name_span, declared);
        note_answer(e, s, declared);
    }
    end_aside(e, &a);
}
