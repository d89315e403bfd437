/* A file is refused with a message, or gives a curve of finite points that can be divided into legs
 * and thinned. */
#ifndef CDT_TESTS_FUZZ_CHECK_MEASURED_H
#define CDT_TESTS_FUZZ_CHECK_MEASURED_H

#include <assert.h>
#include <math.h>
#include <stdlib.h>

#include "measured/legs.h"

static inline void check_legs(const Legs *legs, const Measured *curve)
{
    assert(legs->count > 0 && legs->ends[legs->count - 1] == curve->count);
    for (size_t leg = 0; leg < legs->count; leg++)
        assert(legs_start(legs, leg) < legs->ends[leg]);
    for (size_t i = 0; i < curve->count; i++)
        assert(isfinite(curve->gamma[i]) && isfinite(curve->stress_mpa[i]));
}

static inline void check_file(const uint8_t *bytes, size_t length, const DataSection *section)
{
    TextBuffer content = {0};
    text_append_bytes(&content, (const char *)bytes, length);
    Measured curve;
    Status status = {0};
    if (measured_parse(&curve, &content, &(MeasuredRequest){.section = section}, &status)) {
        assert(curve.count >= 2);
        Legs legs;
        legs_find(&legs, &curve);
        check_legs(&legs, &curve);
        measured_doubt_stiffness(&curve, legs.ends[0], 4e4, &curve.cautions);
        legs_thin(&legs, &curve, 10);
        check_legs(&legs, &curve);
        legs_free(&legs);
    } else {
        assert(status.code == STATUS_BAD_INPUT && status.message[0]);
    }
    for (size_t i = 0; i < curve.notes.count; i++)
        assert(text_is_utf8(curve.notes.items[i]));
    measured_free(&curve);
    free(content.data);
}

#endif
