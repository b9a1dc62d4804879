# `make` builds the program and the libraries and installs nothing. `make help` lists the rest.

VERSION := $(shell sed -n 's/^\#define QCR_VERSION "\(.*\)"/\1/p' include/qcrsim/status.h)
BUILD ?= build
PREFIX ?= /usr/local
INCLUDES := -Iinclude -Isrc
include scripts/toolchain.mk

# Without contraction a*b+c rounds the same on every processor, so all kernels give the same bits.
LANGUAGE := -std=gnu11 -pthread -fopenmp-simd -ffp-contract=off -fno-math-errno -fvisibility=hidden -fPIC
# Complex products need no care for infinities. Not every compiler has the flag.
LANGUAGE += $(shell $(CC) -Werror -fcx-limited-range -E - </dev/null >/dev/null 2>&1 && echo -fcx-limited-range)
WARNINGS := -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion -Wstrict-prototypes \
            -Wmissing-prototypes -Wno-missing-field-initializers
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(INCLUDES) $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS)

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
LIBRARY_SOURCES := $(filter-out src/cli/%,$(wildcard src/*/*.c))
CLI_SOURCES := $(filter-out src/cli/cluster_%,$(wildcard src/cli/*.c))
LIBRARY_OBJECTS := $(call objects,$(LIBRARY_SOURCES))
STATIC := $(BUILD)/libqcrsim.a

# The shared library: the name to link with, the name that programs load, and the installed file.
ifeq ($(SYSTEM),Darwin)
LINK_NAME := libqcrsim.dylib
SONAME := libqcrsim.0.dylib
REAL_NAME := libqcrsim.$(VERSION).dylib
SHARED_FLAGS := -dynamiclib -install_name @rpath/$(SONAME) -current_version $(VERSION)
else
LINK_NAME := libqcrsim.so
SONAME := libqcrsim.so.0
REAL_NAME := libqcrsim.so.$(VERSION)
SHARED_FLAGS := -shared -Wl,-soname,$(SONAME) -Wl,--exclude-libs,ALL
endif
SHARED := $(BUILD)/$(LINK_NAME)

.PHONY: all mpi demo install uninstall dist wheel paper manual clean help
all: $(BUILD)/qcrsim $(STATIC) $(SHARED)

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	@echo "  CC    $<"
	@$(COMPILE) -MMD -MP -c $< -o $@

$(STATIC): $(LIBRARY_OBJECTS)
	@echo "  AR    $@"
	@rm -f $@ && $(AR) qcs $@ $^

$(SHARED): $(LIBRARY_OBJECTS)
	@echo "  LINK  $@"
	@$(LINK) $(SHARED_FLAGS) $^ $(LIBRARIES) -o $@
	@ln -sf $(@F) $(BUILD)/$(SONAME)

$(BUILD)/examples.o: scripts/embed src/cli/examples.h $(sort $(wildcard scenarios/*))
	@echo "  EMBED scenarios"
	@mkdir -p $(@D)
	@scripts/embed $(filter scenarios/%,$^) | $(COMPILE) -x c -c - -o $@

$(BUILD)/qcrsim: $(call objects,$(CLI_SOURCES) src/cli/cluster_none.c) $(BUILD)/examples.o $(STATIC)
	@echo "  LINK  $@"
	@$(LINK) $^ $(LIBRARIES) -o $@

MPICC ?= mpicc
mpi: ## build/qcrsim-mpi, which needs Open MPI
mpi: $(BUILD)/qcrsim-mpi

$(BUILD)/qcrsim-mpi: private CC := $(MPICC)
$(BUILD)/qcrsim-mpi: src/cli/cluster_mpi.c $(call objects,$(CLI_SOURCES)) $(BUILD)/examples.o $(STATIC)
	@echo "  LINK  $@"
	@$(COMPILE) $(LDFLAGS) $^ $(LIBRARIES) -o $@

# These tasks first install what they lack, and then build on all cores.
NEED := scripts/need
BUILD_NOW = $(MAKE) --no-print-directory -j$(JOBS)
WITH_PACKAGE = PYTHONPATH=$(CURDIR)/analysis QCRSIM_LIBRARY=$(abspath $(SHARED)) $(PYTHON)

demo: ## simulate the paper's maser
	@$(NEED) build
	@$(BUILD_NOW) all
	$(BUILD)/qcrsim run scenarios/maser.yaml

paper: ## draw the paper's figures into build/paper
	@$(NEED) build python
	@$(BUILD_NOW) all
	$(WITH_PACKAGE) analysis/paper/draw.py $(BUILD)/paper

manual: ## the manual's figures, notebook and Python reference
	@$(NEED) build python test
	@$(BUILD_NOW) all
	$(WITH_PACKAGE) analysis/manual/build.py $(BUILD)/qcrsim

include tests/tasks.mk

ABSOLUTE_PREFIX = $(abspath $(patsubst ~/%,$(HOME)/%,$(PREFIX)))
ROOT = $(DESTDIR)$(ABSOLUTE_PREFIX)
# A program finds the library where it was installed, unless that is where the loader looks anyway.
comma := ,
RPATH = $(if $(filter /usr,$(PREFIX)),,-Wl$(comma)-rpath$(comma)$${libdir})
install: all ## the program, libraries, headers and scenarios, under DESTDIR and PREFIX
	install -d "$(ROOT)"/bin "$(ROOT)"/lib/pkgconfig "$(ROOT)"/include/qcrsim \
	    "$(ROOT)"/share/man/man1 "$(ROOT)"/share/qcrsim/scenarios
	install -m 755 $(BUILD)/qcrsim $(wildcard $(BUILD)/qcrsim-mpi) "$(ROOT)"/bin
	install -m 644 $(STATIC) "$(ROOT)"/lib
	install -m 755 $(SHARED) "$(ROOT)"/lib/$(REAL_NAME)
	ln -sf $(REAL_NAME) "$(ROOT)"/lib/$(SONAME)
	ln -sf $(SONAME) "$(ROOT)"/lib/$(LINK_NAME)
	install -m 644 include/qcrsim/*.h "$(ROOT)"/include/qcrsim
	install -m 644 docs/qcrsim.1 "$(ROOT)"/share/man/man1
	install -m 644 scenarios/* "$(ROOT)"/share/qcrsim/scenarios
	sed -e 's|@PREFIX@|$(ABSOLUTE_PREFIX)|; s|@VERSION@|$(VERSION)|; s|@LIBRARIES@|-pthread $(LIBRARIES)|' \
	    -e 's|@RPATH@|$(RPATH)|' \
	    scripts/qcrsim.pc.in > "$(ROOT)"/lib/pkgconfig/qcrsim.pc

uninstall: ## remove those again
	rm -rf "$(ROOT)"/bin/qcrsim "$(ROOT)"/bin/qcrsim-mpi "$(ROOT)"/lib/libqcrsim.* \
	    "$(ROOT)"/lib/pkgconfig/qcrsim.pc "$(ROOT)"/include/qcrsim "$(ROOT)"/share/qcrsim \
	    "$(ROOT)"/share/man/man1/qcrsim.1

DIST ?= dist
SHIPPED := Makefile README.md pyproject.toml setup.py MANIFEST.in .ci .clang-format .clang-tidy \
           .flake8 .gitignore environment.yml analysis conda docs include scenarios scripts src tests
ifeq ($(SYSTEM),Darwin)
TAR_FLAGS := --uid 0 --gid 0 -s '|^|qcrsim-$(VERSION)/|'
else
TAR_FLAGS := --owner=0 --group=0 --transform 's|^|qcrsim-$(VERSION)/|'
endif
dist: ## a tarball of the sources, in dist/
	mkdir -p $(DIST)
	tar czf $(DIST)/qcrsim-$(VERSION).tar.gz --exclude=__pycache__ --exclude='*.egg-info' \
	    --exclude='*.db' $(TAR_FLAGS) $(SHIPPED)

wheel: ## a wheel that carries its libraries, in DIST
	@$(NEED) build python wheel
	@JOBS=$(JOBS) $(PYTHON) scripts/build_wheel.py $(DIST) $(BUILD)/wheel-tools

clean: ## remove what was built
	rm -rf $(BUILD) dist

help: ## this list
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / { printf "make %-13s %s\n", $$1, $$2 }' Makefile tests/tasks.mk

-include $(wildcard $(BUILD)/obj/*/*/*.d)
