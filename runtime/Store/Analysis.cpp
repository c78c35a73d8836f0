// Walks a document once to label its streams and summarize its paths.
#include "runtime/Store/Analysis.h"

#include "runtime/Store/NodeTable.h"

namespace xpathc {
namespace {

class Analyzer {
public:
  explicit Analyzer(const NodeTable &nodes) : nodes_(nodes), nameLimit_(nodes.tags.size()) {}

  Analysis run(unsigned threads) && {
    partitionByName(threads);
    walk();
    turnChildSetsIntoLabels();
    result_.summary = summary_.finish(streams().path);
    return std::move(result_);
  }

private:
  struct OpenNode {
    NodeId node;
    uint64_t row;
    PathId path;
    ChildSets::Id children = ChildSets::empty;
  };

  StreamSet &streams() { return result_.streams; }

  void partitionByName(unsigned threads) {
    for (uint32_t index = 0; index < nameLimit_; ++index) {
      Tag tag = nodes_.tags.at(index);
      nameOfTag_.push_back(Analysis::covers(tag) ? nodes_.tags.nameId(tag) : StreamSet::none);
    }
    streams() = StreamSet::partition(nodes_, nameOfTag_, nameLimit_, threads);
    streams().label.assign(streams().start.size(), ChildSets::empty);
    streams().path.assign(streams().start.size(), rootPath);
    result_.facts.assign(nameLimit_, {});
  }

  /// Leaves in each row's label the id of its set of child names.
  void walk() {
    std::vector<uint64_t> nextRow(streams().firstRow.begin(), streams().firstRow.end());
    open_.push_back({rootNode, nextRow[indexOf(rootTag)], rootPath});
    for (NodeId node = rootNode + 1; node < nodes_.size(); ++node) {
      NameId name = nameOfTag_[indexOf(nodes_.tag[node])];
      if (name == StreamSet::none)
        continue;
      while (open_.back().node != nodes_.parent[node])
        close();
      OpenNode &parent = open_.back();
      parent.children = childSets_.add(parent.children, name);
      uint64_t row = nextRow[name]++;
      streams().path[row] = summary_.add(parent.path, name, node, parent.node);
      open_.push_back({node, row, streams().path[row]});
    }
    while (!open_.empty())
      close();
  }

  void close() {
    streams().label[open_.back().row] = open_.back().children;
    childSets_.markComplete(open_.back().children);
    open_.pop_back();
  }

  void turnChildSetsIntoLabels() {
    std::vector<NameId> names;
    for (NameId name = indexOf(rootTag) + 1; name < nameLimit_; ++name)
      if (nameOfTag_[name] == name)
        names.push_back(name);
    result_.primes = childSets_.assignPrimes(std::move(names), nameLimit_);

    std::vector<PrimeLabel> labelOfSet = childSets_.labels(result_.primes);
    StreamSet &set = streams();
    for (NameId name = 0; name < nameLimit_; ++name) {
      NameFacts facts;
      for (uint64_t row = set.firstRow[name]; set.start[row] != noNode; ++row) {
        set.label[row] = labelOfSet[set.label[row]];
        facts.overflows |= set.label[row] == 0;
        facts.nests |= set.start[row + 1] < set.end[row];
      }
      result_.facts[name] = facts;
    }
  }

  const NodeTable &nodes_;
  uint32_t nameLimit_;
  std::vector<uint32_t> nameOfTag_;
  std::vector<OpenNode> open_;
  ChildSets childSets_;
  PathSummaryBuilder summary_;
  Analysis result_;
};

} // namespace

Analysis Analysis::of(const NodeTable &nodes, unsigned threads) {
  return Analyzer(nodes).run(threads);
}

Divisor Analysis::divisorOf(const NodeTable &nodes, std::span<const NodeTest> names) const {
  PrimeLabel product = 1;
  for (const NodeTest &name : names) {
    std::vector<uint32_t> tags = matchingTags(nodes, name);
    if (tags.empty())
      return {};
    // Two prefixes can stand for one namespace, and a label holds each prime once.
    uint64_t prime = primes[nodes.tags.nameId(nodes.tags.at(tags[0]))];
    if (product % prime != 0)
      product = multiplyLabel(product, prime);
  }
  return Divisor::of(product);
}

void Analysis::annotate(const NodeTable &nodes, StreamSet &mixed) const {
  mixed.label.assign(mixed.start.size(), 0);
  mixed.path.assign(streams.path.empty() ? 0 : mixed.start.size(), rootPath);
  std::vector<uint64_t> nextRow(streams.firstRow.begin(), streams.firstRow.end());
  for (uint64_t row = 0; mixed.start[row] != noNode; ++row) {
    uint64_t source = nextRow[nodes.tags.nameId(nodes.tag[mixed.start[row]])]++;
    mixed.label[row] = streams.label[source];
    if (!mixed.path.empty())
      mixed.path[row] = streams.path[source];
  }
}

} // namespace xpathc
