/*
 * Recursive descent over
 *     sum     = product {("+" | "-") product}
 *     product = signed {("*" | "/") signed}
 *     signed  = ["+" | "-"] power
 *     power   = operand ["!"] [("^" | "**") signed]
 *     operand = literal | "(" sum ")"
 * The size and the cost of each operation are estimated before it is done.
 */
#include "integers/expression.h"

#include "base/integer.h"
#include "base/memory.h"
#include "integers/scanner.h"

#include <math.h>

/* What is on the way to a result may be larger than a result, as in 2^1048576 - 1. */
enum { MAX_DEPTH = 100, MAX_INTERMEDIATE_BITS = 2 * PF_MAX_BITS };

/* In products of two 64-bit words: a few tenths of a second, and the same on every machine. */
static const double WORK_BUDGET = 6e8;

typedef struct {
    pf_scanner scanner;
    unsigned brackets, powers; /* that are open */
    double work;
} parser;

static pfactor_status parse_sum(parser *p, mpz_ptr z);
static pfactor_status parse_signed(parser *p, mpz_ptr z);

static pfactor_status malformed(const parser *p, const char *where, const char *cause)
{
    return pfactor__scan_error(&p->scanner, PFACTOR_ERROR_FORMAT, where, cause);
}

static pfactor_status over_limit(const parser *p, const char *where, const char *cause)
{
    return pfactor__scan_error(&p->scanner, PFACTOR_ERROR_LIMIT, where, cause);
}

static pfactor_status too_large(const parser *p, const char *where)
{
    return over_limit(p, where, "the result is too large: the limit is 2^20 bits");
}

/* Admits an operation whose result has `bits` bits and costs a product with `other_bits` bits. */
static pfactor_status admit(parser *p, const char *where, double bits, double other_bits,
                            double weight)
{
    if (bits > MAX_INTERMEDIATE_BITS)
        return too_large(p, where);
    /* Past a few hundred words, fast multiplication makes the cost nearly linear. */
    p->work += weight * (bits / 64) * PF_MIN(PF_MAX(other_bits / 64, 1), 256);
    if (p->work > WORK_BUDGET)
        return over_limit(p, where, "the expression has too many operations on large numbers");
    return PFACTOR_OK;
}

static const char *next_token(parser *p)
{
    pfactor__scan_space(&p->scanner);
    return p->scanner.at;
}

static bool take(parser *p, const char *word)
{
    return pfactor__scan_word(&p->scanner, word);
}

static int take_sign(parser *p)
{
    if (take(p, "-") || take(p, u8"\u2212"))
        return -1;
    return take(p, "+");
}

static pfactor_status expected_operator(parser *p, const char *expected)
{
    if (pf_is_digit(*p->scanner.at))
        return malformed(p, p->scanner.at, "a second number begins with no operator before it");
    return pfactor__scan_unexpected(&p->scanner, expected);
}

static pfactor_status parse_operand(parser *p, mpz_ptr z)
{
    const char *start = next_token(p);
    const char *closer = take(p, "(") ? ")" : take(p, "[") ? "]" : take(p, "{") ? "}" : NULL;
    if (!closer) {
        pfactor_status status = pfactor__scan_literal(&p->scanner, z);
        double bits = (double)pf_bits(z);
        return status == PFACTOR_OK ? admit(p, start, bits, bits, 4) : status;
    }
    if (++p->brackets > MAX_DEPTH)
        return over_limit(p, start, "brackets are nested more than 100 deep");
    pfactor_status status = parse_sum(p, z);
    p->brackets--;
    if (status != PFACTOR_OK || take(p, closer))
        return status;
    if (!*p->scanner.at)
        return malformed(p, start, "this bracket is never closed");
    return expected_operator(p, "an operator or the matching bracket");
}

static pfactor_status factorial(parser *p, const char *where, mpz_ptr z)
{
    if (*next_token(p) == '!')
        return malformed(p, where, "n!! has two meanings; for a factorial taken twice write (n!)!");
    if (mpz_sgn(z) < 0)
        return malformed(p, where, "a negative number has no factorial");
    if (pf_bits(z) > 30)
        return too_large(p, where);
    double n = mpz_get_d(z), bits = n < 3 ? 1 : n * log2(n / exp(1)); /* Stirling */
    pfactor_status status = admit(p, where, bits, bits, 4);
    if (status == PFACTOR_OK)
        mpz_fac_ui(z, mpz_get_ui(z));
    return status;
}

