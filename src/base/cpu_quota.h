/* The share of the processors that control groups allow, which the affinity mask does not show. */
#ifndef CDT_BASE_CPU_QUOTA_H
#define CDT_BASE_CPU_QUOTA_H

/* In cores, rounded up: the least of this process's group and those above it, in version 1 or 2.
 * LONG_MAX without a limit. `process` is the folder with its `cgroup` and `mountinfo` files. */
long cpu_quota(const char *process);

#endif
