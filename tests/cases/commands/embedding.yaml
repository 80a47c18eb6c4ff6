# Hosts with threads, with dlsym, and with worlds that lack the module.
files:
  build-embedder: |
    cc "$SOURCE/tests/plugin/programs/embedder.c" -o embedder -pthread $(pkg-config --cflags --libs redland raptor2)
cases:
  # libltdl, with which librdf loads modules, is not safe for threads, so a run may crash.
  - name: worlds that open at once keep graph names
    skip-if-sanitized: true
    run: |
      unset REDLAND_MODULE_PATH
      sh build-embedder && for _ in $(seq 20); do with-jsonld ./embedder worlds || :; done | sort -u
    prints: kept

  - name: the launcher serves a world that has not loaded the module
    skip-if-sanitized: true
    run: sh build-embedder && with-jsonld env REDLAND_MODULE_PATH=$PWD ./embedder worlds
    prints: "kept\nkept\nkept\nkept"

  - name: a host that uses dlsym has every parser in every world
    skip-if-sanitized: true
    run: unset REDLAND_MODULE_PATH; sh build-embedder && with-jsonld ./embedder dlsym 2>&1
    prints: 40

  - name: the child of a fork meets no lock
    skip-if-sanitized: true
    run: unset REDLAND_MODULE_PATH; sh build-embedder && with-jsonld ./embedder fork
    prints: 0

  - name: a thread can be cancelled
    skip-if-sanitized: true
    run: unset REDLAND_MODULE_PATH; sh build-embedder && with-jsonld ./embedder cancel
    prints: "cancelled\ncancelled\ncancelled\ncancelled"

  - name: the launcher keeps the module folders of librdf
    run: |
      unset REDLAND_MODULE_PATH
      with-jsonld printenv REDLAND_MODULE_PATH |
        grep -F ":/usr/local/lib/redland:$(pkg-config --variable=plugindir redland)"
