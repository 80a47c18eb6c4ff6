#include "core/pipeline/splitting.h"

#include "core/jsonld/operations/operations.h"
#include "core/jsonld/to_rdf/record_emitter.h"
#include "core/pipeline/line_cutter.h"
#include "core/rdf/skolemizer.h"

namespace rjl::pipeline {
namespace {

/// What a thread cannot share with the others.
struct OwnEnvironment {
  OwnEnvironment(const jsonld::Environment& shared, Lane& lane)
      : reporter(lane.reporter_for(shared.reporter, shared.options)),
        environment{shared.options, reporter, shared.loader, contexts} {}

  Reporter reporter;
  jsonld::ContextCache contexts;
  jsonld::Environment environment;
};

formats::ReaderSetup setup_for(const Task& task, const jsonld::Environment& environment,
                               rdf::Sink& sink) {
  const Input& input = *task.entry.input;
  return {{environment, input.origin(), task.labels, sink},
          input.transport(),
          task.on_bad_part,
          task.entry.number > 0};
}

void read_whole(const Task& task, rdf::Sink& sink) {
  rdf::Skolemizer skolemizer(sink, task.skolem_stem);
  const auto reader =
      task.entry.syntax->make_reader(setup_for(task, task.environment, skolemizer.entrance()));
  task.entry.input->read_to([&](std::string_view piece) { reader->feed(piece); });
  reader->finish();
}

/// One member's part in reading lines. Each batch gets a reader of its own.
void read_batches_of_lines(const Task& task, LineCutter& cutter, Team::Member& member, Lane& lane) {
  OwnEnvironment own(task.environment, lane);
  rdf::Skolemizer skolemizer(lane.sink(), task.skolem_stem);
  formats::ReaderSetup setup = setup_for(task, own.environment, skolemizer.entrance());
  setup.transport.file = nullptr;
  setup.is_part = true;
  if (task.on_bad_part)
    setup.on_bad_part = [&](const Error& error) {
      lane.in_order([&task, error] { task.on_bad_part(error); });
    };
  for (std::string buffer;; lane.end_turn()) {
    std::optional<LineCutter::Batch> batch = cutter.next_batch(member, buffer);
    if (!batch) return;
    member.recruit();
    setup.first_line = batch->first_line();
    setup.labels.begin_batch(*member.turn());
    const auto reader = task.entry.syntax->make_reader(setup);
    batch->read_to([&](std::string_view piece) { reader->feed(piece); });
    reader->finish();
  }
}

void read_lines(const Task& task, const Outlet& outlet) {
  const Options& options = task.environment.options;
  LineCutter cutter(task.entry.input->source(), options.large_size);
  Team::run(options.jobs, [&](Team::Member& member) {
    Lane lane(member, outlet);
    lane.run([&] { read_batches_of_lines(task, cutter, member, lane); });
  });
}

/// Which prefixes are announced depends on all that came before, so that is decided after the
/// merge.
void read_shared_document(const Task& task, const Outlet& outlet) {
  rdf::PrefixAnnouncer announcer(*outlet.sink);
  const bool wants_prefixes = outlet.sink->wants_prefixes();
  Outlet announced = outlet;
  if (wants_prefixes) announced.sink = &announcer;
  Input& input = *task.entry.input;
  SharedDocument(input, task.environment).share(announced, [&](const Share& share) {
    rdf::Skolemizer skolemizer(share.lane.sink(), task.skolem_stem);
    const auto on_prefix = [&](const jsonld::ContextPrefix& found) {
      if (!wants_prefixes) return;
      share.lane.in_order([&announcer, name = std::string(found.prefix.name),
                           iri = std::string(found.prefix.iri), is_remote = found.is_remote] {
        jsonld::announce({{name, iri}, is_remote}, announcer);
      });
    };
    jsonld::RecordEmitter({share.environment, input.origin(), task.labels, skolemizer.entrance()},
                          share.turns, on_prefix)
        .emit_document(share.document);
  });
}

json::ParseRules rules_for_sharing(const Options& options) {
  json::ParseRules rules = json::rules_for_input(options);
  rules.notes_batches = true;
  return rules;
}

/// One member's part in expanding a document. Stops calling `visit` once that returns false.
void expand_share(const Share& share, const load::Origin& origin,
                  const jsonld::ElementVisitor& visit, bool& goes_on) {
  Lane& lane = share.lane;
  const auto pass_on = [&](jsonld::Element* node) {
    jsonld::Element* const copy = lane.acts_at_once() ? nullptr : held_copy(*node, lane.memory());
    if (!copy) lane.catch_up();
    lane.in_order(
        [&visit, &goes_on, node = copy ? copy : node] { goes_on = goes_on && visit(node); });
    return true;
  };
  const jsonld::ExpandedDocument expanded(share.environment, origin,
                                          json::Value::array({&share.document, 1}));
  all_of(expanded.nodes(), jsonld::ElementVisitor(pass_on, &share.turns));
}

}  // namespace

bool has_arrays_to_share(const Entry& entry, const Options& options) {
  return entry.syntax->splitting == formats::Splitting::items && entry.input->is_large() &&
         !options.lenient;
}

SharedDocument::SharedDocument(Input& input, const jsonld::Environment& environment)
    : origin_(input.origin()),
      environment_(environment),
      scanned_(rules_for_sharing(environment.options), environment.reporter, input.transport()) {
  input.read_to([this](std::string_view piece) { scanned_.feed(piece); });
  document_ = *scanned_.finish();
}

void SharedDocument::share(const Outlet& outlet, FunctionRef<void(const Share&)> work) const {
  Team::run(environment_.options.jobs, [&](Team::Member& member) {
    Lane lane(member, outlet);
    OwnEnvironment own(environment_, lane);
    std::optional<json::StoredText> text;
    if (scanned_.stored()) text.emplace(*scanned_.stored(), own.reporter);
    LaneTurns turns(member, lane);
    lane.run([&] {
      work({text ? text->value() : document_, own.environment, lane, turns});
      lane.end_turn();
    });
  });
}

jsonld::Elements SharedDocument::expanded(Arena& arena) const {
  const auto walk = [this](jsonld::ElementVisitor visit) {
    bool goes_on = true;
    share({}, [&](const Share& share) { expand_share(share, origin_, visit, goes_on); });
    return goes_on;
  };
  return single(*jsonld::make_lazy(arena, walk), arena);
}

void read_statements(const Task& task, const Outlet& outlet) {
  const Input& input = *task.entry.input;
  if (task.entry.syntax->splitting == formats::Splitting::lines && input.is_large() &&
      !marks_its_encoding(input.start()))
    return read_lines(task, outlet);
  // The items of a root array can be read as they come, with no temporary copy.
  const bool needs_no_copy = !input.transport().file && trim(input.start()).starts_with('[');
  if (has_arrays_to_share(task.entry, task.environment.options) && !needs_no_copy)
    return read_shared_document(task, outlet);
  read_whole(task, *outlet.sink);
}

}  // namespace rjl::pipeline
