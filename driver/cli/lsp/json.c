/* Look-ups that check types, and constructors that cannot fail. */
#include "driver/cli/lsp/json.h"

#include "driver/cli/cli.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

json *member(json *object, const char *path, json_type type)
{
    for (size_t size; object && *path; path += size + (path[size] == '.')) {
        char key[64];
        size = strcspn(path, ".");
        snprintf(key, sizeof key, "%.*s", (int)size, path);
        object = json_object_object_get(object, key);
    }
    return json_object_is_type(object, type) ? object : NULL;
}

const char *whole_string(json *value)
{
    if (!json_object_is_type(value, json_type_string))
        return NULL;
    const char *text = json_object_get_string(value);
    return strlen(text) == (size_t)json_object_get_string_len(value) ? text : NULL;
}

const char *string_member(json *object, const char *path)
{
    return whole_string(member(object, path, json_type_string));
}

size_t length_of(json *array)
{
    return array ? json_object_array_length(array) : 0;
}

bool has_string(json *array, const char *wanted)
{
    for (size_t i = 0; i < length_of(array); i++) {
        const char *item = whole_string(json_object_array_get_idx(array, i));
        if (item && strcmp(item, wanted) == 0)
            return true;
    }
    return false;
}

void set_member(json *object, const char *key, json *value)
{
    int error = json_object_object_add_ex(object, key, value, JSON_C_OBJECT_KEY_IS_CONSTANT);
    checked(error ? NULL : object);
}

void push(json *array, json *value)
{
    checked(json_object_array_add(array, value) ? NULL : array);
}

json *new_object(const char *key, ...)
{
    json *object = checked(json_object_new_object());
    va_list rest;
    va_start(rest, key);
    for (; key; key = va_arg(rest, const char *))
        set_member(object, key, va_arg(rest, json *));
    va_end(rest);
    return object;
}

json *new_array(void)
{
    return checked(json_object_new_array());
}

json *new_string(const char *text)
{
    return checked(json_object_new_string(text));
}

json *new_integer(int64_t value)
{
    return checked(json_object_new_int64(value));
}

json *new_boolean(bool value)
{
    return checked(json_object_new_boolean(value));
}

json *take_string(char *text)
{
    json *value = new_string(text);
    free(text);
    return value;
}
