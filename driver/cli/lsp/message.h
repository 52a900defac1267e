/* The base protocol: JSON-RPC messages, each after a header that gives its length. */
#ifndef DRIVER_CLI_LSP_MESSAGE_H
#define DRIVER_CLI_LSP_MESSAGE_H

#include "driver/cli/cli.h"
#include "driver/cli/lsp/json.h"

typedef enum error_code {
    PARSE_ERROR = -32700,
    INVALID_REQUEST = -32600,
    METHOD_NOT_FOUND = -32601,
    INVALID_PARAMS = -32602,
    SERVER_NOT_INITIALIZED = -32002
} error_code;

/* What is wrong with a message. There is none while `reason` is NULL. */
typedef struct fault {
    error_code code;
    const char *reason;
} fault;

typedef struct message {
    json *whole;        /* owns the rest; give it to json_object_put */
    json *id;           /* NULL for a notification */
    const char *method; /* NULL for a response, and with a fault */
    json *params;
    fault fault;
} message;

/* It starts as zeros, and takes its input in pieces of any size. Free `input.data` at the end. */
typedef struct message_reader {
    bytes input;
    size_t start;   /* of what is not yet read */
    size_t to_skip; /* of a refused message */
    size_t length;  /* from the header so far */
    bool has_header, has_length, has_other_charset, is_at_content;
} message_reader;

void feed_reader(message_reader *r, const char *data, size_t size);

/* Returns false until a whole message has come. A fault costs only its own message. */
bool next_message(message_reader *r, message *m);
bool is_inside_message(const message_reader *r);

/* Adds the protocol's version to an object, writes it with its header, and frees it. */
bool write_message(exlit_writer out, json *object);

#endif
