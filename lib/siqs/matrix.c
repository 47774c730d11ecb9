#include "siqs/matrix.h"

#include "siqs/carve.h"

enum { MAX_SURPLUS = 96, COLUMNS_PER_CALL = 2048 };

static void lay_out(pf_qs_matrix *matrix, size_t cycles, pf_carver *carver)
{
    matrix->start = pf_carve(carver, PF_QS_COLUMN_ROOM * cycles + 1, sizeof *matrix->start);
    matrix->term = pf_carve(carver, PF_QS_COLUMN_ROOM * cycles, sizeof *matrix->term);
    matrix->cycle = pf_carve(carver, cycles, sizeof *matrix->cycle);
    matrix->summands = pf_carve(carver, (PF_QS_TERM_ROOM - 1) * cycles, sizeof *matrix->summands);
    matrix->dependencies =
        pf_carve(carver, (PF_QS_TERM_ROOM + 1) * cycles, sizeof *matrix->dependencies);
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
    matrix->start[0] = 0;
    memset(matrix->weight, 0, rows * sizeof *matrix->weight);
    memset(matrix->parity, 0, rows);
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

/* Makes a column of the rows that occur an odd number of times in the entries up to `end`. */
static void close_column(pf_qs_matrix *matrix, size_t end)
{
    uint32_t *entries = matrix->entries;
    uint8_t *parity = matrix->parity;
    size_t first = matrix->start[matrix->columns], kept = first;
    for (size_t i = first; i < end; i++)
        parity[entries[i]] ^= 1;
    for (size_t i = first; i < end; i++) {
        uint32_t row = entries[i], odd = parity[row];
        entries[kept] = row;
        kept += odd;
        matrix->weight[row] += odd;
        parity[row] = 0;
    }
    matrix->term[matrix->columns++] = matrix->terms++;
    matrix->start[matrix->columns] = (uint32_t)kept;
}

static bool make_room(pf_qs_matrix *matrix, size_t entries)
{
    size_t room = PF_MAX(matrix->start[matrix->columns] + entries, (size_t)40 * matrix->rows);
    return pfactor__reserve(&matrix->entries, &matrix->entry_capacity, room, sizeof(uint32_t));
}

static bool add_cycle(pf_qs_matrix *matrix, const pf_qs_relations *relations)
{
    const uint32_t *cycle = relations->cycles + matrix->next_cycle;
    if (!make_room(matrix, (size_t)cycle[0] * PF_QS_MAX_FACTORS))
        return false;
    size_t end = matrix->start[matrix->columns];
    for (size_t i = 1; i <= cycle[0]; i++) {
        const pf_qs_relation *relation = pf_qs_relation_at(relations, cycle[i]);
        memcpy(matrix->entries + end, relation->data, relation->factor_count * sizeof(uint32_t));
        end += relation->factor_count;
    }
    close_column(matrix, end);
    matrix->cycle[matrix->cycles++] = (uint32_t)matrix->next_cycle;
    matrix->next_cycle += cycle[0] + 1;
    return true;
}

bool pfactor__siqs_matrix_add_sum(pf_qs_matrix *matrix, uint32_t a, uint32_t b)
{
    const uint32_t *start = matrix->start;
    size_t a_size = start[a + 1] - start[a], b_size = start[b + 1] - start[b];
    if (!make_room(matrix, a_size + b_size))
        return false;
    uint32_t *sum = matrix->entries + start[matrix->columns];
    memcpy(sum, matrix->entries + start[a], a_size * sizeof *sum);
    memcpy(sum + a_size, matrix->entries + start[b], b_size * sizeof *sum);
    matrix->summands[matrix->terms - matrix->cycles][0] = matrix->term[a];
    matrix->summands[matrix->terms - matrix->cycles][1] = matrix->term[b];
    close_column(matrix, start[matrix->columns] + a_size + b_size);
    return true;
}

bool pfactor__siqs_matrix_extend(pf_qs_matrix *matrix, const pf_qs_relations *relations)
{
    for (size_t i = 0; i < COLUMNS_PER_CALL && matrix->next_cycle < relations->cycle_words; i++)
        if (!add_cycle(matrix, relations))
            return false;
    return true;
}

int32_t pfactor__siqs_matrix_excess(const pf_qs_matrix *matrix)
{
    int32_t excess = (int32_t)matrix->columns;
    for (size_t row = 0; row < matrix->rows; row++)
        excess -= matrix->weight[row] != 0;
    return excess;
}
