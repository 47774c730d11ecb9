#include "integers/scanner.h"

#include "base/memory.h"

#include <stdio.h>
#include <string.h>

static size_t match(const char *text, const char *word)
{
    size_t length = 0;
    for (; word[length]; length++)
        if (text[length] != word[length])
            return 0;
    return length;
}

bool pfactor__scan_word(pf_scanner *scanner, const char *word)
{
    size_t length = match(scanner->at, word);
    scanner->at += length;
    return length > 0;
}

size_t pfactor__wide_space(const char *text)
{
    static const char *const spaces[] = {u8"\u00a0", u8"\u2007", u8"\u2009", u8"\u200a",
                                         u8"\u202f"};
    size_t length = 0;
    for (size_t i = 0; i < PF_COUNT(spaces) && !length; i++)
        length = match(text, spaces[i]);
    return length;
}

/* Passes each backslash that ends a line, and the next line's indentation. */
static const char *past_continuations(const char *at)
{
    while (*at == '\\') {
        const char *end = at + 1 + strspn(at + 1, " \t");
        if (*end != '\r' && *end != '\n')
            break;
        end += match(end, "\r\n") ? 2 : 1;
        at = end + strspn(end, " \t");
    }
    return at;
}

void pfactor__scan_space(pf_scanner *scanner)
{
    for (const char *before = NULL; before != scanner->at;) {
        before = scanner->at;
        scanner->at = past_continuations(before + strspn(before, " \t\n\v\f\r"));
        scanner->at += pfactor__wide_space(scanner->at);
        pfactor__scan_word(scanner, "\\,");
    }
}

pfactor_status pfactor__scan_error(const pf_scanner *scanner, pfactor_status status,
                                   const char *where, const char *cause)
{
    size_t line = 1, position = 1;
    for (const char *c = scanner->text; c < where; c++) {
        line += *c == '\n';
        position = *c == '\n' ? 1 : position + ((*c & 0xc0) != 0x80);
    }
    if (line > 1)
        return pfactor__fail(scanner->env, status, "line %zu, position %zu: %s", line, position,
                             cause);
    return pfactor__fail(scanner->env, status, "position %zu: %s", position, cause);
}

/* The code point of the multi-byte character at `text`, or 0 if it is not UTF-8. */
static unsigned code_point(const char *text)
{
    unsigned lead = (unsigned char)*text;
    if (lead < 0xc2 || lead > 0xf4)
        return 0;
    unsigned length = 2 + (lead >= 0xe0) + (lead >= 0xf0), code = lead & (0x7fU >> length);
    for (unsigned i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (text[i] & 0x3f);
    }
    return code;
}

pfactor_status pfactor__scan_unexpected(const pf_scanner *scanner, const char *expected)
{
    unsigned byte = (unsigned char)*scanner->at,
             code = byte < 0x80 ? byte : code_point(scanner->at);
    char found[48], cause[128];
    if (byte == 0)
        snprintf(found, sizeof found, "the end of the text");
    else if (byte >= ' ' && byte <= '~')
        snprintf(found, sizeof found, "'%c'", byte);
    else if (code)
        snprintf(found, sizeof found, "the character U+%04X", code);
    else if (match(scanner->at, "\xff\xfe") || match(scanner->at, "\xfe\xff"))
        snprintf(found, sizeof found, "UTF-16 text, which should be UTF-8");
    else
        snprintf(found, sizeof found, "the byte 0x%02X, which is not UTF-8", byte);
    snprintf(cause, sizeof cause, "expected %s, but found %s", expected, found);
    return pfactor__scan_error(scanner, PFACTOR_ERROR_FORMAT, scanner->at, cause);
}

static pfactor_status malformed(const pf_scanner *scanner, const char *where, const char *cause)
{
    return pfactor__scan_error(scanner, PFACTOR_ERROR_FORMAT, where, cause);
}

static bool is_hex_digit(char c)
{
    return pf_is_digit(c) || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F');
}

/* The kind of separator at `*at`, which it passes: one of " ,_'", or 0 if no digit follows one. */
static char pass_separator(const char **at)
{
    static const struct {
        const char *text;
        char kind;
    } separators[] = {{" ", ' '}, {"\\, ", ' '}, {"\\,", ' '}, {",", ','},
                      {"_", '_'}, {"'", '\''},   {"{,}", ','}, {u8"\u2019", '\''}};
    const char *start = past_continuations(*at);
    size_t length = pfactor__wide_space(start);
    char kind = ' ';
    for (size_t i = 0; i < PF_COUNT(separators) && !length; i++) {
        length = match(start, separators[i].text);
        kind = separators[i].kind;
    }
    const char *next = past_continuations(start + length);
    if (!length || !pf_is_digit(*next))
        return 0;
    *at = next;
    return kind;
}

/* Passes a run of digits and counts them. A continued line joins it, unless it has `full` digits.
 */
