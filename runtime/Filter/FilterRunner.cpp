// Picks an engine for the prefixes, and runs the remainders on their matches.
#include "runtime/Filter/FilterRunner.h"

#include "runtime/Filter/EngineChoice.h"
#include "runtime/Kernels/NamespaceHints.h"
#include "runtime/Xml/TableSink.h"

#include <algorithm>
#include <bit>
#include <set>

namespace xpathc::filter {
namespace {

/// Keeps `false` from a sink.
class WithoutFalse final : public ResultSink {
public:
  explicit WithoutFalse(ResultSink &next) : next_(next) {}

  bool takeNodes(std::span<const NodeId>) override { return false; }
  bool takeRow(std::span<const Cell> cells) override {
    return cells[0].number != 0 && next_.takeRow(cells);
  }

private:
  ResultSink &next_;
};

} // namespace

/// Feeds the scanner's fragments to the automaton, and keeps their nodes only if they are needed.
class FilterRunner::Events final : public TableSink {
public:
  Events(FilterRunner &runner, const ReadOptions &reading)
      : TableSink(reading), runner_(runner),
        keepsNodes_(runner.options_.givesResults || !runner.program_.remainders.empty()) {}

  void expect(const Fragment &sample, double count) override {
    if (keepsNodes_)
      TableSink::expect(sample, count);
  }

