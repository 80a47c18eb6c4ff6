# A run that could not do its job says so, keeps the old output, and stays within its limits.
files:
  one.nt: |
    <http://e.test/s> <http://e.test/p> "v" .

cases:
  - name: a compressed file of no bytes is cut off
    run: |
      for name in dump.nq.gz dump.ttl.xz; do : >$name; echo precious >out.nq; raptor-jsonld to-rdf $name -o out.nq; echo $? $(cat out.nq); done
    prints: "1 precious\n1 precious"

  - name: --keep-going keeps the old output when our own temporary file fails
    run: |
      seq -f '<urn:s%g> <urn:p> "large" .' 100000 >large.nt; tar czf large.tgz large.nt
      echo precious >out.nq; (ulimit -f 500; raptor-jsonld to-rdf --keep-going large.tgz one.nt -o out.nq); echo $? $(cat out.nq)
    prints: 1 precious

  - name: a member that was updated in a tar file counts once, as tar would extract it
    run: |
      sed s/v/old/ one.nt >a.nt; tar cf dump.tar a.nt; cp one.nt a.nt; tar rf dump.tar a.nt; raptor-jsonld to-rdf dump.tar
    gives: e:s e:p "v" .

  - name: a hard link in a tar file is read, even where its first name is passed over
    run: cp one.nt .first; ln .first a.nt; tar cf dump.tar .first a.nt; raptor-jsonld to-rdf dump.tar
    gives: e:s e:p "v" .

  - name: a folder that many links lead to is read once
    run: |
      for i in $(seq 0 24); do mkdir $i; ln -s ../$((i + 1)) $i/a; ln -s ../$((i + 1)) $i/b; done
      mkdir 25; cp one.nt 25; timeout 10 raptor-jsonld to-rdf 0 | wc -l
    prints: 1

  - name: many threads stay within the limit on open files
    run: |
      mkdir in; for i in $(seq 1500); do echo "{\"@id\": \"urn:s$i\", \"urn:p\": 1}" >in/$i.jsonld; done
      (ulimit -n 64; raptor-jsonld to-rdf --jobs=32 in) | { sleep 0.3; wc -l; }
    prints: 1500

  - name: many threads stay within a limit on address space that one thread fits in
    skip-if-sanitized: true
    run: |
      seq -f '{"@id": "urn:s%g", "urn:p": 1}' 300000 >a.ndjsonld
      for jobs in 1 32; do (ulimit -v 150000; raptor-jsonld to-rdf --jobs=$jobs a.ndjsonld) | wc -l; done | xargs
    prints: 300000 300000

  - name: a small compressed file cannot fill TMPDIR
    skip-if-sanitized: true
    run: |
      { printf '{"urn:p": 1'; head -c 300M /dev/zero | tr '\0' ' '; echo '}'; } | zstd -q -1 >a.jsonld.zst
      ulimit -f 290000; raptor-jsonld to-rdf a.jsonld.zst
    status: 1
    says: [limit exceeded]

  - name: a server is asked for data before it is asked for a page
    serves:
      /terms: "200 OK\nContent-Type: text/turtle\n\n<http://e.test/s> <http://e.test/p> \"v\" ."
    run: |
      raptor-jsonld to-rdf http://$SERVER/terms >out.nq && grep -i '^accept:' requests | python3 -c 'import re, sys
      weights = {kind: float(q or 1) for kind, q in re.findall(r"([\w*]+/[\w*+.-]+)(?:; ?profile=[^;,]*)?(?:; ?q=([\d.]+))?", sys.stdin.read())}
      print(all(weights.get(kind, 0) > weights.get("text/html", 0) for kind in ("application/ld+json", "text/turtle", "application/rdf+xml")))'
    prints: "True"

  - name: the syntax that the user names is the one that is asked for
    serves:
      /terms: "200 OK\nContent-Type: text/turtle\n\n<http://e.test/s> <http://e.test/p> \"v\" ."
    run: |
      raptor-jsonld to-rdf -i turtle http://$SERVER/terms >out.nq && grep -ic '^accept: text/turtle' requests
    prints: 1

  - name: Turtle is read under the name and the media type of N3, and written under that name
    serves:
      /terms: "200 OK\nContent-Type: text/n3\n\n@prefix e: <http://e.test/> . e:s e:p \"v\" ."
    run: raptor-jsonld convert http://$SERVER/terms -o out.n3 && rapper -q -i turtle out.n3
    gives: e:s e:p "v" .

  - name: a second output is refused
    run: raptor-jsonld convert one.nt -o a.ttl -o b.nt; echo $? *.ttl b.*
    prints: 2 *.ttl b.*

  - name: a frame for Turtle output is refused, so that what it leaves out is not published
    run: |
      echo '<http://e.test/other> <http://e.test/p> "secret" .' >two.nt; echo '{"@id": "http://e.test/s"}' >frame.jsonld
      raptor-jsonld convert --frame=frame.jsonld one.nt two.nt -o out.ttl; echo $? *.ttl
    prints: 2 *.ttl

  - name: --base is not called idle where it is used
    run: echo '<s> <p> "v" .' | raptor-jsonld to-rdf -i turtle --base=http://e.test/ -
    gives: e:s e:p "v" .
    never: [idle option]

  - name: a short option takes its value without a space
    run: raptor-jsonld to-rdf -j2 -intriples -oout.nq one.nt && cat out.nq
    gives: e:s e:p "v" .

  - name: the result reaches the disk before it takes the place of the old file
    skip-if-sanitized: true
    run: |
      echo old >out.nq; strace -f -o calls -e trace=fsync,fdatasync,rename,renameat,renameat2 raptor-jsonld to-rdf one.nt -o out.nq
      grep -oE 'sync|rename' calls | head -1
    prints: sync

  - name: an archive of no bytes is cut off too, in a folder and in rapper
    run: |
      mkdir in; cp one.nt in; : >in/a.zip; raptor-jsonld to-rdf in; echo $?
      : >a.ndjsonld.gz; with-jsonld rapper -q -i jsonld-lines a.ndjsonld.gz; echo $?
    prints: |
      1
      1
    says: [cut off]

  - name: but a compressed file that holds nothing is an empty dataset
    run: ": | gzip >a.nq.gz; raptor-jsonld to-rdf --strict a.nq.gz one.nt"
    gives: e:s e:p "v" .

  - name: --keep-going does not take too many open files for a fault of the input
    skip-if-sanitized: true
    run: |
      echo '{"@context": {"@vocab": "urn:"}}' >context.jsonld
      { echo '{"@context": "context.jsonld", "@graph": ['; seq -f '{"p": %g},' 70000; echo '{}]}'; } >a.jsonld
      for limit in 5 6 7 8 9; do
        echo precious >out.nq; (ulimit -n $limit; raptor-jsonld to-rdf --keep-going one.nt a.jsonld -o out.nq)
        wc -l <out.nq; grep -c precious out.nq || true
      done | paste - - | sort -u | xargs
    prints: 1 1 70001 0
    says: [Too many open files]

  - name: nor a missing file that an option names
    run: |
      echo '{"@context": "https://contexts.test/a", "p": 1}' >a.jsonld
      for option in expand-context catalog; do
        echo precious >out.nq; raptor-jsonld to-rdf --keep-going --$option=absent one.nt a.jsonld -o out.nq; echo $? $(cat out.nq)
      done | uniq
    prints: 1 precious

  - name: a hard link in a tar file keeps the content that it had when its target was replaced
    run: |
      cp one.nt a.nt; ln a.nt b.nt; tar cf dump.tar a.nt b.nt; rm a.nt; sed s/v/new/ one.nt >a.nt; tar rf dump.tar a.nt
      raptor-jsonld to-rdf dump.tar
    gives: e:s e:p "v", "new" .

  - name: a member that a symbolic link has replaced is not read
    run: |
      sed s/v/old/ one.nt >a.nt; tar cf dump.tar a.nt one.nt; ln -sf one.nt a.nt; tar rf dump.tar a.nt; raptor-jsonld to-rdf dump.tar
    gives: e:s e:p "v" .

  - name: of a name that a zip file has twice the last counts, and names are in code page 437
    run: |
      python3 -W ignore -c 'import zipfile
      with zipfile.ZipFile("a.zip", "w") as archive:
          for value in "old", "new": archive.writestr("cafX.ttl", "<urn:a> <urn:%s> <> ." % value)
      whole = open("a.zip", "rb").read(); open("a.zip", "wb").write(whole.replace(b"cafX", b"caf\x82"))'
      raptor-jsonld to-rdf a.zip | sed 's/file:.*zip//'
    prints: <urn:a> <urn:new> </caf%C3%A9.ttl> .

  - name: the members of an archive share its limit on expansion, and an option lifts the limit
    skip-if-sanitized: true
    run: |
      { cat one.nt; head -c 100M /dev/zero | tr '\0' '\n'; } | zstd -q -1 >a.nt.zst
      cp a.nt.zst b.nt.zst; cp a.nt.zst c.nt.zst; tar czf all.tgz ?.nt.zst
      raptor-jsonld to-rdf a.nt.zst | wc -l; raptor-jsonld to-rdf all.tgz -o out.nq; echo $?
      raptor-jsonld to-rdf --max-compression-ratio=0 all.tgz | wc -l
    prints: |
      1
      1
      3
    says: [--max-compression-ratio]

  - name: a long option that lacks a hyphen is not taken for -o with a file name
    run: raptor-jsonld to-rdf -offline one.nt; echo $? $(ls)
    prints: 2 one.nt

  - name: a file of another user keeps its owner
    skip-if-sanitized: true
    run: |
      echo old >out.nq; chmod 666 out.nq; chmod 777 .; cp "$(command -v raptor-jsonld)" command; owner=$(stat -c %u:%g:%a out.nq)
      as_other=; [ "$(id -u)" != 0 ] || as_other='setpriv --reuid=nobody --regid=nogroup --clear-groups'
      $as_other ./command to-rdf -i ntriples - -o out.nq <one.nt && test "$(stat -c %u:%g:%a out.nq)" = "$owner" && cat out.nq
    gives: e:s e:p "v" .
