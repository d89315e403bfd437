/* Which process a work folder belongs to, on a disk that several machines share. */
#ifndef CDT_REPORT_PUBLISH_OWNER_H
#define CDT_REPORT_PUBLISH_OWNER_H

#define OWNER_NOBODY "abandoned-"

typedef enum {
    OWNER_ALIVE,
    OWNER_DEAD,
    OWNER_UNKNOWN, /* on another machine, in another container, or from before a restart */
} OwnerState;

/* This process, as the start of a file name: "HOST-SYSTEM-PID-". The caller frees it. */
char *owner_tag(void);

/* Of the process whose tag `name` starts with. OWNER_NOBODY is dead. */
OwnerState owner_state(const char *name);

#endif
