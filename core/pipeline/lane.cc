#include "core/pipeline/lane.h"

#include "core/rdf/statement_spool.h"

namespace rjl::pipeline {
namespace {

/// A member that has made more than this waits for its turn. It is enough for the usual batch.
constexpr size_t kMostHeldBytes = size_t{1} << 20;

}  // namespace

Lane::Lane(Team::Member& member, const Outlet& outlet)
    : member_(member),
      outlet_(outlet),
      output_([this](std::string_view bytes) { take_text(bytes); }, kMostHeldBytes) {
  if (!outlet.make_writer) return;
  const jsonld::Environment& shared = outlet.writer_setup->environment;
  writers_reporter_ = reporter_for(shared.reporter, shared.options);
  writer_ =
      (*outlet.make_writer)({{shared.options, *writers_reporter_, shared.loader, shared.contexts},
                             outlet.writer_setup->origin,
                             output_});
}

void Lane::in_order(std::function<void()> action) {
  if (!member_.turn()) return;
  if (acts_at_once()) return action();
  held_->actions.push_back({held_->statements.size(), std::move(action)});
}

Reporter Lane::reporter_for(Reporter& shared, const Options& options) {
  return reporter_to(options, [this, &shared](Severity severity, const Diagnostic& diagnostic) {
    in_order([&shared, severity, diagnostic] {
      return severity == Severity::hint ? shared.pass_on_hint(diagnostic)
                                        : shared.pass_on_warning(diagnostic);
    });
  });
}

void Lane::add(const rdf::Quad& quad) {
  if (acts_at_once()) return outlet_.sink->add(quad);
  if (!member_.turn()) return;
  rdf::encode_statement(held_->statements, quad);
  if (held_->statements.size() > kMostHeldBytes) hand_on();
}

void Lane::declare_prefix(std::string_view name, std::string_view iri) {
  if (acts_at_once()) return outlet_.sink->declare_prefix(name, iri);
  if (member_.turn()) rdf::encode_prefix(held_->statements, name, iri);
}

void Lane::take_text(std::string_view bytes) {
  if (!member_.turn()) return;
  if (is_leaving_) {
    held_->text = bytes;
    return;
  }
  hand_on();
  outlet_.write(bytes, !std::exchange(has_written_, true));
}

void Lane::Held::hand_to(const Outlet& outlet) {
  size_t done = 0;
  const auto replay_up_to = [&](size_t end) {
    if (end > done)
      rdf::replay_encoded(std::string_view(statements).substr(done, end - done), *outlet.sink);
    done = end;
  };
  for (const Action& action : std::exchange(actions, {})) {
    replay_up_to(action.after);
    action.run();
  }
  replay_up_to(statements.size());
  statements.clear();
  memory.reset();
  if (!text.empty()) outlet.write(text, true);
}

void Lane::hand_on() {
  if (is_due_) return;
  member_.wait_for_turn();
  is_due_ = true;
  held_->hand_to(outlet_);
}

void Lane::leave_turn() {
  is_leaving_ = true;
  output_.flush();
  is_leaving_ = false;
  auto left = std::exchange(held_, std::make_shared<Held>());
  held_->statements.reserve(left->statements.capacity());
  member_.leave_turn([left = std::move(left), &outlet = outlet_] { left->hand_to(outlet); });
}

void Lane::run(FunctionRef<void()> work) {
  try {
    work();
  } catch (...) {
    if (member_.turn()) hand_on();
    throw;
  }
}

void Lane::catch_up() {
  output_.flush();
  if (member_.turn()) hand_on();
}

void Lane::end_turn() {
  if (member_.turn() && !member_.is_due()) return leave_turn();
  catch_up();
  if (member_.turn()) member_.end_turn();
  is_due_ = has_written_ = false;
}

bool LaneTurns::move_on() {
  lane_.end_turn();
  return member_.claim(++turn_);
}

bool LaneTurns::claim_batch() {
  constexpr uint64_t kTurnsAlone = 2;
  is_in_batch_ = true;
  if (!move_on()) return false;
  if (turn_ >= kTurnsAlone) member_.recruit();
  if (listener_) listener_(turn_);
  return true;
}

void LaneTurns::rejoin() {
  if (!std::exchange(is_in_batch_, false)) return;
  move_on();
  if (listener_) listener_(0);
}

}  // namespace rjl::pipeline
