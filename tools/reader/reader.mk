# make reader  draws lines of text from a fixed seed, trains the model of vision/text/reader, and rewrites its weights.
# make reader-accuracy [SEED=WORD]  measures the built-in model on typefaces that it never saw.

READER_PYTHON = $(ACCURACY_PYTHON) -B -m tools.reader
SOURCES += tools/reader/read.c

$(BUILD)/read-lines: $(call objects_of,tools/reader/read.c) $(BUILD)/libinksolid.a
	@echo "link $@"
	@$(CXX) $(CFLAGS) $(LDFLAGS) -o $@ $^ -Wl,--as-needed $(LIBRARIES)

.PHONY: reader reader-accuracy
reader:
	@tools/setup training
	$(READER_PYTHON).train vision/text/reader/reader_weights.bin

reader-accuracy:
	@tools/setup build training
	+@$(SUBMAKE) $(BUILD)/read-lines
	$(READER_PYTHON).measure $(BUILD)/read-lines --seed='$(or $(SEED),fresh)'
