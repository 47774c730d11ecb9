/*
 * Structured elimination. The lightest of a row's columns is added to its others, and then both it
 * and the row go. A row of weight 1 just loses its column.
 */
#include "base/memory.h"
#include "siqs/matrix.h"

enum { MAX_WEIGHT = 8, SUMS_PER_SWEEP = 8192 };

static const uint32_t GONE = UINT32_MAX; /* as the term of a column */

typedef struct {
    uint32_t count, column[MAX_WEIGHT];
} light_row;

/* Light entries are first packed a batch at a time, since a branch on each is unpredictable. */
static void list_light_rows(const pf_qs_matrix *matrix, light_row *rows)
{
    enum { BATCH = 512 };
    uint32_t places[BATCH] = {0};
    const uint32_t *entries = matrix->entries, *weight = matrix->weight, *start = matrix->start;
    for (uint32_t i = 0, column = 0; i < start[matrix->columns];) {
        uint32_t count = 0;
        for (uint32_t end = PF_MIN(i + BATCH, start[matrix->columns]); i < end; i++) {
            places[count] = i;
            count += weight[entries[i]] <= MAX_WEIGHT;
        }
        for (size_t j = 0; j < count; j++) {
            while (start[column + 1] <= places[j])
                column++;
            light_row *row = &rows[entries[places[j]]];
            row->column[row->count++] = column;
        }
    }
}

static uint32_t size_of(const pf_qs_matrix *matrix, uint32_t column)
{
    return matrix->start[column + 1] - matrix->start[column];
}

static void remove_column(pf_qs_matrix *matrix, uint32_t column)
{
    for (size_t i = matrix->start[column]; i < matrix->start[column + 1]; i++)
        matrix->weight[matrix->entries[i]]--;
    matrix->term[column] = GONE;
}

/* The lightest column, or GONE if the row has changed or would add more than `worth` entries. */
static uint32_t choose_pivot(const pf_qs_matrix *matrix, const light_row *row, uint32_t worth)
{
    uint32_t pivot = row->column[0];
    for (size_t i = 0; i < row->count; i++) {
        if (matrix->term[row->column[i]] == GONE)
            return GONE;
        if (size_of(matrix, row->column[i]) < size_of(matrix, pivot))
            pivot = row->column[i];
    }
    return row->count <= 2 || (row->count - 2) * size_of(matrix, pivot) <= worth ? pivot : GONE;
}

/* Each sum replaces a column at once, so the matrix is sound if memory runs out halfway. */
static bool eliminate_row(pf_qs_matrix *matrix, const light_row *row, uint32_t pivot)
{
    for (size_t i = 0; i < row->count; i++) {
        if (row->column[i] == pivot)
            continue;
        if (!pfactor__siqs_matrix_add_sum(matrix, row->column[i], pivot))
            return false;
        remove_column(matrix, row->column[i]);
    }
    remove_column(matrix, pivot);
    return true;
}

/* Lanczos's method costs columns * entries, so a column saved is worth two columns' entries. */
static bool eliminate_rows(pf_qs_matrix *matrix, const light_row *rows)
{
    uint32_t worth = 2 * (matrix->start[matrix->columns] / (matrix->columns + 1));
    uint32_t last_term = PF_MIN(matrix->terms + SUMS_PER_SWEEP, PF_QS_TERM_ROOM * matrix->cycles);
    for (uint32_t weight = 1; weight <= MAX_WEIGHT; weight++)
        for (size_t r = 0; r < matrix->rows && matrix->terms + weight <= last_term; r++) {
            uint32_t pivot = rows[r].count == weight ? choose_pivot(matrix, &rows[r], worth) : GONE;
            if (pivot != GONE && !eliminate_row(matrix, &rows[r], pivot))
                return false;
        }
    return true;
}

static void close_gaps(pf_qs_matrix *matrix)
{
    uint32_t kept = 0, *entries = matrix->entries;
    for (uint32_t c = 0, first = 0; c < matrix->columns; c++) {
        uint32_t size = matrix->start[c + 1] - first;
        if (matrix->term[c] != GONE) {
            memmove(entries + matrix->start[kept], entries + first, size * sizeof *entries);
            matrix->start[kept + 1] = matrix->start[kept] + size;
            matrix->term[kept++] = matrix->term[c];
        }
        first += size;
    }
    matrix->columns = kept;
}

int32_t pfactor__siqs_filter(pf_qs_matrix *matrix)
{
    light_row *rows = calloc(matrix->rows, sizeof *rows);
    if (!rows)
        return -1;
    uint32_t before = matrix->columns;
    list_light_rows(matrix, rows);
    bool had_room = eliminate_rows(matrix, rows);
    free(rows);
    close_gaps(matrix);
    return had_room ? (int32_t)(before - matrix->columns) : -1;
}

void pfactor__siqs_unfilter(pf_qs_matrix *matrix)
{
    uint64_t *of_term = matrix->dependencies + matrix->cycles;
    memset(of_term, 0, matrix->terms * sizeof *of_term);
    for (size_t c = 0; c < matrix->columns; c++)
        of_term[matrix->term[c]] = matrix->dependencies[c];
    for (size_t t = matrix->terms; t-- > matrix->cycles;)
        for (size_t i = 0; i < 2; i++)
            of_term[matrix->summands[t - matrix->cycles][i]] ^= of_term[t];
    memcpy(matrix->dependencies, of_term, matrix->cycles * sizeof *of_term);
}
