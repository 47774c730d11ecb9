/* A saved table of primes: a heading with the count, one prime a line, and a closing line. */
#include "tables/files.h"

#include <inttypes.h>
#include <math.h>

double pfactor__most_digits(const pfactor_primes *primes)
{
    double largest = primes->count ? (double)primes->values[primes->count - 1] : 1;
    return (double)primes->count * (floor(log10(largest)) + 1);
}

pfactor_status pfactor__primes_print(pf_env *env, pf_writer *file, const pfactor_primes *primes)
{
    pfactor_status status = pfactor__text_reserve(
        env, file, pfactor__most_digits(primes) + (double)primes->count + 100);
    if (status != PFACTOR_OK)
        return status;
    pfactor__put_text(file, PF_PRIMES_TITLE " 1 count ");
    pfactor__put_decimal(file, primes->count, "\n");
    for (size_t i = 0; i < primes->count; i++)
        pfactor__put_decimal(file, primes->values[i], "\n");
    pfactor__put_text(file, "# end\n");
    return PFACTOR_OK;
}

pfactor_status pfactor__announced_primes(const pf_lines *lines, pfactor_primes **out,
                                         uint64_t count)
{
    /* Each entry takes two bytes or more, whatever the heading claims. */
    double capacity = (double)PF_MIN(count, lines->size / 2);
    pfactor_status status = pfactor__check_memory(
        lines->env, (double)lines->size + capacity * sizeof(uint64_t), "reading the table");
    return status == PFACTOR_OK ? pfactor__primes_new(lines->env, out, capacity) : status;
}

pfactor_status pfactor__append_saved_prime(const pf_lines *lines, pf_prime_checker *checker,
                                           pfactor_primes *primes, uint64_t count, uint64_t p)
{
    if (!pfactor__checker_is_prime(checker, p))
        return pfactor__line_error(lines, "%" PRIu64 " is not prime", p);
    if (primes->count > 0 && p <= primes->values[primes->count - 1])
        return pfactor__line_error(lines, "%" PRIu64 " is out of order: it follows %" PRIu64, p,
                                   primes->values[primes->count - 1]);
    if (primes->count == count)
        return pfactor__line_error(
            lines, "there are more primes than the %" PRIu64 " that the heading counts", count);
    primes->values[primes->count++] = p;
    return PFACTOR_OK;
}

pfactor_status pfactor__check_ending(pf_lines *lines, const char *line)
{
    if (!line)
        return pfactor__line_error(lines, "the table is truncated: it does not close with '# end'");
    if (!pfactor__take_word(&line, "# end") || *line)
        return pfactor__line_error(lines, "the table is damaged: expected '# end'");
    if (pfactor__next_line(lines))
        return pfactor__line_error(lines, "text follows the table's '# end'");
    return PFACTOR_OK;
}

static pfactor_status parse_entries(pf_lines *lines, pfactor_primes *primes, uint64_t count)
{
    pf_prime_checker checker;
    pfactor__checker_start(&checker);
    const char *line;
    while ((line = pfactor__next_line(lines)) && *line != '#') {
        uint64_t p;
        if (!pfactor__take_decimal(&line, &p) || *line)
            return pfactor__line_error(lines, "expected one prime below 2^64; to read the file as "
                                              "a plain list, delete its heading");
        pfactor_status status = pfactor__append_saved_prime(lines, &checker, primes, count, p);
        if (status != PFACTOR_OK)
            return status;
    }
    pfactor_status status = pfactor__check_ending(lines, line);
    if (status == PFACTOR_OK && primes->count < count)
        return pfactor__line_error(lines,
                                   "the table has %zu primes, but its heading counts %" PRIu64
                                   "; if that is meant, delete the heading",
                                   primes->count, count);
    return status;
}

static pfactor_status parse_saved(pf_lines *lines, const char *heading, pfactor_primes **out)
{
    uint64_t count;
    pfactor_status status = pfactor__take_version(lines, &heading);
    if (status != PFACTOR_OK)
        return status;
    if (!pfactor__take_word(&heading, "count") || !pfactor__take_decimal(&heading, &count) ||
        *heading)
        return pfactor__line_error(lines, "the table's heading is damaged");
    status = pfactor__announced_primes(lines, out, count);
    return *out ? parse_entries(lines, *out, count) : status;
}

pfactor_status pfactor__primes_parse(pf_env *env, pfactor_primes **out, pf_writer *file)
{
    *out = NULL;
    pf_lines lines;
    pfactor_status status = pfactor__text_open(&lines, env, file);
    if (status != PFACTOR_OK)
        return status;
    char *line = pfactor__next_line(&lines);
    const char *heading = line ? line : "";
    if (pfactor__take_word(&heading, PF_PRODUCTS_TITLE))
        return pfactor__line_error(&lines, "this is a table of products, not of primes");
    status = pfactor__take_word(&heading, PF_PRIMES_TITLE) ? parse_saved(&lines, heading, out)
                                                           : pfactor__list_parse(&lines, line, out);
    if (status != PFACTOR_OK) {
        pfactor__primes_release(*out);
        *out = NULL;
    }
    return status;
}
