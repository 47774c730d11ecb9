#include "siqs/matrix.h"

#include "siqs/carve.h"

enum { MAX_SURPLUS = 96, COLUMNS_PER_CALL = 2048 };

static void lay_out(pf_qs_matrix *matrix, size_t columns, pf_carver *carver)
{
    matrix->start = pf_carve(carver, columns + 1, sizeof *matrix->start);
    matrix->cycle = pf_carve(carver, columns, sizeof *matrix->cycle);
    matrix->dependencies = pf_carve(carver, columns, sizeof *matrix->dependencies);
    matrix->weight = pf_carve(carver, matrix->rows, sizeof *matrix->weight);
    matrix->parity = pf_carve(carver, matrix->rows, sizeof *matrix->parity);
    matrix->memory = carver->memory;
}

bool pfactor__siqs_matrix_start(pf_qs_matrix *matrix, const pf_qs_relations *relations,
                                uint32_t rows)
{
    size_t columns = PF_MIN(relations->cycle_count, (size_t)rows + MAX_SURPLUS);
    *matrix = (pf_qs_matrix){.rows = rows};
    pf_carver carver = {0};
    lay_out(matrix, columns, &carver);
    if (!pf_carver_allocate(&carver))
        return false;
    lay_out(matrix, columns, &carver);
    memset(carver.memory, 0, carver.size);
    for (size_t skipped = columns; skipped < relations->cycle_count; skipped++)
        matrix->next_cycle += relations->cycles[matrix->next_cycle] + 1;
    return true;
}

void pfactor__siqs_matrix_clear(pf_qs_matrix *matrix)
{
    free(matrix->memory);
    free(matrix->entries);
    *matrix = (pf_qs_matrix){0};
}

static bool add_column(pf_qs_matrix *matrix, const pf_qs_relations *relations)
{
    const uint32_t *cycle = relations->cycles + matrix->next_cycle;
    size_t first = matrix->start[matrix->columns], end = first;
    size_t room = PF_MAX(first + (size_t)cycle[0] * PF_QS_MAX_FACTORS, (size_t)24 * matrix->rows);
    if (!pfactor__reserve(&matrix->entries, &matrix->entry_capacity, room, sizeof(uint32_t)))
        return false;
    uint32_t *entries = matrix->entries;
    uint8_t *parity = matrix->parity;
    for (size_t i = 1; i <= cycle[0]; i++) {
        const pf_qs_relation *relation = pf_qs_relation_at(relations, cycle[i]);
        memcpy(entries + end, relation->data, relation->factor_count * sizeof(uint32_t));
        end += relation->factor_count;
    }
    for (size_t i = first; i < end; i++)
        parity[entries[i]] ^= 1;
    size_t kept = first;
    for (size_t i = first; i < end; i++) {
        uint32_t row = entries[i], odd = parity[row];
        entries[kept] = row;
        kept += odd;
        matrix->weight[row] += odd;
        parity[row] = 0;
    }
    matrix->cycle[matrix->columns++] = (uint32_t)matrix->next_cycle;
    matrix->start[matrix->columns] = (uint32_t)kept;
    matrix->next_cycle += cycle[0] + 1;
    return true;
}

bool pfactor__siqs_matrix_extend(pf_qs_matrix *matrix, const pf_qs_relations *relations)
{
    for (size_t i = 0; i < COLUMNS_PER_CALL && matrix->next_cycle < relations->cycle_words; i++)
        if (!add_column(matrix, relations))
            return false;
    return true;
}

uint32_t pfactor__siqs_matrix_prune(pf_qs_matrix *matrix)
{
    uint32_t kept = 0, *entries = matrix->entries;
    for (uint32_t c = 0, first = 0; c < matrix->columns; c++) {
        uint32_t end = matrix->start[c + 1];
        bool alone = false;
        for (uint32_t i = first; i < end; i++)
            alone |= matrix->weight[entries[i]] == 1;
        if (alone) {
            for (uint32_t i = first; i < end; i++)
                matrix->weight[entries[i]]--;
        } else {
            memmove(entries + matrix->start[kept], entries + first,
                    (end - first) * sizeof *entries);
            matrix->start[kept + 1] = matrix->start[kept] + (end - first);
            matrix->cycle[kept++] = matrix->cycle[c];
        }
        first = end;
    }
    uint32_t removed = matrix->columns - kept;
    matrix->columns = kept;
    return removed;
}

int32_t pfactor__siqs_matrix_excess(const pf_qs_matrix *matrix)
{
    int32_t excess = (int32_t)matrix->columns;
    for (size_t row = 0; row < matrix->rows; row++)
        excess -= matrix->weight[row] != 0;
    return excess;
}
