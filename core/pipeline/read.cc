#include "core/pipeline/read.h"

#include <ranges>

#include "core/base/text_decoder.h"
#include "core/rdf/prefix_announcer.h"
#include "core/rdf/statement_spool.h"
#include "core/rdf/writers.h"

namespace rjl::pipeline {
namespace {

/// Passes a worker's statements straight on while its chunk is the next in order, and otherwise
/// encodes them in the worker's buffer.
class OrderedSink : public rdf::Filter {
 public:
  OrderedSink(parallel::Worker& worker, rdf::Sink& next) : Filter(next), worker_(worker) {}

  void add(const rdf::Quad& quad) override {
    if (worker_.is_in_order()) return next().add(quad);
    if (!worker_.has_chunk()) return;
    rdf::encode_statement(worker_.buffer(), quad);
    if (worker_.buffer().size() > parallel::Worker::kMostBufferedBytes)
      worker_.wait_for_earlier_chunks();
  }

  void declare_prefix(std::string_view name, std::string_view iri) override {
    if (worker_.is_in_order()) return next().declare_prefix(name, iri);
    if (worker_.has_chunk())
      rdf::encode_prefix(worker_.buffer(), rdf::PrefixUse::declared, name, iri);
  }

  void offer_prefix(std::string_view name, std::string_view iri) override {
    if (worker_.is_in_order()) return next().offer_prefix(name, iri);
    if (worker_.has_chunk())
      rdf::encode_prefix(worker_.buffer(), rdf::PrefixUse::offered, name, iri);
  }

 private:
  parallel::Worker& worker_;
};

/// Cuts an input into chunks of whole lines. A chunk ends with the first line that brings it over
/// `chunk_size` bytes.
class LineChunks {
 public:
  LineChunks(Source& source, size_t chunk_size) : source_(source), chunk_size_(chunk_size) {}

  /// Claims the next chunk, tells `begin` its number and its first line, and gives its bytes to
  /// `feed`. Returns false at the end of the input.
  bool read_next(parallel::Worker& worker, std::string& buffer,
                 FunctionRef<void(uint64_t, uint32_t)> begin, const ByteSink& feed) {
    worker.end_chunk();
    std::unique_lock lock(mutex_);
    if (has_ended_) return false;
    const uint64_t number = worker.claim_next();
    const uint32_t first_line = line_;
    std::exception_ptr failure;
    size_ = 0;
    // A long line is read piece by piece, and the lock is held until its end is found.
    for (bool is_first = true; lock.owns_lock(); feed(buffer)) {
      if (fill(buffer, failure)) lock.unlock();
      if (std::exchange(is_first, false)) begin(number, first_line);
    }
    if (failure) std::rethrow_exception(failure);
    return true;
  }

 private:
  /// Returns whether the buffer holds the end of the chunk.
  bool fill(std::string& buffer, std::exception_ptr& failure) {
    for (buffer.clear(); buffer.size() <= 2 * chunk_size_;) {
      try {
        if (rest_.empty()) rest_ = source_.next();
      } catch (const Error&) {
        failure = std::current_exception();
      }
      has_ended_ = rest_.empty();
      const size_t cut = rest_.find('\n', chunk_size_ - std::min<uint64_t>(size_, chunk_size_));
      const bool is_cut = cut != std::string_view::npos;
      const std::string_view taken = take_front(rest_, is_cut ? cut + 1 : rest_.size());
      buffer += taken;
      size_ += taken.size();
      line_ += count_line_feeds(taken);
      if (is_cut || has_ended_) return true;
    }
    return false;
  }

  Source& source_;
  size_t chunk_size_;
  std::mutex mutex_;
  std::string_view rest_;
  uint32_t line_ = 1;
  /// The size of the current chunk so far.
  uint64_t size_ = 0;
  bool has_ended_ = false;
};

}  // namespace

FilterChain::FilterChain(Filters filters, rdf::Sink& sink, Reporter& reporter) : front_(&sink) {
  for (auto make = filters.rbegin(); make != filters.rend(); ++make)
    push_front((*make)(front(), reporter));
}

void FilterChain::push_front(std::unique_ptr<rdf::Sink> filter) {
  front_ = filters_.emplace_back(std::move(filter)).get();
}

/// What each thread that reads a part of the input has for itself.
class InputReader::Stages {
 public:
  Stages(const InputReader& owner, Session& session, rdf::Sink& sink)
      : labels(session.blank_nodes().labels_for_input(owner.input_.number,
                                                      owner.input_.syntax->unlabelled_nodes)),
        chain(owner.filters_, sink, session.reporter()),
        setup{{session.environment(), owner.input_.origin(), labels, entrance(session)},
              owner.input_.transport()} {}

  rdf::BlankLabels labels;
  FilterChain chain;
  formats::ReaderSetup setup;
  std::unique_ptr<rdf::Reader> reader;

