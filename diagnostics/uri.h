/* Paths as the URI references of a SARIF log. */
#ifndef DIAGNOSTICS_URI_H
#define DIAGNOSTICS_URI_H

#include "support/buffer.h"

/* A relative path stays relative, unless `..` takes it out of the working folder. */
void put_uri(buffer *out, arena *scratch, const char *path);

#endif
