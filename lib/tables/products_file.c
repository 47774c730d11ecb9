/*
 * A saved table of products. Each line reads "2: 1001 = 7 * 11 * 13". Its index exposes a missing
 * line, and its two sides check each other. The primes are there because a product of large ones
 * could not be taken apart again.
 */
#include "tables/files.h"

#include <inttypes.h>
#include <string.h>

static double longest_limbs(const pfactor_products *products)
{
    size_t longest = 0;
    for (size_t i = 0; i < products->count; i++)
        longest = PF_MAX(longest, mpz_size(products->values[i]));
    return (double)longest;
}

pfactor_status pfactor__products_print(pf_env *env, pf_writer *file,
                                       const pfactor_products *products)
{
    const pfactor_primes *primes = products->primes;
    double bytes = 2 * pfactor__most_digits(primes) + 3 * (double)primes->count +
                   13 * (double)products->count + 128;
    pfactor_status status = pfactor__text_reserve(env, file, bytes);
    if (status == PFACTOR_OK)
        status = pfactor__check_scratch(env, bytes, longest_limbs(products));
    if (status != PFACTOR_OK)
        return status;
    pfactor__put_text(file, PF_PRODUCTS_TITLE " 1 primes ");
    pfactor__put_decimal(file, primes->count, " t ");
    pfactor__put_decimal(file, products->t, "\n");
    for (size_t i = 0; i < products->count; i++) {
        pfactor__put_decimal(file, i + 1, ": ");
        pfactor__put_big_decimal(file, products->values[i], " = ");
        size_t end = pf_first_prime_of(products, i + 1);
        for (size_t j = pf_first_prime_of(products, i); j < end; j++)
            pfactor__put_decimal(file, primes->values[j], j + 1 < end ? " * " : "\n");
    }
    pfactor__put_text(file, "# end\n");
    return PFACTOR_OK;
}

/* What a line says that its product is, to be checked when all primes are read. */
typedef struct {
    const char *digits;
    size_t length, line;
} claim;

typedef struct {
    pf_lines lines;
    uint64_t prime_count, t; /* from the heading */
    pfactor_primes *primes;
    claim *claims;
    size_t claim_count, claim_capacity;
    pf_prime_checker checker;
} parser;

static pfactor_status parse_heading(parser *p)
{
    const char *line = pfactor__next_line(&p->lines);
    if (!line || !pfactor__take_word(&line, PF_PRODUCTS_TITLE))
        return pfactor__line_error(&p->lines, "this is not a table of products, which begins '%s'",
                                   PF_PRODUCTS_TITLE);
    pfactor_status status = pfactor__take_version(&p->lines, &line);
    if (status != PFACTOR_OK)
        return status;
    if (!pfactor__take_word(&line, "primes") || !pfactor__take_decimal(&line, &p->prime_count) ||
        !pfactor__take_word(&line, "t") || !pfactor__take_decimal(&line, &p->t) || *line || !p->t)
        return pfactor__line_error(&p->lines, "the table's heading is damaged");
    return pfactor__announced_primes(&p->lines, &p->primes, p->prime_count);
}

static pfactor_status parse_claim(parser *p, const char **line)
{
    uint64_t index;
    if (!pfactor__take_decimal(line, &index) || index != p->claim_count + 1 ||
        !pfactor__take_word(line, ":"))
        return pfactor__line_error(&p->lines, "expected product %zu: a line is missing or damaged",
                                   p->claim_count + 1);
    double bytes = (double)p->lines.size + (double)index * sizeof(claim);
    pfactor_status status = pfactor__check_memory(p->lines.env, bytes, "reading the table");
    if (status != PFACTOR_OK)
        return status;
    if (!pfactor__reserve(&p->claims, &p->claim_capacity, p->claim_count + 1, sizeof(claim)))
        return pfactor__out_of_memory(p->lines.env);
    pfactor__take_word(line, "");
    size_t length = strspn(*line, "0123456789");
    p->claims[p->claim_count++] = (claim){*line, length, p->lines.line};
    *line += length;
    return PFACTOR_OK;
}

static pfactor_status parse_product(parser *p)
{
    const char *line = pfactor__next_line(&p->lines);
    if (!line)
        return pfactor__line_error(&p->lines, "the table is truncated: product %zu is missing",
                                   p->claim_count + 1);
    pfactor_status status = parse_claim(p, &line);
    uint64_t count = PF_MIN(p->t, p->prime_count - p->primes->count), prime;
    for (uint64_t i = 0; i < count && status == PFACTOR_OK; i++) {
        if (!pfactor__take_word(&line, i ? "*" : "=") || !pfactor__take_decimal(&line, &prime))
            return pfactor__line_error(
                &p->lines, "the line is truncated or damaged at prime %" PRIu64 " of %" PRIu64,
                i + 1, count);
        status =
            pfactor__append_saved_prime(&p->lines, &p->checker, p->primes, p->prime_count, prime);
    }
    if (status == PFACTOR_OK && *line)
        return pfactor__line_error(&p->lines, "text follows the %" PRIu64 " primes of the product",
                                   count);
    return status;
}

static pfactor_status check_claims(parser *p, const pfactor_products *products)
{
    pfactor_status status = PFACTOR_OK;
    pf_writer digits = {0};
    mpz_t claimed;
    mpz_init(claimed);
    for (size_t i = 0; i < p->claim_count && status == PFACTOR_OK; i++) {
        const claim *c = &p->claims[i];
        bool may_match = c->length <= mpz_sizeinbase(products->values[i], 10);
        digits.size = 0;
        pfactor__put_bytes(&digits, c->digits, may_match ? c->length : 0);
        pfactor__put_bytes(&digits, "", 1);
        p->lines.line = c->line;
        if (digits.failed)
            status = pfactor__out_of_memory(p->lines.env);
        else if (mpz_set_str(claimed, (char *)digits.data, 10) != 0 ||
                 mpz_cmp(claimed, products->values[i]) != 0)
            status = pfactor__line_error(&p->lines, "the product is not that of its primes");
    }
    mpz_clear(claimed);
    free(digits.data);
    return status;
}

pfactor_status pfactor__products_parse(pf_env *env, pfactor_products **out, pf_writer *file)
{
    *out = NULL;
    parser p = {0};
    pfactor__checker_start(&p.checker);
    pfactor_status status = pfactor__text_open(&p.lines, env, file);
    if (status == PFACTOR_OK)
        status = parse_heading(&p);
    while (status == PFACTOR_OK && p.primes && p.primes->count < p.prime_count)
        status = parse_product(&p);
    if (status == PFACTOR_OK)
        status = pfactor__check_ending(&p.lines, pfactor__next_line(&p.lines));
    if (status == PFACTOR_OK)
        status = pfactor__products_of(env, out, p.primes, p.t);
    if (*out)
        status = check_claims(&p, *out);
    if (status != PFACTOR_OK) {
        pfactor__products_release(*out);
        *out = NULL;
    }
    pfactor__primes_release(p.primes);
    free(p.claims);
    return status;
}