static size_t pass_digits(const char **at, size_t full)
{
    size_t count = 0;
    for (const char *next = *at; pf_is_digit(*next); count++) {
        *at = next + 1;
        next = count + 1 == full ? *at : past_continuations(*at);
    }
    return count;
}

static pfactor_status bad_group(const pf_scanner *scanner, const char *where, char kind)
{
    if (kind == ' ')
        return malformed(scanner, where,
                         "a second number begins: there is no operator before it, and the digits "
                         "are not in groups of three");
    if (kind == ',')
        return malformed(scanner, where,
                         "the digits are not in groups of three, so the comma marks a fraction or "
                         "a list; give one whole number");
    return malformed(scanner, where, "the digits are not in groups of three");
}

static pfactor_status pass_groups(pf_scanner *scanner)
{
    const char *start = scanner->at;
    size_t leading = pass_digits(&scanner->at, 0);
    bool may_group = leading <= 3 && strspn(start, "0") < leading; /* 0,125 is a fraction */
    for (char first_kind = 0;;) {
        const char *separator = scanner->at;
        char kind = pass_separator(&scanner->at);
        if (!kind && first_kind && pf_is_digit(*past_continuations(separator))) {
            scanner->at = past_continuations(separator);
            kind = first_kind;
        }
        if (!kind)
            return PFACTOR_OK;
        const char *group = scanner->at;
        if (pass_digits(&scanner->at, 3) != 3 || !may_group)
            return bad_group(scanner, kind == ' ' ? group : separator, kind);
        if (first_kind && kind != first_kind)
            return malformed(scanner, separator,
                             "the groups of digits have two kinds of separator, so this may be a "
                             "fraction or a list");
        first_kind = kind;
    }
}

static bool is_exponent(const char *at)
{
    return (*at == 'e' || *at == 'E') && pf_is_digit(at[1 + (at[1] == '+' || at[1] == '-')]);
}

static pfactor_status pass_decimal(pf_scanner *scanner)
{
    const char *tail = scanner->at + strspn(scanner->at, "0123456789");
    bool fraction = *tail == '.' || *tail == ',';
    if (is_exponent(fraction ? tail + 1 + strspn(tail + 1, "0123456789") : tail))
        return malformed(scanner, tail,
                         "scientific notation may have been rounded, as by a spreadsheet; give "
                         "every digit, or an exact form such as 3*10^5");
    pfactor_status status = pass_groups(scanner);
    if (status == PFACTOR_OK && *scanner->at == '.')
        return malformed(scanner, scanner->at,
                         "a decimal point has no place in a whole number; if it groups digits, "
                         "leave it out");
    return status;
}

static pfactor_status pass_hexadecimal(pf_scanner *scanner)
{
    if (!is_hex_digit(*scanner->at))
        return pfactor__scan_unexpected(scanner, "a hexadecimal digit");
    for (const char *next = scanner->at; is_hex_digit(*next);) {
        scanner->at = next + 1;
        next = past_continuations(scanner->at + (*scanner->at == '_'));
    }
    return PFACTOR_OK;
}

/* Sets z from the digits between `start` and the cursor. No separator holds a digit. */
static pfactor_status convert(const pf_scanner *scanner, mpz_ptr z, const char *start, int base)
{
    const char *first = start;
    while (first < scanner->at && (*first == '0' || !is_hex_digit(*first)))
        first++;
    size_t count = 0;
    for (const char *c = first; c < scanner->at; c++)
        count += is_hex_digit(*c);
    size_t most = base == 16 ? PF_MAX_BITS / 4 + 1 : (size_t)(PF_MAX_BITS * 0.30103) + 1;
    if (count > most) {
        char cause[96];
        snprintf(cause, sizeof cause, "a number of %zu digits is over the limit of %zu bits", count,
                 PF_MAX_BITS);
        return pfactor__scan_error(scanner, PFACTOR_ERROR_LIMIT, start, cause);
    }

    char small[128], *digits = count + 2 <= sizeof small ? small : malloc(count + 2);
    if (!digits)
        return pfactor__out_of_memory(scanner->env);
    char *end = digits;
    *end++ = '0';
    for (const char *c = first; c < scanner->at; c++)
        if (is_hex_digit(*c))
            *end++ = *c;
    *end = '\0';
    mpz_set_str(z, digits, base);
    if (digits != small)
        free(digits);
    return PFACTOR_OK;
}

pfactor_status pfactor__scan_literal(pf_scanner *scanner, mpz_ptr z)
{
    if (!pf_is_digit(*scanner->at))
        return pfactor__scan_unexpected(scanner, "a number");
    bool hexadecimal = pfactor__scan_word(scanner, "0x") || pfactor__scan_word(scanner, "0X");
    const char *start = scanner->at;
    pfactor_status status = hexadecimal ? pass_hexadecimal(scanner) : pass_decimal(scanner);
    return status == PFACTOR_OK ? convert(scanner, z, start, hexadecimal ? 16 : 10) : status;
}
