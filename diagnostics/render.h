/* Writing a report in whichever format it has. */
#ifndef DIAGNOSTICS_RENDER_H
#define DIAGNOSTICS_RENDER_H

#include "diagnostics/format.h"

void render_diagnostics(renderer *r, const sink *s);
void render_failure(renderer *r, const char *message);
void render_end(renderer *r);

#endif
