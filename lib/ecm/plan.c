#include "ecm/plan.h"

#include "base/integer.h"
#include "base/memory.h"

#include <math.h>
#include <string.h>

/* Rows take b2 / 77 bytes, so this holds them all up to b2 = 2.5 10^9. */
static const uint64_t MOST_ROW_BYTES = (uint64_t)32 << 20;

void pfactor__ecm_plan_start(pf_ecm_plan *plan)
{
    plan->has_second_stage = plan->b2 > plan->b1;
    if (!plan->has_second_stage)
        return;
    pfactor__pairs_plan(&plan->pairs, plan->b1, plan->b2, pf_bits(plan->n));
    /* Giant 0 is the point at infinity: its primes show in the Z of the babies themselves. */
    plan->pairs.first_giant = PF_MAX(plan->pairs.first_giant, 1);
    plan->pairs.end_giant = PF_MAX(plan->pairs.end_giant, plan->pairs.first_giant + 1);
    plan->row_words = (plan->pairs.baby_count + 63) / 64;
}

void pfactor__ecm_plan_clear(pf_ecm_plan *plan)
{
    free(plan->rows);
}

void pfactor__ecm_sieve_row(const pf_ecm_plan *plan, pf_pair_cursor *cursor, uint64_t *row)
{
    uint16_t babies[PF_MAX_BABIES];
    memset(row, 0, plan->row_words * sizeof *row);
    for (size_t i = pfactor__pairs_next_row(&plan->pairs, cursor, babies); i-- > 0;)
        row[babies[i] / 64] |= (uint64_t)1 << babies[i] % 64;
}

pfactor_status pfactor__ecm_plan_prepare(pf_ecm_plan *plan, pf_env *env)
{
    if (!plan->has_second_stage)
        return PFACTOR_OK;
    if (!plan->rows) {
        size_t row_bytes = plan->row_words * sizeof *plan->rows;
        uint64_t most_rows = PF_MIN(MOST_ROW_BYTES, env->memory_limit / 8) / row_bytes;
        plan->row_count =
            (size_t)PF_MIN(plan->pairs.end_giant - plan->pairs.first_giant, most_rows);
        plan->rows = pfactor__alloc_aligned(plan->row_count, row_bytes);
        if (!plan->rows)
            return pfactor__out_of_memory(env);
    }
    if (plan->rows_filled == plan->row_count)
        return PFACTOR_OK;
    pf_pair_cursor cursor;
    pfactor__pairs_seek(&plan->pairs, &cursor, plan->pairs.first_giant + plan->rows_filled);
    while (plan->rows_filled < plan->row_count) {
        pfactor__ecm_sieve_row(plan, &cursor, plan->rows + plan->rows_filled++ * plan->row_words);
        if (plan->rows_filled % 64 == 0 && pfactor__should_pause(env))
            return PF_RUNNING;
    }
    return PFACTOR_OK;
}

double pfactor__ecm_curve_cost(const pf_ecm_plan *plan)
{
    double b2 = (double)plan->b2;
    return 300 + 13 * (double)plan->b1 + (plan->has_second_stage ? b2 / log(b2) : 0);
}
