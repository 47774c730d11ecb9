/* What the text files share: decoding, lines, errors that name a line, and decimal numbers. */
#ifndef PF_TABLES_TEXT_H
#define PF_TABLES_TEXT_H

#include "io/record.h"

typedef struct {
    pf_env *env;
    char *rest;  /* the lines not yet taken */
    size_t line; /* the number of the latest one, from 1 */
    size_t size; /* of the whole text, which counts against the memory limit */
} pf_lines;

/* Refuses a file whose first bytes show that it is not text. */
pfactor_status pfactor__text_screen(pf_env *env, const uint8_t *data, size_t size);

/* Turns a file's bytes, UTF-8 or UTF-16, into UTF-8 and aims `lines` at them. */
pfactor_status pfactor__text_open(pf_lines *lines, pf_env *env, pf_writer *file);

/* The next line that is not blank, trimmed and ended in place with a NUL; or NULL. */
char *pfactor__next_line(pf_lines *lines);

/* The length of the space, byte-order mark or other blank character at `text`, or 0. */
size_t pfactor__blank_length(const char *text);

/* A format error at the latest line. */
pfactor_status pfactor__line_error(const pf_lines *lines, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Each passes blanks and then its item, or returns false and leaves `*at` alone. */
bool pfactor__take_word(const char **at, const char *word);
bool pfactor__take_decimal(const char **at, uint64_t *value);

/* A saved table starts "# pfactor KIND version V"; this checks what follows the kind. */
#define PF_PRIMES_TITLE "# pfactor primes version"
#define PF_PRODUCTS_TITLE "# pfactor products version"
pfactor_status pfactor__take_version(const pf_lines *lines, const char **at);

void pfactor__put_text(pf_writer *writer, const char *text);
/* Each writes the number and then `after`. */
void pfactor__put_decimal(pf_writer *writer, uint64_t value, const char *after);
void pfactor__put_big_decimal(pf_writer *writer, mpz_srcptr z, const char *after);

/* Makes room for a text of at most `bytes`, unless that would pass the memory limit. */
pfactor_status pfactor__text_reserve(pf_env *env, pf_writer *writer, double bytes);

#endif
