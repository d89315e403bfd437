#include "tui/parting.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/file.h"
#include "tui/core/fetch.h"

void parting_print(const TextList *folders, const TextList *commands)
{
    for (size_t i = 0; i < folders->count; i++) {
        char *path = path_absolute(folders->items[i]);
        char *word = text_shell_word(path);
        printf("%sThe report is in\n  %s\nTo repeat the run without the wizard:\n  %s\n",
               i ? "\n" : "", word, commands->items[i]);
        char *fetch = fetch_command(path);
        if (fetch)
            printf("To fetch it, on your own computer:\n  %s\n", fetch);
        free(fetch);
        free(word);
        free(path);
    }
}
