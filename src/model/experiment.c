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

static const LoadNames STRETCH = {
    .column = "strain",
    .symbol = "ε",
    .label = "Strain ε",
    .strain = "strain",
    .stress = "stress",
    .stress_label = "Stress",
    .verb = "stretched",
    .measure = "normal strain",
    .convention = "the change of length over the length",
};

static const Test tests[TEST_COUNT] = {
    [TEST_ANTIPLANE_SHEAR] = {"antiplane-shear",
                              "a layer sheared within its own plane, as in the paper", &SHEAR,
                              .strain = {{{0, 0.5}, {0.5}}}, .held = HELD_SHEET, .stress_share = 1},
    [TEST_PLANE_SHEAR] = {"plane-shear", "a layer sheared between two blocks", &SHEAR,
                          .strain = {{{0, 0, 0.5}, {0}, {0.5}}}, .held = HELD_BULK,
                          .stress_share = 1},
    [TEST_TENSION] = {"tension", "a tensile test of a film or a bar", &STRETCH, .stretches = true,
                      .strain = {{{1}}}, .held = HELD_ROD, .stress_share = 1},
    [TEST_PLANE_TENSION] = {"plane-tension", "a bulge test, in which the film cannot narrow",
                            &STRETCH, .stretches = true, .strain = {{{1}}}, .held = HELD_SHEET,
                            .stress_share = 1},
    [TEST_BIAXIAL] = {"biaxial", "a film on a substrate, heated or cooled", &STRETCH,
                      .stretches = true, .strain = {{{1}, {0, 1}}}, .held = HELD_SHEET,
                      .stress_share = 0.5},
};

const Test *test_get(TestId id)
{
    return &tests[id];
}
