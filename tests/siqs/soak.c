/* Usage: siqs_soak [SEED]. Runs 100 composites of each length from 40 to 170 bits. */
#include <stdio.h>

#include "siqs/shapes.h"

enum { FIRST_BITS = 40, LAST_BITS = 170, EACH = 100, SECONDS_FOR_A_HANG = 120 };

int main(int argc, char **argv)
{
    uint64_t seed = argc > 1 ? strtoull(argv[1], NULL, 10) : 1;
    pfactor_ctx *ctx = pfactor_ctx_new();
    if (!ctx)
        return EXIT_FAILURE;
    pfactor_set_time_limit(ctx, SECONDS_FOR_A_HANG);
    planted p;
    planted_init(&p);
    unsigned count = 0, failures = 0;
    for (size_t bits = FIRST_BITS; bits <= LAST_BITS; bits++)
        for (unsigned i = 0; i < EACH; i++, count++) {
            draw_planted(&p, &seed, bits, (shape)(i % SHAPE_COUNT));
            pfactor_set_seed(ctx, i);
            if (sieve_finds_smallest(ctx, &p) && factor_finds_all(ctx, &p))
                continue;
            gmp_printf("%s fails on %Zd with seed %u\n", pfactor_method(ctx), p.n, i);
            failures++;
        }
    printf("%u composites, %u failures\n", count, failures);
    planted_clear(&p);
    pfactor_ctx_free(ctx);
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
