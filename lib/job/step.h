/* One row of a method's table. */
#ifndef PF_JOB_STEP_H
#define PF_JOB_STEP_H

#include <pfactor.h>

enum { PF_MAX_STEP_VALUES = 6 };

struct pfactor_step {
    const char *method;
    uint64_t index;
    double fraction;
    size_t count;
    const char *names[PF_MAX_STEP_VALUES];
    mpz_t values[PF_MAX_STEP_VALUES];
};

/* Adds a column with a static name, and returns its value for the caller to set. */
static inline mpz_ptr pf_step_add(pfactor_step *step, const char *name)
{
    step->names[step->count] = name;
    return step->values[step->count++];
}

#endif
