# make accuracy [COUNT=20] [SEED=WORD] [SETS="photo blueprint"]: draws fresh parts, converts them, and judges them.
# make accuracy CASES="FOLDER..." judges folders of other cases instead, or beside any SETS.
# make accuracy-gate runs the gate of `make test` alone, and make accuracy-floors rewrites its table from a run.

# The interpreter that Debian's FreeCAD is built for.
ACCURACY_PYTHON ?= /usr/bin/python3
ACCURACY_GATE = $(ACCURACY_PYTHON) -B -m tools.accuracy.gate --program $(BUILD)/inksolid --folder $(BUILD)/gate \
                --jobs $(JOBS)

.PHONY: accuracy accuracy-gate accuracy-floors
accuracy:
	@tools/setup build accuracy
	+@$(SUBMAKE) all
	@$(ACCURACY_PYTHON) -B -m tools.accuracy --program $(BUILD)/inksolid --folder $(BUILD)/accuracy --jobs $(JOBS) \
	    $(if $(COUNT),--count $(COUNT)) $(if $(SEED),--seed='$(SEED)') $(addprefix --cases ,$(CASES)) $(SETS)

accuracy-gate accuracy-floors:
	@tools/setup build accuracy
	+@$(SUBMAKE) all
	@$(ACCURACY_GATE) $(if $(filter accuracy-floors,$@),--rewrite)
