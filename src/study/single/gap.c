#include "study/single/gap.h"

static TheoryId top_theory(const Analysis *analysis)
{
    if (analysis_compares(analysis, THEORY_SSD_GROWTH))
        return THEORY_SSD_GROWTH;
    return analysis_compares(analysis, THEORY_FULL) ? THEORY_FULL : THEORY_COUNT;
}

Gap gap_split(const Analysis *analysis)
{
    Gap gap = {analysis_results(analysis, top_theory(analysis)),
               analysis_results(analysis, THEORY_NO_TAYLOR), .count = 0};
    const Results *full = analysis_results(analysis, THEORY_FULL);
    const Results *ssds = analysis->has_walls ? analysis_results(analysis, THEORY_SSD_ONLY) : full;
    if (!gap.top || !gap.base || !full || !ssds || results_peak_gap(gap.top, gap.base) == 0)
        return gap;
    bool grows = gap.top != full;
    const char *stored = grows ? "the initial SSDs" : "SSDs";
    gap.parts[gap.count++] = (GapPart){stored, stored, ssds, gap.base};
    if (analysis->has_walls)
        gap.parts[gap.count++] = (GapPart){"GNDs", "Taylor hardening by GNDs", full, ssds};
    if (grows)
        gap.parts[gap.count++] =
            (GapPart){"the growth of SSDs", "the growth of SSDs", gap.top, full};
    return gap;
}
