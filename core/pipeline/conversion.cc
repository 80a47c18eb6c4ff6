#include "core/pipeline/conversion.h"

#include "core/jsonld/context/context_processor.h"
#include "core/jsonld/context/input_context.h"
#include "core/jsonld/operations/output_form.h"
#include "core/load/catalog.h"
#include "core/rdf/statement_check.h"
#include "core/rdf/statement_spool.h"
#include "core/rdf/writers.h"

namespace rjl::pipeline {
namespace {

/// Gives the warnings that any writer would.
class TermCheck : public rdf::Filter {
 public:
  TermCheck(rdf::Sink& next, Reporter& reporter) : Filter(next), reporter_(reporter) {}

  void add(const rdf::Quad& quad) override {
    if (quad.is_unchecked) rdf::check_statement(quad, reporter_);
    next().add(quad);
  }

 private:
  Reporter& reporter_;
};

class NullWriter : public rdf::StatementWriter {
 public:
  void add(const rdf::Quad& /*quad*/) override {}
  std::unique_ptr<rdf::Sink> fork(parallel::Worker& /*worker*/) override {
    return std::make_unique<NullWriter>();
  }
  void append(std::string_view /*text*/) override {}
  void finish() override {}
};

/// Workers share either a run of small inputs, a few to each chunk, or else one large input.
class Conversion {
 public:
  Conversion(const InputRequest& request, const ConversionSettings& settings, Monitor& monitor)
      : options_(request.options),
        settings_(settings),
        monitor_(monitor),
        inputs_(request, monitor) {
    if (!settings.make_writer)
      filters_.emplace_back(std::make_unique<TermCheck, rdf::Sink&, Reporter&>);
  }

  Tally run(Output& output) {
    while (peek() && next_->failure) add(*std::exchange(next_, {}), inputs_.session(), *writer_);
    if (next_) open_writer(*next_, output);
    while (peek()) {
      if (is_large(*next_)) {
        add(*std::exchange(next_, {}), inputs_.session(), *writer_);
      } else {
        add_small_inputs();
      }
    }
    monitor_.end_inputs();
    if (tally_.has_result()) writer_->finish();
    tally_.ignored_files = inputs_.ignored_files();
    return tally_;
  }

 private:
  static bool is_large(const Entry& entry) { return entry.input && entry.input->is_large(); }

  /// Opens the next input, unless that has been done. Returns false at the end.
  bool peek() {
    if (!next_ && !has_ended_) next_ = inputs_.next();
    has_ended_ = !next_ || (next_->failure && !settings_.keeps_going);
    return next_.has_value();
  }

  /// The first input gives the output its base.
  void open_writer(const Entry& first, Output& output) {
    monitor_.begin_input(first.name, first.number > 0);
    if (!settings_.make_writer) return;
    if (settings_.keeps_going) load_files_of_options();
    Options options = options_;
    options.hints_at_reordering =
        settings_.hints_at_reordering && first.input->syntax->reading_stages.has(Stage::expanding);
    Session& session = writers_session_.emplace(std::move(options), writers_caches_, nullptr);
    session.reporter() = monitor_.make_reporter(options_);
    session.set_loader(inputs_.session().environment().loader);
    session.set_input_context(&input_context_);
    writer_ = settings_.make_writer({session, first.input->origin(), output});
  }

  /// A failure here would otherwise be blamed on each input that needs the file, and skipped.
  void load_files_of_options() {
    if (!options_.catalog.empty()) const load::Catalog catalog(options_.catalog);
    if (!options_.aref_prefix_file.empty()) File::open_to_read(options_.aref_prefix_file);
    jsonld::ContextProcessor contexts(inputs_.session().environment(), {});
    initial_context(contexts);
  }

  void add_small_inputs() {
    chunk_count_ = 0;
    read_on_workers(inputs_.session(), *writer_,
                    [this](parallel::Worker& worker, Session& session, rdf::Sink& sink) {
                      for (std::vector<Entry> entries; !(entries = claim_chunk(worker)).empty();) {
                        for (Entry& entry : entries) add(std::move(entry), session, sink, &worker);
                      }
                    });
  }

  /// Returns the next few small inputs, or none if a large one or the end has come.
  std::vector<Entry> claim_chunk(parallel::Worker& worker) {
    // Opening a file costs as much as converting this many bytes.
    constexpr size_t kWeightOfFile = size_t{8} * 1024;
    constexpr size_t kFewestChunksWorthThreads = 4;
    worker.end_chunk();
    const std::lock_guard lock(mutex_);
    worker.claim_next();
    std::vector<Entry> entries;
    for (size_t weight = 0; weight <= options_.large_size;) {
      if (!peek() || is_large(*next_)) return entries;
      weight += kWeightOfFile + (next_->input ? next_->input->start().size() : 0);
      if (next_->begins_archive) weight += options_.large_size;
      entries.push_back(*std::exchange(next_, {}));
    }
    if (++chunk_count_ >= kFewestChunksWorthThreads) worker.start_others();
    return entries;
  }

  void add(Entry entry, Session& parent, rdf::Sink& sink, parallel::Worker* worker = nullptr) {
    const auto in_order = [worker](std::function<void()> action) {
      return worker ? worker->in_order(std::move(action)) : action();
    };
    in_order([this, name = entry.name, number = entry.number] {
      monitor_.begin_input(name, number > 0);
    });
    // An input that may be skipped adds nothing until all of it has been read.
    std::optional<rdf::StatementSpool> spool;
    if (settings_.keeps_going && settings_.make_writer) spool.emplace(sink.wants_prefixes());
    Reporter reporter = monitor_.make_reporter(options_, !settings_.make_writer, in_order);
    const auto context = keeps_context_ ? std::make_shared<jsonld::InputContext>() : nullptr;
    try {
      if (entry.failure) throw Error(*entry.failure);
      Session session(parent, reporter, *entry.loader);
      session.set_input_context(context.get());
      entry.input->is_replaced = entry.is_replaced;
      inputs_.with_advice(entry, [&] {
        return spool ? read(session, *entry.input, *spool)
                     : read(session, *entry.input, sink, filters_);
      });
    } catch (const Error& error) {
      if (!settings_.keeps_going || error.code() == ErrorCode::writing_failed) throw;
      return in_order([this, error, is_replaced = entry.is_replaced] {
        monitor_.report(Severity::error, error.diagnostic());
        ++tally_.skipped;
        tally_.has_skipped_output |= is_replaced;
      });
    }
    if (spool) spool->replay(FilterChain(filters_, sink, reporter).front());
    in_order([this, context] {
      ++tally_.read;
      if (context) input_context_.offer(*context);
    });
  }

  const Options& options_;
  const ConversionSettings& settings_;
  Monitor& monitor_;
  std::vector<MakeFilter> filters_ = settings_.filters;
  bool keeps_context_ = jsonld::keeps_input_context(options_);
  jsonld::InputContext input_context_;

  /// Guards the next four members.
  std::mutex mutex_;
  Inputs inputs_;
  std::optional<Entry> next_;
  size_t chunk_count_ = 0;
  bool has_ended_ = false;

  Caches writers_caches_;
  std::optional<Session> writers_session_;
  std::unique_ptr<rdf::Writer> writer_ = std::make_unique<NullWriter>();
  Tally tally_;
};

}  // namespace

Tally convert(const InputRequest& request, const ConversionSettings& settings, Monitor& monitor,
              Output& output) {
  return Conversion(request, settings, monitor).run(output);
}

}  // namespace rjl::pipeline
