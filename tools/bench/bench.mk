# make bench [PARTS="tracer stages growth sheets"]: measures speed and memory. Run it on a quiet machine.

.PHONY: bench
bench:
	@tools/setup build accuracy bench
	+@$(SUBMAKE) all
	@$(ACCURACY_PYTHON) -B -m tools.bench --program $(BUILD)/inksolid --folder $(BUILD)/bench $(PARTS)
