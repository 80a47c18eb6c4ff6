// The command harms no file, and a file holds what its name says.
#include "tests/command/shell.h"
#include "tests/support/loading.h"

namespace rjl::test {
namespace {

TEST(files, the_old_output_stays_if_nothing_was_read) {
  for (const char* words :
       {"to-rdf --keep-going absent.jsonld", "canonicalize --keep-going absent.jsonld one.jsonld",
        "convert empty", "convert --keep-going empty"})
    CHECK_EQUAL(
        "1 old\n",
        shell(concat("mkdir empty; echo old >out; rj ", words, " -o out; echo $? $(<out)")).out);
}

TEST(files, the_old_output_stays_if_it_is_a_skipped_input_under_any_name) {
  for (const char* input :
       {"d/all.nq", "link.nq", "hard.nq", "d", "- <d/all.nq", "file://$PWD/d/all.nq"}) {
    CHECK_EQUAL(
        "1 broken\n",
        shell(concat("mkdir d; echo broken >d/all.nq; ln -s d/all.nq link.nq; ln d/all.nq hard.nq;"
                     "rj to-rdf --keep-going one.jsonld -o d/all.nq ",
                     input, "; echo $? $(<d/all.nq)"))
            .out);
  }
}

TEST(files, links_stay_links) {
  CHECK_EQUAL(
      kOneTriple,
      shell("ln -s new.nq a; ln -s a b; rj to-rdf one.jsonld -o b; test -L a -a -L b && cat new.nq")
          .out);
  CHECK_EQUAL(kOneTriple, shell("seq 99 >a; ln a b; rj to-rdf one.jsonld -o a; cat b").out);
  CHECK_EQUAL("1\n", shell("ln -s a a; rj to-rdf one.jsonld -o a; echo $?; test -L a").output());
  CHECK_EQUAL(concat("first\n", kOneTriple, "last\n"),
              shell("ln -s /proc/self/fd/3 out; { echo first >&3; rj to-rdf one.jsonld -o out; "
                    "echo last >&3; } 3>log; cat log")
                  .out);
}

TEST(files, a_replaced_file_keeps_its_owner_and_mode) {
  const Run run = shell(
      R"sh(name=$(printf 'x%.0s' {1..255}); echo old >$name; chown nobody:nogroup $name; chmod 640 $name
      before=$(stat -c %U:%G:%a $name); rj to-rdf one.jsonld -o $name; [ $before = $(stat -c %U:%G:%a $name) ] && cat $name)sh");
  CHECK_EQUAL(kOneTriple, run.output());
}

TEST(files, the_mode_of_the_file_decides_and_not_that_of_its_folder) {
  const Run run =
      shell(R"sh(cp "$(type -P raptor-jsonld)" .; mkdir shut; echo old | tee kept >shut/open
      chmod 777 .; chmod 444 kept one.jsonld; chmod 666 shut/open; chmod 555 shut
      for out in kept shut/open; do as_user ./raptor-jsonld to-rdf - -o $out <one.jsonld; cat $out; done; chmod 755 shut)sh");
  CHECK_EQUAL(concat("old\n", kOneTriple), run.out);
  CHECK_CONTAINS(run.err, "cannot write kept: Permission denied");
}

TEST(files, no_temporary_file_outlives_a_signal) {
  CHECK_EQUAL("", shell(R"sh(mkdir out; mkfifo in; raptor-jsonld to-rdf in -o out/a.nq &
      exec 3>in; kill -PIPE $!; exec 3>&-; wait; ls -A out)sh")
                      .out);
}

TEST(files, a_closed_stream_is_not_given_to_a_file) {
  CHECK_EQUAL(
      kOneTriple,
      shell(R"(echo '{"@id": "e:s", "lost": 1, "e:p": "v"}' | rj to-rdf - -o out 2>&-; cat out)")
          .out);
  CHECK_EQUAL("1 1 old\n", shell("echo old >out; rj to-rdf one.jsonld >&-; a=$?; rj to-rdf -i "
                                 "nquads - -o out <&-; echo $a $? $(<out)")
                               .out);
}

TEST(files, an_input_is_never_fed_from_the_output) {
  for (const char* line : {"rj to-rdf one.jsonld a.nq >>a.nq", "rj to-rdf - <a.nq >>a.nq"}) {
    const Run run = shell(concat("rj to-rdf one.jsonld >a.nq; ", line, "; echo $?; cat a.nq"));
    CHECK_EQUAL(concat("1\n", kOneTriple), run.out);
    CHECK_CONTAINS(run.err, "is also where the output goes");
  }
  CHECK_EQUAL(kOneTriple, shell("rm graph.jsonld; rj to-rdf . >all.nq; cat all.nq").output());
}

TEST(files, streams_that_would_block_are_waited_for) {
  const Run run = shell(R"sh(seq 30000 | sed 's/.*/<e:s&> <e:p> "v" ./' >a.nq
      { sleep 0.1; cat a.nq; } | perl -MFcntl -e 'fcntl $_, F_SETFL, O_NONBLOCK for STDIN, STDOUT; exec @ARGV' raptor-jsonld to-rdf - |
      { sleep 0.3; cmp - a.nq; })sh");
  CHECK_EQUAL("", run.output());
}

TEST(files, an_input_that_changes_while_it_is_read_is_an_error) {
  const Run run = shell(
      R"sh({ echo '{"@graph": ['; seq 60000 | sed 's/.*/{"@id": "e:s&", "e:p": "an old value"},/'; echo '{}]}'; } >a.jsonld
      touch -d yesterday a.jsonld; rj to-rdf --jobs=1 a.jsonld | { head -c 9 >/dev/null; printf ' ' 1<>a.jsonld; cat >/dev/null; })sh");
  CHECK_EQUAL(1, run.status);
  CHECK_CONTAINS(run.err, "changed while it was being read");
}

TEST(files, a_path_is_resolved_as_the_kernel_does) {
  CHECK_EQUAL(
      kOneTriple,
      shell(
          R"(mkdir -p real/sub; ln -s real/sub link; echo '{"@context": {"n": "e:p"}}' >real/c.jsonld
      echo '{"@context": "c.jsonld", "@id": "e:s", "n": "v"}' >real/d.jsonld; rj to-rdf link/../d.jsonld)")
          .output());
  CHECK_EQUAL(1, shell("rj to-rdf absent/../one.jsonld").status);
}

TEST(files, a_character_that_is_cut_between_two_windows_draws_no_warning) {
  for (size_t padding = 0; padding < 12; ++padding) {
    const std::string text = concat(R"({"@id": "e:s", "e:p": ")", std::string(padding, 'x'),
                                    repeated(R"(\ud83d\ude00)", 50'000), "\"}");
    CHECK_EQUAL("", run_tool({"to-rdf", "-"}, text).err);
  }
}

TEST(files, a_download_that_is_cut_off_within_its_encoding_is_an_error) {
  Web web;
  for (const char* packer : {"gzip", "zstd"}) {
    const std::string packed = run({packer, "-c"}, kOneTriple).output();
    const std::string headers =
        concat("Content-Type: application/n-quads\r\nContent-Encoding: ", packer, "\r\n");
    web.server.serve("/whole", {200, headers, packed});
    web.server.serve("/cut", {200, headers, packed.substr(0, packed.size() - 3)});
    CHECK_EQUAL(kOneTriple, run_tool({"to-rdf", web.server.url("/whole")}).output());
    CHECK_CONTAINS(run_tool({"to-rdf", web.server.url("/cut")}).err, "cut off");
  }
}

TEST(files, a_file_holds_what_its_name_says) {
  for (const auto& [script, start] :
       {std::pair("rj convert graph.jsonld -o A.NT; cat A.NT", "<e:s> <e:p> \"v\" .\n"),
        {"rj convert one.jsonld -o a.Nq.ZST; zstd -dc a.Nq.ZST", "<e:s> <e:p>"},
        {"rj to-rdf one.jsonld -o a.rdf; cat a.rdf", "<?xml"},
        {"rj to-rdf graph.jsonld -o a.trig; cat a.trig", "<e:g> {"},
        {"rj to-rdf one.jsonld | rj from-rdf - -o a.yamlld; cat a.yamlld", "---\n- "},
        {"rj expand one.jsonld -o a.ndjsonld; cat a.ndjsonld", "{\"@id\":\"e:s\""},
        {"rj convert one.jsonld --format=nquads -o a.jsonld; cat a.jsonld", "<e:s> <e:p>"}}) {
    const Run run = shell(script);
    CHECK_EQUAL(start, run.output().substr(0, std::string_view(start).size()));
    CHECK_LACKS(run.err, "hint");
  }
}

TEST(files, a_name_that_does_not_fit_gets_a_hint) {
  struct Case {
    const char* words;
    const char* content;
    const char* hint;
  };
  for (const Case& each : {Case{"expand one.jsonld -o out.nq", "@value", "use to-rdf"},
                           {"to-rdf one.jsonld -o out.jsonld", "<e:s>", "use convert"},
                           {"to-rdf graph.jsonld -o out.nt", "<e:g>", ".nq"},
                           {"canonicalize one.jsonld -o out.ttl", "<e:s>", "use to-rdf"},
                           {"convert one.jsonld -o out.yaml", "_id", ".yamlld"},
                           {"convert one.jsonld -o out.html", "@id", "only read"}}) {
    const Run run = shell(concat("rj ", each.words, " && cat out.*"));
    CHECK_CONTAINS(run.output(), each.content);
    CHECK_CONTAINS(run.err, each.hint);
  }
  CHECK_EQUAL("", shell("rj to-rdf one.jsonld -o out.nt").err);
}

TEST(files, a_compression_that_cannot_be_written_is_refused) {
  for (const char* name : {"a.nq.lz4", "a.nq.BR", "a.zip", "a.tar.gz", "a.nq.gz.xz"})
    CHECK_EQUAL("2\n",
                shell(concat("rj to-rdf one.jsonld -o ", name, "; echo $?; ls a.* 2>&-")).out);
}

TEST(files, the_command_and_rapper_guess_alike) {
  for (const char* text :
       {R"({"_id": "e:s", "foaf_name": "Ada"})",
        "{\"@id\": \"e:s\", \"e:p\": 1}\n{\"@id\": \"e:s\", \"e:p\": 2}", "\"@id\": e:s\ne:p: 1"}) {
    const Run run = shell(concat("echo '", text,
                                 "' >a.json; rj to-rdf a.json | tee ours | cmp - <(with-jsonld "
                                 "rapper -q -g a.json) && cat ours"));
    CHECK_CONTAINS(run.output(), "<e:s>");
  }
}

TEST(files, plain_data_with_an_outside_context_is_jsonld) {
  const Run run = shell(R"(echo '{"@context": {"id": "@id", "born_in": "e:p"}}' >c.jsonld
      echo '{"id": "e:s", "born_in": "v"}' >a.json; printf 'id: e:s\nborn_in: v\n' >a.yaml
      for name in a.json a.yaml; do
        rj to-rdf --expand-context=c.jsonld $name; rj to-rdf --expand-context=c.jsonld - <$name
        with-jsonld rapper -q -g -f jsonldExpandContext=c.jsonld $name
      done)");
  CHECK_EQUAL(repeated(kOneTriple, 6), run.output());
}

}  // namespace
}  // namespace rjl::test
