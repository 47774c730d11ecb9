/* A cursor over UTF-8 text that knows white space, written numbers, and how to name a position. */
#ifndef PF_INTEGERS_SCANNER_H
#define PF_INTEGERS_SCANNER_H

#include "base/env.h"

typedef struct {
    pf_env *env;
    const char *text; /* ends with a NUL */
    const char *at;
} pf_scanner;

static inline bool pf_is_digit(int c)
{
    return c >= '0' && c <= '9';
}

/* Passes `word` if it comes next. */
bool pfactor__scan_word(pf_scanner *scanner, const char *word);

/* Passes white space and line continuations. */
void pfactor__scan_space(pf_scanner *scanner);

/* Reads an unsigned decimal or hexadecimal number, from its first digit. */
pfactor_status pfactor__scan_literal(pf_scanner *scanner, mpz_ptr z);

/* The length of the no-break, figure, thin or hair space at `text`, or 0. */
size_t pfactor__wide_space(const char *text);

/* An error that gives the position of `where`, counted in characters from 1, and the cause. */
pfactor_status pfactor__scan_error(const pf_scanner *scanner, pfactor_status status,
                                   const char *where, const char *cause);

/* The error for whatever stands at the cursor in place of `expected`. */
pfactor_status pfactor__scan_unexpected(const pf_scanner *scanner, const char *expected);

#endif
