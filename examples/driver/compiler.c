/* minori's parser, which checks types and builds IR as it goes. */
#include "minori.h"

#include <llvm-c/Core.h>
#include <stdio.h>
#include <string.h>

/* Its type is INTEGER, DURATION or SIZE; or INVALID after an error. */
typedef struct operand {
    token_kind type;
    LLVMValueRef value;
} operand;

static operand fail(compiler *c, const char *message)
{
    report(c, c->token.offset, "M002", message);
    return (operand){INVALID, NULL};
}

static bool accept(compiler *c, const char *text)
{
    bool is_there = at(c, text);
    if (is_there)
        advance(c);
    return is_there;
}

static LLVMTypeRef i64(const compiler *c)
{
    return LLVMInt64TypeInContext(LLVMGetModuleContext(c->module));
}

static token_kind type_named(const char *name, size_t size)
{
    static const char *const names[] = {
        [INTEGER] = "int", [DURATION] = "Duration", [SIZE] = "Size"};
    for (token_kind type = INTEGER; type <= SIZE; type++)
        if (size == strlen(names[type]) && memcmp(name, names[type], size) == 0)
            return type;
    return INVALID;
}

/* exlit has folded the constant, so it goes into the code as an immediate. */
static operand use_constant(compiler *c)
{
    const exlit_constant *constant;
    for (size_t i = 0; (constant = exlit_constant_at(c->constants, i)); i++) {
        char name[128];
        snprintf(name, sizeof name, "$%s", constant->name);
        token_kind type = type_named(constant->type_name, strlen(constant->type_name));
        if (at(c, name) && type != INVALID)
            return (operand){type, exlit_llvm_constant(c->module, constant)};
    }
    /* A source in which exlit found errors has no constants at all. */
    return c->has_constants ? fail(c, "no int, Duration or Size has this name")
                            : (operand){INVALID, NULL};
}

/* atom = literal | constant */
static operand parse_atom(compiler *c)
{
    operand result = {c->token.kind, LLVMConstInt(i64(c), (uint64_t)c->token.value, true)};
    if (result.type == END || result.type == SYMBOL)
        return fail(c, "expected a literal or a constant");
    if (result.type == NAME)
        result = use_constant(c);
    advance(c);
    return result;
}

static operand combine(compiler *c, LLVMOpcode op, operand left, operand right)
{
    if (left.type == INVALID || right.type == INVALID)
        return (operand){INVALID, NULL};
    if (right.type != (op == LLVMMul ? INTEGER : left.type))
        return fail(c, "the types of the operands do not match");
    return (operand){left.type, LLVMBuildBinOp(c->builder, op, left.value, right.value, "")};
}

/* product = atom { "*" atom } */
static operand parse_product(compiler *c)
{
    operand left = parse_atom(c);
    while (accept(c, "*"))
        left = combine(c, LLVMMul, left, parse_atom(c));
    return left;
}

/* sum = product { "+" product } */
static operand parse_sum(compiler *c)
{
    operand left = parse_product(c);
    while (accept(c, "+"))
        left = combine(c, LLVMAdd, left, parse_product(c));
    return left;
}

/* function = "@" name "(" ")" "->" type "=" sum */
static void parse_function(compiler *c)
{
    LLVMValueRef function =
        LLVMAddFunction(c->module, "", LLVMFunctionType(i64(c), NULL, 0, false));
    LLVMSetValueName2(function, c->source.text + c->token.offset + 1, c->token.size - 1);
    LLVMPositionBuilderAtEnd(
        c->builder, LLVMAppendBasicBlockInContext(LLVMGetModuleContext(c->module), function, ""));
    advance(c);
    bool has_arrow = accept(c, "(") && accept(c, ")") && accept(c, "->");
    token_kind type = type_named(c->source.text + c->token.offset, c->token.size);
    if (!has_arrow || type == INVALID || (advance(c), !accept(c, "="))) {
        fail(c, "expected `() -> TYPE =`");
        return;
    }
    operand result = parse_sum(c);
    if (!at(c, ";"))
        fail(c, "expected `;`");
    else if (result.type == type)
        LLVMBuildRet(c->builder, result.value);
    else if (result.type != INVALID)
        fail(c, "the function's value is not of its type");
}

/* exlit has read the whole source. What it says of a function, the lexer has said already. */
static void finish_item(compiler *c, bool is_function)
{
    c->token.size = strcspn(c->source.text + c->token.offset, ";");
    c->token.size += c->source.text[c->token.offset + c->token.size] == ';';
    const exlit_diagnostic *d;
    for (; (d = exlit_diagnostic_at(c->constants, c->reported)) &&
           d->span.offset < c->token.offset + c->token.size;
         c->reported++)
        if (!is_function || d->span.offset > c->token.offset)
            report_from_exlit(c, d);
}

/* module = { ( function | constant ) ";" } */
void compile_module(compiler *c)
{
    for (advance(c); c->token.kind != END; advance(c)) {
        bool is_function = c->source.text[c->token.offset] == '@';
        if (is_function)
            parse_function(c);
        finish_item(c, is_function);
    }
}
