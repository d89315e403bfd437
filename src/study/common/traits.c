#include "study/common/traits.h"

unsigned traits_of(const Setup *setup)
{
    const Problem *problem = &setup->problem;
    unsigned traits = setup_is_papers(setup) ? 0 : TRAIT_BEYOND_PAPER;
    if (setup_applies(setup, PARAM_K))
        traits |= TRAIT_WALLS;
    if (problem->crystal.test == TEST_BIAXIAL)
        traits |= TRAIT_BIAXIAL;
    for (size_t i = 0; i < problem->theory_count; i++) {
        if (theory_get(problem->theories[i])->grows_ssds)
            traits |= TRAIT_GROWING_SSDS;
        if (theory_slips_alike(problem->theories[i], &problem->crystal))
            traits |= TRAIT_SECOND_METHOD;
    }
    return traits;
}

const char *traits_define_hardening(unsigned traits)
{
    if (!(traits & TRAIT_BEYOND_PAPER))
        return "the peak stress less the Peierls and SSD parts of the yield stress";
    if (traits & TRAIT_WALLS)
        return "the peak stress less that of the bulk crystal with constant SSDs, and at least 0.1 "
               "% of the peak stress";
    if (traits & TRAIT_GROWING_SSDS)
        return "the peak stress less that with constant SSDs, and at least 0.1 % of the peak "
               "stress";
    return "here 0.1 % of the peak stress, as there are no walls and no SSDs grow";
}
