/* The second look at candidates, one in each lane. It follows roots_tmpl.h. */

/* 2^23 (127 + log2 |x|), too low by less than a tenth of a bit. */
PF_INLINE int32_t float_log(float x)
{
    int32_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits & INT32_MAX;
}

static size_t screen(const pf_qs_plan *plan, const pf_qs_block *block, uint16_t *positions,
                     size_t count)
{
    /* p divides position - root just if position * inverse + phase is at most the limit. */
    uint16_t phase[2][PF_QS_MAX_UNSIEVED], log[PF_QS_MAX_UNSIEVED];
    size_t unsieved = plan->unsieved, kept = 0;
    for (size_t first = 0; first < unsieved; first += PF_QS_LANES)
        for (size_t i = 0; i < PF_QS_LANES; i++) {
            size_t j = first + i;
            uint32_t inverse = plan->inverse[j];
            phase[0][j] = (uint16_t)(1 - block->roots[j] * inverse);
            phase[1][j] = (uint16_t)(1 - block->roots[plan->medium + j] * inverse);
            log[j] = block->log[j];
        }
    int32_t scale = (int32_t)(256 * plan->scale);
    memset(positions + count, 0, PF_QS_LANES * sizeof *positions);

    for (size_t first = 0; first < count; first += PF_QS_LANES) {
        uint16_t x[PF_QS_LANES];
        int16_t lack[PF_QS_LANES];
        memcpy(x, positions + first, sizeof x);
        for (size_t i = 0; i < PF_QS_LANES; i++) {
            uint32_t g = (uint16_t)(((uint32_t)block->a * x[i] + block->b) * x[i] + block->c);
            g |= 1 << 15;
            float size = ((float)x[i] - block->zero[0]) * ((float)x[i] - block->zero[1]);
            int32_t odd_part = (float_log(size) - float_log((float)(int32_t)(g & -g))) >> 16;
            lack[i] = (int16_t)((odd_part * scale >> 15) + block->offset);
        }
        for (size_t j = 0; j < unsieved; j++) {
            uint16_t inverse = plan->inverse[j], limit = plan->limit[j], bits = log[j];
            for (size_t i = 0; i < PF_QS_LANES; i++) {
                uint16_t t = (uint16_t)((uint32_t)x[i] * inverse);
                uint16_t low = (uint16_t)(t + phase[0][j]), high = (uint16_t)(t + phase[1][j]);
                lack[i] = (int16_t)(lack[i] - (PF_MIN(low, high) <= limit ? bits : 0));
            }
        }
        for (size_t i = 0; i < PF_MIN(count - first, PF_QS_LANES); i++) {
            positions[kept] = x[i];
            kept += block->bytes[x[i]] >= lack[i];
        }
    }
    return kept;
}
