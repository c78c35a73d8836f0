// Builds a document's indexes on demand and keeps them.
#include "runtime/Store/Store.h"

#include "runtime/Store/ChildDirectory.h"
#include "runtime/Store/NamespaceNodes.h"

#include <algorithm>
#include <list>
#include <map>
#include <mutex>
#include <unordered_map>

namespace xpathc {

struct Store::Indexes {
  explicit Indexes(const Store &store) : store(store), names(store.names()) {}

  void buildStreams(std::vector<NodeTest> tests);
  std::optional<NameId> analyzedName(const std::vector<uint32_t> &tags) const;
  void checkAllStreams();
  std::vector<NodeTest> buildDisjointStreams(std::vector<NodeTest> tests);

  const Store &store;
  const NodeTable &names;
  std::unique_ptr<Backing> backing;
  bool areAllStreamsChecked = false;
  unsigned threads = 1;
  std::recursive_mutex mutex;
  std::optional<Analysis> analysis;
  std::optional<ChildDirectory> childDirectory;
  std::list<StreamSet> streamSets;
  std::map<NodeTest, Stream> streams;
  std::map<NodeTest, OwnedIndexTree> indexTrees;
  std::map<NodeTest, ValueIndex> valueIndexes;
  std::list<Column<uint32_t>> valueWords;
  std::map<NodeTest, std::vector<uint8_t>> matchTables;
  std::unordered_map<std::string_view, NodeId> elementsById;
  std::unique_ptr<Store> withNamespaceNodes;
};

/// The name of the analysis's own stream for these tags, if they all spell one.
std::optional<NameId> Store::Indexes::analyzedName(const std::vector<uint32_t> &tags) const {
  auto nameOf = [&](uint32_t index) { return names.tags.nameId(names.tags.at(index)); };
  // The analysis leaves the stream of text nodes empty.
  if (tags.empty())
    return indexOf(textTag);
  bool isCovered = Analysis::covers(names.tags.at(tags[0]));
  if (isCovered && std::ranges::count(tags, nameOf(tags[0]), nameOf) == std::ssize(tags))
    return nameOf(tags[0]);
  return std::nullopt;
}

void Store::Indexes::checkAllStreams() {
  if (!backing || areAllStreamsChecked)
    return;
  for (NameId name = 0; name < names.tags.size(); ++name)
    backing->checkStream(name);
  areAllStreamsChecked = true;
}

/// Builds as many streams as one pass can, and returns the tests that are left.
std::vector<NodeTest> Store::Indexes::buildDisjointStreams(std::vector<NodeTest> tests) {
  std::vector<uint32_t> streamOfTag(names.tags.size(), StreamSet::none);
  std::vector<NodeTest> taken;
  std::vector<NodeTest> left;
  for (NodeTest &test : tests) {
    if (streams.contains(test) || std::ranges::count(taken, test))
      continue;
    std::vector<uint32_t> tags = matchingTags(names, test);
    if (std::optional<NameId> name = analysis ? analyzedName(tags) : std::nullopt) {
      if (backing)
        backing->checkStream(*name);
      streams[test] = analysis->streams.at(*name);
      continue;
    }
    auto isTaken = [&](uint32_t tag) { return streamOfTag[tag] != StreamSet::none; };
    // `annotate` takes one stream at a time.
    if (std::ranges::any_of(tags, isTaken) || (analysis && !taken.empty())) {
      left.push_back(std::move(test));
      continue;
    }
    for (uint32_t tag : tags)
      streamOfTag[tag] = taken.size();
    taken.push_back(std::move(test));
  }
  if (taken.empty())
    return left;

  const NodeTable &nodes = store.nodes(StructurePart);
  StreamSet &set =
      streamSets.emplace_back(StreamSet::partition(nodes, streamOfTag, taken.size(), threads));
  if (analysis && (taken[0].kinds & ~Analysis::coveredKinds) == 0)
    store.checkedAnalysis().annotate(nodes, set);
  for (uint32_t index = 0; index < taken.size(); ++index)
    streams[taken[index]] = set.at(index);
  return left;
}

void Store::Indexes::buildStreams(std::vector<NodeTest> tests) {
  while (!tests.empty())
    tests = buildDisjointStreams(std::move(tests));
}

Store::Store(NodeTable nodes, std::string name, unsigned threads)
    : nodes_(std::move(nodes)), name_(std::move(name)), indexes_(std::make_unique<Indexes>(*this)) {
  indexes_->threads = std::max(threads, 1U);
}

Store::Store(NodeTable nodes, std::string name, Analysis analysis, std::unique_ptr<Backing> backing)
    : Store(std::move(nodes), std::move(name)) {
  loadedParts_ = 0;
  indexes_->analysis = std::move(analysis);
  indexes_->backing = std::move(backing);
}

Store::~Store() = default;

void Store::loadParts(PartSet parts) const {
  std::lock_guard lock(indexes_->mutex);
  indexes_->backing->load(parts & ~loadedParts_, nodes_);
  loadedParts_ |= parts;
}

const Analysis &Store::checkedAnalysis() const {
  std::lock_guard lock(indexes_->mutex);
  indexes_->checkAllStreams();
  return analysis();
}

bool Store::isAnalyzed() const {
  std::lock_guard lock(indexes_->mutex);
  return indexes_->analysis.has_value();
}

const Analysis &Store::analysis() const {
  std::lock_guard lock(indexes_->mutex);
  if (!indexes_->analysis) {
    indexes_->analysis = Analysis::of(nodes_, indexes_->threads);
    // Streams without labels stay valid for whoever holds them, but are not handed out again.
    indexes_->streams.clear();
  }
  return *indexes_->analysis;
}

const ChildDirectory &Store::childDirectory() const {
  std::lock_guard lock(indexes_->mutex);
  if (!indexes_->childDirectory)
    indexes_->childDirectory = ChildDirectory::of(nodes(StructurePart));
  return *indexes_->childDirectory;
}

Stream Store::stream(const NodeTest &test) const {
  std::lock_guard lock(indexes_->mutex);
  if (auto found = indexes_->streams.find(test); found != indexes_->streams.end())
    return found->second;
  indexes_->buildStreams({test});
  return indexes_->streams.at(test);
}

bool Store::hasStream(const NodeTest &test) const {
  std::lock_guard lock(indexes_->mutex);
  return indexes_->streams.contains(test) ||
         (indexes_->analysis && indexes_->analyzedName(matchingTags(nodes_, test)));
}

void Store::prepareStreams(std::span<const NodeTest> tests) const {
  std::lock_guard lock(indexes_->mutex);
  indexes_->buildStreams({tests.begin(), tests.end()});
}

IndexTree Store::indexTree(const NodeTest &test) const {
  Stream rows = stream(test);
  std::lock_guard lock(indexes_->mutex);
  auto found = indexes_->indexTrees.find(test);
  if (found == indexes_->indexTrees.end())
    found = indexes_->indexTrees.emplace(test, OwnedIndexTree::of(rows)).first;
  return found->second.view();
}

bool Store::hasValueIndex(const NodeTest &test) const {
  std::optional<NameId> name = indexes_->analyzedName(matchingTags(nodes_, test));
  return indexes_->backing && name && indexes_->backing->hasValueIndex(*name);
}

ValueIndex Store::valueIndex(const NodeTest &test) const {
  std::lock_guard lock(indexes_->mutex);
  if (auto found = indexes_->valueIndexes.find(test); found != indexes_->valueIndexes.end())
    return found->second;
  Stream rows = stream(test);
  const uint32_t *words = nullptr;
  if (hasValueIndex(test)) {
    words = indexes_->backing->valueIndex(*indexes_->analyzedName(matchingTags(nodes_, test)));
  } else {
    ValueIndex::build(nodes(), rows, indexes_->valueWords.emplace_back());
    words = indexes_->valueWords.back().data();
  }
  return indexes_->valueIndexes[test] = {words, rows.size};
}

const uint8_t *Store::matchTable(const NodeTest &test) const {
  std::lock_guard lock(indexes_->mutex);
  std::vector<uint8_t> &table = indexes_->matchTables[test];
  if (table.empty()) {
    table.resize(nodes_.tags.size());
    for (uint32_t tag : matchingTags(nodes_, test))
      table[tag] = 1;
  }
  return table.data();
}

NodeId Store::elementById(std::string_view id) const {
  std::lock_guard lock(indexes_->mutex);
  auto &elements = indexes_->elementsById;
  if (elements.empty())
    for (NodeId attribute : nodes(StructurePart | ValuesPart).idAttributes)
      elements.emplace(nodes_.stringValue(attribute), nodes_.parent[attribute]);
  auto found = elements.find(id);
  return found == elements.end() ? noNode : found->second;
}

const Store &Store::withNamespaceNodes() const {
  std::lock_guard lock(indexes_->mutex);
  if (!indexes_->withNamespaceNodes)
    indexes_->withNamespaceNodes = std::make_unique<Store>(
        addNamespaceNodes(nodes(contentParts | LinesPart)), name_, indexes_->threads);
  return *indexes_->withNamespaceNodes;
}

} // namespace xpathc