 private:
  rdf::Sink& entrance(const Session& session) {
    if (session.blank_nodes().skolemizes())
      chain.push_front(session.blank_nodes().make_skolemizer(chain.front()));
    return chain.front();
  }
};

/// Which prefixes of a JSON-LD document are announced depends on all statements before, so that is
/// decided after the workers' results are merged.
InputReader::InputReader(Session& session, Input& input, rdf::Sink& sink, Filters filters)
    : session_(session),
      input_(input),
      filters_(filters),
      prefix_announcer_(input.syntax->reading_stages.has(Stage::expanding) && sink.wants_prefixes()
                            ? std::make_unique<rdf::PrefixAnnouncer>(sink)
                            : nullptr),
      sink_(prefix_announcer_ ? *prefix_announcer_ : sink) {
  session.blank_nodes().check_options();
}

InputReader::~InputReader() = default;

/// The reader is made on first use, since only the first bytes show whether the input is
/// compressed, and so whether the reader may use its file.
InputReader::Stages& InputReader::own_stages() {
  if (!own_stages_) {
    auto stages = std::make_unique<Stages>(*this, session_, sink_);
    if (!input_.parsed()) stages->reader = input_.syntax->make_reader(stages->setup);
    own_stages_ = std::move(stages);
  }
  return *own_stages_;
}

void InputReader::push(std::string_view bytes, bool is_last) {
  input_.source().push(bytes, is_last,
                       [this](std::string_view piece) { own_stages().reader->feed(piece); });
  if (is_last) own_stages().reader->finish();
}

void InputReader::read() {
  if (const auto& value = input_.parsed())
    return input_.syntax->read_value(*value, own_stages().setup);
  const formats::Splitting splitting = input_.splitting();
  if (splitting == formats::Splitting::lines) return read_lines();
  // The items of a root array can be read as they come, with no temporary copy.
  const bool needs_no_copy = !input_.transport().file && trim(input_.start()).starts_with('[');
  if (splitting == formats::Splitting::items && !needs_no_copy) return read_array_items();
  rdf::Reader& reader = *own_stages().reader;
  input_.read_to([&](std::string_view piece) { reader.feed(piece); });
  reader.finish();
}

/// Each chunk gets a reader of its own.
void InputReader::read_lines() {
  LineChunks chunks(input_.source(), session_.options().large_size);
  read_on_workers(session_, sink_, [&](parallel::Worker& worker, Session& own, rdf::Sink& sink) {
    Stages stages(*this, own, sink);
    stages.setup.transport.file = nullptr;
    stages.setup.is_part = true;
    const auto begin = [&](uint64_t chunk, uint32_t first_line) {
      worker.start_others();
      stages.setup.first_line = first_line;
      stages.labels.begin_chunk(chunk);
      stages.reader = input_.syntax->make_reader(stages.setup);
    };
    const ByteSink feed = [&](std::string_view piece) { stages.reader->feed(piece); };
    for (std::string buffer; chunks.read_next(worker, buffer, begin, feed); stages.reader.reset())
      stages.reader->finish();
  });
}

void InputReader::read_array_items() {
  const Documents documents(session_, input_);
  read_on_workers(session_, sink_, [&](parallel::Worker& worker, Session& own, rdf::Sink& sink) {
    Stages stages(*this, own, sink);
    parallel::ChunkAssigner chunks(worker);
    chunks.set_listener([&](uint64_t chunk) { stages.labels.begin_chunk(chunk); });
    stages.setup.chunks = &chunks;
    Arena arena;
    input_.syntax->read_value(documents.array(own, arena).items()[0], stages.setup);
  });
}

void read_on_workers(Session& session, rdf::Sink& sink,
                     FunctionRef<void(parallel::Worker&, Session&, rdf::Sink&)> work) {
  auto* const writer = dynamic_cast<rdf::StatementWriter*>(&sink);
  parallel::OrderedMap map(session.options().jobs, [&](std::string_view bytes, bool) {
    return writer ? writer->append(bytes) : rdf::replay_encoded(bytes, sink);
  });
  map.run([&](parallel::Worker& worker) {
    Session own(session, worker);
    work(worker, own,
         *(writer ? writer->fork(worker) : std::make_unique<OrderedSink>(worker, sink)));
  });
}

Documents::Documents(Session& session, Input& input, bool reads_all_scripts_by_default) {
  const Options& options = session.options();
  const auto array_of = [this](const json::Value& document) {
    return json::Value::array({&arena_.make<json::Value>(document), 1});
  };
  if (input.parsed()) {
    array_ = array_of(*input.parsed());
  } else if (input.splitting() == formats::Splitting::items) {
    json::ParseRules rules = json::rules_for_input(options);
    rules.notes_chunks = true;
    scanned_.emplace(rules, session.reporter(), input.transport());
    input.read_to([this](std::string_view piece) { scanned_->feed(piece); });
    array_ = array_of(*scanned_->finish());
  } else {
    const bool wants_all = options.extract_all_scripts.value_or(reads_all_scripts_by_default);
    array_ = input.syntax->read_documents(
        [&](const ByteSink& sink) { input.read_to(sink); },
        {options, session.reporter(), input.origin(), input.transport(), {}, wants_all}, arena_);
  }
}

json::Value Documents::array(Session& session, Arena& arena) const {
  if (!has_chunks()) return array_;
  auto& text = arena.own<json::StoredText>(*scanned_->stored(), session.reporter());
  return json::Value::array({&arena.make<json::Value>(text.value()), 1});
}

}  // namespace rjl::pipeline
