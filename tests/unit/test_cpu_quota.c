/* CPU quotas, in stand-ins for /proc/self and /sys/fs/cgroup. */
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/cpu_quota.h"
#include "base/file.h"
#include "check.h"
#include "scratch.h"

static void put(const char *path, const char *text)
{
    char *folder = path_folder(path);
    Status status;
    assert_succeeds(file_make_folders(folder, &status), status);
    assert_succeeds(file_replace(path, text, strlen(text), &status), status);
    free(folder);
}

static void version_2_takes_the_least_of_nested_groups(void **state)
{
    (void)state;
    put("self/mountinfo", "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
                          "30 22 0:26 / v2 rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n");
    put("self/cgroup", "0::/slurm/job:7/step\n");
    put("v2/slurm/job:7/step/cpu.max", "max 100000\n");
    put("v2/slurm/other/cpu.max", "100000 100000\n");
    assert_true(cpu_quota("self") == LONG_MAX);
    put("v2/slurm/cpu.max", "800000 100000\n");
    assert_int_equal(cpu_quota("self"), 8);
    put("v2/slurm/job:7/step/cpu.max", "1200000 100000\n");
    assert_int_equal(cpu_quota("self"), 8);
    put("v2/slurm/job:7/cpu.max", "125000 50000\n");
    assert_int_equal(cpu_quota("self"), 3);
    put("v2/cpu.max", "1000 100000\n");
    assert_int_equal(cpu_quota("self"), 1);
}

static void version_1_is_found_among_other_controllers(void **state)
{
    (void)state;
    put("self/mountinfo", "31 22 0:27 / set rw - cgroup cgroup rw,cpuset\n"
                          "32 22 0:28 / v\\0401 rw - cgroup cgroup rw,cpu,cpuacct\n"
                          "33 22 0:29 / hybrid rw - cgroup2 cgroup2 rw\n");
    put("self/cgroup", "5:cpuset:/wrong\n4:cpu,cpuacct:/user/job\n0::/wrong\n");
    put("set/user/cpu.cfs_quota_us", "1\n");
    put("set/user/cpu.cfs_period_us", "1\n");
    put("v 1/user/job/cpu.cfs_quota_us", "-1\n");
    put("v 1/user/job/cpu.cfs_period_us", "100000\n");
    assert_true(cpu_quota("self") == LONG_MAX);
    put("v 1/user/cpu.cfs_quota_us", "200000\n");
    put("v 1/user/cpu.cfs_period_us", "50000\n");
    assert_int_equal(cpu_quota("self"), 4);
}

static void a_container_sees_only_its_own_branch(void **state)
{
    (void)state;
    put("self/mountinfo", "30 22 0:26 /pods/a branch ro - cgroup2 cgroup2 rw\n");
    put("branch/cpu.max", "600000 100000\n");
    put("branch/inner/cpu.max", "200000 100000\n");
    put("self/cgroup", "0::/pods/a\n");
    assert_int_equal(cpu_quota("self"), 6);
    put("self/cgroup", "0::/pods/a/inner\n");
    assert_int_equal(cpu_quota("self"), 2);
    put("self/cgroup", "0::/pods/ab\n");
    assert_true(cpu_quota("self") == LONG_MAX);
}

static void what_cannot_be_read_is_no_limit(void **state)
{
    (void)state;
    assert_true(cpu_quota("nowhere") == LONG_MAX);
    put("self/cgroup", "nonsense\n0::/\n");
    put("self/mountinfo", " - cgroup2 \n30 22 0:26 / odd rw - cgroup2 cgroup2 rw\n");
    put("odd/cpu.max", "100000 0\n");
    assert_true(cpu_quota("self") == LONG_MAX);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(version_2_takes_the_least_of_nested_groups),
        cmocka_unit_test(version_1_is_found_among_other_controllers),
        cmocka_unit_test(a_container_sees_only_its_own_branch),
        cmocka_unit_test(what_cannot_be_read_is_no_limit),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
