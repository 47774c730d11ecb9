/* Computes the curves, and the list of point operations for each level of effort. */
#include "base/platform.h"
#include "primes/sieve.h"
#include "word/ecm.h"

typedef struct {
    uint16_t b1;
    uint8_t stride; /* D: a multiple of 6 */
    uint8_t giants; /* stage 2 reaches (giants + 1/2) D */
} bounds;

/* Level i finds primes of about 12 + 2i bits at the least cost. */
static const bounds levels[PF_WORD_LEVELS] = {
    {5, 18, 4},    {11, 42, 6},   {17, 42, 10},  {27, 90, 11},   {37, 90, 17},
    {53, 126, 19}, {73, 210, 20}, {97, 210, 26}, {131, 210, 28}, {173, 210, 28},
};

enum { MAX_STEPS = 2048, MAX_CHAIN = 32 };

static pf_word_tables tables;
static pf_word_step all_steps[MAX_STEPS];

/* Emits steps, and tracks which multiple of the current base point each point holds. */
typedef struct {
    pf_word_step *next;
    uint32_t multiple[PF_WORD_MAX_POINTS]; /* 0: free */
} builder;

static uint8_t point_of(const builder *b, uint32_t multiple)
{
    uint8_t i = 0;
    while (b->multiple[i] != multiple)
        i++;
    return i;
}

/* Puts multiple p + q in point `to`. Multiples p, q and p - q must be at hand. */
static void emit(builder *b, unsigned to, uint32_t p, uint32_t q)
{
    uint8_t difference = p == q ? 0 : point_of(b, p > q ? p - q : q - p);
    *b->next++ = (pf_word_step){(uint8_t)to, point_of(b, p), point_of(b, q), difference};
    b->multiple[to] = p + q;
}

/* Takes (p, q) down to (1, 1) by subtraction. Returns the steps, or MAX_CHAIN if too many. */
static unsigned descend(uint32_t p, uint32_t q, uint32_t pairs[MAX_CHAIN][2])
{
    unsigned length = 0;
    for (; length < MAX_CHAIN && p != 0 && q != 0; length++) {
        pairs[length][0] = p;
        pairs[length][1] = q;
        if (p > q)
            p -= q;
        else
            q -= p;
    }
    return length;
}

/* Multiplies point 0 by a prime, along the shortest Lucas chain that Euclid's algorithm gives. */
static void emit_prime(builder *b, uint32_t prime)
{
    uint32_t pairs[MAX_CHAIN][2], best = 1;
    unsigned length = MAX_CHAIN;
    /* The short chains begin near the golden section. */
    for (uint32_t q = prime / 4 + 1; q <= prime / 2; q++) {
        unsigned tried = descend(prime - q, q, pairs);
        if (tried < length) {
            length = tried;
            best = q;
        }
    }
    length = descend(prime - best, best, pairs);
    *b = (builder){b->next, {1}};
    for (unsigned i = 1; i <= length; i++)
        emit(b, i == length ? 0 : i, pairs[length - i][0], pairs[length - i][1]);
}

static void emit_stage1(builder *b, uint32_t b1)
{
    /* The torsion makes high powers of 2 and 3 more likely than in a random number. */
    for (const uint16_t *p = pfactor__small_primes(); *p <= b1; p++) {
        uint32_t limit = *p == 2 ? 8 * b1 : *p == 3 ? 4 * b1 : b1;
        for (uint32_t power = *p; power <= limit; power *= *p)
            emit_prime(b, *p);
    }
}

static bool is_baby(uint32_t j, uint32_t stride)
{
    return 2 * j < stride && pf_gcd_odd(stride, j) == 1;
}

/* The numbers prime to 6 form two chains of step 6. Those of them that are no babies wait in the
   points of the giants, and 2, 3, 4 and 6 in the last four. */
static unsigned emit_babies(builder *b, uint32_t stride)
{
    enum { SPARE = PF_WORD_MAX_POINTS - 4 };
    uint32_t gap = stride % 4 == 0 ? 1 : 2, half = stride / 2;
    unsigned babies = 1, other = SPARE;
    *b = (builder){b->next, {1}};
    emit(b, SPARE, 1, 1);
    emit(b, SPARE + 1, 2, 1);
    emit(b, is_baby(5, stride) ? babies++ : --other, 3, 2);
    emit(b, SPARE + 2, 3, 3);
    if (gap == 2)
        emit(b, SPARE + 3, 2, 2);
    for (uint32_t j = 7; j <= half + gap; j += j % 6 == 1 ? 4 : 2)
        emit(b, is_baby(j, stride) ? babies++ : --other, j - 6, 6);
    emit(b, babies, half + gap, half - gap);
    return babies;
}

static void fill_plan(pf_word_plan *plan, builder *b, bounds level)
{
    plan->steps = b->next;
    emit_stage1(b, level.b1);
    plan->babies = emit_babies(b, level.stride);
    plan->giants = level.giants;
    /* Halving the index keeps the chains of dependent steps short. */
    for (uint32_t g = 2; g <= level.giants; g++)
        emit(b, plan->babies + g - 1, (g + 1) / 2 * level.stride, g / 2 * level.stride);
    plan->step_count = (unsigned)(b->next - plan->steps);
}

static void set_curve(size_t i, uint32_t a, uint32_t b)
{
    tables.u[i] = a * a - 5 * b * b;
    tables.v[i] = 4 * a * b;
}

/* The first four are from the families "Suyama-11" and "Suyama-9/4" of Barbulescu, Bos, Bouvier,
   Kleinjung and Montgomery, whose orders have more factors of 2. They succeed a tenth more often.
 */
static void fill_curves(void)
{
    set_curve(0, 11, 1);
    set_curve(1, 9, 4);
    set_curve(2, 65, 11);
    set_curve(3, 47, 3);
    for (uint32_t i = 4; i < PF_WORD_CURVES; i++)
        set_curve(i, i + 8, 1);
}

static void fill_tables(void)
{
    builder b = {all_steps, {0}};
    for (size_t i = 0; i < PF_WORD_LEVELS; i++)
        fill_plan(&tables.plans[i], &b, levels[i]);
    fill_curves();
}

const pf_word_tables *pfactor__word_ecm_tables(void)
{
    static pf_once once;
    pf_call_once(&once, fill_tables);
    return &tables;
}
