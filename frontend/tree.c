/* Making nodes. */
#include "frontend/tree.h"

#define OPERATOR_SPELLING(name, spelling) spelling,

const char *operator_spelling(operator_kind op)
{
    static const char *const spellings[] = {OPERATORS(OPERATOR_SPELLING)};
    return spellings[op];
}

node *new_node(arena *a, node_kind kind, span where)
{
    node *n = NEW_ARRAY(a, node, 1);
    *n = (node){.kind = (uint8_t)kind, .span = where};
    return n;
}

node *new_word(arena *a, node_kind kind, span where, slice text)
{
    node *n = new_node(a, kind, where);
    n->text = text;
    return n;
}

node *new_integer(arena *a, int value, span where)
{
    node *n = new_word(a, NODE_NUMBER, where,
                       slice_of(arena_format(a, "%d", value < 0 ? -value : value)));
    n->integer = 10;
    return value < 0 ? new_unary(a, OP_NEGATE, n, where) : n;
}

node *new_unary(arena *a, operator_kind op, node *operand, span where)
{
    node *n = new_node(a, NODE_UNARY, where);
    n->op = (uint8_t)op;
    n->left = operand;
    return n;
}

node *new_postfix(arena *a, node_kind kind, node *left, span last)
{
    node *n = new_node(a, kind, span_between(left->span, last));
    n->left = left;
    return n;
}

node *new_binary(arena *a, operator_kind op, node *left, node *right)
{
    node *n = new_postfix(a, NODE_BINARY, left, right->span);
    if (right->span.start < left->span.start) /* `$5`, `square m` */
        n->span = span_between(right->span, left->span);
    n->op = (uint8_t)op;
    n->right = right;
    return n;
}

void append_node(node_list *list, node *n)
{
    *(list->last ? &list->last->next : &list->first) = n;
    list->last = n;
    list->count++;
}

size_t count_nodes(const node *first)
{
    size_t count = 0;
    for (; first; first = first->next)
        count++;
    return count;
}

void mark_outermost(node *n)
{
    for (; n->kind == NODE_IF; n = n->right->next)
        mark_outermost(n->right);
    n->is_outermost = true;
    bool gives_each = n->kind == NODE_LIST || n->kind == NODE_MATCH || n->kind == NODE_FOR;
    for (node *part = n->right; part && (gives_each || n->kind == NODE_BLOCK); part = part->next)
        if (gives_each || !part->next)
            mark_outermost(part->kind == NODE_ARM ? part->right : part);
}
