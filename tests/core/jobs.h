/* One small job for each method, so that one problem set runs through them all. */
#ifndef TESTS_JOBS_H
#define TESTS_JOBS_H

#include "support/support.h"

typedef struct {
    const char *name; /* the method's, and then any remark after a space */
    pfactor_status (*start)(pfactor_ctx *ctx, int variant);
    int variant;
    pfactor_status outcome;
    bool steps_vary; /* it may count its work by machine */
} sample_job;

extern const sample_job sample_jobs[];
extern const size_t sample_job_count;

/* All that a user can see of a job's result, as text. */
typedef struct {
    char text[2048];
} result;

result result_of(const pfactor_ctx *ctx, const sample_job *job, pfactor_status status);

/* The result of a run in one call, and its steps. It checks the outcome. */
result unbroken_result(const sample_job *job, uint64_t *steps);

bool is_pause(pfactor_status status);

#endif
