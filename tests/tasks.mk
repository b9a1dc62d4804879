# Tests, linters, the benchmark and the fuzzers. The Makefile includes this.

UNIT_SOURCES := $(wildcard tests/*/test_*.c)
ifeq ($(SYSTEM),Darwin)
UNIT_SOURCES := $(filter-out %/test_memory.c,$(UNIT_SOURCES))
endif
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(UNIT_SOURCES))
C_FILES := $(wildcard include/*/*.h src/*/*.[ch] tests/*/*.[ch] docs/*.c)
PYTEST = QCRSIM=$(abspath $(BUILD)/qcrsim) $(WITH_PACKAGE) -m pytest -q -p no:cacheprovider
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

.PHONY: test test-aarch64 unit-tests test-mpi test-packages sanitize lint format bench bench-growth calibrate fuzz
.SECONDARY:

$(BUILD)/obj/tests/%.o: INCLUDES += -Itests

# This one fails allocations, the library's own, one after another. Apple's linker cannot wrap them.
$(BUILD)/tests/runner/test_memory: LIBRARIES += -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(call objects,tests/support/support.c) $(STATIC)
	@mkdir -p $(@D)
	@$(LINK) $^ $(LIBRARIES) -lcmocka -o $@

unit-tests: $(UNIT_TESTS:=.passed)

$(BUILD)/tests/%.passed: $(BUILD)/tests/%
	@$(EMULATOR) $< > $<.log 2>&1 && echo "$*: $$(grep PASSED $<.log)" || { cat $<.log; exit 1; }

test: ## the C and Python tests
	@$(NEED) build python test
	@$(BUILD_NOW) all unit-tests
	@$(PYTEST) tests -m 'not mpi'

test-mpi: ## two ranks on this host
	@$(NEED) build python test mpi
	@$(BUILD_NOW) all mpi
	@$(PYTEST) tests -m mpi

test-packages: ## build the wheel and the conda package from a clean clone, and use them
	@scripts/try-packages

test-aarch64: SYSROOT = $(abspath $(BUILD))/aarch64/root
test-aarch64: ## the C tests for 64-bit ARM, under qemu; on Debian
	@$(NEED) build aarch64
	@scripts/sysroot arm64 $(SYSROOT) libgsl-dev libsqlite3-dev libyaml-dev libjansson-dev libnlopt-dev \
	    libsuitesparse-dev libcmocka-dev
	@$(BUILD_NOW) BUILD=$(BUILD)/aarch64 CC=aarch64-linux-gnu-gcc AR=aarch64-linux-gnu-ar \
	    CPPFLAGS=--sysroot=$(SYSROOT) LDFLAGS=--sysroot=$(SYSROOT) \
	    EMULATOR='qemu-aarch64 -L $(SYSROOT)' unit-tests

sanitize: BUILD := $(BUILD)/sanitized
sanitize: ## the tests of the C code under AddressSanitizer and UBSan
	@$(NEED) build python test
	@$(BUILD_NOW) BUILD=$(BUILD) CFLAGS='-O2 -g $(SANITIZERS)' $(BUILD)/qcrsim unit-tests
	@$(PYTEST) tests/cli tests/runner tests/store -m 'not mpi and not unsanitized'

tidy/%: %
	@clang-tidy --quiet $< -- -std=gnu11 -fopenmp-simd $(INCLUDES) -Itests \
	    $$($(MPICC) --showme:incdirs | sed 's/[^ ]*/-isystem &/g') 2>&1 | \
	    { ! grep -v 'warnings\? generated'; }

lint: ## clang-format, clang-tidy, the compiler's warnings as errors, flake8 and mypy
	@$(NEED) build python test lint mpi
	clang-format --dry-run --Werror $(C_FILES)
	@$(BUILD_NOW) -s BUILD=$(BUILD)/strict CFLAGS='-O2 -Werror' mpi all \
	    $(patsubst %.c,$(BUILD)/strict/obj/%.o,$(wildcard tests/*/*.c)) >/dev/null
	@$(BUILD_NOW) -k $(addprefix tidy/,$(filter %.c,$(C_FILES)))
	$(PYTHON) -m flake8
	$(PYTHON) -m mypy --cache-dir $(BUILD)/mypy

format: ## lay the C code out
	clang-format -i $(C_FILES)

bench: ## events per second, against the textbook method
	@$(NEED) build python test
	@$(BUILD_NOW) all $(BUILD)/tests/bench/bench $(BUILD)/tests/bench/elastic
	@$(BUILD)/tests/bench/bench $(BUILD)/qcrsim $(abspath $(BUILD))/bench.db '$(WITH_PACKAGE)'
	@$(BUILD)/tests/bench/elastic
	@$(PYTHON) tests/bench/lattice.py $(BUILD)/qcrsim

bench-growth: ## time and memory of each kind of job, and of one ten times its size
	@$(NEED) build python test
	@$(BUILD_NOW) all
	@$(PYTHON) -B tests/bench/growth.py $(BUILD)/qcrsim

calibrate: ## the coverage of the error bars, over hundreds of seeds
	@$(NEED) build python
	@$(BUILD_NOW) all
	@$(WITH_PACKAGE) tests/calibration/calibrate.py

FUZZ_SECONDS ?= 30
FUZZERS := $(patsubst tests/fuzz/%.c,%,$(wildcard tests/fuzz/*.c))
fuzz: ## libFuzzer on the readers, for FUZZ_SECONDS each
	@$(NEED) build fuzz
	@$(BUILD_NOW) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='-O1 -g $(SANITIZERS) -fsanitize=fuzzer-no-link' \
	    $(addprefix fuzz/,$(FUZZERS))

fuzz/%: $(BUILD)/obj/tests/fuzz/%.o $(STATIC)
	@$(LINK) -fsanitize=fuzzer $^ $(LIBRARIES) -o $(BUILD)/$*
	@mkdir -p $(BUILD)/corpus-$*
	@$(BUILD)/$* -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=10 -dict=tests/fuzz/words.dict \
	    -artifact_prefix=$(BUILD)/ $(BUILD)/corpus-$* scenarios > $(BUILD)/$*.log 2>&1 \
	    && echo "$*: $$(tail -n 1 $(BUILD)/$*.log)" || { tail -n 40 $(BUILD)/$*.log; exit 1; }
