/* Tables and factorisations as text. doc/formats.md describes the files. */
#ifndef PF_TABLES_FILES_H
#define PF_TABLES_FILES_H

#include "primes/checker.h"
#include "tables/products.h"
#include "tables/text.h"

/* Each reads the bytes of a whole file, which it overwrites. On failure `*out` is NULL. */
pfactor_status pfactor__primes_parse(pf_env *env, pfactor_primes **out, pf_writer *file);
pfactor_status pfactor__products_parse(pf_env *env, pfactor_products **out, pf_writer *file);

/* Each fills an empty writer, which the caller frees in any case. */
pfactor_status pfactor__primes_print(pf_env *env, pf_writer *file, const pfactor_primes *primes);
pfactor_status pfactor__products_print(pf_env *env, pf_writer *file,
                                       const pfactor_products *products);

/* Reads a user's list of primes, from `line` (NULL: there is none) to the end. */
pfactor_status pfactor__list_parse(pf_lines *lines, char *line, pfactor_primes **out);

/* Makes the table for the `count` primes that a heading announces. */
pfactor_status pfactor__announced_primes(const pf_lines *lines, pfactor_primes **out,
                                         uint64_t count);

/* Appends the next entry of a saved table, which must be prime, ascend, and be within `count`. */
pfactor_status pfactor__append_saved_prime(const pf_lines *lines, pf_prime_checker *checker,
                                           pfactor_primes *primes, uint64_t count, uint64_t p);

/* Checks that `line` is the closing one of a saved table, and that nothing follows it. */
pfactor_status pfactor__check_ending(pf_lines *lines, const char *line);

/* At least the number of decimal digits in all the primes. */
double pfactor__most_digits(const pfactor_primes *primes);

#endif
