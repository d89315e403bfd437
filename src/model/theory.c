#include "model/theory.h"

#include <math.h>

#include "model/symmetry.h"

static const Theory theories[THEORY_COUNT] = {
    [THEORY_FULL] = {"full", "Taylor hardening by both SSDs and GNDs", .saturates = true,
                     .has_ssds = true, .has_gnd_taylor = true},
    [THEORY_NO_TAYLOR] = {"no-taylor", "no SSDs and no Taylor hardening", .saturates = true},
    [THEORY_LINEAR] = {"linear", "as no-taylor, linearised: GNDs never saturate",
                       .saturates = false},
    [THEORY_GND_TAYLOR] = {"gnd-taylor", "Taylor hardening by GNDs alone", .saturates = true,
                           .has_gnd_taylor = true},
    [THEORY_SSD_ONLY] = {"ssd-only", "Taylor hardening by SSDs alone", .saturates = true,
                         .has_ssds = true},
    [THEORY_SSD_GROWTH] = {"ssd-growth", "as full, with SSDs that multiply and recover",
                           .saturates = true, .has_ssds = true, .has_gnd_taylor = true,
                           .grows_ssds = true},
};

const Theory *theory_get(TheoryId id)
{
    return &theories[id];
}

YieldStrain theory_yield_strain(TheoryId id, const Crystal *crystal)
{
    SlipSystems systems;
    slip_systems_build(&systems, crystal);
    double ssd = theories[id].has_ssds ? crystal->xi * sqrt(crystal->kappa) : 0;
    double size = crystal->walls == WALLS_NONE ? 0 : crystal->k / crystal_half_width(crystal);
    YieldStrain first = {
        INFINITY, INFINITY, INFINITY, INFINITY, INFINITY, slip_elastic_modulus(&systems), 0};
    for (size_t a = 0; a < systems.count; a++) {
        double factor = fabs(systems.items[a].load_factor);
        if (factor == 0)
            continue;
        YieldStrain yield = {crystal->gamma0 / factor, ssd / factor,
                             size * systems.items[a].gnd_factor / factor, .modulus = first.modulus,
                             .system = a};
        yield.friction = yield.peierls + yield.ssd;
        yield.total = yield.friction + yield.size;
        if (yield.total < first.total * (1 - 1e-12))
            first = yield;
    }
    return first;
}

bool theory_slips_alike(TheoryId id, const Crystal *crystal)
{
    SlipSystems systems;
    Families families;
    slip_systems_build(&systems, crystal);
    families_find(&families, &systems, crystal->walls);
    return families.count <= 1 && !theories[id].grows_ssds;
}

bool theory_is_papers(TheoryId id, const Crystal *crystal)
{
    return crystal_is_papers(crystal) && !theories[id].grows_ssds;
}
