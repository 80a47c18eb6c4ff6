# Compaction with very many terms. Quadratic work would not end within the limit on CPU time.
files:
  make.py: |
    import json, sys
    numbers = range(int(sys.argv[1]))
    def write(context, nodes):
        json.dump({"@context": context}, open("context.jsonld", "w"))
        json.dump(nodes, open("data.jsonld", "w"))
    exec(sys.stdin.read())
  compact: |
    ulimit -t 100
    raptor-jsonld compact --context=context.jsonld "$@" data.jsonld

cases:
  - name: scoped contexts share the inverse context below them
    skip-if-sanitized: true
    run: |
      python3 make.py 4000 <<'END'
      write({f"T{i}": {"@id": f"urn:T{i}", "@context": {"x": f"urn:x{i}"}} for i in numbers},
            [{"@type": f"urn:T{i}", f"urn:x{i}": 1} for i in numbers])
      END
      (ulimit -v 400000; sh compact --jobs=1) | jq '[."@graph"[].x] | add'
    prints: 4000

  - name: the contexts of records that have been written are released
    run: |
      python3 make.py 300 <<'END'
      context = {f"T{i}": {"@id": f"urn:T{i}", "@context": {"x": f"urn:x{i}"}} for i in numbers}
      context["Wide"] = {"@id": "urn:Wide", "@context": {f"w{i}": f"urn:w{i}" for i in numbers}}
      write(context, [{"@type": [f"urn:T{i}", "urn:Wide"], f"urn:x{i}": 1, "urn:w7": "." * 1000} for i in numbers])
      END
      sh compact --max-context-memory=4000000 | jq '[."@graph"[] | .x + (.w7 | length)] | add'
    prints: 300300

  - name: maxContextMemory bounds the contexts that one record is compacted with
    run: |
      python3 make.py 300 <<'END'
      context = {f"T{i}": {"@id": f"urn:T{i}", "@context": {"x": f"urn:x{i}"}} for i in numbers}
      context["Wide"] = {"@id": "urn:Wide", "@context": {f"w{i}": f"urn:w{i}" for i in numbers}}
      write(context, {"urn:p": [{"@type": [f"urn:T{i}", "urn:Wide"]} for i in numbers]})
      END
      sh compact --max-context-memory=4000000
    status: 1
    says: [limit exceeded, --max-context-memory]

  - name: the shortest of many terms and prefixes for one IRI is chosen
    run: |
      python3 make.py 50000 <<'END'
      write({f"t{i}": "urn:p/" for i in numbers}, [{"@id": f"urn:p/{i}", "urn:p/": i} for i in numbers])
      END
      sh compact | jq -c '."@graph"[-1]'
    json: {"@id": "t0:49999", t0: 49999}

  - name: each value finds its own among many terms for one IRI
    run: |
      python3 make.py 20000 <<'END'
      write({f"t{i}": {"@id": "urn:p", "@type": f"urn:t{i}"} for i in numbers},
            {"urn:p": [{"@value": f"t{i}", "@type": f"urn:t{i}"} for i in numbers]})
      END
      sh compact | jq '[to_entries[] | select(.key == .value)] | length'
    prints: 20000

  - name: terms and prefixes that a scoped context redefines are skipped
    run: |
      python3 make.py 20000 <<'END'
      context = {f"t{i}": "urn:p/" for i in numbers}
      context["T"] = {"@id": "urn:T", "@context": {f"t{i}": None for i in numbers[:-1]}}
      write(context, [{"@type": "urn:T", "@id": f"urn:p/{i}", "urn:p/": i} for i in numbers])
      END
      sh compact | jq -c '."@graph"[7]'
    json: {"@id": "t19999:7", "@type": T, t19999: 7}

  - name: many lists under many list terms are all kept
    run: |
      python3 make.py 20000 <<'END'
      write({f"t{i}": {"@id": "urn:p", "@container": "@list"} for i in numbers},
            {"urn:p": [{"@list": [i]} for i in numbers]})
      END
      sh compact | jq '[.. | numbers] | unique | length'
    prints: 20000
