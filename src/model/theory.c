#include "model/theory.h"

#include <math.h>

static const Theory theories[THEORY_COUNT] = {
    [THEORY_FULL] = {"full", "Taylor hardening by both SSDs and GNDs", true, true, true},
    [THEORY_NO_TAYLOR] = {"no-taylor", "no SSDs and no Taylor hardening", true, false, false},
    [THEORY_LINEAR] = {"linear", "as no-taylor, linearised: GNDs never saturate", false, false,
                       false},
    [THEORY_GND_TAYLOR] = {"gnd-taylor", "Taylor hardening by GNDs alone", true, false, true},
    [THEORY_SSD_ONLY] = {"ssd-only", "Taylor hardening by SSDs alone", true, true, false},
};

const Theory *theory_get(TheoryId id)
{
    return &theories[id];
}

YieldStress theory_yield_stress(TheoryId id, const Crystal *crystal)
{
    YieldStress yield = {
        .peierls = crystal->gamma0,
        .ssd = theories[id].has_ssds ? crystal->xi * sqrt(crystal->kappa) : 0,
        .size = crystal->k / crystal_half_width(crystal),
    };
    yield.friction = yield.peierls + yield.ssd;
    yield.total = yield.friction + yield.size;
    return yield;
}

double crystal_half_width(const Crystal *self)
{
    return self->one_wall ? self->a : self->a / 2;
}
