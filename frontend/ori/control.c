/* Ori's blocks, `let`, assignment, `match`, loops and jumps, as const evaluation has them. */
#include "frontend/ori/parser.h"

static node *ended(parser *p, node *n)
{
    n->span.end = p->previous.span.end;
    return n;
}

/* let = "let" pattern [ ":" type ] "=" expression. The value cannot see the names that the
 * pattern binds. */
static node *parse_let(parser *p)
{
    node *n = new_node(p->arena, NODE_LET, advance(p).span);
    local *outer = p->latest_local;
    n->left = parse_pattern(p);
    n->left->next = accept(p, ":") ? parse_type(p) : NULL;
    local *bound = p->latest_local;
    forget_locals_after(p, outer);
    expect_token(p, "=");
    n->right = parse_expression(p);
    restore_locals(p, bound);
    return ended(p, n);
}

bool at_assignment(const parser *p)
{
    return at(p, "=") || (slice_at(p->lexer->text, p->token.span.end) == '=' &&
                          slice_is_among(text_of(p, p->token), "+ - * / %"));
}

/* assignment = local { index | member } [ "+" | "-" | "*" | "/" | "%" ] "=" expression */
node *parse_assignment(parser *p, node *target)
{
    static const char signs[] = "+-*/%";
    const node *root = target;
    for (int depth = 0;
         (root->kind == NODE_INDEX || root->kind == NODE_MEMBER) && depth < MAX_NESTING; depth++)
        root = root->left;
    if (root->kind != NODE_LOCAL)
        return expected(p, "a variable");
    const char *sign = at(p, "=") ? NULL : strchr(signs, text_of(p, advance(p)).start[0]);
    advance(p);
    node *value = parse_expression(p);
    node *n = new_postfix(p->arena, NODE_ASSIGN, target, value->span);
    n->right = sign ? new_binary(p->arena, (operator_kind)(OP_ADD + (sign - signs)), target, value)
                    : value;
    return n;
}

/* block = "{" { ( let | expression ) ";" } [ expression ] "}" */
static node *parse_block(parser *p)
{
    node *n = new_node(p->arena, NODE_BLOCK, advance(p).span);
    const local *outer = p->latest_local;
    bool was_in_head = p->in_match_head;
    node_list statements = {0};
    p->in_match_head = false;
    while (!p->has_failed && !at(p, "}")) {
        append_node(&statements, at(p, "let") ? parse_let(p) : parse_expression(p));
        bool has_ended = token_is(p->lexer, p->previous, "}") || p->token.starts_line || at(p, "}");
        n->integer = !accept(p, ";");
        if (n->integer && !has_ended)
            expected(p, "`;`");
    }
    if (!statements.first) /* `{}` is a map */
        return expected(p, "a statement");
    p->in_match_head = was_in_head;
    forget_locals_after(p, outer);
    expect_token(p, "}");
    n->right = statements.first;
    return ended(p, n);
}

static node *parse_guard(parser *p)
{
    bool was_in_guard = p->in_guard;
    p->in_guard = true;
    node *guard = accept(p, "if") ? parse_expression(p) : NULL;
    p->in_guard = was_in_guard;
    return guard;
}

/* arm = pattern [ "if" expression ] "->" expression */
static node *parse_arm(parser *p)
{
    const local *outer = p->latest_local;
    node *arm = new_node(p->arena, NODE_ARM, p->token.span);
    arm->left = parse_pattern(p);
    node *guard = parse_guard(p);
    expect_token(p, "->");
    arm->right = parse_expression(p);
    arm->right->next = guard;
    forget_locals_after(p, outer);
    return ended(p, arm);
}

