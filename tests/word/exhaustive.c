/*
 * Checks every n below 2^32, on the back end that PFACTOR_BACKEND names. That takes minutes, so
 * "word_exhaustive K M" checks only the Kth of M interleaved parts, for 1 <= K <= M.
 */
#include "word/sieve_check.h"

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
    uint64_t part = argc == 3 ? strtoull(argv[1], NULL, 10) : argc == 1;
    uint64_t parts = argc == 3 ? strtoull(argv[2], NULL, 10) : 1;
    if (part < 1 || part > parts || parts > 1024) {
        fprintf(stderr, "usage: word_exhaustive [K M], where 1 <= K <= M <= 1024\n");
        return 2;
    }
    bool batch = false;
    for (uint64_t from = (part - 1) * SEGMENT; from >> 32 == 0; from += parts * SEGMENT) {
        size_t right = check_segment((uint32_t)from, batch);
        if (right < SEGMENT) {
            printf("%s: wrong at %llu\n", pfactor_backend(), (unsigned long long)from + right);
            return 1;
        }
        batch = !batch;
    }
    printf("%s: part %u of %u is right\n", pfactor_backend(), (unsigned)part, (unsigned)parts);
    return 0;
}
