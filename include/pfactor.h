/**
 * @file pfactor.h
 * libpfactor: integer factoring on GMP.
 *
 * These conventions hold for every function, and are not repeated.
 *
 * **Jobs.** A context holds settings, at most one job, and that job's results. A function that
 * starts a job copies its arguments, drops the job before, and runs until the job ends or pauses.
 * Watching or pausing changes nothing: for a given seed, status, divisor and step count are the
 * same with or without a callback, in one call or many, on every back end and thread count.
 * pfactor_factor() and pfactor_siqs() promise the same result but may count work by machine.
 *
 * **Errors** are negative, and pfactor_error() names the cause. After bad input the context keeps
 * the job it had. A job that meets #PFACTOR_ERROR_MEMORY or #PFACTOR_ERROR_LIMIT while it runs is
 * paused, not lost. A NULL context gives #PFACTOR_ERROR_ARGUMENT, or 0 or NULL from a reader.
 * Numbers over 2^20 bits give #PFACTOR_ERROR_LIMIT. GMP aborts if its own allocator fails.
 *
 * **Ownership.** What a `_new`, `_make` or `_load` function hands out, the caller gives to the
 * matching `_free`, which accepts NULL. Every `const` pointer returned is borrowed: from a context
 * until it next runs or loads, from a step until the callback returns, from a table until it is
 * freed. A borrowed result may be passed back to the same context, as the next job's n for
 * instance. Texts are UTF-8, and paths go to the system as they are.
 *
 * **Threads.** One thread at a time uses a context, except for pfactor_cancel(). Contexts share
 * nothing, and a table may be read by any number of them. Callbacks run on the caller's thread,
 * and must return: no longjmp, and no exception.
 */
#ifndef PFACTOR_H
#define PFACTOR_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h> /* before gmp.h, so that it declares its FILE functions */

#include <gmp.h>

/** @cond */
#if defined(__GNUC__) && !defined(_WIN32)
#define PFACTOR_API __attribute__((visibility("default")))
#else
#define PFACTOR_API
#endif
/** @endcond */

