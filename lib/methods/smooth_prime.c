/*
 * A prime with a smooth p - 1, proved by Pocklington's theorem. Let q^e divide p - 1 exactly. If
 * some x = a^((p - 1) / q) has x^q = 1 and gcd(x - 1, p) = 1, then every prime of p is 1 mod q^e.
 * Once such powers multiply to more than sqrt(p), p is prime.
 */
#include "methods/smooth_prime.h"
#include "base/integer.h"
#include "base/memory.h"
#include "base/random.h"
#include "methods/smooth_candidate.h"
#include "primes/sieve.h"

#include <inttypes.h>

/* For a prime, a witness fails with probability 1 / q. */
enum { MAX_BITS = 16384, MAX_WITNESSES = 128 };

typedef struct {
    pf_candidate candidate;
    mpz_t shown; /* the latest step's p */
    bool found;  /* the latest step's candidate is prime; after loading that is only a claim */

    /* The proof in hand. */
    bool proving;
    size_t target;   /* q, as an index into the factors */
    size_t position; /* x has been raised to the factors before this one, except the target */
    unsigned witnesses;
    uint64_t random;
    mpz_t x, certified, exponent, word;
} smooth_prime;

static void init(pf_job *job)
{
    smooth_prime *s = job->state;
    mpz_inits(s->candidate.p, s->shown, s->x, s->certified, s->exponent, s->word, NULL);
}

static void clear(pf_job *job)
{
    smooth_prime *s = job->state;
    mpz_clears(s->candidate.p, s->shown, s->x, s->certified, s->exponent, s->word, NULL);
    free(s->candidate.factors);
}

pfactor_status pfactor__smooth_prime_setup(pf_job *job, pf_env *env, uint32_t bits,
                                           uint32_t factor_bits)
{
    pf_candidate *candidate = &((smooth_prime *)job->state)->candidate;
    if (bits < 2 || factor_bits < 2)
        return pfactor__fail(env, PFACTOR_ERROR_ARGUMENT,
                             "%s must be at least 2, since no prime is shorter",
                             bits < 2 ? "bits" : "factor_bits");
    if (bits > MAX_BITS)
        return pfactor__fail(env, PFACTOR_ERROR_LIMIT,
                             "a smooth prime of %" PRIu32 " bits is over the limit of %d", bits,
                             MAX_BITS);
    candidate->bits = bits;
    candidate->factor_bits = factor_bits;
    candidate->seed = job->seed;
    candidate->factors = malloc(bits * sizeof *candidate->factors);
    return candidate->factors ? PFACTOR_OK : pfactor__out_of_memory(env);
}

/* Dividing by a prime pays while it saves more than it costs: up to about bits^2 / 400. */
static bool has_small_factor(mpz_srcptr p)
{
    const uint16_t *primes = pfactor__small_primes();
    size_t bound = pf_bits(p) * pf_bits(p) / 400;
    for (size_t i = 1; i < PF_SMALL_PRIME_COUNT && primes[i] < bound; i++)
        if (mpz_divisible_ui_p(p, primes[i]))
            return true;
    return false;
}

static void next_witness(smooth_prime *s)
{
    mpz_sub_ui(s->word, s->candidate.p, 1);
    pfactor__random_below(s->x, &s->random, s->word);
    mpz_add_ui(s->x, s->x, 1);
    s->position = 0;
    s->witnesses++;
}

/* Raises x to as many more factors as take some milliseconds. */
static void raise_slice(smooth_prime *s)
{
    const pf_candidate *c = &s->candidate;
    uint64_t most_bits = ((uint64_t)1 << 34) / c->bits / c->bits;
    mpz_set_ui(s->exponent, 1);
    for (; s->position < c->count && pf_bits(s->exponent) < most_bits; s->position++) {
        pf_set_u64(s->word, s->position == s->target ? 1 : c->factors[s->position]);
        mpz_mul(s->exponent, s->exponent, s->word);
    }
    mpz_powm(s->x, s->x, s->exponent, c->p);
}

