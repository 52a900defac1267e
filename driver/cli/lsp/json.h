/* Short ways to take json-c's values apart and put them together. NULL is JSON's null. */
#ifndef DRIVER_CLI_LSP_JSON_H
#define DRIVER_CLI_LSP_JSON_H

#include <json.h>
#include <stdbool.h>
#include <stdint.h>

typedef json_object json;

/* The value at a path such as "textDocument.uri", if it has the type; or NULL. */
json *member(json *object, const char *path, json_type type);

/* NULL too for a string that holds a NUL, which C would cut short. */
const char *string_member(json *object, const char *path);
const char *whole_string(json *value);

/* These take NULL as an empty array. */
size_t length_of(json *array);
bool has_string(json *array, const char *wanted);

/* Whatever is given a value owns it. new_object takes keys and values in turn, and then NULL; a key
 * must outlive its object. */
json *new_object(const char *key, ...) __attribute__((sentinel));
json *new_array(void);
json *new_string(const char *text);
json *new_integer(int64_t value);
json *new_boolean(bool value);
json *take_string(char *text); /* frees the text */
void set_member(json *object, const char *key, json *value);
void push(json *array, json *value);

#endif
