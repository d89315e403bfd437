#include "base/bounds.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/reporting.h"
#include "input/setup.h"
#include "study/batch/variation.h"

/* The case with every key at its first or its last value. The sweep itself reports errors, and
 * tells an input that is idle by design from one in doubt. */
static bool resolve_end(Setup *setup, const Case *typed, const TextList *variations, bool last)
{
    Case made;
    Status ignored;
    bool valid = true;
    case_copy(&made, typed);
    for (size_t i = 0; valid && i < variations->count; i++) {
        Variation key;
        valid = variation_parse(&key, variations->items[i], LIMIT_SWEEP_CASES, &ignored) &&
                !variation_idles_inputs(&key);
        if (valid)
            case_put(&made, key.id, variation_text(&key, last ? key.count - 1 : 0).text, "--vary");
        if (valid && key.id == PARAM_PATH)
            case_put(&made, PARAM_PROFILES, NULL, NULL);
        variation_free(&key);
    }
    valid = valid && setup_resolve(setup, &made, &ignored);
    case_free(&made);
    return valid;
}

/* A slip in a unit should show before a long sweep, not after it. */
static void warn_of_end(const StudyRequest *request, const TextList *variations, bool last)
{
    Setup setup;
    if (!resolve_end(&setup, request->cases, variations, last))
        return;
    console_warn_once(&setup.warnings, request->warned);
    setup_free(&setup);
}

static Report *study(const StudyRequest *request, Status *status)
{
    const TextList *variations = request->keys;
    warn_of_end(request, variations, false);
    warn_of_end(request, variations, true);
    return study_sweep(request->cases, (const char *const *)variations->items, variations->count,
                       &request->options, status);
}

bool command_sweep(const Arguments *arguments, Status *status)
{
    return reporting_run(arguments, STUDY_SWEEP, study, status);
}
