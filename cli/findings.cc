#include "cli/findings.h"

#include "core/base/utf8.h"
#include "core/json/writer.h"
#include "core/rdf/iri.h"

namespace rjl::cli {
namespace {

constexpr std::string_view kSeverityNames[] = {"error", "warning", "hint"};
constexpr std::string_view kReportNames[] = {"text", "json", "sarif"};

size_t index_of_choice(std::string_view flag, std::string_view value,
                       const std::string_view (&choices)[3]) {
  const auto* const found = std::ranges::find(choices, value);
  if (found != std::end(choices)) return found - choices;
  throw Error(ErrorCode::invalid_option, concat(flag, " takes ", choices[0], ", ", choices[1],
                                                " or ", choices[2], ", not ", quote(value)));
}

std::string hyphenated(std::string_view code) {
  std::string word = lower_case(code);
  std::ranges::replace(word, ' ', '-');
  return word;
}

/// Writes JSON objects member by member.
class ObjectWriter : public json::Writer {
 public:
  using Writer::Writer;

  void add(std::string_view key, std::string_view text) {
    write_key(key);
    write(json::Value::string(text));
  }
  void add(std::string_view key, uint32_t number) {
    write_key(key);
    write(json::Value::number(std::to_string(number)));
  }
  void add_object(std::string_view key, FunctionRef<void()> add_members) {
    write_key(key);
    write_object(add_members);
  }
  void write_object(FunctionRef<void()> add_members) {
    open_object();
    add_members();
    close_object();
  }
  void open_array_at(std::string_view key) {
    write_key(key);
    open_array();
  }
};

class JsonReport final : public Report {
 public:
  explicit JsonReport(Output& output) : output_(output) {}

  void add(const Finding& finding) override {
    const bool can_be_exact = utf8::is_valid(finding.input) && !contains(finding.input, "://");
    ObjectWriter writer(output_, json::Layout::one_line);
    writer.write_object([&] {
      writer.add("file", can_be_exact ? std::string(finding.input) : printable(finding.input));
      writer.add("line", finding.diagnostic.position.line);
      writer.add("column", finding.diagnostic.position.column);
      writer.add("level", name_of(finding.severity));
      writer.add("code", finding.diagnostic.code);
      writer.add("message", finding.diagnostic.detail);
    });
    output_.put('\n');
  }

 private:
  Output& output_;
};

// https://docs.oasis-open.org/sarif/sarif/v2.1.0/sarif-v2.1.0.html
class SarifReport final : public Report {
 public:
  explicit SarifReport(Output& output) : output_(output), writer_(output) {
    writer_.open_object();
    writer_.add("$schema",
                "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
                "sarif-schema-2.1.0.json");
    writer_.add("version", "2.1.0");
    writer_.open_array_at("runs");
    writer_.open_object();
    writer_.add("columnKind", "unicodeCodePoints");
    writer_.open_array_at("results");
  }

  void add(const Finding& finding) override {
    const Diagnostic& diagnostic = finding.diagnostic;
    codes_.insert(diagnostic.code);
    writer_.write_object([&] {
      writer_.add("ruleId", hyphenated(diagnostic.code));
      writer_.add("level", finding.severity == pipeline::Severity::hint
                               ? "note"
                               : name_of(finding.severity));
      writer_.add_object("message", [&] { writer_.add("text", escaped(diagnostic.detail)); });
      writer_.open_array_at("locations");
      writer_.write_object([&] { add_location(finding); });
      writer_.close_array();
    });
  }

  /// The tool comes last, since its rules are those that the results have named.
  void finish() override {
    writer_.close_array();
    writer_.add_object("tool", [&] { writer_.add_object("driver", [&] { add_driver(); }); });
    writer_.close_object();
    writer_.close_array();
    writer_.close_object();
    output_.put('\n');
  }

 private:
  // Section 3.11.5: a single brace would start a placeholder.
  static std::string escaped(std::string_view message) {
    std::string text;
    for (const char c : message) text.append(c == '{' || c == '}' ? 2 : 1, c);
    return text;
  }

  /// A code host takes a relative reference from the root of the repository.
  static std::string uri_for(std::string_view input) {
    if (contains(input, "://")) return rdf::encode_illegal_iri_characters(printable(input));
    while (input.starts_with("./")) input.remove_prefix(2);
    std::string uri = input.starts_with('/') ? "file://" : "";
    for (const char c : input) {
      is_alphanumeric(c) || contains("/-._~+", c) ? uri.push_back(c)
                                                  : rdf::append_percent_encoded(uri, c);
    }
    return uri;
  }

  void add_location(const Finding& finding) {
    writer_.add_object("physicalLocation", [&] {
      writer_.add_object("artifactLocation", [&] { writer_.add("uri", uri_for(finding.input)); });
      writer_.add_object("region", [&] {
        writer_.add("startLine", finding.diagnostic.position.line);
        writer_.add("startColumn", finding.diagnostic.position.column);
      });
    });
  }

  void add_driver() {
    writer_.add("name", "raptor-jsonld");
    writer_.add("version", PACKAGE_VERSION);
    writer_.open_array_at("rules");
    for (const std::string_view code : codes_) {
      writer_.write_object([&] {
        writer_.add("id", hyphenated(code));
        writer_.add_object("shortDescription", [&] { writer_.add("text", code); });
      });
    }
    writer_.close_array();
  }

  Output& output_;
  ObjectWriter writer_;
  std::set<std::string_view> codes_;
};

}  // namespace

void CheckSettings::ignore(std::string_view code) {
  constexpr size_t kMostEdits = 3;
  constexpr size_t kLongestCode = 64;
  const std::string given = hyphenated(code.substr(0, kLongestCode));
  const auto distance = [&](std::string_view known) {
    return edit_distance(given, hyphenated(known));
  };
  const std::string_view nearest = std::ranges::min(diagnostic_codes(), {}, distance);
  if (distance(nearest) > 0) {
    throw Error(ErrorCode::invalid_option,
                concat("there is no code ", quote(code), "; ",
                       distance(nearest) <= kMostEdits
                           ? concat("did you mean ", hyphenated(nearest), "?")
                           : "a message has its code after its level, as in hint: unknown term"));
  }
  ignored_codes.insert(nearest);
}

void CheckSettings::set_fails_on(std::string_view level) {
  fails_on = static_cast<pipeline::Severity>(index_of_choice("--fail-on", level, kSeverityNames));
}

void CheckSettings::set_report(std::string_view format) {
  report = static_cast<ReportFormat>(index_of_choice("--report", format, kReportNames));
}

std::string_view name_of(pipeline::Severity severity) {
  return kSeverityNames[static_cast<size_t>(severity)];
}

std::unique_ptr<Report> make_report(ReportFormat format, Output& output) {
  switch (format) {
    case ReportFormat::json: return std::make_unique<JsonReport>(output);
    case ReportFormat::sarif: return std::make_unique<SarifReport>(output);
    case ReportFormat::text: break;
  }
  return nullptr;
}

}  // namespace rjl::cli
