/* The limits on input. Past one, a command refuses with status 2 and names it. */
#ifndef CDT_BASE_BOUNDS_H
#define CDT_BASE_BOUNDS_H

enum {
    LIMIT_CASE_FILE_BYTES = 1 << 20,
    LIMIT_DATA_FILE_BYTES = 256 << 20,
    LIMIT_LINE_BYTES = 1 << 18,
    LIMIT_DATA_ROWS = 5000000,
    LIMIT_DATA_SECTIONS = 50,
    LIMIT_PATH_ENTRIES = 10000,
    LIMIT_PROFILES = 50,
    LIMIT_STEPS_PER_LEG = 100000,
    LIMIT_TOTAL_STEPS = 1000000, /* path entries × steps */
    LIMIT_CELLS = 100000,
    LIMIT_COMPARED_CASES = 24,
    LIMIT_SWEEP_CASES = 100000,
    LIMIT_JOBS = 1024,
};

#endif
