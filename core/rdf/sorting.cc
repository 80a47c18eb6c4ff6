#include "core/rdf/sorting.h"

#include "core/io/binary_encoding.h"
#include "core/io/key_sorter.h"
#include "core/rdf/statement_check.h"
#include "core/rdf/vocabulary.h"

namespace rjl::rdf {
namespace {

KeySorter sorter_within(const Options& options) {
  constexpr size_t kLeastMemory = size_t{64} * 1024;
  return {KeySorter::Order::by_key, options.large_size, std::max(options.max_memory, kLeastMemory)};
}

/// Visits the first entry of each key, in order. No key may be empty.
template <class Visit>
void for_each_distinct(KeySorter& sorter, Visit visit) {
  std::string last;
  sorter.all_of([&](const KeySorter::Entry& entry) {
    if (entry.key == last) return true;
    last = entry.key;
    visit(entry);
    return true;
  });
}

/// Sorts the lines of a StatementWriter, so workers still serialize their own statements.
class LineSorter final : public StatementWriter {
 public:
  LineSorter(FunctionRef<std::unique_ptr<Writer>(Output&)> make_writer, const Options& options,
             Output& output)
      : sorter_(sorter_within(options)), output_(output), writer_(make_writer(unsorted_)) {}

  void add(const Quad& quad) override { lines_.add(quad); }
  std::unique_ptr<Sink> fork(parallel::Worker& worker) override { return lines_.fork(worker); }
  void append(std::string_view text) override { lines_.append(text); }

  void finish() override {
    lines_.finish();
    for_each_distinct(sorter_, [this](const KeySorter::Entry& line) { output_.write(line.key); });
    output_.flush();
  }

 private:
  void take_text(std::string_view text) {
    while (const size_t size = text.find('\n') + 1) {
      const std::string_view line = take_front(text, size);
      sorter_.add(partial_.empty() ? line : std::string_view(partial_ += line), 0);
      partial_.clear();
    }
    partial_ += text;
  }

  KeySorter sorter_;
  Output& output_;
  /// The start of a line whose end has not come yet.
  std::string partial_;
  Output unsorted_{[this](std::string_view text) { take_text(text); }};
  std::unique_ptr<Writer> writer_;
  StatementWriter& lines_ = dynamic_cast<StatementWriter&>(*writer_);
};

/// A statement as a key has six fields: the graph, the subject, the predicate, the object, its
/// datatype and its language. Each is a mark, the text and a zero byte. The sizes of the texts come
/// last, since a text may hold zero bytes too.
class StatementKey {
 public:
  std::string_view encode(const Quad& quad) {
    bytes_.clear();
    count_ = 0;
    quad.graph ? append(*quad.graph) : append(kUnstated, {});
    append(quad.subject);
    const bool is_type = quad.predicate.is_iri() && quad.predicate.text == kType;
    is_type ? append(kUnstated, {}) : append(quad.predicate);
    append(quad.object);
    append(kUnstated, quad.object.datatype);
    append(kUnstated, quad.object.language);
    encode_value(bytes_, sizes_);
    return bytes_;
  }

  static void decode(std::string_view key, bool is_unchecked, Sink& sink) {
    std::string_view end = key.substr(key.size() - sizeof(Sizes));
    const auto sizes = decode_value<Sizes>(end);
    std::array<Term, kFieldCount> fields;
    std::array<bool, kFieldCount> is_stated{};
    for (size_t i = 0; i < kFieldCount; ++i) {
      const std::string_view field = take_front(key, sizes[i] + 2);
      is_stated[i] = field[0] != kUnstated;
      if (is_stated[i]) fields[i].kind = static_cast<TermKind>(field[0] - 1);
      fields[i].text = field.substr(1, sizes[i]);
    }
    auto& [graph, subject, predicate, object, datatype, language] = fields;
    if (!is_stated[2]) predicate.text = kType;
    object.datatype = datatype.text;
    object.language = language.text;
    sink.add({subject, predicate, object, is_stated[0] ? &graph : nullptr, {}, is_unchecked});
  }

 private:
  static constexpr size_t kFieldCount = 6;
  /// The mark of the default graph and of rdf:type, which thus come first.
  static constexpr char kUnstated = 0;
  using Sizes = std::array<uint32_t, kFieldCount>;

  void append(const Term& term) {
    append(static_cast<char>(static_cast<int>(term.kind) + 1), term.text);
  }

  void append(char mark, std::string_view text) {
    bytes_ += mark;
    bytes_ += text;
    bytes_ += '\0';
    sizes_[count_++] = text.size();
  }

  std::string bytes_;
  Sizes sizes_{};
  size_t count_ = 0;
};

class StatementSorter final : public Writer {
 public:
  StatementSorter(std::unique_ptr<Writer> next, SortKey key, const Options& options,
                  Reporter& reporter)
      : next_(std::move(next)),
        keeps_graphs_(key == SortKey::graph_and_subject),
        reporter_(reporter),
        sorter_(sorter_within(options)) {}

  /// A statement is checked now, while its position is known and it can be refused alone.
  void add(const Quad& quad) override {
    if (quad.is_unchecked) check_statement(quad, reporter_);
    sorter_.add(key_.encode(keeps_graphs_ ? quad : without_graph_name(quad, reporter_)),
                quad.is_unchecked);
  }

  void declare_prefix(std::string_view name, std::string_view iri) override {
    next_->declare_prefix(name, iri);
  }
  bool wants_prefixes() const override { return next_->wants_prefixes(); }

  void finish() override {
    for_each_distinct(sorter_, [this](const KeySorter::Entry& entry) {
      StatementKey::decode(entry.key, entry.number != 0, *next_);
    });
    next_->finish();
  }

 private:
  std::unique_ptr<Writer> next_;
  bool keeps_graphs_;
  Reporter& reporter_;
  KeySorter sorter_;
  StatementKey key_;
};

}  // namespace

std::unique_ptr<Writer> with_external_sort(
    FunctionRef<std::unique_ptr<Writer>(Output&)> make_writer, SortKey key, const Options& options,
    Reporter& reporter, Output& output) {
  if (key == SortKey::line) return std::make_unique<LineSorter>(make_writer, options, output);
  return std::make_unique<StatementSorter>(make_writer(output), key, options, reporter);
}

}  // namespace rjl::rdf
