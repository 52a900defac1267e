/* Reading the files that a source depends on: modules and time zones. */
#ifndef SUPPORT_FILE_H
#define SUPPORT_FILE_H

#include "support/arena.h"

/* Reads a regular file into an arena. Returns 0 or an errno value. */
int read_file(arena *a, const char *path, slice *contents);

/* The names in a folder, each followed by `/`; hidden ones are left out. Returns 0 or errno. */
int read_folder(arena *a, const char *path, slice *names);

/* The part of a path up to its last `/`, with it; and the rest. */
slice folder_of(const char *path);
slice file_name_of(const char *path);

/* A path from a folder, with `.` and `..` resolved by their spelling, as a loader has no links. */
const char *join_path(arena *a, slice folder, slice path);

#endif
