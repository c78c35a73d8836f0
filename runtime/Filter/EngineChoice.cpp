// The automaton's time grows with the document, and Index-Filter's with the rows that each vertex
// reads. Those are first taken to be whole streams, and if that is too many, counted on the path
// summary.
#include "runtime/Filter/EngineChoice.h"

#include <algorithm>

namespace xpathc::filter {
namespace {

using Edge = PrefixTree::Edge;

// In the time that the automaton takes for one element or attribute.
constexpr double costOfPassedRow = 0.1;
constexpr double costOfTakenRow = 1.5;
constexpr double costOfVertex = 4;
constexpr double costOfStream = 10;

/// A guess at the share of elements that meet a condition.
constexpr double selectivity = 0.1;

/// Counting may take this share of the automaton's time.
constexpr double effortShare = 0.1;
constexpr double effortOfVertex = 4;
constexpr double effortOfPath = 0.5;

class Estimator {
public:
  Estimator(const PrefixTree &tree, const Alphabet &alphabet, const Store &store, bool usesSummary)
      : tree_(tree), alphabet_(alphabet), store_(store), analysis_(store.analysis()),
        budget_(analysis_.streams.firstRow.back()), effort_(effortShare * budget_),
        usesSummary_(usesSummary) {}

  bool fitsBudget() {
    effort_ -= effortOfVertex * alphabet_.passedTests().size();
    effort_ -= usesSummary_ ? effortOfPath * analysis_.summary.size() : 0;
    if (isSpent() || (usesSummary_ && analysis_.summary.empty()))
      return false;
    budget_ -= costOfStream * alphabet_.passedTests().size();
    for (TestId test : alphabet_.passedTests()) {
      if (budget_ < 0 || !store_.hasStream(tree_.tests()[test]))
        return false;
      if (tree_.conditions().concerns(test))
        budget_ -= costOfTakenRow * countAll(test);
    }
    visitChildren(PrefixTree::root, std::vector<uint32_t>(usesSummary_, rootPath), 1);
    return !isSpent();
  }

private:
  bool isSpent() const { return budget_ < 0 || effort_ < 0; }

  /// `matched` are the paths of the vertex's nodes, and `share` is how many of those it has.
  /// Returns how many rows its children take.
  double visitChildren(PrefixTree::Vertex vertex, const std::vector<uint32_t> &matched,
                       double share) {
    double taken = 0;
    for (PrefixTree::Vertex child : tree_[vertex].children) {
      budget_ -= costOfVertex;
      effort_ -= effortOfVertex;
      if (isSpent())
        break;
      if (tree_[child].edge == Edge::Condition)
        taken += visitChildren(child, matched, share * selectivity);
      else if (alphabet_.isPassed(tree_[child].label))
        taken += visitStep(child, matched, share);
    }
    return taken;
  }

  /// A row is passed over, and not taken, unless it ends a path or has a taken row below it.
  double visitStep(PrefixTree::Vertex vertex, std::vector<uint32_t> paths, double share) {
    const PrefixTree::Facts &facts = tree_[vertex];
    double rows = share * (usesSummary_ ? step(facts, paths) : countAll(facts.label));
    double below = visitChildren(vertex, paths, share);
    double taken = facts.slot != noSlot ? rows : std::min(rows, below);
    budget_ -= costOfPassedRow * rows + costOfTakenRow * taken;
    return taken;
  }

  /// Moves `paths` along an edge, and returns how many rows of its stream lie below them.
  double step(const PrefixTree::Facts &edge, std::vector<uint32_t> &paths) {
    std::vector<uint32_t> from = std::exchange(paths, {});
    double rows = 0;
    uint32_t path = 0;
    for (uint32_t top : from) {
      for (path = std::max(path, top + 1); path < analysis_.summary[top].end; ++path) {
        effort_ -= effortOfPath;
        const Path &below = analysis_.summary[path];
        if (!passes(below.name, edge.label))
          continue;
        rows += below.nodes;
        if (edge.edge == Edge::Descendant || std::ranges::binary_search(from, below.parent))
          paths.push_back(path);
      }
    }
    return rows;
  }

  double countAll(TestId test) const { return store_.stream(tree_.tests()[test]).size; }

  bool passes(NameId name, TestId test) const {
    Symbol symbol = alphabet_.symbolOf(store_.names().tags.at(name));
    return std::ranges::count(alphabet_.testsOf(symbol), test) > 0;
  }

  const PrefixTree &tree_;
  const Alphabet &alphabet_;
  const Store &store_;
  const Analysis &analysis_;
  double budget_;
  double effort_;
  bool usesSummary_;
};

} // namespace

/// Building streams takes as long as the automaton does, so only those that exist can pay.
bool isIndexFilterFaster(const PrefixTree &tree, const Alphabet &alphabet, const Store &store) {
  return store.isAnalyzed() && (Estimator(tree, alphabet, store, false).fitsBudget() ||
                                Estimator(tree, alphabet, store, true).fitsBudget());
}

} // namespace xpathc::filter
