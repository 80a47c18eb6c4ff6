# The command harms no file, and a file holds what its name says.
files:
  one.jsonld: '{"@id": "e:s", "e:p": "v"}'
  graph.jsonld: '{"@id": "e:g", "@graph": {"@id": "e:s", "e:p": "v"}}'
cases:
  - name: the output is replaced only on success
    run: |
      echo before >out
      { echo '['; seq 10000 | sed 's/.*/{"e:p": 1},/'; echo '{"@id": 5}]'; } >bad
      raptor-jsonld to-rdf -o out - <bad; echo $? $(<out)
    prints: 1 before

  - name: an input may be replaced through a link, and no other file is left
    run: |
      set -e; rm *; echo '{"e:p": 1}' >out; chmod 600 out; ln -s out link
      raptor-jsonld expand out -o link; grep -q @value out; stat -c %a out; ls -A
    prints: "600\nlink\nout"

  - name: the old output stays if nothing was read
    run: |
      mkdir empty
      for words in 'to-rdf --keep-going absent.jsonld' 'canonicalize --keep-going absent.jsonld one.jsonld' \
          'convert empty' 'convert --keep-going empty'; do
        echo old >out; raptor-jsonld $words -o out; echo $? $(<out)
      done
    prints: "1 old\n1 old\n1 old\n1 old"

  - name: the old output stays if it is a skipped input under any name
    run: |
      mkdir d; echo broken >d/all.nq; ln -s d/all.nq link.nq; ln d/all.nq hard.nq
      try() { raptor-jsonld to-rdf --keep-going one.jsonld -o d/all.nq "$1"; echo $? $(<d/all.nq); }
      for input in d/all.nq link.nq hard.nq d "file://$PWD/d/all.nq"; do try "$input"; done
      try - <d/all.nq
    prints: "1 broken\n1 broken\n1 broken\n1 broken\n1 broken\n1 broken"

  - name: symbolic links stay links
    run: ln -s new.nq a; ln -s a b; raptor-jsonld to-rdf one.jsonld -o b; test -L a -a -L b && cat new.nq
    prints: &one-triple <e:s> <e:p> "v" .

  - name: hard links stay links
    run: seq 99 >a; ln a b; raptor-jsonld to-rdf one.jsonld -o a; cat b
    prints: *one-triple

  - name: a link to itself is refused, and stays
    run: ln -s a a; raptor-jsonld to-rdf one.jsonld -o a; echo $?; test -L a
    prints: 1

  - name: a link to an open descriptor is written where that descriptor stands
    run: |
      ln -s /proc/self/fd/3 out
      { echo first >&3; raptor-jsonld to-rdf one.jsonld -o out; echo last >&3; } 3>log; cat log
    prints: |
      first
      <e:s> <e:p> "v" .
      last

  - name: a replaced file keeps its owner and mode
    run: |
      name=$(printf 'x%.0s' {1..255}); echo old >$name; chown nobody:nogroup $name; chmod 640 $name
      before=$(stat -c %U:%G:%a $name)
      raptor-jsonld to-rdf one.jsonld -o $name
      [ $before = $(stat -c %U:%G:%a $name) ] && cat $name
    prints: *one-triple

  - name: the mode of the file decides, and not that of its folder
    run: |
      unset RAPTOR_JSONLD_OPTIONS
      [ "$(id -u)" != 0 ] || as_user='setpriv --reuid=nobody --regid=nogroup --clear-groups'
      cp "$(type -P raptor-jsonld)" .; mkdir shut; echo old | tee kept >shut/open
      chmod 777 .; chmod 444 kept one.jsonld; chmod 666 shut/open; chmod 555 shut
      for out in kept shut/open; do $as_user ./raptor-jsonld to-rdf - -o $out <one.jsonld; cat $out; done
      chmod 755 shut
    prints: |
      old
      <e:s> <e:p> "v" .
    says: ['cannot write kept: Permission denied']

  - name: no temporary file outlives a signal
    run: |
      mkdir out; mkfifo in; raptor-jsonld to-rdf in -o out/a.nq &
      exec 3>in; kill -PIPE $!; exec 3>&-; wait; ls -A out
    prints: ''

  - name: a closed standard error is not given to a file
    run: |
      echo '{"@id": "e:s", "lost": 1, "e:p": "v"}' | raptor-jsonld to-rdf - -o out 2>&-; cat out
    prints: *one-triple

  - name: a closed standard output or input is an error
    run: |
      echo old >out
      raptor-jsonld to-rdf one.jsonld >&-; first=$?
      raptor-jsonld to-rdf -i nquads - -o out <&-; echo $first $? $(<out)
    prints: 1 1 old

  - &fed-from-output
    name: a named input is never fed from the output
    run: raptor-jsonld to-rdf one.jsonld >a.nq; raptor-jsonld to-rdf one.jsonld a.nq >>a.nq; echo $?; cat a.nq
    prints: |
      1
      <e:s> <e:p> "v" .
    says: [is also where the output goes]

  - <<: *fed-from-output
    name: standard input is never fed from the output
    run: raptor-jsonld to-rdf one.jsonld >a.nq; raptor-jsonld to-rdf - <a.nq >>a.nq; echo $?; cat a.nq

  - name: the output is skipped in a folder that is read
    run: rm graph.jsonld; raptor-jsonld to-rdf . >all.nq; cat all.nq
    prints: *one-triple

  - name: non-blocking streams are read and written whole
    run: |
      seq 30000 | sed 's/.*/<e:s&> <e:p> "v" ./' >a.nq
      { sleep 0.1; cat a.nq; } |
        perl -MFcntl -e 'fcntl $_, F_SETFL, O_NONBLOCK for STDIN, STDOUT; exec @ARGV' raptor-jsonld to-rdf - |
        { sleep 0.3; cmp - a.nq; }
    prints: ''

  - name: an input that changes while it is read is an error
    run: |
      { echo '{"@graph": ['; seq 60000 | sed 's/.*/{"@id": "e:s&", "e:p": "an old value"},/'; echo '{}]}'; } >a.jsonld
      touch -d yesterday a.jsonld
      raptor-jsonld to-rdf --jobs=1 a.jsonld | { head -c 9 >/dev/null; printf ' ' 1<>a.jsonld; cat >/dev/null; }
    status: 1
    says: [changed while it was being read]

  - name: a path is resolved as the kernel does
    files:
      real/c.jsonld: '{"@context": {"n": "e:p"}}'
      real/d.jsonld: '{"@context": "c.jsonld", "@id": "e:s", "n": "v"}'
    run: mkdir real/sub; ln -s real/sub link; raptor-jsonld to-rdf link/../d.jsonld
    prints: *one-triple

  - name: a path through an absent folder is an error
    run: raptor-jsonld to-rdf absent/../one.jsonld
    status: 1

  - name: a file holds what its name says
    run: |
      set -e
      starts_with() { cat >text; printf "$1" | cmp -n "$(printf "$1" | wc -c)" - text; }
      raptor-jsonld convert graph.jsonld -o A.NT; starts_with '<e:s> <e:p> "v" .\n' <A.NT
      raptor-jsonld convert one.jsonld -o a.Nq.ZST; zstd -dc a.Nq.ZST | starts_with '<e:s> <e:p>'
      raptor-jsonld to-rdf one.jsonld -o a.rdf; starts_with '<?xml' <a.rdf
      raptor-jsonld to-rdf graph.jsonld -o a.trig; starts_with '<e:g> {' <a.trig
      raptor-jsonld to-rdf one.jsonld | raptor-jsonld from-rdf - -o a.yamlld; starts_with '\055--\n- ' <a.yamlld
      raptor-jsonld expand one.jsonld -o a.ndjsonld; starts_with '{"@id":"e:s"' <a.ndjsonld
      raptor-jsonld convert one.jsonld --format=nquads -o a.jsonld; starts_with '<e:s> <e:p>' <a.jsonld
    never: [hint]

  - name: expand to a name of N-Quads gets a hint
    run: raptor-jsonld expand one.jsonld -o out.nq && grep @value out.nq
    says: [use to-rdf]

  - name: to-rdf to a name of JSON-LD gets a hint
    run: raptor-jsonld to-rdf one.jsonld -o out.jsonld && grep '<e:s>' out.jsonld
    says: [use convert]

  - name: a named graph in a file named as N-Triples gets a hint
    run: raptor-jsonld to-rdf graph.jsonld -o out.nt && grep '<e:g>' out.nt
    says: [.nq]

  - name: triples in a file named as N-Triples get no hint
    run: raptor-jsonld to-rdf one.jsonld -o out.nt 2>&1
    prints: ''

  - name: canonicalize to a name of Turtle gets a hint
    run: raptor-jsonld canonicalize one.jsonld -o out.ttl && grep '<e:s>' out.ttl
    says: [use to-rdf]

  - name: a name that ends in .yaml gets aREF and a hint
    run: raptor-jsonld convert one.jsonld -o out.yaml && grep _id out.yaml
    says: [.yamlld]

  - name: a name that ends in .html gets JSON-LD and a hint
    run: raptor-jsonld convert one.jsonld -o out.html && grep @id out.html
    says: [only read]

  - name: a compression that cannot be written is refused
    run: |
      for name in a.nq.lz4 a.nq.BR a.zip a.tar.gz a.nq.gz.xz; do
        raptor-jsonld to-rdf one.jsonld -o $name; echo $?; find . -name 'a.*'
      done
    prints: "2\n2\n2\n2\n2"

  - name: the command and rapper guess alike
    files:
      aref.json: |
        {"_id": "e:s", "foaf_name": "Ada"}
      lines.json: |
        {"@id": "e:s", "e:p": 1}
        {"@id": "e:s", "e:p": 2}
      yaml.json: |
        "@id": e:s
        e:p: 1
    run: |
      set -e
      for name in aref lines yaml; do
        cp $name.json a.json
        raptor-jsonld to-rdf a.json | tee ours | cmp - <(with-jsonld rapper -q -g a.json)
        grep '<e:s>' ours
      done

  - name: plain data with an outside context is JSON-LD
    files:
      c.jsonld: '{"@context": {"id": "@id", "born_in": "e:p"}}'
      a.json: |
        {"id": "e:s", "born_in": "v"}
      a.yaml: |
        id: e:s
        born_in: v
    run: |
      set -e
      for name in a.json a.yaml; do
        raptor-jsonld to-rdf --expand-context=c.jsonld $name
        raptor-jsonld to-rdf --expand-context=c.jsonld - <$name
        with-jsonld rapper -q -g -f jsonldExpandContext=c.jsonld $name
      done | uniq -c
    prints: 6 <e:s> <e:p> "v" .