static pfactor_status raise_to(parser *p, const char *where, mpz_ptr z, mpz_srcptr exponent)
{
    if (mpz_sgn(exponent) < 0 && mpz_cmpabs_ui(z, 1) != 0)
        return malformed(p, where, "a negative exponent does not give a whole number");
    if (mpz_cmpabs_ui(z, 1) <= 0) {
        mpz_pow_ui(z, z, mpz_sgn(exponent) ? 2 - mpz_odd_p(exponent) : 0);
        return PFACTOR_OK;
    }
    if (pf_bits(exponent) > 30)
        return too_large(p, where);
    long twos;
    double mantissa = fabs(mpz_get_d_2exp(&twos, z));
    double bits = ((double)twos + log2(mantissa)) * mpz_get_d(exponent);
    bool is_shift = mpz_scan1(z, 0) + 1 == pf_bits(z);
    pfactor_status status = admit(p, where, bits, is_shift ? 0 : bits, 2);
    if (status == PFACTOR_OK)
        mpz_pow_ui(z, z, mpz_get_ui(exponent));
    return status;
}

static pfactor_status parse_power(parser *p, mpz_ptr z)
{
    pfactor_status status = parse_operand(p, z);
    const char *where = next_token(p);
    if (status == PFACTOR_OK && take(p, "!"))
        status = factorial(p, where, z);
    where = next_token(p);
    if (status != PFACTOR_OK || !(take(p, "^") || take(p, "**")))
        return status;
    if (++p->powers > MAX_DEPTH)
        return over_limit(p, where, "powers are nested more than 100 deep");
    mpz_t exponent;
    mpz_init(exponent);
    status = parse_signed(p, exponent);
    if (status == PFACTOR_OK)
        status = raise_to(p, where, z, exponent);
    mpz_clear(exponent);
    p->powers--;
    return status;
}

static pfactor_status parse_signed(parser *p, mpz_ptr z)
{
    next_token(p);
    int sign = take_sign(p);
    pfactor_status status = parse_power(p, z);
    if (sign < 0)
        mpz_neg(z, z);
    return status;
}

static pfactor_status multiply(parser *p, const char *where, mpz_ptr z, mpz_srcptr factor)
{
    double left = (double)pf_bits(z), right = (double)pf_bits(factor);
    pfactor_status status = admit(p, where, left + right - 1, PF_MIN(left, right), 1);
    if (status == PFACTOR_OK)
        mpz_mul(z, z, factor);
    return status;
}

/* Overwrites the divisor. */
static pfactor_status divide(parser *p, const char *where, mpz_ptr z, mpz_ptr divisor)
{
    if (mpz_sgn(divisor) == 0)
        return malformed(p, where, "division by zero");
    pfactor_status status = admit(p, where, (double)pf_bits(z), (double)pf_bits(divisor), 4);
    if (status != PFACTOR_OK)
        return status;
    mpz_tdiv_qr(z, divisor, z, divisor);
    return mpz_sgn(divisor) ? malformed(p, where, "the division is not exact: it has a remainder")
                            : PFACTOR_OK;
}

static pfactor_status parse_product(parser *p, mpz_ptr z)
{
    pfactor_status status = parse_signed(p, z);
    mpz_t right;
    mpz_init(right);
    while (status == PFACTOR_OK) {
        const char *where = next_token(p);
        bool divides = take(p, "/");
        if (!divides && !take(p, "*") && !take(p, u8"\u00d7"))
            break;
        status = parse_signed(p, right);
        if (status == PFACTOR_OK)
            status = divides ? divide(p, where, z, right) : multiply(p, where, z, right);
    }
    mpz_clear(right);
    return status;
}

static pfactor_status parse_sum(parser *p, mpz_ptr z)
{
    pfactor_status status = parse_product(p, z);
    mpz_t right;
    mpz_init(right);
    while (status == PFACTOR_OK) {
        const char *where = next_token(p);
        int sign = take_sign(p);
        if (!sign)
            break;
        status = parse_product(p, right);
        if (status == PFACTOR_OK)
            status = admit(p, where, (double)PF_MAX(pf_bits(z), pf_bits(right)), 0, 1);
        if (status == PFACTOR_OK)
            (sign < 0 ? mpz_sub : mpz_add)(z, z, right);
    }
    mpz_clear(right);
    return status;
}

pfactor_status pfactor__evaluate(pf_env *env, mpz_ptr z, const char *text)
{
    parser p = {.scanner = {.env = env, .at = text}};
    take(&p, u8"\ufeff");
    p.scanner.text = p.scanner.at;
    const char *start = next_token(&p);
    if (!*start)
        return malformed(&p, p.scanner.text, "the text is empty: there is no number");
    pfactor_status status = parse_sum(&p, z);
    if (status != PFACTOR_OK)
        return status;
    bool closed = take(&p, ";");
    if (*next_token(&p))
        return closed ? pfactor__scan_unexpected(&p.scanner, "nothing after the semicolon")
                      : expected_operator(&p, "an operator or the end");
    return pf_bits(z) > PF_MAX_BITS ? too_large(&p, start) : PFACTOR_OK;
}
