AM_CPPFLAGS = -I$(top_srcdir) -I$(top_builddir) -D_GNU_SOURCE $(DEPS_CFLAGS)
AM_CFLAGS = -std=c11 -Wall -Wextra -Wshadow -Wstrict-prototypes -fvisibility=hidden -fPIC -pthread

noinst_LIBRARIES = libcore.a
# Appends, since files in different folders share names.
libcore_a_AR = $(AR) qc

# Each folder's local.am adds to these lists.
libcore_a_SOURCES =
nodist_libcore_a_SOURCES =
core_libraries = $(DEPS_LIBS) -lm
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = LICENSE README.md setup .clang-format .clang-tidy

check_PROGRAMS = tests/unit
tests_unit_SOURCES =
tests_unit_LDADD = libcore.a $(core_libraries) $(CRITERION_LIBS)
TESTS = tests/unit
TEST_EXTENSIONS = .py
PY_LOG_COMPILER = $(PYTHON) -B
AM_TESTS_ENVIRONMENT = export ZC='$(abs_top_builddir)/zc' CC='$(CC)' CFLAGS='$(CFLAGS)';

include runtime/base/local.am
include runtime/graph/local.am
include runtime/model/local.am
include runtime/vtree/local.am
include runtime/diagram/local.am
include runtime/query/local.am
include runtime/atoms/local.am
include runtime/presolve/local.am
include runtime/ir/local.am
include runtime/machine/local.am
include runtime/engines/local.am
include runtime/engines/cluster/local.am
include runtime/bounds/local.am
include runtime/plan/local.am
include lang/local.am
include stdlib/local.am
include compiler/local.am
include compiler/read/local.am
include present/write/local.am
include present/export/local.am
include present/puzzle/local.am
include present/draw/local.am
include present/explain/local.am
include driver/local.am
include cli/local.am
include cli/mpi/local.am
include libzc/local.am
include python/local.am
include packaging/local.am
include tests/local.am
include tests/docs/local.am
include tests/editors/local.am
include tests/property/local.am
include tests/bench/local.am
include tests/fuzz/local.am
