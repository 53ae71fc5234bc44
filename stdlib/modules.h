// The standard library's sources, which embed.sh builds into the program.
#ifndef ZC_STDLIB_MODULES_H
#define ZC_STDLIB_MODULES_H

typedef struct zc_library_module {
    const char *name; // without ".zc"
    const unsigned char *text;
} zc_library_module;

// The last entry has no name.
extern const zc_library_module zc_library_modules[];

#endif
