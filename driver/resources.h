// What the machine has to offer this process.
#ifndef ZC_DRIVER_RESOURCES_H
#define ZC_DRIVER_RESOURCES_H

#include <stdint.h>

enum { ZC_MOST_THREADS = 256 };

// `root` is put before the paths of /proc and /sys; it is "" except in tests.

// In bytes: most of what is free, within the limits of the process and of its control groups.
// So many processes share the machine and the groups.
uint64_t zc_default_memory(const char *root, unsigned sharers);

// The cores that the process may run on, within the quota of its control groups.
unsigned zc_default_threads(const char *root);

#endif
