AC_INIT([zc], [1.0.0])
AC_CONFIG_SRCDIR([libzc/zc.h])
AC_CONFIG_AUX_DIR([aux])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

: "${CFLAGS=-O2 -g}"
AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_LN_S

m4_ifndef([PKG_PROG_PKG_CONFIG], [m4_fatal([pkg.m4 is missing: install the Debian package pkgconf])])

# Every check runs, so that one message names all the Debian packages that are missing.
missing=
AC_DEFUN([ZC_PROGRAM], [
  AC_ARG_VAR([$1], [the $2 program])
  AC_CHECK_PROG([$1], [$2], [$2])
  AS_IF([! $$1 --version >/dev/null 2>&1], [missing="$missing $2"])])
AC_DEFUN([ZC_LIBRARY], [
  AC_MSG_CHECKING([for $1])
  PKG_CHECK_EXISTS([$1], [modules="$modules $1"; AC_MSG_RESULT([yes])],
                   [missing="$missing $2"; AC_MSG_RESULT([no])])])

ZC_PROGRAM([RE2C], [re2c])
ZC_PROGRAM([BISON], [bison])
PKG_PROG_PKG_CONFIG
AS_IF([test -z "$PKG_CONFIG"], [missing="$missing pkgconf"])

modules=
ZC_LIBRARY([gmp], [libgmp-dev])
ZC_LIBRARY([libxxhash], [libxxhash-dev])
ZC_LIBRARY([expat], [libexpat1-dev])
ZC_LIBRARY([yajl], [libyajl-dev])
ZC_LIBRARY([zlib], [zlib1g-dev])
ZC_LIBRARY([liblzma], [liblzma-dev])
ZC_LIBRARY([libutf8proc], [libutf8proc-dev])

# CaDiCaL is a static archive of C++.
AC_CHECK_LIB([stdc++], [__cxa_throw], [:], [missing="$missing g++"])
AC_CHECK_LIB([cadical], [ccadical_init], [:], [missing="$missing libcadical-dev"], [-lstdc++ -lm])

# CLP is loaded on first use, so only its header is needed here.
AC_CHECK_HEADER([coin/Clp_C_Interface.h], [], [missing="$missing coinor-libclp-dev"])

AS_IF([test -n "$missing"],
      [AC_MSG_ERROR([some tools or libraries are missing. On Debian: apt-get install$missing])])
PKG_CHECK_MODULES([DEPS], [$modules])

# zc-mpi is built where MPI is found. Nothing else links it.
AC_ARG_WITH([mpi], [AS_HELP_STRING([--without-mpi], [do not build zc-mpi])], [], [with_mpi=check])
has_mpi=no
AS_IF([test "$with_mpi" != no],
      [PKG_CHECK_MODULES([MPI], [ompi-c], [has_mpi=yes],
         [AS_IF([test "$with_mpi" = yes],
                [AC_MSG_ERROR([Open MPI is missing. On Debian: apt-get install libopenmpi-dev])],
                [AC_MSG_NOTICE([zc-mpi will not be built. On Debian: apt-get install libopenmpi-dev])])])])
AM_CONDITIONAL([HAS_MPI], [test "$has_mpi" = yes])

# Only `make check` needs these, and says so if they are missing.
missing_for_tests=
PKG_CHECK_MODULES([CRITERION], [criterion], [], [missing_for_tests="libcriterion-dev"])
AC_CHECK_PROG([PYTHON], [python3], [python3])
AS_IF([test -z "$PYTHON"], [missing_for_tests="$missing_for_tests python3"])
finds_networkx='import importlib.util as u; exit(not u.find_spec("networkx"))'
AS_IF([python3 -c "$finds_networkx" 2>/dev/null || /usr/bin/python3 -c "$finds_networkx" 2>/dev/null],
      [], [AC_MSG_NOTICE([the tests of pyzc will be skipped. On Debian: apt-get install python3-networkx])])
AC_CHECK_PROG([DOT], [dot], [dot])
AS_IF([test -z "$DOT"], [missing_for_tests="$missing_for_tests graphviz"])
AC_SUBST([missing_for_tests])

AC_CONFIG_FILES([Makefile libzc/zc.pc])
AC_OUTPUT
