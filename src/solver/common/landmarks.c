#include "solver/common/landmarks.h"

#include <math.h>

#include "base/memory.h"

Yield landmarks_yield(TheoryId theory, const Crystal *crystal)
{
    YieldStrain parts = theory_yield_strain(theory, crystal);
    double modulus = parts.modulus;
    return (Yield){parts.total,         modulus * parts.total, modulus * parts.peierls,
                   modulus * parts.ssd, modulus * parts.size,  parts.system};
}

/* The row, from `since` up to the corner, at which the strain lay farthest behind it. */
static size_t turn_before(const Strain *strains, size_t since, const Corner *corner)
{
    size_t turn = since;
    for (size_t row = since; row <= corner->row; row++)
        if (corner->way * (strains[row].gamma - strains[turn].gamma) < 0)
            turn = row;
    return turn;
}

/* The first reverse yield after the peak, else the first of all. */
static const Corner *choose_reversal(const Curve *curve)
{
    const Corner *corner = curve_find_corner(curve, CORNER_REVERSE_YIELD, curve->peak_row);
    return corner ? corner : curve_find_corner(curve, CORNER_REVERSE_YIELD, 0);
}

static void find_reversal(const Strain *strains, Curve *curve)
{
    const Corner *corner = choose_reversal(curve);
    if (!corner)
        return;
    size_t turn = turn_before(strains, corner[-1].row, corner);
    curve->reversal = (Reversal){turn, fabs(curve->steps[turn].stress - corner->stress)};
}

void landmarks_from_schedule(const Schedule *schedule, const Crystal *crystal, Curve *curve)
{
    for (size_t i = 0; i < schedule->bend_count; i++) {
        const ScheduledBend *bend = &schedule->bends[i];
        if (bend->theory == curve->theory)
            *MEMORY_APPEND(curve->corners, curve->corner_count) =
                (Corner){bend->kind, bend->way, bend->row, schedule->strains[bend->row].gamma,
                         curve->steps[bend->row].stress};
    }
    find_reversal(schedule->strains, curve);
    /* The same, without the rounding of a difference. */
    YieldStrain yield = theory_yield_strain(curve->theory, crystal);
    if (curve->reversal.turn_row)
        curve->reversal.elastic_range = 2 * yield.friction * yield.modulus;
}
