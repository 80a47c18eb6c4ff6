#include "core/pipeline/reshaping.h"

#include "core/json/writer.h"
#include "core/pipeline/splitting.h"

namespace rjl::pipeline {
namespace {

using jsonld::Operation;

std::unique_ptr<jsonld::OutputForm> form_for(Operation operation,
                                             const jsonld::Environment& environment,
                                             const load::Origin& origin,
                                             const std::optional<Reshaping::Given>& given,
                                             Arena& arena) {
  using Kind = jsonld::OutputForm::Kind;
  constexpr auto kProvenance = jsonld::Provenance::document;
  const bool frames = operation == Operation::frame;
  if (operation == Operation::expand || (given && !given->context_or_frame)) return nullptr;
  if (!given) return jsonld::form_from_options(environment, origin, frames, kProvenance, arena);
  return std::make_unique<jsonld::OutputForm>(environment, origin,
                                              frames ? Kind::frame : Kind::context,
                                              given->context_or_frame, kProvenance, arena);
}

Entry only_entry(Inputs& inputs, Monitor& monitor) {
  Entry entry = std::move(*inputs.next());
  monitor.begin_input(entry.name, entry.number > 0);
  if (entry.failure) throw Error(*entry.failure);
  if (const std::optional<Entry> other = inputs.next()) {
    monitor.begin_input(other->name, true);
    throw other->failure.value_or(
        Error(ErrorCode::loading_document_failed,
              "this is a second document, and this command reads one; convert joins several"));
  }
  if (const auto hint = inputs.passed_over()) monitor.report(Severity::hint, *hint);
  return entry;
}

void reshape_shared(Operation operation, Input& input, const jsonld::Environment& environment,
                    Output& output) {
  json::TurnJoiner joiner;
  const Outlet outlet{.write = [&](std::string_view text, bool starts_turn) {
    output.write(joiner.join(text, starts_turn));
  }};
  SharedDocument(input, environment).share(outlet, [&](const Share& share) {
    Reshaping reshaping(operation, share.environment, input.origin(),
                        json::Value::array({&share.document, 1}));
    json::Writer writer(share.lane.output(), environment.options.indent);
    writer.share_arrays(share.turns);
    writer.write(reshaping.document());
    share.lane.output().put('\n');
  });
}

}  // namespace

Reshaping::Reshaping(Operation operation, const jsonld::Environment& environment,
                     const load::Origin& origin, const json::Value& documents,
                     const std::optional<Given>& given)
    : operation_(operation),
      indent_(environment.options.indent),
      form_(form_for(operation, environment, origin, given, arena_)),
      expanded_(environment, origin, documents, given ? given->expand_context : nullptr) {}

Reshaping::Reshaping(Operation operation, const jsonld::Environment& environment,
                     const load::Origin& origin, const jsonld::Elements& expanded)
    : operation_(operation),
      indent_(environment.options.indent),
      form_(form_for(operation, environment, origin, {}, arena_)),
      expanded_(environment, origin, expanded) {}

void Reshaping::write(const formats::Syntax& syntax, Output& output) {
  if (operation_ == Operation::flatten && &syntax == &formats::default_syntax())
    return expanded_.write_flattened(form_.get(), output);
  const bool is_in_lines = syntax.splitting == formats::Splitting::lines;
  syntax.write_document(is_in_lines ? expanded_.records(operation_, form_.get()) : document(),
                        output, indent_);
}

void reshape(Operation operation, const Reading& reading, const formats::Syntax& syntax,
             Monitor& monitor, Output& output) {
  const Options& options = reading.options;
  Inputs inputs(reading, monitor);
  const Entry entry = only_entry(inputs, monitor);
  Input& input = *entry.input;
  Reporter reporter = reporter_for(options, monitor);
  jsonld::ContextCache contexts;
  const jsonld::Environment environment{options, reporter, *entry.loader, contexts};
  const bool goes_item_by_item = operation == Operation::expand || operation == Operation::compact;
  const bool is_shared = has_arrays_to_share(entry, options);
  Arena arena;
  if (is_shared && goes_item_by_item && &syntax == &formats::default_syntax()) {
    inputs.with_advice(entry, [&] { reshape_shared(operation, input, environment, output); });
  } else if (is_shared && !goes_item_by_item) {
    std::optional<SharedDocument> document;
    inputs.with_advice(entry, [&] { document.emplace(input, environment); });
    Reshaping(operation, environment, input.origin(), document->expanded(arena))
        .write(syntax, output);
  } else {
    json::Value documents;
    inputs.with_advice(
        entry, [&] { documents = input.read_documents(*entry.syntax, reporter, false, arena); });
    Reshaping(operation, environment, input.origin(), documents).write(syntax, output);
  }
  output.flush();
}

}  // namespace rjl::pipeline
