// Shell commands with their right results, from tests/cases/commands/. Its README gives the format.
#include <filesystem>
#include <optional>
#include <set>

#include "core/io/file.h"
#include "tests/support/counted_tests.h"
#include "tests/support/files.h"
#include "tests/support/http_server.h"
#include "tests/support/isomorphism.h"
#include "tests/support/json.h"
#include "tests/support/process.h"
#include "tests/support/world.h"
#include "tests/support/yaml_as_json.h"

namespace rjl::test {
namespace {

/// A misspelled key would weaken a case unnoticed.
void check_keys(const Json::Value& object, const std::set<std::string>& allowed) {
  for (const std::string& key : object.getMemberNames())
    CPPUNIT_ASSERT_MESSAGE(concat("there is no key named ", key), allowed.contains(key));
}

void check_form_of_command_case(const Json::Value& entry) {
  check_keys(entry, {"name", "files", "serves", "needs", "skip-if-sanitized", "run", "status",
                     "prints", "json", "gives", "says", "never"});
  CPPUNIT_ASSERT_MESSAGE("the case has nothing to run", entry["run"].isString());
  for (const char* key : {"says", "never"}) {
    CPPUNIT_ASSERT_MESSAGE(concat(key, " must be a list"),
                           !entry.isMember(key) || entry[key].isArray());
  }
}

std::string_view without_outer_space(std::string_view text) {
  constexpr std::string_view kSpace = " \t\r\n";
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(kSpace)));
  return text.substr(0, text.find_last_not_of(kSpace) + 1);
}

/// `text` is a status and its phrase, header lines, an empty line and a body.
Reply parse_reply(std::string_view text) {
  const size_t end_of_head = text.find("\n\n");
  const std::string_view head = without_outer_space(text.substr(0, end_of_head));
  Reply reply{.status = std::stoi(std::string(head)), .manner = Reply::Manner::unsized};
  reply.reason_phrase = after(before(head, '\n'), ' ');
  for (std::string_view rest = after(head, '\n'); !rest.empty(); rest = after(rest, '\n'))
    reply.headers += concat(before(rest, '\n'), "\r\n");
  if (end_of_head != std::string_view::npos) reply.body = text.substr(end_of_head + 2);
  return reply;
}

void serve_all(HttpServer& server, const Json::Value& replies_by_path) {
  for (const std::string& path : replies_by_path.getMemberNames()) {
    const Json::Value& texts = replies_by_path[path];
    std::vector<Reply> replies;
    if (texts.isString()) replies.push_back(parse_reply(texts.asString()));
    for (const Json::Value& text : texts) replies.push_back(parse_reply(text.asString()));
    server.serve_in_turn(path, std::move(replies));
  }
}

/// jsoncpp holds 1 and 1.0 to be different values.
Json::Value with_real_numbers(Json::Value value) {
  if (value.isNumeric()) return value.asDouble();
  for (Json::Value& member : value) member = with_real_numbers(member);
  return value;
}

/// Raptor's parser is the judge where it can be. It lacks some of TriG, such as blank graph names.
std::string expected_statements(const std::string& trig) {
  const Result raptors = read("trig", with_prefixes(trig));
  if (raptors.errors.empty()) return raptors.clean();
  return run_tool({"to-rdf", "--input=trig", "-"}, with_prefixes(trig)).output();
}

void check_outcome(const Json::Value& entry, const Run& run) {
  CPPUNIT_ASSERT_MESSAGE(concat("exit status ", std::to_string(run.status), ": ", run.out, run.err),
                         run.status == entry["status"].asInt());
  for (const Json::Value& words : entry["says"]) CHECK_CONTAINS(run.err, words.asString());
  for (const Json::Value& words : entry["never"]) CHECK_LACKS(run.out + run.err, words.asString());
  if (entry.isMember("prints"))
    CHECK_EQUAL(without_outer_space(entry["prints"].asString()), without_outer_space(run.out));
  if (entry.isMember("json")) {
    CHECK_EQUAL(with_real_numbers(entry["json"]).toStyledString(),
                with_real_numbers(parse_json(run.out)).toStyledString());
  }
  if (entry.isMember("gives"))
    CHECK_DATASET(expected_statements(entry["gives"].asString()), run.out);
}

