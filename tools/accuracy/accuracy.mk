# make accuracy [COUNT=20] [SEED=WORD] [SETS="photo blueprint"]: draws fresh parts, converts them, and judges them.
# make accuracy CASES="FOLDER..." judges folders of other cases instead, or beside any SETS.

# The interpreter that Debian's FreeCAD is built for.
ACCURACY_PYTHON ?= /usr/bin/python3

.PHONY: accuracy
accuracy:
	@tools/setup build accuracy
	+@$(SUBMAKE) all
	@$(ACCURACY_PYTHON) -B -m tools.accuracy --program $(BUILD)/inksolid --folder $(BUILD)/accuracy --jobs $(JOBS) \
	    $(if $(COUNT),--count $(COUNT)) $(if $(SEED),--seed='$(SEED)') $(addprefix --cases ,$(CASES)) $(SETS)
