/*
 * The sieve's part of a checkpoint. A relation is stored as y and the primes of y^2 - D, by value
 * and ascending, so that it can be checked and can serve any factor base.
 */
#include "base/integer.h"
#include "base/memory.h"
#include "siqs/state.h"

static void put_relation(pf_writer *writer, const pf_qs_base *base, const pf_qs_relation *relation,
                         mpz_ptr y)
{
    uint32_t primes[PF_QS_MAX_FACTORS + 2];
    size_t count = 0;
    for (size_t i = 0; i < relation->factor_count + 2u; i++) {
        uint32_t p = i < relation->factor_count ? pf_qs_row_value(base, relation->data[i])
                                                : relation->large[i - relation->factor_count];
        if (p == 1)
            continue;
        size_t place = count++;
        for (; place > 0 && primes[place - 1] > p; place--)
            primes[place] = primes[place - 1];
        primes[place] = p;
    }
    pf_qs_relation_get_y(y, relation);
    pfactor__put_int(writer, y);
    pfactor__put_u64(writer, count);
    for (size_t i = 0; i < count; i++)
        pfactor__put_u64(writer, primes[i] - (i ? primes[i - 1] : 0));
}

void pfactor__siqs_save(const pf_job *job, pf_writer *writer)
{
    const pf_qs_state *state = job->state;
    const pf_qs_relations *relations = &state->relations;
    uint32_t next_family = state->collector.next_family;
    pfactor__put_u64(writer, state->multiplier);
    pfactor__put_u64(writer, state->level);
    pfactor__put_u64(writer, PF_MIN(next_family, PF_QS_MAX_FAMILIES));
    pfactor__put_u64(writer, state->attempts);
    pfactor__put_u64(writer, state->spent_cycles);
    pfactor__put_u64(writer, state->counted_slices);
    pfactor__put_u64(writer, state->progress);
    pfactor__put_u64(writer, relations->count);

    mpz_t y;
    mpz_init(y);
    for (size_t place = 0; place < relations->word_count && !writer->failed;) {
        const pf_qs_relation *relation = pf_qs_relation_at(relations, place);
        put_relation(writer, &state->base, relation, y);
        place += pf_qs_relation_words(relation);
    }
    mpz_clear(y);
}

typedef struct {
    mpz_t y, value, product;
    pf_qs_relation *relation;
    size_t large_count; /* the relation is of use if this is at most 2 */
} reading;

static void add_factor(reading *r, const pf_qs_base *base, uint32_t p)
{
    pf_qs_relation *relation = r->relation;
    uint32_t index = pfactor__siqs_base_search(base, p);
    if (p == 2) {
        relation->data[relation->factor_count++] = PF_QS_ROW_TWO;
    } else if (index < base->count && base->prime[index] == p) {
        relation->data[relation->factor_count++] = PF_QS_ROW_BASE + index;
    } else {
        relation->large[0] = relation->large[1];
        relation->large[1] = p;
        r->large_count++;
    }
}

/* False if the relation is not true. A factor need not be prime for the squares to be right. */
static bool get_relation(reading *r, const pf_qs_state *state, pf_reader *reader)
{
    pfactor__get_int(reader, r->y);
    if (mpz_sgn(r->y) < 0 || pf_bits(r->y) > PF_QS_MAX_Y_BITS)
        return false;
    mpz_mul(r->value, r->y, r->y);
    mpz_sub(r->value, r->value, state->d);
    *r->relation = (pf_qs_relation){.large = {1, 1}, .factor_count = mpz_sgn(r->value) < 0};
    r->relation->data[0] = PF_QS_ROW_SIGN;
    r->large_count = 0;

    mpz_set_ui(r->product, 1);
    uint32_t p = 0;
    for (uint64_t left = pfactor__get_u64(reader, PF_QS_MAX_FACTORS - 1); left > 0; left--) {
        p += (uint32_t)pfactor__get_u64(reader, UINT32_MAX - p);
        if (p < 2)
            return false;
        mpz_mul_ui(r->product, r->product, p);
        add_factor(r, &state->base, p);
    }
    pf_qs_relation_set_y(r->relation, r->y);
    return !reader->failed && mpz_cmpabs(r->product, r->value) == 0;
}

static pfactor_status keep_relation(pf_qs_state *state, pf_env *env, const pf_qs_relation *relation)
{
    if (!pfactor__siqs_relations_add(&state->relations, relation))
        return pfactor__out_of_memory(env);
    return pfactor__check_memory(env, pfactor__siqs_relations_bytes(&state->relations),
                                 "the checkpoint's relations");
}

static pfactor_status get_relations(pf_qs_state *state, pf_env *env, pf_reader *reader,
                                    uint64_t count)
{
    reading r = {.relation = malloc(PF_QS_MAX_RELATION_BYTES)};
    if (!r.relation)
        return pfactor__out_of_memory(env);
    mpz_inits(r.y, r.value, r.product, NULL);
    pfactor_status status = PFACTOR_OK;
    for (; count > 0 && status == PFACTOR_OK; count--) {
        if (!get_relation(&r, state, reader))
            status = pfactor__bad_record(env, "a relation of the sieve is false");
        else if (r.large_count <= 2 && state->phase == PF_QS_SIEVING)
            status = keep_relation(state, env, r.relation);
    }
    mpz_clears(r.y, r.value, r.product, NULL);
    free(r.relation);
    return status;
}

pfactor_status pfactor__siqs_load(pf_job *job, pf_env *env, pf_reader *reader)
{
    pf_qs_state *state = job->state;
    pfactor_status status = pfactor__siqs_setup(job, env);
    state->multiplier = (uint32_t)pfactor__get_u64(reader, PF_QS_MAX_MULTIPLIER);
    state->level = (uint32_t)pfactor__get_u64(reader, PF_QS_MAX_LEVEL);
    state->collector.next_family = (uint32_t)pfactor__get_u64(reader, PF_QS_MAX_FAMILIES);
    state->attempts = (uint32_t)pfactor__get_u64(reader, PF_QS_MAX_ATTEMPTS);
    uint64_t spent_cycles = pfactor__get_u64(reader, UINT32_MAX);
    state->counted_slices = pfactor__get_u64(reader, UINT64_MAX);
    state->progress = (uint32_t)pfactor__get_u64(reader, PF_QS_WHOLE);
    uint64_t count = pfactor__get_u64(reader, reader->size);
    if (status != PFACTOR_OK || reader->failed)
        return status;
    if (state->multiplier == 0)
        return count ? pfactor__bad_record(env, "it has relations but no multiplier") : PFACTOR_OK;

    while (status == PFACTOR_OK && state->phase < PF_QS_SIEVING)
        status = pfactor__siqs_prepare(job, env);
    if (status == PFACTOR_OK)
        status = get_relations(state, env, reader, count);
    state->spent_cycles = (size_t)PF_MIN(spent_cycles, state->relations.cycle_count);
    return status;
}
