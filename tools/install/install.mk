# make install, make uninstall, make deb and make test-install.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
VERSION := $(shell sed -n 's/^.define INK_VERSION "\(.*\)"/\1/p' src/api/inksolid.h)
# Programs that were built against a release work with every later one, so this never changes.
SONAME := libinksolid.so.0
SHARED := libinksolid.so.$(VERSION)

.PHONY: installables install uninstall deb test-install
installables: $(BUILD)/inksolid $(BUILD)/$(SHARED) $(BUILD)/inksolid.1

$(BUILD)/exports.map: src/api/inksolid.h
	@{ echo '{ global:'; sed -n '/^static/d; s/^[a-z].*[ *]\(ink_[a-z_]*\)(.*/\1;/p' $<; echo 'local: *; };'; } >$@

$(BUILD)/$(SHARED): $(call objects_of,$(LIBRARY_SOURCES) $(EMBEDDED)) $(BUILD)/exports.map
	@echo "link $@"
	@$(CXX) $(CFLAGS) $(LDFLAGS) -shared -o $@ $(filter %.o,$^) \
	    -Wl,--as-needed,-z,defs,-soname,$(SONAME),--version-script,$(BUILD)/exports.map $(LIBRARIES)

$(BUILD)/inksolid.1: $(BUILD)/inksolid tools/install/make-manual
	@tools/install/make-manual $< >$@

# These are all that is installed. The program finds its modules from its own folder, so they do not follow LIBDIR.
OWN_FOLDERS = "$(DESTDIR)$(PREFIX)/lib/inksolid" "$(DESTDIR)$(PREFIX)/share/doc/inksolid"
TO_PROGRAM = "$(DESTDIR)$(PREFIX)/bin/inksolid"
TO_HEADER = "$(DESTDIR)$(PREFIX)/include/inksolid.h"
TO_MANUAL = "$(DESTDIR)$(PREFIX)/share/man/man1/inksolid.1"
TO_BASH = "$(DESTDIR)$(PREFIX)/share/bash-completion/completions/inksolid"
TO_ZSH = "$(DESTDIR)$(PREFIX)/share/zsh/site-functions/_inksolid"
TO_PKG_CONFIG = "$(DESTDIR)$(LIBDIR)/pkgconfig/inksolid.pc"
TO_LIBRARY = "$(DESTDIR)$(LIBDIR)/$(SHARED)"
TO_LINKS = "$(DESTDIR)$(LIBDIR)/$(SONAME)" "$(DESTDIR)$(LIBDIR)/libinksolid.so"
REFRESH_LOADER = if [ -z "$(DESTDIR)" ] && [ "$$(id -u)" = 0 ]; then /sbin/ldconfig; fi

install:
	@tools/setup build
	+@$(SUBMAKE) installables
	install -D -m 755 $(BUILD)/inksolid $(TO_PROGRAM)
	install -D -m 644 -t "$(DESTDIR)$(PREFIX)/lib/inksolid" $(MODULES)
	install -D -m 644 $(BUILD)/$(SHARED) $(TO_LIBRARY)
	for link in $(TO_LINKS); do ln -sf $(SHARED) "$$link"; done
	install -D -m 644 src/api/inksolid.h $(TO_HEADER)
	sed 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@VERSION@|$(VERSION)|' tools/install/inksolid.pc.in \
	    | install -D -m 644 /dev/stdin $(TO_PKG_CONFIG)
	install -D -m 644 $(BUILD)/inksolid.1 $(TO_MANUAL)
	install -D -m 644 tools/install/completion.bash $(TO_BASH)
	install -D -m 644 tools/install/completion.zsh $(TO_ZSH)
	for file in README.md LICENSE docs/*/* images/* tools/recipes/*; do \
	    install -D -m 644 "$$file" "$(DESTDIR)$(PREFIX)/share/doc/inksolid/$$file" || exit; done
	@$(REFRESH_LOADER)

uninstall:
	rm -f $(TO_PROGRAM) $(TO_HEADER) $(TO_MANUAL) $(TO_BASH) $(TO_ZSH) $(TO_PKG_CONFIG) $(TO_LIBRARY) $(TO_LINKS)
	rm -rf $(OWN_FOLDERS)
	@$(REFRESH_LOADER)

deb:
	@rm -rf $(BUILD)/deb
	+@$(SUBMAKE) -s install DESTDIR="$(abspath $(BUILD))/deb/debian/inksolid" PREFIX=/usr \
	    LIBDIR=/usr/lib/$(shell $(CC) -print-multiarch)
	@tools/install/make-deb $(BUILD) $(VERSION) $(foreach name,$(LAZY_LIBRARIES),$(call soname,$(name)))

test-install:
	@tools/setup build test
	+@$(SUBMAKE) installables
	@MAKE="$(MAKE) -s BUILD=$(BUILD)" CC="$(CC)" tests/install/check
