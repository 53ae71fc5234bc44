// Reads Linux's /proc and /sys. A control group is bound by each of its ancestors, and either
// version of the interface may be in use. A file that is missing sets no limit.
#include "driver/resources.h"

#include "runtime/base/context.h"

#include <ctype.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#define UNLIMITED UINT64_MAX

// The rest is for what is not counted: code, stacks, other libraries and the allocator's waste.
enum { USABLE_PERCENT = 85, LEAST_MEMORY = 1 << 20 };

// The number in field `field`, from 0, of what follows `key` on the first line that starts with
// it. Else `fallback`.
static uint64_t read_number(const char *folder, const char *name, const char *key, int field,
                            uint64_t fallback) {
    char path[2 * PATH_MAX], line[256];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "re");
    if (!file)
        return fallback;
    bool found = false;
    while (!found && fgets(line, sizeof line, file))
        found = strncmp(line, key, strlen(key)) == 0;
    fclose(file);
    if (!found)
        return fallback;
    const char *text = line + strlen(key);
    for (text += strspn(text, " "); field > 0; field--) {
        text += strcspn(text, " ");
        text += strspn(text, " ");
    }
    return isdigit((unsigned char)*text) ? strtoull(text, NULL, 10) : fallback;
}

// Past memory.high, a group is throttled to a crawl. Cached files are given up on demand, so only
// the group's anonymous and shared pages are taken.
static uint64_t free_memory_of(const char *group) {
    uint64_t most = read_number(group, "memory.max", "", 0, UNLIMITED);
    uint64_t high = read_number(group, "memory.high", "", 0, UNLIMITED);
    uint64_t limit = ZC_MIN(most, high);
    bool modern = limit != UNLIMITED;
    if (!modern)
        limit = read_number(group, "memory.limit_in_bytes", "", 0, UNLIMITED);
    if (limit == UNLIMITED)
        return UNLIMITED;
    uint64_t taken = read_number(group, "memory.stat", modern ? "anon " : "total_rss ", 0, 0) +
                     read_number(group, "memory.stat", modern ? "shmem " : "total_shmem ", 0, 0);
    return limit - ZC_MIN(taken, limit);
}

static uint64_t cores_of(const char *group) {
    uint64_t quota = read_number(group, "cpu.max", "", 0, UNLIMITED);
    bool modern = quota != UNLIMITED;
    if (!modern)
        quota = read_number(group, "cpu.cfs_quota_us", "", 0, UNLIMITED);
    if (quota == UNLIMITED)
        return UNLIMITED;
    uint64_t period = read_number(group, modern ? "cpu.max" : "cpu.cfs_period_us", "", modern, 0);
    return period ? (quota + period - 1) / period : UNLIMITED;
}

static bool lists(const char *controllers, const char *controller) {
    size_t length = strlen(controller);
    for (const char *at = controllers; (at = strstr(at, controller)); at += length)
        if ((at == controllers || at[-1] == ',') && (!at[length] || at[length] == ','))
            return true;
    return false;
}

static uint64_t least_over_groups(const char *root, const char *controller,
                                  uint64_t (*limit_of)(const char *group)) {
    char line[PATH_MAX], group[PATH_MAX + 64];
    snprintf(group, sizeof group, "%s/proc/self/cgroup", root);
    FILE *file = fopen(group, "re");
    if (!file)
        return UNLIMITED;
    uint64_t least = UNLIMITED;
    while (fgets(line, sizeof line, file)) { // "number:controllers:path"
        char *path = line;
        strsep(&path, ":");
        const char *controllers = strsep(&path, ":");
        if (!path || (*controllers && !lists(controllers, controller)))
            continue;
        path[strcspn(path, "\n")] = '\0';
        for (;;) {
            snprintf(group, sizeof group, "%s/sys/fs/cgroup/%s%s", root, controllers, path);
            uint64_t limit = strcmp(path, "/") == 0 ? UNLIMITED : limit_of(group);
            least = ZC_MIN(least, limit);
            char *slash = strrchr(path, '/');
            if (!slash)
                break;
            *slash = '\0';
        }
    }
    fclose(file);
    return least;
}

static uint64_t process_limit(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 ? limit.rlim_cur : UNLIMITED;
}

uint64_t zc_default_memory(const char *root, unsigned sharers) {
    uint64_t all = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
    uint64_t limits[] = {
        read_number(root, "proc/meminfo", "MemAvailable:", 0, all / 1024) * 1024 / sharers,
        least_over_groups(root, "memory", free_memory_of) / sharers,
        process_limit(RLIMIT_AS),
        process_limit(RLIMIT_DATA),
    };
    uint64_t least = UNLIMITED;
    for (size_t i = 0; i < ZC_LENGTH(limits); i++)
        least = ZC_MIN(least, limits[i]);
    return ZC_MAX(least / 100 * USABLE_PERCENT, LEAST_MEMORY);
}

unsigned zc_default_threads(const char *root) {
    cpu_set_t allowed;
    uint64_t cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                         ? (uint64_t)CPU_COUNT(&allowed)
                         : (uint64_t)sysconf(_SC_NPROCESSORS_ONLN);
    uint64_t quota = least_over_groups(root, "cpu", cores_of);
    cores = ZC_MIN(cores, quota);
    return (unsigned)ZC_MIN(ZC_MAX(cores, 1), ZC_MOST_THREADS);
}
