# make separation  draws pieces of sheets from a fixed seed, trains the network of vision/separation, and rewrites its weights.

.PHONY: separation
separation:
	@tools/setup training
	$(ACCURACY_PYTHON) -B -m tools.separation.train vision/separation/separation_weights.bin
