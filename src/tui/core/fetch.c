#include "tui/core/fetch.h"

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

char *fetch_command(const char *folder)
{
    const char *connection = getenv("SSH_CONNECTION");
    char address[64], port[8];
    if (!connection || sscanf(connection, "%*s %*s %63s %7[0-9]", address, port) != 2)
        return NULL;
    const struct passwd *account = getpwuid(geteuid());
    TextBuffer target = {0};
    if (account)
        text_append(&target, "%s@", account->pw_name);
    text_append(&target, strchr(address, ':') ? "[%s]:" : "%s:", address);
    char *path = path_absolute(folder);
    append_remote_path(&target, path);
    free(path);
    char *word = text_shell_word(target.data);
    bool usual_port = strcmp(port, "22") == 0;
    char *command = text_format("scp -r %s%s%s%s .", usual_port ? "" : "-P ",
                                usual_port ? "" : port, usual_port ? "" : " ", word);
    free(word);
    free(target.data);
    return command;
}
