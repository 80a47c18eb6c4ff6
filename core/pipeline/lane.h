#pragma once

#include "core/base/team.h"
#include "core/base/turns.h"
#include "core/formats/writing.h"
#include "core/pipeline/monitor.h"

namespace rjl::pipeline {

using MakeWriter = std::function<std::unique_ptr<rdf::Writer>(const formats::WriterSetup&)>;

/// Where the results of a team go. One member uses it at a time.
struct Outlet {
  /// Takes statements. Null if the members write text themselves.
  rdf::Sink* sink = nullptr;
  /// Takes text. It is given the bytes, and whether they are the first of their turn.
  std::function<void(std::string_view, bool)> write = {};
  /// Set for a syntax in which each statement is spelled on its own. Each member then has a writer
  /// like the one that these two have made, and hands on text.
  const MakeWriter* make_writer = nullptr;
  const formats::WriterSetup* writer_setup = nullptr;
};

/// The ordered merge. A lane holds what one member of a team makes during a turn: statements or
/// text, and messages. It hands them to the outlet once all earlier turns have ended. What is made
/// outside a turn is dropped.
class Lane : private rdf::Sink {
 public:
  Lane(Team::Member& member, const Outlet& outlet);
  Lane(const Lane&) = delete;

  rdf::Sink& sink() { return writer_ ? static_cast<rdf::Sink&>(*writer_) : *this; }
  Output& output() { return output_; }
  /// Has `action` run at this place in the order of all results.
  /// That may be on another thread, after this member has gone on to its next turn.
  void in_order(std::function<void()> action);
  /// Whether in_order() runs an action before it returns.
  bool acts_at_once() const { return is_due_ || member_.is_alone(); }
  /// For what an action refers to. It lasts until the action has run.
  Arena& memory() { return held_->memory; }
  /// A reporter for this member, whose messages go to `shared` in order.
  Reporter reporter_for(Reporter& shared, const Options& options);

  /// Runs the member's work. If that throws, the statements and messages before go on first.
  void run(FunctionRef<void()> work);
  /// Waits for the turn and hands everything on. The member may then use the outlet itself.
  void catch_up();
  void end_turn();

 private:
  struct Action {
    /// How much of the statements comes before it.
    size_t after;
    std::function<void()> run;
  };

  /// What has been made in this turn, and not yet handed on.
  struct Held {
    void hand_to(const Outlet& outlet);

    std::string statements;
    std::vector<Action> actions;
    Arena memory;
    /// Only in a turn that is left to another member.
    std::string text;
  };

  void add(const rdf::Quad& quad) override;
  void declare_prefix(std::string_view name, std::string_view iri) override;
  bool wants_prefixes() const override { return outlet_.sink->wants_prefixes(); }

  void take_text(std::string_view bytes);
  void hand_on();
  void leave_turn();

  Team::Member& member_;
  const Outlet& outlet_;
  std::shared_ptr<Held> held_ = std::make_shared<Held>();
  bool is_leaving_ = false;
  bool is_due_ = false;
  bool has_written_ = false;
  Output output_;
  std::optional<Reporter> writers_reporter_;
  std::unique_ptr<rdf::Writer> writer_;
};

/// The turns of a member in a document whose large arrays are shared.
class LaneTurns final : public Turns {
 public:
  LaneTurns(Team::Member& member, Lane& lane) : member_(member), lane_(lane) { member_.claim(0); }

  bool claim_batch() override;
  void rejoin() override;
  bool is_in_batch() const override { return is_in_batch_; }
  void set_listener(std::function<void(uint64_t)> listener) override {
    listener_ = std::move(listener);
  }

 private:
  bool move_on();

  Team::Member& member_;
  Lane& lane_;
  std::function<void(uint64_t)> listener_;
  uint64_t turn_ = 0;
  bool is_in_batch_ = false;
};

}  // namespace rjl::pipeline
