#include "plugin/librdf/parser.h"

#include "plugin/factory.h"

namespace rjl::librdf {

Parser::Parser(librdf_parser* handle)
    : handle_(handle),
      world_(fields_of(handle).world),
      shared_(plugin::state_of(world_.raptor)),
      raptor_parser_(
          required(raptor_new_parser(world_.raptor, fields_of(handle).factory->head.name))),
      report_(std::make_shared<Report>(world_.raptor)) {
  raptor_parser_set_namespace_handler(raptor_parser_.get(), this, nullptr);
  shared_->diversions[this] = this;
}

Parser::~Parser() { shared_->diversions.erase(this); }

int Parser::load(const Input& input, librdf_model* model) {
  if (!model || !open_intake(input, model)) return 1;
  take(input);
  return intake_->end_load();
}

librdf_stream* Parser::stream(const Input& input) {
  if (!open_intake(input, nullptr)) return nullptr;
  take(input);
  return intake_->end_as_stream();
}

bool Parser::open_intake(const Input& input, librdf_model* model) {
  const auto make_options = [this] { return features_.options(); };
  return plugin::guarded(world_.raptor, nullptr, [&] {
           report_ = std::make_shared<Report>(world_.raptor);
           intake_ =
               std::make_unique<Intake>(ReadingSetup{world_, shared_, report_, filter(), {}, {}},
                                        make_options, input, model);
           return true;
         }) == 0;
}

void Parser::take(const Input& input) {
  if (input.uri() && !is_file_uri(input.uri())) return download(input);
  const raptor_syntax_description& description =
      *raptor_parser_get_description(raptor_parser_.get());
  intake_->take(plugin::syntax_for(description, formats::Use::reading_statements), input);
}

void Parser::download(const Input& input) {
  const UriFilter chosen = filter();
  raptor_parser_set_uri_filter(raptor_parser_.get(), chosen.function, chosen.data);
  if (raptor_parser_parse_uri(raptor_parser_.get(), input.uri(), input.base) != 0 ||
      !intake_->has_started())
    intake_->break_off();
}

void Parser::start(const formats::Syntax& syntax, const parser::Download& download) noexcept {
  intake_->start(syntax, download);
}

bool Parser::read(std::string_view bytes) { return intake_->read(bytes); }

UriFilter Parser::filter() const {
  UriFilter chosen;
  chosen.function = IN_LIBRDF(librdf_parser_get_uri_filter)(handle_, &chosen.data);
  return chosen;
}

std::optional<std::string> Parser::feature_text(raptor_uri* feature) const {
  if (text_of(feature) == LIBRDF_PARSER_FEATURE_ERROR_COUNT)
    return std::to_string(report_->error_count());
  if (text_of(feature) == LIBRDF_PARSER_FEATURE_WARNING_COUNT)
    return std::to_string(report_->warning_count());
  const auto id = plugin::raptor_option_at(world_.raptor, feature);
  if (!id || plugin::is_obeyed(*id)) {
    if (auto ours = features_.get(option_name_in(feature)); ours || !id) return ours;
  }
  char* text = nullptr;
  int number = 0;
  if (raptor_parser_get_option(raptor_parser_.get(), *id, &text, &number) != 0) return {};
  return text ? text : std::to_string(number);
}

raptor_term* Parser::get_feature(raptor_uri* feature) {
  raptor_term* value = nullptr;
  plugin::guarded(world_.raptor, nullptr, [&] {
    if (const auto text = feature_text(feature)) value = feature_value(world_.raptor, *text);
    return true;
  });
  return value;
}

int Parser::set_feature(raptor_uri* feature, raptor_term* value) {
  const std::string_view name = option_name_in(feature);
  const auto id = plugin::raptor_option_at(world_.raptor, feature);
  if (!id && !is_our_option(name)) return kNoSuchFeature;
  return plugin::guarded(world_.raptor, nullptr, [&] {
    if (!value) return false;
    const std::string text = value_in(*value);
    if (id) return set_raptor_option(*id, text);
    features_.set(name, text);
    return true;
  });
}

bool Parser::set_raptor_option(raptor_option id, const std::string& text) {
  // Raptor would read `true` as 0.
  const char* const value = text == "true" && plugin::is_obeyed_switch(id) ? "1" : text.c_str();
  if (raptor_parser_set_option(raptor_parser_.get(), id, value, 0) != 0) return false;
  if (const auto setting = plugin::setting_of(raptor_parser_.get(), id))
    features_.set(setting->name, setting->value);
  return true;
}

char* Parser::accept_header() const {
  return const_cast<char*>(raptor_parser_get_accept_header(raptor_parser_.get()));
}

int Parser::namespace_count() const { return static_cast<int>(report_->namespaces().size()); }

const Report::Namespace* Parser::namespace_at(int number) const {
  const auto& all = report_->namespaces();
  return number >= 0 && std::cmp_less(number, all.size()) ? &all[number] : nullptr;
}

const char* Parser::namespace_prefix(int number) const {
  const Report::Namespace* seen = namespace_at(number);
  return seen && !seen->prefix.empty() ? seen->prefix.c_str() : nullptr;
}

raptor_uri* Parser::namespace_uri(int number) const {
  const Report::Namespace* seen = namespace_at(number);
  return seen ? seen->uri.get() : nullptr;
}

}  // namespace rjl::librdf