/* Judges x = a^((p - 1) / q). The kind is untested while the proof goes on. */
static pfactor_kind judge_witness(smooth_prime *s)
{
    const pf_candidate *c = &s->candidate;
    if (mpz_cmp_ui(s->x, 1) == 0) {
        next_witness(s);
        return s->witnesses > MAX_WITNESSES ? PFACTOR_KIND_COMPOSITE : PFACTOR_KIND_UNTESTED;
    }
    uint64_t q = c->factors[s->target];
    pf_set_u64(s->word, q);
    mpz_powm(s->exponent, s->x, s->word, c->p);
    mpz_sub_ui(s->x, s->x, 1);
    mpz_gcd(s->x, s->x, c->p);
    if (mpz_cmp_ui(s->exponent, 1) != 0 || mpz_cmp_ui(s->x, 1) != 0)
        return PFACTOR_KIND_COMPOSITE;
    for (; s->target < c->count && c->factors[s->target] == q; s->target++)
        mpz_mul(s->certified, s->certified, s->word);
    mpz_mul(s->word, s->certified, s->certified);
    if (mpz_cmp(s->word, c->p) > 0)
        return PFACTOR_KIND_PROVEN_PRIME;
    s->witnesses = 0;
    next_witness(s);
    return PFACTOR_KIND_UNTESTED;
}

static pfactor_kind prove_slice(smooth_prime *s, uint64_t index)
{
    if (!s->proving) {
        pfactor__candidate_draw(&s->candidate, index);
        if (has_small_factor(s->candidate.p))
            return PFACTOR_KIND_COMPOSITE;
        s->proving = true;
        s->target = s->witnesses = 0;
        s->random = index;
        mpz_set_ui(s->certified, 1);
        next_witness(s);
    }
    raise_slice(s);
    pfactor_kind kind = s->position < s->candidate.count ? PFACTOR_KIND_UNTESTED : judge_witness(s);
    s->proving = kind == PFACTOR_KIND_UNTESTED;
    return kind;
}

static pfactor_status list_factors(pf_job *job, pf_env *env)
{
    smooth_prime *s = job->state;
    if (!pfactor__factors_reserve(&job->factors, s->candidate.count))
        return pfactor__out_of_memory(env);
    for (size_t i = s->candidate.count; i-- > 0;) {
        pf_set_u64(s->word, s->candidate.factors[i]);
        pfactor__factors_add(&job->factors, s->word, 1, PFACTOR_KIND_PROVEN_PRIME);
    }
    return PFACTOR_OK;
}

static pfactor_status advance(pf_job *job, pf_env *env, uint64_t last_step)
{
    (void)last_step; /* a call makes one step at most */
    smooth_prime *s = job->state;
    const pf_candidate *c = &s->candidate;
    if (s->found || job->steps < pfactor__candidate_count(c)) {
        pfactor_kind kind = prove_slice(s, job->steps - s->found);
        if (kind == PFACTOR_KIND_UNTESTED)
            return PF_RUNNING;
        job->steps += !s->found;
        mpz_set(s->shown, c->p);
        s->found = kind == PFACTOR_KIND_PROVEN_PRIME;
        if (s->found)
            return list_factors(job, env);
    }
    if (job->steps < pfactor__candidate_count(c))
        return PF_RUNNING;
    return pfactor__fail(env, PFACTOR_NOT_FOUND,
                         "%s prime of %" PRIu32 " bits whose p - 1 has no factor over %" PRIu32
                         " bits: allow longer factors",
                         c->factor_bits == 2 ? "there is no" : "the search met no", c->bits,
                         c->factor_bits);
}

static void describe(const pf_job *job, pfactor_step *step)
{
    mpz_set(pf_step_add(step, "p"), ((const smooth_prime *)job->state)->shown);
}

static void save(const pf_job *job, pf_writer *writer)
{
    const smooth_prime *s = job->state;
    pfactor__put_u64(writer, s->candidate.bits);
    pfactor__put_u64(writer, s->candidate.factor_bits);
    pfactor__put_u64(writer, s->found);
}

static pfactor_status load(pf_job *job, pf_env *env, pf_reader *reader)
{
    smooth_prime *s = job->state;
    uint32_t bits = (uint32_t)pfactor__get_u64(reader, MAX_BITS);
    uint32_t factor_bits = (uint32_t)pfactor__get_u64(reader, UINT32_MAX);
    s->found = pfactor__get_u64(reader, job->steps > 0);
    pfactor_status status = pfactor__smooth_prime_setup(job, env, bits, factor_bits);
    if (status == PFACTOR_OK && job->steps > 0) {
        pfactor__candidate_draw(&s->candidate, job->steps - 1);
        mpz_set(s->shown, s->candidate.p);
    }
    return status;
}

const pf_method pfactor__smooth_prime_method = {
    .name = "smooth-prime",
    .purpose = PF_GENERATES,
    .state_size = sizeof(smooth_prime),
    .init = init,
    .clear = clear,
    .advance = advance,
    .describe = describe,
    .save = save,
    .load = load,
};
