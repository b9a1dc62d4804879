# Where the compiler, the libraries and Python come from. The Makefile includes this.

SYSTEM ?= $(shell uname -s)
JOBS ?= $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
CFLAGS ?= -O2 -g
GSL := -lgsl -lgslcblas
SEARCH :=

# A compiler that is not the system's may bring its archiver without putting it on the PATH.
ifeq ($(origin AR),default)
AR := $(or $(shell $(CC) -print-prog-name=ar 2>/dev/null),ar)
endif

# Debian's packages belong to the system's Python, which need not be the first on the PATH. Conda's
# base environment is often active without being meant.
ifneq ($(and $(CONDA_PREFIX),$(filter-out base,$(or $(CONDA_DEFAULT_ENV),other))),)
PYTHON ?= $(CONDA_PREFIX)/bin/python
endif
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

ifneq ($(and $(CONDA_PREFIX),$(wildcard $(CONDA_PREFIX)/include/gsl)),)
INCLUDES += -isystem $(CONDA_PREFIX)/include
SEARCH := -L$(CONDA_PREFIX)/lib -Wl,-rpath,$(CONDA_PREFIX)/lib
# Conda's shared GSL calls a threaded BLAS, whose sums depend on the number of threads. The static
# one has GSL's own.
GSL := $(or $(wildcard $(addprefix $(CONDA_PREFIX)/lib/,libgsl.a libgslcblas.a)),$(GSL))
else ifeq ($(SYSTEM),Darwin)
# Apple's compiler does not look in Homebrew's folders by itself.
BREW ?= $(shell brew --prefix 2>/dev/null)
INCLUDES += $(if $(BREW),-isystem $(BREW)/include)
SEARCH := $(if $(BREW),-L$(BREW)/lib)
endif

# glibc has iconv built in. macOS and conda have a library, and a header that asks for it.
ICONV := $(if $(filter Darwin,$(SYSTEM)),-liconv,$(shell \
    echo 'int main(void) { return !iconv_open("", ""); }' | $(CC) $(INCLUDES) $(CPPFLAGS) $(CFLAGS) \
    -include iconv.h -x c - $(LDFLAGS) -o /dev/null 2>/dev/null || echo -liconv))

LIBRARIES := $(SEARCH) $(GSL) -lsqlite3 -lyaml -ljansson -lnlopt -lcxsparse $(ICONV) -ldl -lm
