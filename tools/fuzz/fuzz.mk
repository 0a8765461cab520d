# make fuzz   builds the fuzzers with clang, and runs each in turn. FUZZ_SECONDS and FUZZ choose how long and which.

FUZZ_SECONDS ?= 600
FUZZ ?= $(notdir $(sort $(wildcard tools/fuzz/seeds/*)))
FUZZ_DRIVER := tools/fuzz/fuzz_main.c tools/fuzz/mutate.c
FUZZ_SOURCES := $(filter-out $(FUZZ_DRIVER),$(call sources_in,tools/fuzz))
# The tests replay the seeds and the kept cases through the same targets, with any compiler.
TEST_SOURCES += $(FUZZ_SOURCES)
SOURCES += $(FUZZ_SOURCES) $(FUZZ_DRIVER)
HEADERS += tools/fuzz/targets.h

.PHONY: fuzz
fuzz:
	@tools/setup build fuzz
	+@$(SUBMAKE) $(BUILD)/fuzz/fuzzer BUILD=$(BUILD)/fuzz CC=clang CFLAGS="$(SANITIZE) -fsanitize=fuzzer-no-link"
	@tools/fuzz/run $(BUILD)/fuzz $(FUZZ_SECONDS) $(FUZZ)

# Tracing comparisons helps to guess a format's words. In the searches it only makes each run several times slower.
SEARCHES := recon/% vision/graph/% models/solid/% models/geometry/geometry.c
UNTRACED := $(filter-out recon/rules/language/%,$(filter $(SEARCHES),$(LIBRARY_SOURCES)))
$(call objects_of,$(UNTRACED)): C_FLAGS += $(if $(findstring fuzzer,$(CFLAGS)),-fno-sanitize-coverage=trace-cmp)

$(BUILD)/fuzzer: $(call objects_of,$(FUZZ_SOURCES) $(FUZZ_DRIVER)) $(BUILD)/libinksolid.a
	@echo "link $@"
	@clang++ $(SANITIZE) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ -Wl,--as-needed $(LIBRARIES)
