#include "core/pipeline/reshaping.h"

#include "core/formats/jsonld/jsonld.h"
#include "core/jsonld/context/context_processor.h"
#include "core/jsonld/context/input_context.h"
#include "core/jsonld/expand/expander.h"
#include "core/jsonld/model/element.h"

namespace rjl::pipeline {
namespace {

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
  if (const auto hint = inputs.ignored_files()) monitor.report(Severity::hint, *hint);
  return entry;
}

}  // namespace

Reshaping::Reshaping(Operation operation, Session& session, const Input& input,
                     const Documents& documents, const std::optional<Given>& given)
    : operation_(operation), session_(session), origin_(input.origin()), documents_(documents) {
  using Kind = jsonld::OutputForm::Kind;
  constexpr auto kProvenance = jsonld::Provenance::document;
  const bool frames = operation == Operation::frame;
  if (operation == Operation::expand) return;
  if (!given) {
    form_ = jsonld::form_from_options(session.environment(), origin_, frames, kProvenance, arena_);
    if (!form_ && !frames && !session.options().context.empty()) form_ = form_for_documents();
  } else if (*given) {
    form_ = std::make_unique<jsonld::OutputForm>(session.environment(), origin_,
                                                 frames ? Kind::frame : Kind::context, *given,
                                                 kProvenance, arena_);
  }
  if (operation == Operation::flatten) flattened_.emplace(expanded_by_workers(), session.options());
}

/// A context that comes from the data takes a pass of its own, whose messages the next pass gives.
std::unique_ptr<jsonld::OutputForm> Reshaping::form_for_documents() {
  jsonld::InputContext found;
  Session silent(session_, Reporter::silent(), session_.environment().loader);
  silent.set_input_context(&found);
  Arena arena;
  const jsonld::Elements nodes = expanded(silent, arena);
  if (jsonld::keeps_input_context(session_.options()))
    all_of(nodes, [&](const jsonld::Element*) { return !found.get(); });
  jsonld::Environment environment = session_.environment();
  environment.input_context = &found;
  return jsonld::form_for_data(environment, origin_, jsonld::Provenance::document, nodes, {},
                               arena_);
}

jsonld::Elements Reshaping::expanded(Session& session, Arena& arena) const {
  const json::Value documents = documents_.array(session, arena);
  auto& contexts = arena.own<jsonld::ContextProcessor>(session.environment(), origin_);
  auto& expander = arena.own<jsonld::Expander>(contexts, arena.own<Arena>());
  return expander.expand_documents(initial_context(contexts), documents);
}

/// For an operation that needs all nodes in one place. Workers expand them, so a visitor is called
/// on any worker's thread, but in order and by one at a time.
jsonld::Elements Reshaping::expanded_by_workers() {
  if (!documents_.has_chunks()) return expanded(session_, arena_);
  const auto walk = [this](jsonld::ElementVisitor visit) {
    bool goes_on = true;
    parallel::OrderedMap(session_.options().jobs).run([&](parallel::Worker& worker) {
      const auto pass_on = [&](jsonld::Element* node) {
        jsonld::Element* const copy =
            worker.is_in_order() ? nullptr : held_copy(*node, worker.memory());
        if (!copy) worker.wait_for_earlier_chunks();
        worker.in_order(
            [&visit, &goes_on, node = copy ? copy : node] { goes_on = goes_on && visit(node); });
        return true;
      };
      Session own(session_, worker);
      parallel::ChunkAssigner chunks(worker);
      Arena arena;
      all_of(expanded(own, arena), jsonld::ElementVisitor(pass_on, &chunks));
    });
    return goes_on;
  };
  return single(*jsonld::make_lazy(arena_, walk), arena_);
}

/// With `wants_records`, the result is an array with a whole document for each top-level node.
json::Value Reshaping::result(Session& session, Arena& arena, bool wants_records) {
  const Options& options = session.options();
  if (operation_ == Operation::frame) {
    const jsonld::Elements nodes = expanded_by_workers();
    return wants_records ? form_->compact_each(form_->framed(nodes)) : form_->frame(nodes);
  }
  jsonld::OutputForm* const form =
      form_ ? &form_->for_use_in(session.environment(), arena) : nullptr;
  const jsonld::Elements nodes = flattened_
                                     ? arena.own<jsonld::Flattener>(*flattened_, options).nodes()
                                     : expanded(session, arena);
  if (!form) return to_json(nodes, arena);
  if (wants_records) return form->compact_each(nodes);
  return form->compact(nodes, !options.omit_graph.value_or(!flattened_));
}

void Reshaping::write(const formats::Syntax& syntax, Output& output) {
  const bool wants_records = syntax.write_document == formats::write_records;
  const size_t chunk_size = jsonld::Budget(session_.options().large_size).nodes_in_chunk();
  const bool has_chunks = flattened_ ? flattened_->nodes.size() > chunk_size
                                     : operation_ != Operation::frame && documents_.has_chunks();
  formats::write_document(
      session_,
      [&](Session& session, Arena& arena) { return result(session, arena, wants_records); },
      has_chunks, syntax.write_document, output);
}

void reshape(Operation operation, const InputRequest& request, const formats::Syntax& syntax,
             Monitor& monitor, Output& output) {
  Inputs inputs(request, monitor);
  const Entry entry = only_entry(inputs, monitor);
  Session session(inputs.session(), monitor.make_reporter(request.options), *entry.loader);
  std::optional<Documents> documents;
  inputs.with_advice(entry, [&] { documents.emplace(session, *entry.input); });
  Reshaping(operation, session, *entry.input, *documents).write(syntax, output);
}

}  // namespace rjl::pipeline
