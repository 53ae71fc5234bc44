AC_INIT([zc], [1.0.0])
AC_CONFIG_AUX_DIR([aux])
AC_CONFIG_MACRO_DIRS([m4])
AM_INIT_AUTOMAKE([foreign subdir-objects -Wall -Wno-portability])
AM_SILENT_RULES([yes])

: "${CFLAGS=-O2 -g}"
AC_PROG_CC
AM_PROG_AR
LT_INIT([disable-static pic-only])
AC_OPENMP
AC_CHECK_PROG([RE2C], [re2c], [re2c])
AC_CHECK_PROG([BISON], [bison], [bison])

PKG_CHECK_MODULES([DEPS], [gmp libxxhash expat libcgraph])
PKG_CHECK_MODULES([CRITERION], [criterion])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
