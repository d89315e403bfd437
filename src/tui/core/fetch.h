/* Getting a report from the server to the user's own computer. */
#ifndef CDT_TUI_CORE_FETCH_H
#define CDT_TUI_CORE_FETCH_H

/* An scp command, to the address and port that the user's own connection reached, for the caller
 * to free; NULL outside SSH. */
char *fetch_command(const char *folder);

#endif
