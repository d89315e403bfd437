#include "cli/command.h"
#include "cli/console.h"
#include "report/publish/publish.h"

bool command_templates(const Arguments *arguments, Status *status)
{
    const char *folder = arguments_operand(arguments, 0);
    if (!*folder)
        return status_reject(status, "the folder's name is empty");
    if (!publish_templates(folder, arguments_has(arguments, OPTION_FORCE), status))
        return false;
    if (!arguments_has(arguments, OPTION_QUIET))
        console_say("the templates are in %s; use them with --templates", folder);
    return true;
}
