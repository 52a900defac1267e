/* Module-level text that looks like a binding, and is none in Ori. */
#ifndef FRONTEND_ORI_STRAY_H
#define FRONTEND_ORI_STRAY_H

#include "frontend/ori/module.h"

typedef enum stray_kind {
    STRAY_COMMENT,  /* as C writes it, around what would be a binding */
    STRAY_FOREIGN,  /* `const wait = 1s`, `wait = 1s`, `wait: 1s` */
    STRAY_OPERATOR, /* a line that would go on with a binding, but for its `;` */
    STRAY_ASSERTION
} stray_kind;

typedef struct stray {
    stray_kind kind;
    span span;
} stray;

typedef VECTOR(stray) strays;

/* In order. */
strays find_strays(arena *a, const ori_module *m);

#endif
