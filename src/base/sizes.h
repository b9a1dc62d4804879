/* The sizes past which input is refused. docs/limits.md lists them for users. */
#ifndef QCR_BASE_SIZES_H
#define QCR_BASE_SIZES_H

enum {
    QCR_MAX_SCENARIO_BYTES = 4 << 20,
    QCR_MAX_TABLE_BYTES = 256 << 20,
    QCR_MAX_NESTING = 8,
    QCR_MAX_STATES = 2000000,
    QCR_MAX_JUMPS = 10000000,
    /* A network of few states may have more. A range that grows without end has many, and is still
     * refused before it takes a gigabyte. */
    QCR_FEW_STATES = 300000,
    QCR_MAX_JUMPS_OF_FEW_STATES = 30000000,
    QCR_MAX_TRANSMON_LEVELS = 30,
    QCR_MAX_COUNTERS = 8,
    QCR_MAX_POINTS = 100001,
    QCR_MAX_SWEEP_POINTS = 100000,
    QCR_MAX_SWEEP_WITH_SERIES = 1000, /* the points of a larger one keep only their observables */
    QCR_MAX_SWEEP_KEYS = 6,
    QCR_MAX_TRACE_EVENTS = 5000000,
};

#define QCR_MAX_EVENTS 1e15        /* two weeks on one core */
#define QCR_MAX_BAND_CELLS 1e8     /* of the banded generator */
#define QCR_MAX_BAND_WORK 2e10     /* multiplications to factor it once */
#define QCR_MAX_SPARSE_CELLS 1.6e8 /* the same for the sparse one, */
#define QCR_MAX_SPARSE_WORK 6e10   /* whose multiplications are quicker */
#define QCR_MAX_SAMPLER_BYTES 1e9  /* of a sampler's tables, and again of its tallies */

#endif
