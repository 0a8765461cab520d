# make roles  draws pictures from a fixed seed, trains the model of vision/roles on them, and rewrites its weights.
# make roles-accuracy [SEED=WORD]  measures the built-in model on fresh drawings.

ROLES_PARTS ?= 3200
ROLES_PYTHON = $(ACCURACY_PYTHON) -B -m tools.roles
SOURCES += tools/roles/describe.c

$(BUILD)/describe-ink: $(call objects_of,tools/roles/describe.c) $(BUILD)/libinksolid.a
	@echo "link $@"
	@$(CXX) $(CFLAGS) $(LDFLAGS) -o $@ $^ -Wl,--as-needed $(LIBRARIES)

.PHONY: roles roles-accuracy
roles:
	@tools/setup build training
	+@$(SUBMAKE) $(BUILD)/describe-ink
	$(ROLES_PYTHON).drawings $(BUILD)/roles/training --seed training --parts $(ROLES_PARTS) --jobs $(JOBS)
	$(ROLES_PYTHON).train $(BUILD)/describe-ink $(BUILD)/roles/training vision/roles/role_weights.bin

roles-accuracy:
	@tools/setup build accuracy
	+@$(SUBMAKE) $(BUILD)/describe-ink
	$(ROLES_PYTHON).drawings $(BUILD)/roles/fresh --seed='$(or $(SEED),fresh)' --parts 200 --jobs $(JOBS)
	$(ROLES_PYTHON).measure $(BUILD)/describe-ink $(BUILD)/roles/fresh