#ifdef __cplusplus
extern "C" {
#endif

/** @defgroup context Contexts, statuses and settings
 * Settings last until changed. The seed, the map and the entry test are read when a job starts,
 * and the others whenever it runs. Each setter costs O(1).
 * @{ */

/** Settings, the current job and its results. */
typedef struct pfactor_ctx pfactor_ctx;
/** One row of a method's table, lent to a callback. */
typedef struct pfactor_step pfactor_step;

/** How a call ended. The numbers never change. */
typedef enum {
    PFACTOR_OK = 0,              /**< Divisor found, factorisation complete, or call done. */
    PFACTOR_STEP_LIMIT = 1,      /**< Paused by the step limit; pfactor_resume() goes on. */
    PFACTOR_TIME_LIMIT = 2,      /**< Paused by the time limit. */
    PFACTOR_STOPPED = 3,         /**< Paused by the callback or by pfactor_cancel(). */
    PFACTOR_NOT_FOUND = 4,       /**< The method ran out and every gcd was 1: raise its bounds. */
    PFACTOR_COLLAPSED = 5,       /**< The gcd was n: change the start, or lower the bounds. */
    PFACTOR_PRIME = 6,           /**< n is a (probable) prime: there is nothing to split. */
    PFACTOR_NOT_PRIME = 7,       /**< From pfactor_test_prime(): n is composite or below 2. */
    PFACTOR_ERROR_ARGUMENT = -1, /**< An argument is NULL or outside its range. */
    PFACTOR_ERROR_MEMORY = -2,   /**< An allocation failed. */
    PFACTOR_ERROR_LIMIT = -3,    /**< A number, bound or file is over a limit. */
    PFACTOR_ERROR_IO = -4,       /**< A file could not be read or written. */
    PFACTOR_ERROR_FORMAT = -5,   /**< A text or file is not what it should be. */
    PFACTOR_ERROR_STATE = -6     /**< There is no suitable job, or one is running. */
} pfactor_status;

/** The library's version, as "major.minor.patch". The string is static. */
PFACTOR_API const char *pfactor_version(void);

/**
 * The back end in use: "portable", "avx2" or "avx512ifma". It is the best that the CPU has, unless
 * the environment variable PFACTOR_BACKEND names a lower one at first use. The string is static.
 */
PFACTOR_API const char *pfactor_backend(void);

/** A short phrase for any status. The string is static and never NULL. */
PFACTOR_API const char *pfactor_status_text(pfactor_status status);

/** A context with no job and default settings, or NULL if memory ran out. */
PFACTOR_API pfactor_ctx *pfactor_ctx_new(void);

/** Frees a context and its job. Not to be called while the job runs. */
PFACTOR_API void pfactor_ctx_free(pfactor_ctx *ctx);

/**
 * The cause of the last failure, or advice after #PFACTOR_NOT_FOUND or #PFACTOR_COLLAPSED. Never
 * NULL; empty after any other run. It holds until the next call that takes this context.
 */
PFACTOR_API const char *pfactor_error(const pfactor_ctx *ctx);

/**
 * Watches a job; a non-zero return pauses it with #PFACTOR_STOPPED, unless that step ended it.
 * It may read results and call pfactor_save(). Starting, resuming or loading a job in the same
 * context gives #PFACTOR_ERROR_STATE.
 */
typedef int (*pfactor_callback)(const pfactor_step *step, void *user);

/**
 * Calls `fn` after each step whose index is a multiple of `every`. With `every` = 0 it is called
 * about ten times a second instead, even inside a long step, which suits a progress bar. A NULL
 * `fn` removes the callback.
 */
PFACTOR_API pfactor_status pfactor_set_callback(pfactor_ctx *ctx, pfactor_callback fn, void *user,
                                                uint64_t every);

/** Pauses each call after this many steps. The default, 0, is no limit. */
PFACTOR_API pfactor_status pfactor_set_step_limit(pfactor_ctx *ctx, uint64_t steps);

/**
 * Pauses each call after this much wall time: within 50 ms up to 10,000 digits, and within 2 s at
 * the size limit. Every call makes some progress. The default, 0, is no limit.
 * @return #PFACTOR_ERROR_ARGUMENT if `seconds` is negative or not a number.
 */
PFACTOR_API pfactor_status pfactor_set_time_limit(pfactor_ctx *ctx, double seconds);

/**
 * Bounds what grows with the work: a stored sequence, a table, a file being read, a sieve's
 * relations. Passing it gives #PFACTOR_ERROR_LIMIT. The default is 1 GiB; 0 is no limit.
 */
PFACTOR_API pfactor_status pfactor_set_memory_limit(pfactor_ctx *ctx, uint64_t bytes);

/** Seeds every random choice of later jobs. The default is 0. Not fit for making keys. */
PFACTOR_API pfactor_status pfactor_set_seed(pfactor_ctx *ctx, uint64_t seed);

/**
 * Lets ECM and the sieve use up to this many threads, the caller's included. The default is 1.
 * Small jobs start no thread, and none outlives a call. It uses at most four for each processor,
 * and one in a build without threads.
 * @return #PFACTOR_ERROR_ARGUMENT for 0, #PFACTOR_ERROR_LIMIT above 1,024.
 */
PFACTOR_API pfactor_status pfactor_set_threads(pfactor_ctx *ctx, unsigned threads);

/**
 * Whether a splitting method first tests n for primality (the default), so as to answer
 * #PFACTOR_PRIME at step 0. With 0 it runs on a prime as the textbook would. Fermat's method then
 * ends with #PFACTOR_NOT_FOUND at s = (kn + 1) / 2, and the random rho when it has drawn every
 * residue. The sieve always tests.
 */
PFACTOR_API pfactor_status pfactor_set_entry_test(pfactor_ctx *ctx, int enabled);

/**
 * Pauses the running job with #PFACTOR_STOPPED, as promptly as a time limit does. Safe from
 * another thread or a signal handler. If the job is paused, its next pfactor_resume() stops at
 * once; starting or loading a job forgets the request.
 */
PFACTOR_API void pfactor_cancel(pfactor_ctx *ctx);

/** @} */
/** @defgroup steps Steps
 * What a callback is shown. Each reader costs O(1).
 * @{ */

/** The method's name, such as "rho-floyd". In pfactor_factor() it names the method at work. */
PFACTOR_API const char *pfactor_step_method(const pfactor_step *step);
/** How many steps of the job are done: 1 after the first. */
PFACTOR_API uint64_t pfactor_step_index(const pfactor_step *step);
/** The fraction of the method's work that is done, from 0 to 1, or -1 if that is unknown. */
PFACTOR_API double pfactor_step_fraction(const pfactor_step *step);
/** The number of named values: the columns of the method's table. */
PFACTOR_API size_t pfactor_step_value_count(const pfactor_step *step);
/** The name of value `i`, or NULL if there is none. */
PFACTOR_API const char *pfactor_step_value_name(const pfactor_step *step, size_t i);
/** Value `i`, or NULL if there is none. */
PFACTOR_API mpz_srcptr pfactor_step_value(const pfactor_step *step, size_t i);

/** @} */
/** @defgroup factoring Factoring
 * These jobs fill the list of factors. Sign times the product of the list is n at every pause.
 * @{ */

/**
 * Factors n completely, choosing the methods. With no limit set it never gives up. A negative n
 * has sign -1; 1 and -1 have no factors. A step is a slice of work, such as one curve; its value
 * "n" is the cofactor in hand. The cost follows the second largest prime, or the size of n where
 * the sieve is cheaper.
 * @return #PFACTOR_OK, a pause, or #PFACTOR_ERROR_ARGUMENT for 0.
 */
PFACTOR_API pfactor_status pfactor_factor(pfactor_ctx *ctx, mpz_srcptr n);

/**
 * Tests n: exactly below 2^64, and by Baillie-PSW above, at the cost of three or four modular
 * powers. The test is one step. For n above 1 the list holds n and its kind.
 * @return #PFACTOR_PRIME, #PFACTOR_NOT_PRIME, or a pause.
 */
PFACTOR_API pfactor_status pfactor_test_prime(pfactor_ctx *ctx, mpz_srcptr n);

/**
 * Divides n by each prime below `bound` (at most 2^40) in turn, until a prime's square passes
 * the cofactor. A step is one prime; values "p", "e" (its exponent in n) and "cofactor". What is
 * left stays in the list, marked prime or composite. n is as for pfactor_factor().
 * @return #PFACTOR_OK if every factor is prime, #PFACTOR_NOT_FOUND if a composite is left, or a
 * pause.
 */
PFACTOR_API pfactor_status pfactor_trial(pfactor_ctx *ctx, mpz_srcptr n, uint64_t bound);

/**
 * Draws a prime p of exactly `bits` bits such that no prime factor of p - 1 has more than
 * `factor_bits` bits (or 64, if that is less), and proves it prime from those factors. A step is
 * one candidate. At the end the value "p" is the prime and the list holds the factors of p - 1. It
 * takes well under a second at 1,024 bits, and grows as the fourth power of `bits`.
 * @return #PFACTOR_OK, a pause, #PFACTOR_NOT_FOUND if there is no such prime or a bounded search
 * met none, #PFACTOR_ERROR_ARGUMENT for sizes below 2, or #PFACTOR_ERROR_LIMIT if `bits` is over
 * 16,384.
 */
PFACTOR_API pfactor_status pfactor_smooth_prime(pfactor_ctx *ctx, uint32_t bits,
                                                uint32_t factor_bits);

/** @} */
/** @defgroup splitting Splitting methods
 * These jobs look for one divisor of n, which must be at least 2. Each returns #PFACTOR_OK with
 * pfactor_divisor() set, #PFACTOR_PRIME, #PFACTOR_NOT_FOUND, #PFACTOR_COLLAPSED, or a pause.
 * First-stage bounds go up to 2^40 and second-stage bounds to 2^44. Below, p is the prime found.
 * @{ */

/** How rho chooses the pairs that it compares. The sequence is x[0] = x0, x[i + 1] = f(x[i]). */
typedef enum {
    /**
     * As #PFACTOR_RHO_TORTOISE, but each element after x0 is drawn from the seed. An element that
     * proves equal to an earlier one is dropped, so this variant never collapses.
     */
    PFACTOR_RHO_RANDOM = 0,
    /**
     * Each new x[j] against x[0], ..., x[j - 1], so it decides whether a sequence can split n at
     * all. A step is one comparison of a = x[j] with b = x[k]; values "j", "k", "a", "b", "d".
     */
    PFACTOR_RHO_TORTOISE = 1,
    /** As #PFACTOR_RHO_FLOYD, but keeping the sequence, which saves one f a step. */
    PFACTOR_RHO_FLOYD_STORED = 2,
    /** Step i compares a = x[i] with b = x[2i], in constant memory; values "a", "b", "d". */
    PFACTOR_RHO_FLOYD = 3,
    /**
     * Step i compares a = x[i] with an anchor b, which starts at x0 and jumps to a after laps of
     * 1, 2, 4, ... steps; values "a", "b", "d".
     */
    PFACTOR_RHO_ACHILLES = 4,
    /**
     * As #PFACTOR_RHO_ACHILLES, but in a lap of L steps the first L / 2 (rounded down) make no
     * comparison. They count as steps, and show d = 1.
     */
    PFACTOR_RHO_BRENT = 5
} pfactor_rho_variant;

/**
 * Pollard's rho with f(x) = x^2 + a, from `x0` (NULL: 2). It ends at the first d = gcd(a - b, n)
 * above 1, after about sqrt(p) elements; d = n is #PFACTOR_COLLAPSED. The variants that keep the
 * sequence obey the memory limit.
 */
PFACTOR_API pfactor_status pfactor_rho(pfactor_ctx *ctx, mpz_srcptr n, pfactor_rho_variant variant,
                                       int64_t a, mpz_srcptr x0);

/** Sets `y` to f(x), for 0 <= x < n. It must depend on x and n alone; y is then reduced mod n. */
typedef void (*pfactor_map)(mpz_ptr y, mpz_srcptr x, mpz_srcptr n, void *user);

/**
 * Makes later rho jobs use `fn` in place of x^2 + a; NULL goes back. A checkpoint cannot hold a
 * function, so set the same one before loading such a job; with none, pfactor_load() gives
 * #PFACTOR_ERROR_FORMAT. The random variant ignores the map. Time limits act between its calls.
 */
PFACTOR_API pfactor_status pfactor_set_rho_map(pfactor_ctx *ctx, pfactor_map fn, void *user);

/**
 * Pollard's p - 1. It raises `base` (NULL: drawn from the seed) to each prime below `k`, taken to
 * its highest power that is at most `m` (NULL: k), and then takes d = gcd(power - 1, n). A step is
 * one prime; values "p", "e" (its exponent), "a" (the power so far) and "d". A base that shares a
 * factor with n gives it at step 0. If d is 1 and `b2` (0: none) is above `k`, a second stage goes
 * on with one step for each prime q from `k` to `b2`, where "a" is the first stage's power raised
 * to q, and ends at the first d above 1. The stages cost about 1.5 k and b2 / ln b2
 * multiplications.
 */
PFACTOR_API pfactor_status pfactor_pm1(pfactor_ctx *ctx, mpz_srcptr n, uint64_t k, mpz_srcptr m,
                                       uint64_t b2, mpz_srcptr base);

/**
 * Williams' p + 1: as pfactor_pm1(), with the Lucas sequence V of parameter `base` in place of
 * powers, and d = gcd(V - 2, n). It works in a group of order p + 1 if base^2 - 4 is not a square
 * mod p, and p - 1 if it is, so try three bases. The first stage costs about twice that of p - 1.
 */
PFACTOR_API pfactor_status pfactor_pp1(pfactor_ctx *ctx, mpz_srcptr n, uint64_t k, mpz_srcptr m,
                                       uint64_t b2, mpz_srcptr base);

/**
 * Fermat's method with multiplier `k` >= 1: s runs up from ceil(sqrt(kn)) until s^2 - kn = t^2
 * and gcd(s - t, n) is a proper divisor. For k = 2 mod 4 it uses 4k. A step is one s; values "s",
 * "r" (s^2 - kn) and "t" (the integer part of its root). An even n gives 2 at step 0. For
 * kn = uv it takes about (u - v)^2 / (8 sqrt(kn)) steps.
 */
PFACTOR_API pfactor_status pfactor_fermat(pfactor_ctx *ctx, mpz_srcptr n, uint64_t k);

/**
 * Lenstra's elliptic curve method on Suyama curves drawn from the seed, with bounds `b1` >= 2 and
 * `b2` (0: 100 b1; at most b1: no second stage). It tries `curves` curves (0: no end). A step is
 * one curve, with value "sigma"; the lowest-numbered success wins. An even n or a perfect power
 * gives a divisor at step 0, with no sigma. When all primes of n fall on one curve it steps back to
 * part them. A curve costs about 13 b1 + b2 / ln b2 multiplications.
 */
PFACTOR_API pfactor_status pfactor_ecm(pfactor_ctx *ctx, mpz_srcptr n, uint64_t b1, uint64_t b2,
                                       uint64_t curves);

/**
 * As pfactor_ecm(), on the curves `sigma` (at least 6), sigma + 1, and so on. They are the curves
 * of GMP-ECM's `-sigma 0:S`.
 */
PFACTOR_API pfactor_status pfactor_ecm_sigma(pfactor_ctx *ctx, mpz_srcptr n, uint64_t b1,
                                             uint64_t b2, uint64_t curves, uint64_t sigma);

/**
 * The self-initialising quadratic sieve. Its cost follows the size of n alone, and grows about
 * tenfold every ten digits. A step is a batch of polynomials or a slice of the linear algebra;
 * values "relations" and "needed". The divisor is the smallest prime of n. Below 2^39 the word-size
 * code stands in.
 * @return As above, or #PFACTOR_ERROR_LIMIT past 120 digits.
 */
PFACTOR_API pfactor_status pfactor_siqs(pfactor_ctx *ctx, mpz_srcptr n);

/** @} */
/** @defgroup resuming Resuming and checkpoints
 * @{ */

/**
 * Goes on with the job from where it paused. A job that has ended repeats its status.
 * @return As the function that started the job, or #PFACTOR_ERROR_STATE if there is none.
 */
PFACTOR_API pfactor_status pfactor_resume(pfactor_ctx *ctx);

/**
 * Writes the job, but no setting, to a checkpoint that any machine and later release can load.
 * The file is replaced atomically and durably: after a failure or a crash the old one is intact.
 * What is cheap to redo is not stored, and starts again after loading: a curve, a primality test or
 * the linear algebra that is half done, a stored rho sequence, and a second stage's table.
 * @return #PFACTOR_OK, #PFACTOR_ERROR_IO, or #PFACTOR_ERROR_STATE if there is no job.
 */
PFACTOR_API pfactor_status pfactor_save(pfactor_ctx *ctx, const char *path);

/**
 * Replaces the job with a checkpoint's; pfactor_resume() then goes on with it. Every divisor,
 * factor and relation in the file is checked again, so no wrong factor can come of it. Factors that
 * are slow to test, even those of a job that had ended, are untested until pfactor_resume() has
 * tested them again.
 * @return #PFACTOR_OK, #PFACTOR_ERROR_IO, #PFACTOR_ERROR_FORMAT or #PFACTOR_ERROR_LIMIT.
 */
PFACTOR_API pfactor_status pfactor_load(pfactor_ctx *ctx, const char *path);

/** @} */
/** @defgroup results Results
 * Readers cost O(1), and give 0 or NULL where there is nothing to read.
 * @{ */

/** What is known of a factor. */
typedef enum {
    PFACTOR_KIND_UNTESTED = 0,       /**< Nothing yet. */
    PFACTOR_KIND_COMPOSITE = 1,      /**< Certainly composite. */
    PFACTOR_KIND_PROBABLE_PRIME = 2, /**< Above 2^64, and passed Baillie-PSW. */
    PFACTOR_KIND_PROVEN_PRIME = 3    /**< Certainly prime. */
} pfactor_kind;

/** What a rho job spends, counted as the textbook method would, whatever short cuts were taken. */
typedef enum {
    PFACTOR_COST_EVALUATIONS = 0,     /**< Evaluations of f, or random draws. */
    PFACTOR_COST_MULTIPLICATIONS = 1, /**< Multiplications mod n: one for each x^2 + a. */
    PFACTOR_COST_GCDS = 2,            /**< Gcds: one for each comparison. */
    PFACTOR_COST_STORED = 3           /**< Elements held at once. */
} pfactor_cost_kind;

/** The name of the job's method: "factor", "rho-floyd", "ecm" and so on. */
PFACTOR_API const char *pfactor_method(const pfactor_ctx *ctx);
/** The job's n, which tells what a loaded checkpoint is about. */
PFACTOR_API mpz_srcptr pfactor_input(const pfactor_ctx *ctx);
/** The divisor d that a splitting method found: 1 < d < n and d divides n. */
PFACTOR_API mpz_srcptr pfactor_divisor(const pfactor_ctx *ctx);
/** The steps of the whole job, across resumes and checkpoints. */
PFACTOR_API uint64_t pfactor_steps(const pfactor_ctx *ctx);
/** The job's latest step: with a step limit of 1, a table can be walked with no callback. */
PFACTOR_API const pfactor_step *pfactor_last_step(const pfactor_ctx *ctx);
/** A named value of the job's latest step, such as Fermat's "s" or the lucky "sigma". */
PFACTOR_API mpz_srcptr pfactor_value(const pfactor_ctx *ctx, const char *name);
/** What the rho job has spent so far. */
PFACTOR_API uint64_t pfactor_cost(const pfactor_ctx *ctx, pfactor_cost_kind kind);
/** The sign of the job's n. */
PFACTOR_API int pfactor_sign(const pfactor_ctx *ctx);
/** The length of the list of factors. */
PFACTOR_API size_t pfactor_factor_count(const pfactor_ctx *ctx);
/** Factor `i`. The factors are above 1, distinct and ascending. */
PFACTOR_API mpz_srcptr pfactor_factor_base(const pfactor_ctx *ctx, size_t i);
/** The exponent of factor `i`. */
PFACTOR_API uint64_t pfactor_factor_exponent(const pfactor_ctx *ctx, size_t i);
/** What is known of factor `i`. */
PFACTOR_API pfactor_kind pfactor_factor_kind(const pfactor_ctx *ctx, size_t i);

/**
 * Writes the list of factors, each with its exponent and kind, to a text file. The file is
 * replaced as by pfactor_save().
 * @return #PFACTOR_OK, #PFACTOR_ERROR_IO, or #PFACTOR_ERROR_STATE if the job keeps no such list.
 */
PFACTOR_API pfactor_status pfactor_factors_save(pfactor_ctx *ctx, const char *path);

/** Receives one pair of pfactor_fermat_pairs(); a non-zero return ends the listing. */
typedef int (*pfactor_pair_callback)(mpz_srcptr s, mpz_srcptr t, void *user);

/**
 * Lists every pair s > t >= 0 with n = s^2 - t^2, by ascending s, for the positive n that the
 * context has just factored completely. Time and memory follow the number of divisors of n. Only
 * `fn` can stop it early, and `fn` may not start a job in this context.
 * @return #PFACTOR_OK, #PFACTOR_STOPPED, #PFACTOR_ERROR_STATE without such a factorisation, or
 * #PFACTOR_ERROR_LIMIT if the divisors would pass the memory limit.
 */
PFACTOR_API pfactor_status pfactor_fermat_pairs(pfactor_ctx *ctx, pfactor_pair_callback fn,
                                                void *user);

/** @} */
/** @defgroup tables Prime and product tables
 * A table never changes once made. Making, saving and loading one leave the context's job alone,
 * cost time nearly linear in its size and obey the memory limit, but do not pause; on failure
 * `*out` is NULL. Files are text, and are replaced as by pfactor_save(). A job does not need its
 * table to stay alive.
 * @{ */

/** Distinct primes below 2^64, ascending. */
typedef struct pfactor_primes pfactor_primes;
/** The primes of a prime table, multiplied together t at a time. */
typedef struct pfactor_products pfactor_products;

/** Makes the table of all primes below `bound`, which is at most 2^40. */
PFACTOR_API pfactor_status pfactor_primes_make(pfactor_ctx *ctx, pfactor_primes **out,
                                               uint64_t bound);
/**
 * Reads a saved table, or any list of primes in UTF-8 or UTF-16.
 * @return #PFACTOR_ERROR_FORMAT, with the line number, for an entry that is not prime.
 */
PFACTOR_API pfactor_status pfactor_primes_load(pfactor_ctx *ctx, pfactor_primes **out,
                                               const char *path);
/** Writes a prime table. */
PFACTOR_API pfactor_status pfactor_primes_save(pfactor_ctx *ctx, const pfactor_primes *primes,
                                               const char *path);
/** Frees a prime table. */
PFACTOR_API void pfactor_primes_free(pfactor_primes *primes);
/** The number of primes. */
PFACTOR_API size_t pfactor_primes_count(const pfactor_primes *primes);
/** Prime `i`, or 0 if there is none. */
PFACTOR_API uint64_t pfactor_primes_get(const pfactor_primes *primes, size_t i);

/** Makes the products of `t` >= 1 consecutive primes each; the last may be short. */
PFACTOR_API pfactor_status pfactor_products_make(pfactor_ctx *ctx, pfactor_products **out,
                                                 const pfactor_primes *primes, uint64_t t);
/**
 * Reads a saved product table.
 * @return #PFACTOR_ERROR_FORMAT, with the line number, if it is damaged.
 */
PFACTOR_API pfactor_status pfactor_products_load(pfactor_ctx *ctx, pfactor_products **out,
                                                 const char *path);
/** Writes a product table. */
PFACTOR_API pfactor_status pfactor_products_save(pfactor_ctx *ctx, const pfactor_products *products,
                                                 const char *path);
/** Frees a product table. */
PFACTOR_API void pfactor_products_free(pfactor_products *products);
/** The number of products. */
PFACTOR_API size_t pfactor_products_count(const pfactor_products *products);
/** Product `i`, or NULL if there is none. */
PFACTOR_API mpz_srcptr pfactor_products_get(const pfactor_products *products, size_t i);

/**
 * As pfactor_trial(), by one gcd with each product, until the cofactor is 1. A step is one
 * product; values "product", "d" and "cofactor".
 */
PFACTOR_API pfactor_status pfactor_trial_table(pfactor_ctx *ctx, mpz_srcptr n,
                                               const pfactor_products *products);

/** As the first stage of pfactor_pm1(), over a table's primes. A NULL `m` is its largest prime. */
PFACTOR_API pfactor_status pfactor_pm1_table(pfactor_ctx *ctx, mpz_srcptr n,
                                             const pfactor_primes *primes, mpz_srcptr m,
                                             mpz_srcptr base);

/** @} */
/** @defgroup integers Integers
 * For reading numbers, and for bindings, which treat an mpz_ptr as an opaque handle and never link
 * GMP themselves. A function that fails leaves `z` as it was; none touches the context's job.
 * Those without a status give 0 for a NULL `z`.
 * @{ */

/** A new integer, 0, or NULL if memory ran out. */
PFACTOR_API mpz_ptr pfactor_int_new(void);
/** Frees an integer from pfactor_int_new(). */
PFACTOR_API void pfactor_int_free(mpz_ptr z);

/**
 * Reads a number as people paste it, in UTF-8: decimal or 0x, with a sign, in groups of three,
 * over backslash-continued lines, or as an expression with + - * / ^ ** ! and brackets up to 100
 * deep. Division must be exact. A result that would be too large, or a chain of operations that
 * would take too long, is refused before it is computed.
 * @return #PFACTOR_OK, or #PFACTOR_ERROR_FORMAT or #PFACTOR_ERROR_LIMIT with the position.
 */
PFACTOR_API pfactor_status pfactor_int_parse(pfactor_ctx *ctx, mpz_ptr z, const char *text);

/**
 * Writes z in decimal, like snprintf: at most `size` bytes, the terminator included.
 * @return The length of the whole text, without the terminator.
 */
PFACTOR_API size_t pfactor_int_format(char *buffer, size_t size, mpz_srcptr z);

/** The sign of z: -1, 0 or 1. */
PFACTOR_API int pfactor_int_sign(mpz_srcptr z);

/** Sets z from a big-endian magnitude, negated if `negative` is non-zero. */
PFACTOR_API pfactor_status pfactor_int_from_bytes(pfactor_ctx *ctx, mpz_ptr z, const uint8_t *bytes,
                                                  size_t size, int negative);

/**
 * Writes the magnitude of z, big-endian with no leading zero, if it fits in `size` bytes.
 * @return The bytes that it needs: none for 0.
 */
PFACTOR_API size_t pfactor_int_to_bytes(uint8_t *buffer, size_t size, mpz_srcptr z);

/** @} */
/** @defgroup words Machine words
 * These need no context, never fail, do not allocate, and may be called from any thread. A number
 * takes microseconds, and up to 40 KB of stack.
 * @{ */

/** A factorisation of a word. It can never grow: no 64-bit number has 16 distinct primes. */
typedef struct {
    uint64_t prime[15];   /**< Ascending and distinct. */
    uint8_t exponent[15]; /**< The exponent of each prime. */
    uint8_t count;        /**< The entries in use: none for 0 and 1. */
} pfactor_u64_factors;

/** Factors n completely. */
PFACTOR_API void pfactor_factor_u64(pfactor_u64_factors *out, uint64_t n);
/** Factors n[0], ..., n[count - 1] into out[0], ..., out[count - 1], several at a time. */
PFACTOR_API void pfactor_factor_u64_batch(pfactor_u64_factors *out, const uint64_t *n,
                                          size_t count);
/** 1 if n is prime, and 0 if not. The test is exact. */
PFACTOR_API int pfactor_is_prime_u64(uint64_t n);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