/// The folder, the environment and the server of one case.
class CommandCase {
 public:
  CommandCase(const Json::Value& suite, const Json::Value& entry) : entry_(entry) {
    if (entry["skip-if-sanitized"].asBool() || suite["skip-if-sanitized"].asBool())
      skip_if_sanitized();
    for (const Json::Value* level : {&suite, &entry}) {
      for (const std::string& name : (*level)["files"].getMemberNames())
        scratch_.write(name, (*level)["files"][name].asString());
      for (const std::string& package : (*level)["needs"].getMemberNames())
        require_binding({search_path(), "bash", "-c", (*level)["needs"][package].asString()},
                        package);
    }
    if (entry.isMember("serves"))
      serve_all(server_.emplace(folder_ + "/requests"), entry["serves"]);
  }

  void check() const {
    const std::string script = entry_["run"].asString();
    // The tests ignore SIGPIPE, and a user's shell does not.
    const Run run = run_host(Words{"env", "--default-signal=PIPE", "-C", folder_} + environment() +
                             Words{"bash", "-o", "pipefail", "-c", record_absent() + script});
    if (exists(absent_programs_)) {
      skip_unless_in_ci(
          concat("the program ", before(read_file(absent_programs_), '\n'), " is not installed"));
    }
    try {
      check_outcome(entry_, run);
    } catch (const CppUnit::Exception&) {
      if (!exists(catalog_) && (contains(script, "$CATALOG") || contains(run.err, "offline")))
        skip_unless_in_ci(catalog_ + " is absent");
      throw;
    }
  }

 private:
  /// The bindings are installed for the system's interpreters, so /usr/bin comes before the rest.
  static std::string search_path() {
    return concat("PATH=", build_path(""), ":/usr/bin:", getenv("PATH"));
  }

  /// Bash calls this function for an absent program, wherever the script sends standard error.
  std::string record_absent() const {
    return concat("command_not_found_handle() { echo \"$1\" >>'", absent_programs_,
                  "'; return 127; }; ");
  }

  Words environment() const {
    return {search_path(),
            "REDLAND_MODULE_PATH=" + module_path(),
            concat("XDG_CACHE_HOME=", folder_, "/cache"),
            "SOURCE=" + source_path(""),
            "BUILD=" + build_path(""),
            "CATALOG=" + catalog_,
            server_ ? concat("SERVER=127.0.0.1:", std::to_string(server_->port()))
                    : concat("RAPTOR_JSONLD_OPTIONS=offline",
                             exists(catalog_) ? concat(" catalog='", catalog_, "'") : "")};
  }

  const Json::Value& entry_;
  const Scratch scratch_;
  const std::string folder_ = scratch_.path();
  const Scratch elsewhere_;
  const std::string absent_programs_ = elsewhere_.path("absent");
  const std::string catalog_ = shared_path("real/contexts/catalog.json");
  std::optional<HttpServer> server_;
};

void add_command_cases_in(const std::string& path, const std::string& name) {
  const auto suite = std::make_shared<const Json::Value>(parse_json(yaml_as_json(read_file(path))));
  check_keys(*suite, {"files", "needs", "skip-if-sanitized", "cases"});
  for (const Json::Value& entry : (*suite)["cases"]) {
    add_test(name, entry["name"].asString(), [suite, &entry] {
      check_form_of_command_case(entry);
      CommandCase(*suite, entry).check();
    });
  }
}

void add_command_cases() {
  for (const std::string& path : files_in(source_path("tests/cases/commands"), ".yaml")) {
    const std::string name = std::filesystem::path(path).stem();
    add_counted_tests(name, path, 1, [&] {
      try {
        add_command_cases_in(path, name);
      } catch (const Error& error) {
        CPPUNIT_FAIL(concat(to_string(error.diagnostic().position), ": ", error.what()));
      }
    });
  }
}

const bool are_command_cases_added = add_generator(
    [] { add_counted_tests("commands", "tests/cases/commands", 1, add_command_cases); });

}  // namespace
}  // namespace rjl::test
