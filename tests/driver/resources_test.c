// Each test lays out a /proc and a /sys of its own in a scratch folder.
#include "driver/resources.h"

#include <criterion/criterion.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct file {
    const char *path, *text;
} file;

typedef struct defaults {
    uint64_t memory;
    unsigned threads;
} defaults;

static void create(const char *root, file content) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", root, content.path);
    for (char *slash = path + strlen(root) + 1; (slash = strchr(slash, '/')); *slash++ = '/') {
        *slash = '\0';
        mkdir(path, S_IRWXU);
    }
    FILE *stream = fopen(path, "w");
    cr_assert_not_null(stream);
    fputs(content.text, stream);
    fclose(stream);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

// `files` end with an empty one. The machine has 102,400,000 bytes free.
static defaults defaults_with(const file *files) {
    char root[] = "/tmp/zc-resources-XXXXXX";
    cr_assert_not_null(mkdtemp(root));
    create(root, (file){"proc/meminfo", "MemTotal:  900000 kB\nMemAvailable:   100000 kB\n"});
    for (; files->path; files++)
        create(root, *files);
    defaults found = {zc_default_memory(root, 1), zc_default_threads(root)};
    nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    return found;
}

Test(resources, most_of_the_free_memory) {
    defaults found = defaults_with((file[]){{"proc/self/cgroup", "0::/\n"},
                                            {"sys/fs/cgroup/memory.max", "max\n"},
                                            {"sys/fs/cgroup/cpu.max", "max 100000\n"},
                                            {0}});
    cr_expect_eq(found.memory, 87040000);
    cr_expect_geq(found.threads, 1);
}

Test(resources, an_ancestor_group_binds) {
    defaults found = defaults_with((file[]){{"proc/self/cgroup", "0::/a/b\n"},
                                            {"sys/fs/cgroup/a/b/memory.max", "90000000\n"},
                                            {"sys/fs/cgroup/a/memory.max", "50000000\n"},
                                            {"sys/fs/cgroup/a/memory.stat", "anon 10000000\n"},
                                            {"sys/fs/cgroup/a/cpu.max", "50000 100000\n"},
                                            {0}});
    cr_expect_eq(found.memory, 34000000);
    cr_expect_eq(found.threads, 1);
}

Test(resources, throttling_and_shared_memory_count) {
    defaults found = defaults_with(
        (file[]){{"proc/self/cgroup", "0::/a\n"},
                 {"sys/fs/cgroup/a/memory.max", "max\n"},
                 {"sys/fs/cgroup/a/memory.high", "50000000\n"},
                 {"sys/fs/cgroup/a/memory.stat", "anon 10000000\nfile 45000000\nshmem 20000000\n"},
                 {0}});
    cr_expect_eq(found.memory, 17000000);
}

// A container sees its own group at the top, whatever the path says.
Test(resources, first_version_in_a_container) {
    defaults found =
        defaults_with((file[]){{"proc/self/cgroup", "5:cpuset:/x\n4:cpu,cpuacct:/x\n3:memory:/x\n"},
                               {"sys/fs/cgroup/memory/memory.limit_in_bytes", "20000000\n"},
                               {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "100000\n"},
                               {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n"},
                               {0}});
    cr_expect_eq(found.memory, 17000000);
    cr_expect_eq(found.threads, 1);
}
