/*
 * ECM climbs through levels, each with twice the b1 of the one before, and with p - 1 at the foot
 * of every second one. Where the sieve can take the number, the climb stops at a share of its time.
 */
#include "strategy/schedule.h"

#include "arith/field.h"
#include "base/memory.h"
#include "siqs/siqs.h"

#include <math.h>

enum { FIRST_B1 = 125, LAST_LEVEL = 30, FIRST_PM1_LEVEL = 5 };

/*
 * A prime of x bits is there with density about 1 / x, and ECM's time doubles every 3.5 bits. So
 * it stops paying at about 5 / x of the sieve's time.
 */
static const double SHARE_OF_SIEVE = 0.1;

/* Measured on a Zen 5. Only ratios matter, and those carry over to other machines. */
typedef struct {
    uint32_t rho_steps;    /* as far as rho beats the first curves */
    double multiply_ns[2]; /* a lane's multiplication, with its sums: [0] + [1] (bits / 64)^2 */
    double sieve_factor;   /* the sieve's time, relative to the table below */
} backend_costs;

static const backend_costs costs[] = {
    [PF_BACKEND_PORTABLE] = {2048, {5.5, 0.85}, 1.8},
    [PF_BACKEND_AVX2] = {1024, {1.5, 0.65}, 1.25},
    [PF_BACKEND_AVX512] = {0, {0.4, 0.12}, 1},
};

/* On two equal primes the sieve beats ECM from 64 bits on, on every back end. */
static double sieve_ns(size_t bits)
{
    static const struct {
        double bits, ns;
    } times[] = {{64, 4e4},    {96, 1.8e5},   {128, 1.3e6}, {166, 2.1e7},
                 {200, 2.4e8}, {266, 1.7e10}, {400, 2e14}};
    size_t i = 1;
    while (i + 1 < PF_COUNT(times) && times[i].bits < (double)bits)
        i++;
    double part = ((double)bits - times[i - 1].bits) / (times[i].bits - times[i - 1].bits);
    return times[i - 1].ns * pow(times[i].ns / times[i - 1].ns, part) *
           costs[pfactor__backend()].sieve_factor;
}

static double multiply_ns(pf_backend backend, size_t bits)
{
    double words = (double)bits / 64;
    return costs[backend].multiply_ns[0] + costs[backend].multiply_ns[1] * words * words;
}

uint64_t pfactor__trial_bound(size_t bits)
{
    return PF_MIN(PF_MAX((uint64_t)bits * bits / 8, 1024), (uint64_t)1 << 20);
}

uint64_t pfactor__level_b1(uint32_t level)
{
    return (uint64_t)FIRST_B1 << level;
}

uint32_t pfactor__level_of(uint64_t b1)
{
    uint32_t level = 0;
    while (level < LAST_LEVEL && pfactor__level_b1(level) < b1)
        level++;
    return level;
}

/* The second stage should take about half the time of the first. */
static uint64_t level_b2(uint32_t level)
{
    return pfactor__level_b1(level) * PF_MIN(40 + 8 * level, 120);
}

/*
 * The curves that find a prime at its best b1 number about b1^0.65 / 4; levels this close together
 * need under half of that. Lanes that would idle take on more curves, so a level can be left out.
 */
static uint64_t level_curves(uint32_t level, unsigned lanes)
{
    double curves = 0.11 * pow((double)pfactor__level_b1(level), 0.65);
    if (curves < 0.7 * lanes)
        return level % 2 ? 0 : lanes;
    return (uint64_t)(curves / lanes + 0.5) * lanes;
}

static double curve_ns(uint32_t level, size_t bits)
{
    const double gcds_and_setup = 600;
    double multiplications = 22 * (double)pfactor__level_b1(level);
    return gcds_and_setup + multiplications * multiply_ns(pfactor__backend(), bits);
}

