#include "tui/wizard.h"
#include "cli/command.h"
#include "cli/load.h"
#include "cli/reporting.h"

bool command_wizard(const Arguments *arguments, Status *status)
{
    const char *path = arguments_operand(arguments, 0);
    PublishOptions options;
    Case start;
    if (!reporting_options(&options, arguments, status) ||
        !load_case(&start, path, arguments, status))
        return false;
    bool is_filled = path || arguments_has(arguments, OPTION_SET);
    bool done = wizard_run(is_filled ? &start : NULL, &options, status);
    case_free(&start);
    return done;
}
