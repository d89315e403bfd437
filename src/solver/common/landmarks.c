#include "solver/common/landmarks.h"

#include <math.h>
#include <stdlib.h>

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

static void take_closed_forms(const Schedule *schedule, Curve *curve)
{
    free(curve->corners);
    curve->corners = NULL;
    curve->corner_count = 0;
    for (size_t i = 0; i < schedule->bend_count; i++) {
        const ScheduledBend *bend = &schedule->bends[i];
        if (bend->theory == curve->theory)
            *MEMORY_APPEND(curve->corners, curve->corner_count) =
                (Corner){bend->kind, bend->way, bend->row, schedule->strains[bend->row].gamma,
                         curve->steps[bend->row].stress};
    }
}

/* A solver finds the first yield only to within its allowance, and a corner's row only as the one
 * that it was heading for. */
static void sharpen_corners(const Schedule *schedule, Curve *curve)
{
    if (curve->corner_count == 0)
        return;
    Corner *first = curve->corners;
    double found = first->gamma;
    first->gamma = first->way * curve->yield.strain;
    first->stress = first->way * curve->yield.stress;
    while (first->row > 0 &&
           first->way * (schedule->strains[first->row - 1].gamma - first->gamma) >=
               -1e-12 * curve->yield.strain)
        first->row--;
    for (size_t a = 0; a < curve->system_count; a++)
        if (curve->onsets[a] == found)
            curve->onsets[a] = first->gamma;
}

void landmarks_complete(const Schedule *schedule, const Crystal *crystal, Curve *curve)
{
    sharpen_corners(schedule, curve);
    if (curve->has_second_method)
        take_closed_forms(schedule, curve);
    find_reversal(schedule->strains, curve);
    /* The same, without the rounding of a difference. */
    YieldStrain yield = theory_yield_strain(curve->theory, crystal);
    if (curve->has_second_method && curve->reversal.turn_row)
        curve->reversal.elastic_range = 2 * yield.friction * yield.modulus;
}