/* match = "match" expression "{" arm { "," arm } [ "," ] "}" */
static node *parse_match(parser *p)
{
    node *n = new_node(p->arena, NODE_MATCH, advance(p).span);
    bool was_in_head = p->in_match_head;
    p->in_match_head = true;
    n->left = parse_expression(p);
    p->in_match_head = false;
    expect_token(p, "{");
    node_list arms = {0};
    while (!p->has_failed && !at(p, "}")) {
        append_node(&arms, parse_arm(p));
        if (!accept(p, ",") && !p->token.starts_line && !at(p, "}"))
            expected(p, "`,`");
    }
    p->in_match_head = was_in_head;
    expect_token(p, "}");
    n->right = arms.first;
    return ended(p, n);
}

/* The keyword, and a label such as the `:outer` of `loop:outer`. */
static node *parse_labelled(parser *p, node_kind kind)
{
    node *n = new_node(p->arena, kind, advance(p).span);
    if (p->token.span.start == p->previous.span.end && accept(p, ":"))
        n->text = text_of(p, advance(p));
    return n;
}

static node *parse_body(parser *p, node *loop)
{
    const enclosing_loop enclosing = {loop, p->loops};
    p->loops = &enclosing;
    loop->right = parse_expression(p);
    p->loops = enclosing.outer;
    return ended(p, loop);
}

/* clause = pattern "in" expression [ "if" expression ] */
static node *parse_clause(parser *p)
{
    node *clause = new_node(p->arena, NODE_CLAUSE, p->token.span);
    local *outer = p->latest_local;
    clause->left = parse_pattern(p);
    local *bound = p->latest_local;
    forget_locals_after(p, outer);
    expect_token(p, "in");
    clause->right = parse_expression(p);
    restore_locals(p, bound);
    clause->right->next = parse_guard(p);
    return ended(p, clause);
}

/* for = "for" [ label ] clause { "for" clause } ( "do" | "yield" ) expression */
static node *parse_for(parser *p)
{
    const local *outer = p->latest_local;
    node *n = parse_labelled(p, NODE_FOR);
    node_list clauses = {0};
    do
        append_node(&clauses, parse_clause(p));
    while (!p->has_failed && clauses.count < MAX_NESTING && accept(p, "for"));
    n->left = clauses.first;
    n->integer = accept(p, "yield");
    if (!n->integer)
        expect_token(p, "do");
    parse_body(p, n);
    forget_locals_after(p, outer);
    return n;
}

/* loop = "loop" [ label ] block */
static node *parse_loop(parser *p)
{
    node *n = parse_labelled(p, NODE_LOOP);
    if (!at(p, "{"))
        return expected(p, "`{`");
    const enclosing_loop enclosing = {n, p->loops};
    p->loops = &enclosing;
    n->right = parse_block(p);
    p->loops = enclosing.outer;
    return ended(p, n);
}

/* jump = ( "break" | "continue" ) [ label ] [ expression ] */
static node *parse_jump(parser *p)
{
    node *n = parse_labelled(p, at(p, "break") ? NODE_BREAK : NODE_CONTINUE);
    const enclosing_loop *target = p->loops;
    while (target && n->text.size > 0 && !slice_equal(target->loop->text, n->text))
        target = target->outer;
    if (!target)
        return expected(p, "a loop");
    n->meaning = target->loop;
    bool has_value = p->token.kind != TOKEN_END && p->token.kind != TOKEN_CLOSE &&
                     !p->token.starts_line && !slice_is_among(text_of(p, p->token), "; , else");
    n->right = has_value ? parse_expression(p) : NULL;
    return ended(p, n);
}

node *parse_control(parser *p)
{
    static const struct {
        const char *word;
        node *(*parse)(parser *);
    } constructs[] = {{"{", parse_block},   {"match", parse_match}, {"for", parse_for},
                      {"loop", parse_loop}, {"break", parse_jump},  {"continue", parse_jump}};
    for (size_t i = 0; i < COUNT_OF(constructs); i++)
        if (at(p, constructs[i].word))
            return tentatively(p, constructs[i].parse);
    return NULL;
}
