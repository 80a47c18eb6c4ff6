#include "core/yaml/writer.h"

#include <yaml.h>

#include <climits>

#include "core/base/error.h"
#include "core/base/text.h"

namespace rjl::yaml {
namespace {

/// Whether some loader might read the unquoted text as a null, a boolean, a number, a date, a merge
/// key or a Ruby symbol. The test errs towards yes.
bool could_be_retyped(std::string_view text) {
  constexpr std::string_view kWords[] = {"",   "~",    "null",  "y",     "n",   "yes",
                                         "no", "true", "false", "on",    "off", "<<",
                                         "=",  ".inf", "+.inf", "-.inf", ".nan"};
  if (std::ranges::any_of(kWords,
                          [&](std::string_view word) { return equal_ignoring_case(text, word); }))
    return true;
  const bool starts_like_number =
      is_digit(text[0]) || contains("+-.", text[0]) || (text[0] == '_' && !text.starts_with("_:"));
  return text[0] == ':' || (starts_like_number && consists_of(text, [](char c) {
                              return is_digit(c) || contains("abcdefxotz_:.,+- \t", to_lower(c));
                            }));
}

yaml_scalar_style_t style_for(std::string_view text) {
  // YAML 1.1 takes these for line breaks and 1.2 does not, so only their escapes are safe.
  for (const std::string_view line_break : {"\r", "\u0085", "\u2028", "\u2029"}) {
    if (contains(text, line_break)) return YAML_DOUBLE_QUOTED_SCALAR_STYLE;
  }
  if (contains(text, '\n'))
    return is_space(text[0]) ? YAML_DOUBLE_QUOTED_SCALAR_STYLE : YAML_LITERAL_SCALAR_STYLE;
  return could_be_retyped(text) ? YAML_SINGLE_QUOTED_SCALAR_STYLE : YAML_ANY_SCALAR_STYLE;
}

/// YAML 1.1 takes 1e3 for text: it wants a full stop, and a sign in the exponent.
std::string number_for_both_versions(std::string_view number) {
  const size_t mark = number.find_first_of("eE");
  if (mark == std::string_view::npos) return std::string(number);
  const std::string_view exponent = number.substr(mark + 1);
  return concat(number.substr(0, mark), contains(number, '.') ? "" : ".0", number[mark],
                is_digit(exponent[0]) ? "+" : "", exponent);
}

}  // namespace

class Emitter {
 public:
  Emitter(Output& output, size_t indent) : output_(output), is_one_line_(indent == 0) {
    if (!yaml_emitter_initialize(&emitter_)) throw std::bad_alloc();
    yaml_emitter_set_output(&emitter_, take, this);
    yaml_emitter_set_unicode(&emitter_, 1);
    yaml_emitter_set_width(&emitter_, -1);
    yaml_emitter_set_indent(&emitter_, static_cast<int>(std::clamp<size_t>(indent, 2, 9)));
  }
  Emitter(const Emitter&) = delete;
  ~Emitter() { yaml_emitter_delete(&emitter_); }

  void open_document() {
    emit(yaml_stream_start_event_initialize(&event_, YAML_UTF8_ENCODING));
    emit(yaml_document_start_event_initialize(&event_, nullptr, nullptr, nullptr, 0));
  }

  void close_document() {
    emit(yaml_document_end_event_initialize(&event_, 1));
    emit(yaml_stream_end_event_initialize(&event_));
  }

  void open_array() {
    emit(yaml_sequence_start_event_initialize(
        &event_, nullptr, nullptr, 1,
        is_one_line_ ? YAML_FLOW_SEQUENCE_STYLE : YAML_BLOCK_SEQUENCE_STYLE));
  }
  void close_array() { emit(yaml_sequence_end_event_initialize(&event_)); }

  void open_object() {
    emit(yaml_mapping_start_event_initialize(
        &event_, nullptr, nullptr, 1,
        is_one_line_ ? YAML_FLOW_MAPPING_STYLE : YAML_BLOCK_MAPPING_STYLE));
  }
  void close_object() { emit(yaml_mapping_end_event_initialize(&event_)); }

  void write_string(std::string_view text) { write_scalar(text, style_for(text)); }

  void write(const json::Value& value) {
    if (value.is_structured()) ensure_stack_room(value.position());
    if (value.is_array()) {
      open_array();
      value.for_each_item([this](const json::Value& item) { write(item); });
      close_array();
    } else if (value.is_object()) {
      open_object();
      value.for_each_member([this](const json::Member& member) {
        write_string(member.name());
        write(member.value);
      });
      close_object();
    } else if (value.is_string()) {
      write_string(value.text());
    } else if (value.is_number()) {
      write_scalar(number_for_both_versions(value.text()), YAML_PLAIN_SCALAR_STYLE);
    } else {
      write_scalar(value.text(), YAML_PLAIN_SCALAR_STYLE);
    }
  }

  void flush() {
    if (!yaml_emitter_flush(&emitter_)) std::rethrow_exception(failure_);
  }

 private:
  static int take(void* emitter, unsigned char* bytes, size_t size) {
    Emitter& self = *static_cast<Emitter*>(emitter);
    try {
      self.output_.write(std::string_view(reinterpret_cast<const char*>(bytes), size));
      return 1;
    } catch (...) {
      self.failure_ = std::current_exception();
      return 0;
    }
  }

  void emit(int is_initialized) {
    if (is_initialized && yaml_emitter_emit(&emitter_, &event_)) return;
    if (failure_) std::rethrow_exception(failure_);
    if (!emitter_.problem) throw std::bad_alloc();
    throw Error(ErrorCode::writing_failed, emitter_.problem);
  }

  void write_scalar(std::string_view text, yaml_scalar_style_t style) {
    const auto* bytes = reinterpret_cast<const yaml_char_t*>(text.empty() ? "" : text.data());
    emit(text.size() < INT_MAX &&
         yaml_scalar_event_initialize(&event_, nullptr, nullptr, bytes,
                                      static_cast<int>(text.size()), 1, 1, style));
  }

  Output& output_;
  bool is_one_line_;
  yaml_emitter_t emitter_{};
  yaml_event_t event_{};
  std::exception_ptr failure_;
};

void write(const json::Value& document, Output& output, size_t indent) {
  Emitter emitter(output, indent);
  emitter.open_document();
  emitter.write(document);
  emitter.close_document();
}

ItemWriter::ItemWriter(const json::Value& empty_document, Output& output, size_t indent)
    : emitter_(std::make_unique<Emitter>(output, indent)) {
  emitter_->open_document();
  emitter_->open_object();
  for (const json::Member& member : empty_document.members()) {
    emitter_->write_string(member.name());
    if (&member != &empty_document.members().back()) emitter_->write(member.value);
  }
  emitter_->open_array();
}

ItemWriter::~ItemWriter() = default;

void ItemWriter::add(const json::Value& item) { emitter_->write(item); }

void ItemWriter::flush() { emitter_->flush(); }

void ItemWriter::finish() {
  emitter_->close_array();
  emitter_->close_object();
  emitter_->close_document();
}

}  // namespace rjl::yaml
