/* Checks every n below 2^32 on the back end that PFACTOR_BACKEND names. It takes minutes. */
#include "word/sieve_check.h"

#include <stdio.h>

int main(void)
{
    for (uint64_t from = 0; from >> 32 == 0; from += SEGMENT) {
        size_t right = check_segment((uint32_t)from, from / SEGMENT % 2);
        if (right < SEGMENT) {
            printf("%s: wrong at %llu\n", pfactor_backend(), (unsigned long long)from + right);
            return 1;
        }
    }
    printf("%s: all n below 2^32 are right\n", pfactor_backend());
    return 0;
}
