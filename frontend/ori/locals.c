/* The names that `let`, a pattern or a parameter binds. Each gets a slot of its function's frame.
 */
#include "frontend/ori/parser.h"

node *declare_local(parser *p, token name)
{
    slice text = text_of(p, name);
    local *l =
        NEW(p->arena, local, .name = text, .slot = p->latest_local ? p->latest_local->slot + 1 : 0,
            .hidden = table_get(&p->locals, text), .before = p->latest_local);
    table_set(&p->locals, p->arena, text, l);
    p->latest_local = l;
    p->slot_count = l->slot < p->slot_count ? p->slot_count : l->slot + 1;
    node *n = new_word(p->arena, NODE_LOCAL, name.span, text);
    n->integer = l->slot;
    return n;
}

const local *find_local(const parser *p, slice name)
{
    return p->latest_local ? table_get(&p->locals, name) : NULL;
}

void forget_locals_after(parser *p, const local *kept)
{
    for (; p->latest_local != kept; p->latest_local = p->latest_local->before)
        table_set(&p->locals, p->arena, p->latest_local->name, p->latest_local->hidden);
}

void restore_locals(parser *p, local *latest)
{
    for (local *l = latest; l != p->latest_local; l = l->before)
        table_set(&p->locals, p->arena, l->name, l);
    p->latest_local = latest;
}
