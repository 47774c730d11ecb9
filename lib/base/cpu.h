/* Which back end this process uses. */
#ifndef PF_BASE_CPU_H
#define PF_BASE_CPU_H

/* Each level includes the ones before. Vector code exists only where PF_VECTOR is 1. */
typedef enum {
    PF_BACKEND_PORTABLE,
    PF_BACKEND_AVX2,  /* with FMA, BMI1, BMI2, ADX, LZCNT and POPCNT */
    PF_BACKEND_AVX512 /* F, DQ, CD, BW, VL, IFMA, VBMI and VBMI2 */
} pf_backend;

/* The best level of this CPU, lowered by PFACTOR_BACKEND. It is found once. */
pf_backend pfactor__backend(void);

const char *pfactor__backend_name(pf_backend backend);

#endif
