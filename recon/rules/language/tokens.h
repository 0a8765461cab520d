/* From text in L to its tokens, each with its place. */
#ifndef RECON_RULES_LANGUAGE_TOKENS_H
#define RECON_RULES_LANGUAGE_TOKENS_H

#include "models/base/arena.h"

/* Lines and columns count from 1, and columns count characters. */
typedef struct {
    const char *source; /* the file's name; NULL for a lone expression */
    int line, column;
} text_place;

/* A mark is a keyword, an operator or punctuation. */
typedef enum { TOKEN_END, TOKEN_NAME, TOKEN_MARK, TOKEN_INTEGER, TOKEN_REAL } token_kind;

typedef struct {
    token_kind kind;
    const char *text; /* a logician's symbol, such as the turned A, is spelt as its keyword */
    double number;
    text_place at;
} token;

/* The text is UTF-8. The last token is TOKEN_END. */
const token *tokens_of(arena *memory, const char *source, const char *text);
_Noreturn void fail_at(arena *memory, fault_kind kind, text_place at, const char *message);

#endif
