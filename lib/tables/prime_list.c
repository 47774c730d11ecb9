/*
 * A list of primes as people keep one. Commas and spaces part entries, yet they also group digits,
 * so text that can be read both ways is refused.
 */
#include "base/integer.h"
#include "integers/scanner.h"
#include "tables/files.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    pf_lines *lines;
    pfactor_primes *primes;
    size_t capacity;
    bool unsorted;
    bool parts_entries[2]; /* a space, and a comma, has stood where it could not group digits */
    pf_prime_checker checker;
} parser;

typedef struct {
    const char *start, *end;
} span;

static size_t separator_length(const char *text)
{
    if (pf_is_digit(*text) || !*text)
        return 0;
    return strchr(",;|()[]{}", *text) ? 1 : pfactor__blank_length(text);
}

static bool all_digits(const char *start, const char *end)
{
    while (start < end && pf_is_digit(*start))
        start++;
    return start == end;
}

/* Whether the text starts with what a spreadsheet or a script writes in place of a lost value. */
static bool is_lost_value(const char *text)
{
    static const char *const marks[] = {"#N/A",   "#DIV/0!", "#VALUE!", "#REF!", "#NUM!",
                                        "#NAME?", "NaN",     "nan",     "NA",    "N/A",
                                        "n/a",    "inf",     "Inf"};
    for (size_t i = 0; i < PF_COUNT(marks); i++) {
        size_t length = strlen(marks[i]);
        if (strncmp(text, marks[i], length) == 0 && strchr("\"',;\t ", text[length]))
            return true;
    }
    return false;
}

static bool ends_entries(const char *text)
{
    return !*text || (*text == '#' && !is_lost_value(text));
}

/* Finds the next entry, without any quotes; false at the end of the line or at a comment. */
static bool next_entry(const char **at, span *entry)
{
    for (const char *c = *at;;) {
        while (separator_length(c))
            c += separator_length(c);
        if (ends_entries(c))
            return false;
        const char *closer = *c == '"' || *c == '\'' ? strchr(c + 1, *c) : NULL;
        entry->start = closer ? c + 1 : c;
        while (!closer && !ends_entries(c) && !separator_length(c))
            c++;
        entry->end = closer ? closer : c;
        *at = c = closer ? closer + 1 : c;
        while (entry->start < entry->end && pfactor__blank_length(entry->start))
            entry->start += pfactor__blank_length(entry->start);
        if (entry->start < entry->end)
            return true;
    }
}

/* Rewrites 7.0 or 1.01e+02 as a whole number, if no digit is then lost or made up. */
static void drop_point(char *text)
{
    char *point = text + strspn(text, "0123456789"), *fraction = point + (*point == '.');
    size_t length = strspn(fraction, "0123456789");
    const char *rest = fraction + length;
    uint64_t shift = 0;
    if (*rest == 'e' || *rest == 'E') {
        rest += 1 + (rest[1] == '+');
        if (!pfactor__take_decimal(&rest, &shift))
            return;
    }
    if (*rest || shift > length || strspn(fraction + shift, "0") != length - shift)
        return;
    memmove(point, fraction, (size_t)shift);
    point[shift] = '\0';
}

/* Reads an entry that is more than digits, such as "1,009", 0x65 or 7.00. */
static bool read_literal(span entry, uint64_t *value)
{
    char text[64] = "";
    if ((size_t)(entry.end - entry.start) >= sizeof text)
        return false;
    memcpy(text, entry.start, (size_t)(entry.end - entry.start));
    drop_point(text);
    pf_env quiet = {0};
    pf_scanner scanner = {.env = &quiet, .text = text, .at = text + (*text == '+')};
    mpz_t z;
    mpz_init(z);
    bool read = pfactor__scan_literal(&scanner, z) == PFACTOR_OK && pf_fits_u64(z);
    *value = pf_get_u64(z);
    mpz_clear(z);
    pfactor__scan_space(&scanner);
    return read && !*scanner.at;
}

static bool read_entry(span entry, uint64_t *value)
{
    const char *at = entry.start;
    return (pfactor__take_decimal(&at, value) && at == entry.end) || read_literal(entry, value);
}

/* Arabic, Persian and full-width digits count too: they are not read, but are no title either. */
static bool has_digit(span text)
{
    for (const char *c = text.start; c < text.end; c++) {
        unsigned second = (uint8_t)c[1];
        if (pf_is_digit(*c) || (*c == '\xd9' && second - 0xa0 < 10) ||
            (*c == '\xdb' && second - 0xb0 < 10) ||
            (*c == '\xef' && second == 0xbc && (uint8_t)c[2] - 0x90U < 10))
            return true;
    }
    return false;
}

static bool is_word(span entry)
{
    int lower = *entry.start | 0x20;
    return ((lower >= 'a' && lower <= 'z') || !has_digit(entry)) && !is_lost_value(entry.start);
}

/*
 * A title has a word. A line may be damaged data instead if it starts with a prime, has two in a
 * row, or comes under a title with just a word and a prime.
 */
static bool is_title(const char *line, bool first)
{
    bool has_word = false, after_prime = false;
    size_t count = 0;
    span entry;
    for (uint64_t value; next_entry(&line, &entry); count++) {
        bool prime = read_entry(entry, &value) && pfactor_is_prime_u64(value);
        if (prime && (count == 0 || after_prime))
            return false;
        after_prime = prime;
        has_word |= is_word(entry);
    }
    return has_word && (first || count != 2 || !after_prime);
}

