#include "model/experiment.h"

static const LoadNames SHEAR = {"gamma", "γ", "Shear strain γ", "shear strain", "shear stress"};

static const Test tests[TEST_COUNT] = {
    [TEST_ANTIPLANE_SHEAR] = {.name = "antiplane-shear", .load = &SHEAR},
};

const Test *test_get(TestId id)
{
    return &tests[id];
}
