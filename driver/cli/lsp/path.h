/* The names of a file: its URI, its path, and the one path that all its names lead to. */
#ifndef DRIVER_CLI_LSP_PATH_H
#define DRIVER_CLI_LSP_PATH_H

/* The caller frees each result. */

/* NULL for a URI that names no file on this machine, such as `untitled:1`. */
char *path_of_uri(const char *uri);
char *uri_of_path(const char *absolute_path);

/* Absolute and free of links, also for a file that is not saved yet. */
char *real_path(const char *path);

#endif
