# make reader  draws lines of text from a fixed seed, trains the model of vision/text/reader, and rewrites its weights.
# make sheet-reader  does the same for the weights that read a scanned sheet.
# make reader-accuracy [SEED=WORD]  measures the built-in model on typefaces that it never saw.

READER_PYTHON = $(ACCURACY_PYTHON) -B -m tools.reader
SOURCES += tools/reader/read.c

$(BUILD)/read-lines: $(call objects_of,tools/reader/read.c) $(BUILD)/libinksolid.a
	@echo "link $@"
	@$(CXX) $(CFLAGS) $(LDFLAGS) -o $@ $^ -Wl,--as-needed $(LIBRARIES)

.PHONY: reader sheet-reader reader-accuracy
reader:
	@tools/setup training
	$(READER_PYTHON).train vision/text/reader/reader_weights.bin

sheet-reader:
	@tools/setup training
	$(READER_PYTHON).train_sheets vision/text/reader/sheet_reader_weights.bin

reader-accuracy:
	@tools/setup build training
	+@$(SUBMAKE) $(BUILD)/read-lines
	$(READER_PYTHON).measure $(BUILD)/read-lines --seed='$(or $(SEED),fresh)'
