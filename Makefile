# make        builds build/inksolid and build/libinksolid.a
# make demo   installs what is missing, builds, and converts a sample
# make test   installs what is missing, builds, and runs the tests, also under the sanitizers, and the accuracy gate
# make test-web  likewise, and drives the page in headless Chromium
# make install   and make uninstall take PREFIX and DESTDIR; make deb builds a package
# make test-install  installs into a scratch folder, and uses what is there
# make accuracy  draws fresh parts, converts them, and judges the solids
# make accuracy-floors  makes the accuracy gate's present results its floors
# make bench  measures speed and memory
# make fuzz   fuzzes the parsers and the solvers
# make roles  trains the model of strokes' roles afresh; make roles-accuracy measures it
# make reader  trains the reader of text afresh; make reader-accuracy measures it
# make separation  and make sheet-reader train the two models that trace a scan afresh
# make lint   checks formatting and runs clang-tidy and the script checkers, with compiler warnings as errors

BUILD ?= build
CFLAGS ?= -O2 -g
CXXFLAGS ?= -O2
JOBS ?= $(shell nproc 2>/dev/null || echo 2)

PACKAGES := libpng libjpeg jansson lapacke expat zlib
# Opened at run time by vision/decode/lazy.c, under the sonames found here. The tests link some, to write files.
# src/web/libraries.c does the same for libmicrohttpd and libqrencode.
LAZY_PACKAGES := libtiff-4 libwebpdemux libheif poppler-glib tesseract
soname = $(shell objdump -p "$$($(CC) -print-file-name=lib$(1).so)" 2>/dev/null | sed -n 's/^ *SONAME *//p')
LAZY_LIBRARIES := tiff webpdemux gif heif poppler-glib qpdf tesseract microhttpd qrencode
SONAMES := $(foreach name,$(LAZY_LIBRARIES),-DSONAME_$(subst -,_,$(name))='"$(call soname,$(name))"')
system_headers = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags-only-I $(1) 2>/dev/null))
OPENCV_INCLUDE ?= /usr/include/opencv4
OCCT_INCLUDE ?= /usr/include/opencascade
# OpenCASCADE 7.8 gathered its STEP libraries into one.
OCCT_STEP := $(if $(wildcard $(OCCT_INCLUDE)/DESTEP_*),-lTKDESTEP,-lTKSTEP -lTKSTEPBase)

CODE_FLAGS := -ffp-contract=off -fno-math-errno -ftree-vectorize -fPIC -fno-semantic-interposition
WARNINGS := -Wall -Wextra -pedantic $(WERROR)
C_FLAGS := -std=c17 -D_XOPEN_SOURCE=700 -I. $(call system_headers,$(PACKAGES) $(LAZY_PACKAGES)) $(SONAMES) \
           $(WARNINGS) -Wmissing-prototypes $(CODE_FLAGS)
CXX_FLAGS := -std=c++17 -I. -isystem $(OPENCV_INCLUDE) -isystem $(OCCT_INCLUDE) -Wall -Wextra $(WERROR) $(CODE_FLAGS)
OPENCV_LIBRARIES := -lopencv_imgproc -lopencv_core
OCCT_LIBRARIES := $(OCCT_STEP) -lTKXSBase -lTKFillet -lTKBO -lTKPrim -lTKShHealing -lTKMesh -lTKTopAlgo -lTKBRep \
                  -lTKGeomBase -lTKG3d -lTKMath -lTKernel
LIBRARIES = $(shell pkg-config --libs $(PACKAGES)) -lpotrace -lcadical $(OPENCV_LIBRARIES) $(OCCT_LIBRARIES) -lm -ldl -pthread
$(BUILD)/run-tests: LIBRARIES += -ltiff -lwebpmux -lwebp -lgif
# For tests/support/starve.h.
$(BUILD)/run-tests: LIBRARIES += -Wl,--wrap=malloc,--wrap=calloc,--wrap=_Znwm,--wrap=_Znam,--wrap=write

