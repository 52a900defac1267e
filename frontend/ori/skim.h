/* Passing quickly through the Ori text that is not a constant. */
#ifndef FRONTEND_ORI_SKIM_H
#define FRONTEND_ORI_SKIM_H

#include "frontend/ori/lexer.h"

/* Every path gives the same answers. */
typedef enum skim_path { SKIM_PLAIN, SKIM_PORTABLE, SKIM_AVX2 } skim_path;

skim_path best_skim_path(void);

/* An item is `let`, `use`, `$name`, `#name` or `@schema`, outside all brackets. So are `@name`,
 * `type` and `trait` for a skimmer that wants every item, and in a text that is damaged. */
typedef struct skimmer {
    lexer *lexer;
    skim_path path;
    bool wants_every_item;
    uint32_t end;                  /* of the text, or where an item starts */
    void (*read_item)(void *user); /* finds the lexer at the item, and leaves it further on */
    void *user;
} skimmer;

/* Checks each literal and reads each item, from where the lexer is. Returns how many brackets are
 * open at the end of the text. */
size_t skim(const skimmer *s);

#endif
