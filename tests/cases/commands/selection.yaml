# Which files of a folder or an archive are read.
files:
  one.nt: |
    <http://e.test/s> <http://e.test/p> "v" .
  list: |
    raptor-jsonld check --list-inputs "$@" 2>/dev/null | sed 's|^in/||' | xargs

cases:
  - name: files that only look like data are not read
    files:
      query.rq: "PREFIX e: <http://e.test/>\nCONSTRUCT { e:a e:b e:c . } WHERE { ?s e:p ?o }\n"
      update.ru: "PREFIX e: <http://e.test/>\nINSERT DATA { e:a e:b e:c . }\n"
      pom.xml: <project><name>terms</name></project>
      style.xml: <x:stylesheet xmlns:x="http://www.w3.org/1999/XSL/Transform" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"/>
      package.json: '{"name": "terms", "schema_version": 2, "dependencies": {"@types/node": "1"}}'
      rows.jsonl: '{"_id": "5f1d", "first_name": "Ada"}'
      catalog.json: '{"https://schema.org/": "schema.jsonld"}'
      build.yml: "---\nmax_size: 1\nsteps:\n  - run: make\n"
      post.md: "---\ntitle: News\n---\nText\n"
      page.html: <!DOCTYPE html><title>Terms</title><p>Write &lt;script type="application/ld+json"&gt;</p>
    run: mkdir in; mv *.* in; sh list in
    prints: one.nt

  - name: files whose content shows RDF are read, whatever their ending
    files:
      a.json: '{"name": "A", "@context": {"@vocab": "urn:"}}'
      b.json: '[{"_id": "http://e.test/b", "foaf_name": "B"}]'
      c.json: '{"http://e.test/c": {"foaf_name": "C"}}'
      d.yaml: "'@id': urn:d\nurn:p: D\n"
      e.yaml: "# A comment\nhttp://e.test/e:\n  foaf_name: E\n"
      f.md: "---\n'@id': urn:f\nurn:p: F\n---\nText\n"
      g.html: <!DOCTYPE html><script type="application/ld+json">{"urn:p":1}</script>
      h.xml: <?xml version="1.0"?><!-- <a> --><r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"/>
      i.txt: "@prefix e: <http://e.test/> . e:a e:b e:c ."
      j.owl: broken
    run: mkdir in; mv ?.* in; iconv -t UTF-16 in/a.json >in/k.json; sh list in
    prints: a.json b.json c.json d.yaml e.yaml f.md g.html h.xml i.txt j.owl k.json

  - name: a context at the end of a large file is found
    run: |
      mkdir in; { echo '{"items": ['; seq -f '{"p": %g},' 70000; echo '{}], "@context": {"@vocab": "urn:"}}'; } >in/a.json
      raptor-jsonld to-rdf in | wc -l
    prints: 140001

  - name: a large page is read only if it has a script somewhere
    run: |
      mkdir in; { echo '<!DOCTYPE html>'; seq -f '<p>%g</p>' 70000; } | tee in/a.html >in/b.html
      echo '<script type="application/ld+json">{"urn:p": 1}</script>' >>in/b.html; sh list in
    prints: b.html

  - name: plain JSON is read if the user gives its context or its syntax
    run: |
      mkdir in; cp one.nt in; echo '{"p": 1}' >in/a.json; echo '{"@vocab": "urn:"}' >context.json
      sh list in; sh list in --expand-context=context.json; sh list in -i jsonld; sh list in/a.json
    prints: |
      one.nt
      a.json one.nt
      a.json one.nt
      a.json

  - name: --exclude matches names and paths as .gitignore does
    run: |
      mkdir -p in/old in/new/old; for name in a old/a new/a new/b new/old/a; do cp one.nt in/$name.nt; done
      for pattern in old /old old/ 'a.*' 'new/*.nt' '**/old/a.nt' 'new/**' in/new a.nt/; do sh list in --exclude="$pattern"; done
      sh list in --exclude='*.nt' --exclude='!b.nt'
    prints: |
      a.nt new/a.nt new/b.nt
      a.nt new/a.nt new/b.nt new/old/a.nt
      a.nt new/a.nt new/b.nt
      new/b.nt
      a.nt new/old/a.nt old/a.nt
      a.nt new/a.nt new/b.nt
      a.nt old/a.nt
      a.nt old/a.nt
      a.nt new/a.nt new/b.nt new/old/a.nt old/a.nt
      new/b.nt

  - name: --exclude applies within archives, and not to a file that is named
    run: mkdir old; echo broken >old/a.ttl; tar czf a.tgz old one.nt; raptor-jsonld to-rdf --exclude=old a.tgz && raptor-jsonld check --exclude='*.nt' one.nt
    gives: e:s e:p "v" .

  - name: --list-inputs names an archive once, and quotes a name with a line feed
    run: |
      mkdir in; cp one.nt two.nt; zip -q in/a.zip *.nt; zip -q in/b.zip list; cp one.nt $'in/c\n.nt'
      raptor-jsonld to-rdf --list-inputs in
    prints: |
      in/a.zip
      "in/c\n.nt"
