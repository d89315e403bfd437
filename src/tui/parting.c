#include "tui/parting.h"

#include <ctype.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"

/* scp's remote path is read once more, by a shell or as a pattern; both take backslashes. */
static void append_remote_path(TextBuffer *target, const char *path)
{
    for (; *path; path++) {
        bool plain = *path & 0x80 || isalnum((unsigned char)*path) || strchr("/._-+=,:@%", *path);
        text_append(target, "%s%c", plain ? "" : "\\", *path);
    }
}

/* To the address and port that the user's own connection reached. */
static void print_fetch(const char *path)
{
    const char *connection = getenv("SSH_CONNECTION");
    char address[64], port[8];
    if (!connection || sscanf(connection, "%*s %*s %63s %7[0-9]", address, port) != 2)
        return;
    const struct passwd *account = getpwuid(geteuid());
    TextBuffer target = {0};
    if (account)
        text_append(&target, "%s@", account->pw_name);
    text_append(&target, strchr(address, ':') ? "[%s]:" : "%s:", address);
    append_remote_path(&target, path);
    char *word = text_shell_word(target.data);
    bool usual_port = strcmp(port, "22") == 0;
    printf("To fetch it, on your own computer:\n  scp -r %s%s%s%s .\n", usual_port ? "" : "-P ",
           usual_port ? "" : port, usual_port ? "" : " ", word);
    free(word);
    free(target.data);
}

void parting_print(const TextList *folders, const TextList *commands)
{
    for (size_t i = 0; i < folders->count; i++) {
        char *path = path_absolute(folders->items[i]);
        char *word = text_shell_word(path);
        printf("%sThe report is in\n  %s\nTo repeat the run without the wizard:\n  %s\n",
               i ? "\n" : "", word, commands->items[i]);
        print_fetch(path);
        free(word);
        free(path);
    }
}
