# make roles  draws pictures from a fixed seed, trains the two models of vision/roles on them, and rewrites their weights.
# make roles-accuracy [SEED=WORD]  measures the built-in models on fresh drawings.

ROLES_PARTS ?= 3200
NAPKIN_PARTS ?= 1800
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
	$(ROLES_PYTHON).train $(BUILD)/describe-ink pictorial $(BUILD)/roles/training vision/roles/role_weights.bin
	$(ROLES_PYTHON).drawings $(BUILD)/roles/napkins --seed training --parts $(NAPKIN_PARTS) --napkins --jobs $(JOBS)
	$(ROLES_PYTHON).train $(BUILD)/describe-ink napkin $(BUILD)/roles/napkins vision/roles/napkin_role_weights.bin --epochs 45

roles-accuracy:
	@tools/setup build training
	+@$(SUBMAKE) $(BUILD)/describe-ink
	$(ROLES_PYTHON).drawings $(BUILD)/roles/fresh --seed='$(or $(SEED),fresh)' --parts 200 --jobs $(JOBS)
	$(ROLES_PYTHON).measure $(BUILD)/describe-ink pictorial $(BUILD)/roles/fresh
	$(ROLES_PYTHON).drawings $(BUILD)/roles/fresh-napkins --seed='$(or $(SEED),fresh)' --parts 60 --napkins --jobs $(JOBS)
	$(ROLES_PYTHON).measure $(BUILD)/describe-ink napkin $(BUILD)/roles/fresh-napkins