/* Passes over a label, as in "primes = [3, 5]" or "Primes: 2", but not that of "Count: 5". */
static char *after_label(char *line)
{
    char *mark = line + strcspn(line, ":=#");
    const char *at = line, *rest = mark + 1;
    span entry;
    uint64_t value;
    if (!*mark || *mark == '#' || !next_entry(&at, &entry) || !is_word(entry) ||
        !next_entry(&rest, &entry) || !read_entry(entry, &value))
        return line;
    char kept = *mark;
    *mark = '\0';
    bool is_label = is_title(line, true);
    *mark = kept;
    return is_label && (value == 2 || !is_title(line, true)) ? mark + 1 : line;
}

/* The length of a comma or space at `text`, which it tells apart, if a digit follows; or 0. */
static size_t joint_length(const char *text, bool *comma)
{
    *comma = *text == ',';
    size_t length = *comma || *text == ' ' ? 1 : pfactor__wide_space(text);
    return length && pf_is_digit(text[length]) ? length : 0;
}

/*
 * Looks at the numbers from `entry` on that single commas or spaces join. Returns the end of that
 * run if it could be one number in groups of three, which goes in `*joined`; or NULL.
 */
static const char *grouped_run(parser *p, span entry, uint64_t *joined)
{
    bool comma, next_comma;
    size_t joint = joint_length(entry.end, &comma);
    if (!joint || p->parts_entries[comma] || !all_digits(entry.start, entry.end))
        return NULL;
    const char *at = entry.start;
    bool grouped = entry.end - entry.start <= 3 && pfactor__take_decimal(&at, joined);
    for (next_comma = comma; grouped && joint && next_comma == comma;) {
        const char *group = at += joint;
        uint64_t value;
        grouped = pfactor__take_decimal(&at, &value) && at - group == 3 &&
                  *joined <= (UINT64_MAX - value) / 1000;
        *joined = grouped ? 1000 * *joined + value : 0;
        joint = joint_length(at, &next_comma);
    }
    p->parts_entries[comma] = !grouped;
    return grouped ? at : NULL;
}

static pfactor_status append(parser *p, uint64_t prime)
{
    pfactor_primes *primes = p->primes;
    double bytes = (double)p->lines->size + (double)(primes->count + 1) * sizeof prime;
    pfactor_status status = pfactor__check_memory(p->lines->env, bytes, "reading the list");
    if (status != PFACTOR_OK)
        return status;
    if (!pfactor__reserve(&primes->values, &p->capacity, primes->count + 1, sizeof prime))
        return pfactor__out_of_memory(p->lines->env);
    p->unsorted |= primes->count > 0 && prime <= primes->values[primes->count - 1];
    primes->values[primes->count++] = prime;
    return PFACTOR_OK;
}

static pfactor_status unreadable(const parser *p, span entry)
{
    char shown[41] = "";
    for (size_t i = 0; i + 1 < sizeof shown && entry.start + i < entry.end; i++)
        shown[i] = entry.start[i] >= ' ' && entry.start[i] <= '~' ? entry.start[i] : '?';
    return pfactor__line_error(p->lines, "'%s' is %s", shown,
                               all_digits(entry.start, entry.end)
                                   ? "too large: a table holds primes below 2^64"
                                   : "not a prime written in full");
}

static pfactor_status parse_line(parser *p, const char *line)
{
    pfactor_status status = PFACTOR_OK;
    span entry;
    for (uint64_t value, joined; status == PFACTOR_OK && next_entry(&line, &entry);) {
        if (!read_entry(entry, &value))
            return unreadable(p, entry);
        const char *run_end = grouped_run(p, entry, &joined);
        if (run_end && pfactor_is_prime_u64(joined))
            return pfactor__line_error(p->lines,
                                       "'%.*s' may be the prime %" PRIu64
                                       " or several numbers; leave thousands "
                                       "separators out, or part the entries with semicolons",
                                       (int)(run_end - entry.start), entry.start, joined);
        if (!pfactor__checker_is_prime(&p->checker, value))
            return pfactor__line_error(p->lines, "%" PRIu64 " is not prime", value);
        status = append(p, value);
    }
    return status;
}

static int compare_words(const void *left, const void *right)
{
    uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static void sort_and_drop_repeats(pfactor_primes *primes)
{
    qsort(primes->values, primes->count, sizeof *primes->values, compare_words);
    size_t kept = 1;
    for (size_t i = 1; i < primes->count; i++)
        if (primes->values[i] != primes->values[kept - 1])
            primes->values[kept++] = primes->values[i];
    primes->count = kept;
}

pfactor_status pfactor__list_parse(pf_lines *lines, char *line, pfactor_primes **out)
{
    pfactor_status status = pfactor__primes_new(lines->env, out, 0);
    if (!*out)
        return status;
    parser p = {.lines = lines, .primes = *out};
    pfactor__checker_start(&p.checker);
    for (bool first = true; line; line = pfactor__next_line(lines), first = false) {
        if (p.primes->count == 0)
            line = after_label(line);
        /* Published lists of primes close with "end." */
        bool skipped = p.primes->count ? strcmp(line, "end.") == 0 : is_title(line, first);
        status = skipped ? PFACTOR_OK : parse_line(&p, line);
        if (status != PFACTOR_OK)
            return status;
    }
    if (p.primes->count == 0)
        return pfactor__line_error(lines, "the file ends without a prime");
    if (p.unsorted)
        sort_and_drop_repeats(p.primes);
    return PFACTOR_OK;
}