sources_in = $(sort $(shell find $(1) -name '*.c' -o -name '*.cpp'))
objects_of = $(patsubst %,$(BUILD)/objects/%.o,$(1))
CLI_SOURCES := $(call sources_in,src/cli src/batch src/web src/options)
MODULE_SOURCES := $(call sources_in,src/modules)
LIBRARY_SOURCES := $(filter-out $(CLI_SOURCES) $(MODULE_SOURCES),$(call sources_in,src vision recon models))
TEST_SOURCES := $(call sources_in,tests)
SOURCES := $(LIBRARY_SOURCES) $(CLI_SOURCES) $(MODULE_SOURCES) $(TEST_SOURCES)
# Scripts that the writers copy into their files. NAME.SUFFIX becomes the string embedded_NAME.
EMBEDDED := models/formats/writers/scad_library.scad models/formats/writers/fcmacro_library.py
# So do the built-in drafting rules.
EMBEDDED += $(sort $(wildcard recon/rules/text/*.rules))
# And the weights that tell a stroke's role, and those that read.
EMBEDDED += vision/roles/role_weights.bin vision/roles/napkin_role_weights.bin vision/text/reader/reader_weights.bin
# And those that separate a scan's lines from its text, and read that.
EMBEDDED += vision/separation/separation_weights.bin vision/text/reader/sheet_reader_weights.bin
CLI_EMBEDDED := src/batch/index_script.js src/batch/index_style.css
# The page of `serve`. NAME.SUFFIX becomes the string page_NAME_SUFFIX.
THREE_JS ?= /usr/share/javascript/three/three.min.js
PAGE_FILES := $(filter-out %.d.ts,$(sort $(wildcard src/web/page/*))) $(THREE_JS)
PYTHON_SOURCES := $(shell find models tests tools -name '*.py')
JAVASCRIPT_SOURCES := $(shell find src -name '*.js')
HEADERS := $(shell find src vision recon models tests -name '*.h')

SANITIZE := -O1 -g1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all -fno-omit-frame-pointer
SUBMAKE = $(MAKE) --no-print-directory $(if $(findstring -j,$(MAKEFLAGS)),,-j$(JOBS))

.PHONY: all demo test test-web lint format clean programs tidy libraries
.DELETE_ON_ERROR:

all: $(BUILD)/inksolid
# Here, because they add to the lists of sources.
include tools/fuzz/fuzz.mk
include tools/roles/roles.mk
include tools/reader/reader.mk
include tools/separation/separation.mk
programs: $(BUILD)/inksolid $(BUILD)/run-tests

$(BUILD)/libinksolid.a: $(call objects_of,$(LIBRARY_SOURCES) $(EMBEDDED))
	@rm -f $@
	@$(AR) qcs $@ $^

# The program loads the shims from these, for reasons that src/modules/module.h gives.
MODULES := $(BUILD)/modules/cv.so $(BUILD)/modules/kernel.so
$(BUILD)/modules/cv.so: $(call objects_of,vision/opencv/cv.cpp)
$(BUILD)/modules/kernel.so: $(call objects_of,$(wildcard models/solid/*.cpp) models/solid/surface.c)
$(MODULES):
	@mkdir -p $(@D) && echo "link $@"
	@$(CXX) $(CXXFLAGS) $(LDFLAGS) -shared -o $@ $^ -Wl,--as-needed,-z,defs $(OPENCV_LIBRARIES) $(OCCT_LIBRARIES)

$(BUILD)/inksolid: $(call objects_of,$(CLI_SOURCES) $(MODULE_SOURCES) $(CLI_EMBEDDED) $(PAGE_FILES)) \
                   $(BUILD)/libinksolid.a | $(MODULES)
$(BUILD)/run-tests: $(call objects_of,$(TEST_SOURCES) $(filter-out %/main.c,$(CLI_SOURCES)) $(CLI_EMBEDDED) $(PAGE_FILES)) \
                    $(BUILD)/libinksolid.a
$(BUILD)/inksolid $(BUILD)/run-tests:
	@echo "link $@"
	@$(CXX) $(CFLAGS) $(LDFLAGS) -o $@ $^ -Wl,--as-needed $(LIBRARIES)

# Exceptions pass through these on their way to models/base/shield.cpp.
$(call objects_of,vision/decode/% vision/text/ocr.c): C_FLAGS += -fexceptions

$(BUILD)/objects/%.c.o: %.c
	@mkdir -p $(@D) && echo "compile $<"
	@$(CC) $(C_FLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/objects/%.cpp.o: %.cpp
	@mkdir -p $(@D) && echo "compile $<"
	@$(CXX) $(CXX_FLAGS) $(CPPFLAGS) $(CXXFLAGS) -MMD -MP -c -o $@ $<

STRING_NAME = embedded_$(basename $(<F))
$(call objects_of,$(PAGE_FILES)): STRING_NAME = page_$(subst .,_,$(<F))
$(call objects_of,$(EMBEDDED) $(CLI_EMBEDDED) $(PAGE_FILES)): $(BUILD)/objects/%.o: %
	@mkdir -p $(@D) && echo "embed $<"
	@{ echo 'const char $(STRING_NAME)[] = {'; od -An -v -td1 $< | sed 's/[0-9][0-9]*/&,/g'; echo '0};'; } \
	    | $(CC) $(CODE_FLAGS) $(CFLAGS) -x c -c -o $@ -

demo:
	@tools/setup build
	+@$(SUBMAKE) all
	$(BUILD)/inksolid images/bracket.jpg -o $(BUILD)/bracket.step -o $(BUILD)/bracket.png

test:
	@tools/setup build test
	+@$(SUBMAKE) programs
	+@$(SUBMAKE) programs BUILD=$(BUILD)/sanitized CFLAGS="$(SANITIZE)" CXXFLAGS="$(SANITIZE)"
	@tools/run-tests $(BUILD) $(BUILD)/sanitized
	@$(ACCURACY_GATE)

test-web:
	@tools/setup build web
	+@$(SUBMAKE) all
	@node tests/web/run.mjs $(BUILD)/inksolid

lint:
	@tools/setup build lint
	@clang-format --dry-run --Werror $(SOURCES) $(HEADERS) docs/reference/example.c
	shellcheck tools/setup tools/run-tests tools/fuzz/run .ci/run tools/recipes/* tools/install/make-* \
	    tools/install/*.bash tests/install/check
	NODE_PATH=/usr/share/nodejs eslint --format unix $(JAVASCRIPT_SOURCES) $(wildcard tests/web/*.mjs)
	tsc --noEmit --allowJs --checkJs --strict --target es2020 $(JAVASCRIPT_SOURCES) $(wildcard src/web/page/*.d.ts)
	flake8 --max-line-length 120 $(PYTHON_SOURCES)
	mypy --strict --explicit-package-bases --no-site-packages --ignore-missing-imports --cache-dir $(BUILD)/mypy $(PYTHON_SOURCES)
	+@$(SUBMAKE) programs tidy WERROR=-Werror

# A ninth of the analyzer's default, to keep the run short.
ANALYZER_LIMIT := -Xclang -analyzer-config -Xclang max-nodes=25000
tidy: $(patsubst %,$(BUILD)/tidy/%.ok,$(SOURCES))

$(BUILD)/tidy/%.ok: $(BUILD)/objects/%.o .clang-tidy
	@mkdir -p $(@D) && echo "tidy $*"
	@clang-tidy --quiet $* -- $(if $(filter %.c,$*),$(C_FLAGS),$(CXX_FLAGS)) $(ANALYZER_LIMIT) >$@ 2>&1 || { cat $@; exit 1; }

format:
	@clang-format -i $(SOURCES) $(HEADERS)

# What a program that links the library needs.
libraries:
	@echo $(LIBRARIES) -lstdc++

clean:
	rm -rf $(BUILD)

include tools/accuracy/accuracy.mk
include tools/bench/bench.mk
include tools/install/install.mk
-include $(patsubst %.o,%.d,$(call objects_of,$(SOURCES)))
