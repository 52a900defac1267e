/* Reporting what an evaluation cannot do. What fails gives ERROR_VALUE, and stays quiet after. */
#ifndef LOWER_VALUE_FAILURE_H
#define LOWER_VALUE_FAILURE_H

#include "lower/value/evaluator.h"

/* Reports at a span or, inside a call, at the outermost call. Returns NULL for what a dry run
 * leaves out. */
diagnostic *fail(evaluator *e, code c, span where, const char *format, ...) PRINTF_LIKE(4);
diagnostic *vfail(evaluator *e, code c, span where, const char *format, va_list arguments);

/* A quantity; or, where its magnitude is a fault, an error. */
value checked(evaluator *e, const node *n, number magnitude, const unit *u);
value fail_on_fault(evaluator *e, const node *n, fault what);
value fail_on_operands(evaluator *e, const node *n, value left, value right);

/* Reports that a value is not of the kind that something needs. */
value fail_on_kind(evaluator *e, const node *n, const char *wanted, value found);
bool check_argument_count(evaluator *e, const node *n, size_t least, size_t most);

void report_unknown_dimension(evaluator *e, const node *name);

/* `word` is the part of `where` that a fix would replace. */
void report_unknown_unit(evaluator *e, span where, span word, slice name);
void suggest_name(diagnostic *d, span where, const char *name);

/* "int", "Length", "a plain number": what a value is, for a message. */
const char *describe(evaluator *e, value v);
const char *describe_dimension(evaluator *e, dimension d);
const char *quote_name(evaluator *e, slice name);

#endif
