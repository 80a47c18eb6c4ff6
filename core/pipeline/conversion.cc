#include "core/pipeline/conversion.h"

#include "core/pipeline/splitting.h"
#include "core/rdf/skolemizer.h"
#include "core/rdf/statement_check.h"
#include "core/rdf/statement_spool.h"

namespace rjl::pipeline {
namespace {

/// Gives the warnings that any writer would.
class Checker : public rdf::Sink {
 public:
  explicit Checker(Reporter& reporter) : reporter_(reporter) {}

  void add(const rdf::Quad& quad) override {
    if (quad.is_unchecked) rdf::check_statement(quad, reporter_);
  }
  bool wants_prefixes() const override { return false; }

 private:
  Reporter& reporter_;
};

/// The members of a team take turns at groups of small inputs. A large input is split among a team
/// of its own, once all before it are done.
class Conversion {
 public:
  Conversion(const Reading& reading, const Writing& writing, Monitor& monitor, Output& output)
      : options_(reading.options),
        writing_(writing),
        monitor_(monitor),
        output_(output),
        inputs_(reading, monitor) {}

  Tally run() {
    while ((first_ = inputs_.next()) && first_->failure) {
      monitor_.begin_input(first_->name, first_->number > 0);
      if (!writing_.keeps_going) throw Error(*first_->failure);
      skip(*first_->failure, first_->is_replaced);
    }
    if (first_) {
      open_writer(*first_);
      Team::run(options_.jobs, [this](Team::Member& member) { serve(member); });
    }
    monitor_.end_inputs();
    if (writer_ && tally_.has_result()) writer_->finish();
    tally_.passed_over = inputs_.passed_over();
    return tally_;
  }

 private:
  /// The first input gives the output its base.
  void open_writer(const Entry& first) {
    monitor_.begin_input(first.name, first.number > 0);
    if (!writing_.make_writer) return;
    writers_options_.hints_at_reordering =
        writing_.hints_at_reordering && first.syntax->reading_stages.has(Stage::expanding);
    writer_setup_.emplace(formats::WriterSetup{
        {writers_options_, writers_reporter_, inputs_.loader(), writers_contexts_},
        first.input->origin(),
        output_});
    writer_ = writing_.make_writer(*writer_setup_);
    outlet_.sink = writer_.get();
    if (!writing_.output_can_be_concatenated) return;
    outlet_ = {writer_.get(), [this](std::string_view text, bool) { output_.write(text); },
               &writing_.make_writer, &*writer_setup_};
  }

  void serve(Team::Member& member) {
    Lane lane(member, outlet_);
    jsonld::ContextCache contexts;
    lane.run([&] {
      for (std::vector<Entry> group; take_group(member, group); lane.end_turn()) {
        for (Entry& entry : group) add(entry, lane, contexts);
      }
    });
  }

  /// Claims a turn for the next few inputs. False at the end.
  bool take_group(Team::Member& member, std::vector<Entry>& group) {
    // Opening a file costs as much as converting this many bytes.
    constexpr size_t kWeightOfFile = size_t{8} * 1024;
    group.clear();
    const std::lock_guard lock(mutex_);
    if (has_ended_) return false;
    member.claim_next();
    for (size_t weight = 0; weight <= options_.large_size;) {
      std::optional<Entry> entry = first_ ? std::exchange(first_, {}) : inputs_.next();
      has_ended_ = !entry || (entry->failure && !writing_.keeps_going);
      if (entry) group.push_back(std::move(*entry));
      if (has_ended_) return true;
      const Input* input = group.back().input.get();
      if (input && input->is_large()) return true;
      weight += kWeightOfFile + (input ? input->start().size() : 0);
    }
    if (++full_groups_ > kGroupsAlone) member.recruit();
    return true;
  }

  void add(Entry& entry, Lane& lane, jsonld::ContextCache& contexts) {
    const bool is_large = entry.input && entry.input->is_large();
    if (is_large) lane.catch_up();
    lane.in_order([this, name = entry.name, number = entry.number] {
      monitor_.begin_input(name, number > 0);
    });
    const Outlet outlet = is_large ? outlet_ : Outlet{&lane.sink()};
    std::optional<rdf::StatementSpool> held_back;
    if (writing_.keeps_going && writer_) held_back.emplace(writer_->wants_prefixes());
    try {
      read(entry, lane, contexts, held_back ? Outlet{&*held_back} : outlet);
    } catch (const Error& error) {
      if (!writing_.keeps_going || error.code() == ErrorCode::writing_failed) throw;
      return lane.in_order(
          [this, error, is_replaced = entry.is_replaced] { skip(error, is_replaced); });
    }
    if (held_back) held_back->replay(*outlet.sink);
    lane.in_order([this] { ++tally_.read; });
  }

  void read(Entry& entry, Lane& lane, jsonld::ContextCache& contexts, const Outlet& outlet) {
    if (entry.failure) throw Error(*entry.failure);
    const auto report = [&](Severity severity, const Diagnostic& diagnostic) {
      lane.in_order([this, severity, diagnostic] { monitor_.report(severity, diagnostic); });
    };
    Reporter reporter = reporter_to(options_, report);
    rdf::BlankLabels labels = formats::labels_for(options_, "b");
    if (entry.number > 0) labels = labels.for_input(entry.number);
    Task task{entry, {options_, reporter, *entry.loader, contexts}, labels, skolem_stem_, {}};
    Checker checker(reporter);
    if (!writer_)
      task.on_bad_part = [&](const Error& error) { report(Severity::error, error.diagnostic()); };
    inputs_.with_advice(entry, [&] { read_statements(task, writer_ ? outlet : Outlet{&checker}); });
  }

  void skip(const Error& error, bool is_replaced) {
    monitor_.report(Severity::error, error.diagnostic());
    ++tally_.skipped;
    tally_.has_skipped_output |= is_replaced;
  }

  static constexpr size_t kGroupsAlone = 3;

  const Options& options_;
  const Writing& writing_;
  Monitor& monitor_;
  Output& output_;
  const std::string skolem_stem_ = rdf::new_skolem_stem(options_.skolemize);

  /// Guards the next four.
  std::mutex mutex_;
  Inputs inputs_;
  std::optional<Entry> first_;
  size_t full_groups_ = 0;
  bool has_ended_ = false;

  Options writers_options_ = options_;
  Reporter writers_reporter_ = reporter_for(options_, monitor_);
  jsonld::ContextCache writers_contexts_;
  std::optional<formats::WriterSetup> writer_setup_;
  std::unique_ptr<rdf::Writer> writer_;
  Outlet outlet_;
  Tally tally_;
};

}  // namespace

Tally convert(const Reading& reading, const Writing& writing, Monitor& monitor, Output& output) {
  return Conversion(reading, writing, monitor, output).run();
}

}  // namespace rjl::pipeline