  Work take(const Fragment &fragment, const Placement &placement, Stitcher &stitcher) override {
    Work fill;
    if (keepsNodes_ || !hasElement_)
      fill = TableSink::take(fragment, placement, stitcher);
    // The document element is always kept, and at once, since it binds the queries' prefixes.
    if (!hasElement_) {
      fill();
      fill = nullptr;
      auto isElement = [](Tag tag) { return kindOf(tag) == NodeKind::Element; };
      hasElement_ = std::ranges::any_of(placement.tags, isElement);
    }
    runner_.alphabet_.learnTags(table());
    runner_.automaton().take(fragment, placement);
    return fill;
  }

private:
  FilterRunner &runner_;
  bool keepsNodes_;
  bool hasElement_ = false;
};

FilterRunner::FilterRunner(const FilterProgram &program, const RunOptions &options)
    : program_(program), options_(options), alphabet_(program.tree.tests()),
      matches_(program.tree.slotCount()), runners_(program.remainders.size()),
      candidateBits_(program.queries.size() / 64 + 1) {}

void FilterRunner::match(const Store &store) {
  begin();
  alphabet_.learnTags(store.names());
  if (prefersIndex(store)) {
    indexFilter().run(store);
  } else {
    bool readsValues = program_.tree.conditions().size() > 0;
    automaton().begin();
    automaton().take(store.nodes(StructurePart | (readsValues ? ValuesPart : 0)));
    automaton().finish();
  }
  conclude(store);
}

std::unique_ptr<Store> FilterRunner::read(std::unique_ptr<ByteSource> source,
                                          const std::string &path, const ReadOptions &reading) {
  std::unique_ptr<Store> store;
  if (options_.engine == Engine::Index || reading.recover) {
    store = std::make_unique<Store>(readXml(std::move(source), path, reading), displayName(path),
                                    reading.threads);
    match(*store);
    return store;
  }
  begin();
  Events events(*this, reading);
  automaton().begin();
  scanXml(std::move(source), path, reading, events);
  automaton().finish();
  store = std::make_unique<Store>(std::move(events.table()), displayName(path), reading.threads);
  conclude(*store);
  return store;
}

void FilterRunner::begin() {
  ++document_;
  alphabet_.beginDocument();
  matches_.clear(options_.givesResults);
}

void FilterRunner::conclude(const Store &store) {
  store_ = &store;
  checkPrefixes(program_.prefixes, store.names(), store.name());
  listCandidates();
  if (!program_.remainders.empty())
    prepareStreams();
}

bool FilterRunner::prefersIndex(const Store &store) const {
  if (options_.engine != Engine::Auto)
    return options_.engine == Engine::Index;
  return isIndexFilterFaster(program_.tree, alphabet_, store);
}

YFilter &FilterRunner::automaton() {
  if (!automaton_)
    automaton_.emplace(program_.tree, alphabet_, matches_, options_.dfaBudget);
  return *automaton_;
}

IndexFilter &FilterRunner::indexFilter() {
  if (!indexFilter_)
    indexFilter_.emplace(program_.tree, alphabet_, matches_);
  return *indexFilter_;
}

void FilterRunner::listCandidates() {
  auto mark = [&](std::span<const uint32_t> queries) {
    for (uint32_t query : queries)
      candidateBits_[query / 64] |= uint64_t{1} << query % 64;
  };
  mark(program_.queriesWithoutPrefix);
  for (Slot slot : matches_.matchedSlots())
    mark(program_.queriesOfSlot[slot]);

  candidates_.clear();
  for (size_t word = 0; word < candidateBits_.size(); ++word)
    for (uint64_t &bits = candidateBits_[word]; bits != 0; bits &= bits - 1)
      candidates_.push_back(64 * word + std::countr_zero(bits));
}

/// Each remainder on its own would take a pass over the nodes.
void FilterRunner::prepareStreams() {
  std::vector<bool> isSeen(program_.remainders.size());
  std::set<NodeTest> tests;
  for (uint32_t query : candidates_) {
    std::optional<uint32_t> remainder = program_.queries[query].remainder;
    if (!remainder || isSeen[*remainder])
      continue;
    isSeen[*remainder] = true;
    const Manifest &manifest = program_.remainders[*remainder].manifest;
    if (!manifest.needsNamespaceNodes)
      tests.insert(manifest.streams.begin(), manifest.streams.end());
  }
  store_->prepareStreams(std::vector(tests.begin(), tests.end()));
}

Runner &FilterRunner::runnerOf(uint32_t remainder) {
  BoundRunner &bound = runners_[remainder];
  const Remainder &code = program_.remainders[remainder];
  if (!bound.runner)
    bound.runner.emplace(code.entry, code.manifest);
  if (std::exchange(bound.document, document_) != document_)
    bound.runner->bind(*store_);
  return *bound.runner;
}

void FilterRunner::run(uint32_t query, ResultSink &sink) {
  const StandingQuery &standing = program_.queries[query];
  std::span<const NodeId> prefix;
  if (standing.prefix != noSlot)
    prefix = matches_.nodesOf(standing.prefix);
  if (!standing.remainder) {
    sink.takeNodes(prefix);
    return;
  }

  arguments_.clear();
  for (const auto &argument : standing.arguments) {
    Cell &cell = arguments_.emplace_back(Cell{prefix.data(), prefix.size()});
    if (const double *number = std::get_if<double>(&argument))
      cell.number = *number;
    else
      cell.text = Text::of(std::get<std::string>(argument));
  }
  const Manifest &manifest = program_.manifestOf(query);
  bool isTest = manifest.shape == ResultShape::Scalar && manifest.cells[0] == CellType::Bool;
  WithoutFalse withoutFalse(sink);
  runnerOf(*standing.remainder).run(isTest ? withoutFalse : sink, arguments_);
}

uint64_t FilterRunner::count(uint32_t query) {
  if (!program_.queries[query].remainder)
    return matches_.countOf(program_.queries[query].prefix);
  CellCounter counter;
  run(query, counter);
  return counter.cells / program_.manifestOf(query).cells.size();
}

const Store &FilterRunner::storeOf(uint32_t query) const {
  return program_.manifestOf(query).needsNamespaceNodes ? store_->withNamespaceNodes() : *store_;
}

std::vector<Error> FilterRunner::namespaceHints() const {
  std::set<TestId> missed(alphabet_.nearMisses().begin(), alphabet_.nearMisses().end());
  std::vector<NameUse> names;
  for (TestId test : missed)
    if (auto use = program_.names.find(test);
        use != program_.names.end() && !alphabet_.isPassed(test))
      names.push_back(use->second);
  return xpathc::namespaceHints(names, store_->names(), store_->name());
}

} // namespace xpathc::filter