/* How many curves of a level come before the sieve takes over. */
static uint64_t curves_before_sieve(uint32_t level, size_t bits, unsigned lanes)
{
    double left = SHARE_OF_SIEVE * sieve_ns(bits);
    for (uint32_t below = 0; below < level; below++)
        left -= (double)level_curves(below, lanes) * curve_ns(below, bits);
    return (uint64_t)fmax(0, left / curve_ns(level, bits) / lanes + 0.5) * lanes;
}

/* p - 1 takes 1.5 scalar multiplications for each unit of b1, and gets a tenth of the level's time.
 */
static pf_attempt pm1_attempt(uint32_t level, uint64_t curves, size_t bits)
{
    double ns = 0.1 * (double)curves * curve_ns(level, bits);
    double b1 = ns / (2.5 * multiply_ns(PF_BACKEND_PORTABLE, bits));
    b1 = fmin(b1, 100 * (double)pfactor__level_b1(level));
    return (pf_attempt){
        .kind = PF_TRY_PM1, .b1 = (uint64_t)fmin(b1, 1e12), .b2 = (uint64_t)fmin(15 * b1, 1e13)};
}

static void next_level(pf_effort *effort)
{
    effort->level++;
    effort->curves = effort->b1_too_low = effort->b1_too_high = 0;
    effort->pm1_done = effort->sieve_failed = false;
    if (effort->claim == PFACTOR_KIND_COMPOSITE) /* a forged claim must not last for ever */
        effort->claim = PFACTOR_KIND_UNTESTED;
}

static pf_attempt climb(pf_effort *effort, size_t bits, unsigned threads)
{
    unsigned lanes = pfactor__field_lanes(bits, pfactor__backend());
    for (;; next_level(effort)) {
        uint32_t level = effort->level;
        uint64_t planned = level_curves(level, lanes), curves = planned;
        if (level == LAST_LEVEL)
            curves = planned = UINT64_MAX;
        if (!effort->sieve_failed && bits <= PF_SIQS_MAX_BITS)
            curves = PF_MIN(planned, curves_before_sieve(level, bits, lanes));
        if (effort->curves >= curves && curves < planned)
            return (pf_attempt){.kind = PF_TRY_SIEVE};
        if (effort->curves >= curves)
            continue;
        if (!effort->pm1_done && level >= FIRST_PM1_LEVEL && level % 2)
            return pm1_attempt(level, curves, bits);

        /* Where batches are long enough for threads, give each the same number. */
        uint64_t round = curve_ns(level, bits) * lanes > 2e6 ? (uint64_t)lanes * threads : 1;
        uint64_t left = PF_MIN(curves - effort->curves, UINT32_MAX);
        return (pf_attempt){.kind = PF_TRY_ECM,
                            .b1 = pfactor__level_b1(level),
                            .b2 = level_b2(level),
                            .steps = (left + round - 1) / round * round,
                            .before_the_test = 22 * pfactor__level_b1(level) * 2 < bits};
    }
}

/* Where the sieve is too quick to wait for a single batch of curves, rho has their share. */
static uint64_t rho_steps_for(size_t bits)
{
    pf_backend backend = pfactor__backend();
    if (bits > 128 || curves_before_sieve(0, bits, pfactor__field_lanes(bits, backend)) > 0)
        return costs[backend].rho_steps;
    return (uint64_t)(SHARE_OF_SIEVE * sieve_ns(bits) / multiply_ns(PF_BACKEND_PORTABLE, bits));
}

pf_attempt pfactor__next_attempt(pf_effort *effort, size_t bits, unsigned threads)
{
    /* Up to 128 bits, the other methods are over almost as soon as Fermat's has begun. */
    if (!effort->fermat_done && bits > 128)
        return (pf_attempt){.kind = PF_TRY_FERMAT,
                            .steps = bits < 200 ? 64 : 65536,
                            .before_the_test = bits > 2048};
    uint64_t rho_steps = rho_steps_for(bits);
    if (!effort->rho_done && rho_steps)
        return (pf_attempt){
            .kind = PF_TRY_RHO, .steps = rho_steps, .before_the_test = 2 * rho_steps < bits};
    return climb(effort, bits, threads);
}
