/* What every unit test includes: cmocka, and assertions for doubles and statuses. */
#ifndef CDT_TESTS_CHECK_H
#define CDT_TESTS_CHECK_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

/* Fails on NaN too. cmocka's own assertion rounds to float. */
#define assert_near(actual, expected, bound)                                                       \
    do {                                                                                           \
        double actual_ = (actual), expected_ = (expected), bound_ = (bound);                       \
        if (!(fabs(actual_ - expected_) <= bound_))                                                \
            fail_msg("%s = %.15g, expected %.15g within %.3g", #actual, actual_, expected_,        \
                     bound_);                                                                      \
    } while (0)

#define assert_succeeds(call, status)                                                              \
    do {                                                                                           \
        if (!(call))                                                                               \
            fail_msg("%s: %s", #call, (status).message);                                           \
    } while (0)

#define assert_contains(text, part)                                                                \
    do {                                                                                           \
        if (!strstr((text), (part)))                                                               \
            fail_msg("\"%s\" lacks \"%s\"", (text), (part));                                       \
    } while (0)

#endif
