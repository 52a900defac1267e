/* Ori's lists, tuples, structs, ranges and strings: making them, and taking them apart. */
#ifndef EXLIT_LOWER_ORI_COMPOUND_H
#define EXLIT_LOWER_ORI_COMPOUND_H

#include "lower/ori/resolve.h"

/* A value of a kind that has items, which it borrows. It is an error where it nests too deeply. */
value with_items(evaluator *e, const node *n, value model, const value *items, size_t count);

/* A list with more items. A list that keeps growing grows in place. */
value extend_list(evaluator *e, const node *n, value list, const value *items, size_t count);
value join_strings(evaluator *e, const node *n, value left, slice right);

value evaluate_list(evaluator *e, const node *n);
value evaluate_tuple(evaluator *e, const node *n);
value evaluate_struct(evaluator *e, const node *n);
value evaluate_range(evaluator *e, const node *n);

/* The place of a struct's or a record's field, or of a tuple's `.0`. */
bool find_field(value v, slice name, size_t *place);

/* The place in a list that a NODE_INDEX names, as an int; or something unknown. */
value evaluate_index(evaluator *e, const node *n, value list);

/* Returns false where Ori may count otherwise than exlit would. */
bool find_length(value v, int64_t *length);

/* The nth int of a range. Returns false past its end. */
bool range_item(range r, uint64_t n, int64_t *item);

#endif
