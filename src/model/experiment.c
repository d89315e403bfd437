#include "model/experiment.h"

static const LoadNames SHEAR = {
    .column = "gamma",
    .symbol = "γ",
    .label = "Shear strain γ",
    .strain = "shear strain",
    .stress = "shear stress",
    .stress_label = "Shear stress",
    .verb = "sheared",
    .measure = "engineering shear strain",
    .convention = "twice the tensor component",
};

static const Test tests[TEST_COUNT] = {
    [TEST_ANTIPLANE_SHEAR] = {.name = "antiplane-shear", .load = &SHEAR},
};

const Test *test_get(TestId id)
{
    return &tests[id];
}
