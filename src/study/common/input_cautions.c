#include "study/common/input_cautions.h"

#include <stdlib.h>

#include "study/common/cautions.h"
#include "study/common/input_names.h"

/* A path is a choice, not a property that could have been measured. */
bool inputs_is_illustrative(const Setup *setup, ParameterId id)
{
    const Value *values = setup->values;
    /* Without GNDs, ρₛ cancels from all that is derived through it. */
    if (id == PARAM_SATURATION_DENSITY && setup->problem.crystal.walls == WALLS_NONE &&
        values[PARAM_XI].origin == VALUE_DERIVED && values[PARAM_KAPPA].origin == VALUE_DERIVED &&
        values[PARAM_ETA].origin != VALUE_GIVEN)
        return false;
    return id != PARAM_PATH && values[id].illustrative && values[id].origin != VALUE_DERIVED;
}

void inputs_caution_illustrative(Report *report, const bool *illustrative)
{
    TextBuffer names = {0};
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        if (illustrative[id])
            text_append(&names, "%s%s", names.length ? ", " : "", inputs_running_name(id).text);
    if (names.length)
        report_add_finding(report, FINDING_CAUTION,
                           "These preset values are illustrative, not measured, so read the "
                           "results as trends: %s.",
                           names.data);
    free(names.data);
}

void inputs_add_cautions(Report *report, const Setup *setup, TextList *warnings)
{
    bool illustrative[PARAM_COUNT];
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        illustrative[id] = inputs_is_illustrative(setup, id);
    inputs_caution_illustrative(report, illustrative);
    for (size_t i = 0; i < setup->warnings.count; i++)
        cautions_warn(report, warnings, "%s", setup->warnings.items[i]);
}

void inputs_drop_data(Case *typed)
{
    while (typed->data_count > 0)
        case_remove_data(typed, typed->data_count - 1);
}

void inputs_caution_data_left_out(Report *report, TextList *warnings)
{
    cautions_warn(report, warnings,
                  "Measured curves are left out of a report on several cases. The report "
                  "on a single case shows them.");
}
