// Runs the automaton over nodes in document order.
#include "runtime/Filter/YFilter.h"

#include "runtime/Xml/Stitcher.h"

#include <algorithm>

namespace xpathc::filter {
namespace {

// Two views of a stretch of nodes. A parent outside the stretch is `noNode`.

struct FragmentNodes {
  const Fragment &fragment;
  const Placement &placement;

  NodeId size() const { return fragment.nodes.size(); }
  NodeId idOf(NodeId node) const { return placement.firstNode + node; }
  Tag tag(NodeId node) const { return placement.tags[fragment.nodes[node].localTag]; }
  NodeId parent(NodeId node) const { return fragment.nodes[node].parent; }
  std::string_view value(NodeId node) const {
    return fragment.valueAt(fragment.nodes[node].offset);
  }

  /// The end of an element that stays open is not known.
  static NodeId skip(NodeId node) { return node + 1; }
};

struct TableNodes {
  const NodeTable &table;

  NodeId size() const { return table.size(); }
  static NodeId idOf(NodeId node) { return node; }
  Tag tag(NodeId node) const { return table.tag[node]; }
  NodeId parent(NodeId node) const { return table.parent[node]; }
  std::string_view value(NodeId node) const { return table.attachedValue(node); }
  NodeId skip(NodeId node) const { return table.end[node]; }
};

} // namespace

YFilter::YFilter(const PrefixTree &tree, const Alphabet &alphabet, Matches &matches,
                 size_t dfaBudget)
    : tree_(tree), alphabet_(alphabet), matches_(matches), dfa_(tree, alphabet, dfaBudget) {}

void YFilter::begin() { outer_ = {{dfa_.start()}}; }

void YFilter::take(const Fragment &fragment, const Placement &placement) {
  statesOfNode_.resize(fragment.nodes.size());
  NodeId first = 0;
  for (const Placement::Run &stretch : placement.runs) {
    if (&stretch != placement.runs.data())
      outer_.pop_back();
    run(FragmentNodes{fragment, placement}, std::exchange(first, stretch.end), stretch.end);
  }
  for (const Fragment::OpenElement &element : fragment.openElements)
    outer_.push_back(statesOfNode_[element.node]);
}

void YFilter::take(const NodeTable &nodes) {
  statesOfNode_.resize(nodes.size());
  statesOfNode_[rootNode] = outer_.back();
  run(TableNodes{nodes}, rootNode + 1, nodes.size());
}

/// Matches are counted by state, and shared out among each state's paths only now.
void YFilter::finish() {
  for (State state : visited_) {
    LazyDfa::Facts &facts = dfa_[state];
    for (Slot slot : std::span(dfa_.slotsOf(facts), facts.slotCount))
      matches_.count(slot, facts.visits);
    facts.visits = 0;
  }
  visited_.clear();
}

inline void YFilter::report(State state, NodeId node) {
  LazyDfa::Facts &facts = dfa_[state];
  if (facts.visits++ == 0) [[unlikely]]
    visited_.push_back(state);
  uint32_t listed = matches_.listsAll() ? facts.slotCount : facts.neededCount;
  for (Slot slot : std::span(dfa_.slotsOf(facts), listed))
    matches_.list(slot, node);
}

template <class Nodes> void YFilter::run(const Nodes &nodes, NodeId first, NodeId last) {
  for (NodeId node = first; node < last;) {
    Tag tag = nodes.tag(node);
    Symbol symbol = alphabet_.symbolOf(tag);
    if (symbol == Alphabet::noTests && kindOf(tag) != NodeKind::Element) {
      ++node;
      continue;
    }
    if (dfa_.isFull()) [[unlikely]]
      makeRoom(nodes, node);

    NodeId parent = nodes.parent(node);
    States states = parent == noNode ? outer_.back() : statesOfNode_[parent];
    states = {dfa_.onNode(states.byNames, symbol), dfa_.onNode(states.pastConditions, symbol)};
    if (dfa_[states.byNames].gateCount + dfa_[states.pastConditions].gateCount > 0)
      states.pastConditions = applyConditions(nodes, node, states);
    statesOfNode_[node] = states;

    report(states.byNames, nodes.idOf(node));
    if (states.pastConditions != LazyDfa::dead)
      report(states.pastConditions, nodes.idOf(node));
    bool isDead = states.byNames == LazyDfa::dead && states.pastConditions == LazyDfa::dead;
    node = isDead ? nodes.skip(node) : node + 1;
  }
}

template <class Nodes>
YFilter::State YFilter::applyConditions(const Nodes &nodes, NodeId element, States states) {
  State past = states.pastConditions;
  if (kindOf(nodes.tag(element)) != NodeKind::Element)
    return past;
  met_.clear();
  for (NodeId node = element + 1; node < nodes.size(); ++node) {
    if (kindOf(nodes.tag(node)) != NodeKind::Attribute)
      break;
    for (TestId name : alphabet_.testsOf(alphabet_.symbolOf(nodes.tag(node))))
      if (tree_.conditions().concerns(name))
        tree_.conditions().findMet(name, nodes.value(node), met_);
  }
  std::ranges::sort(met_);
  for (ConditionId condition : met_) {
    past = dfa_.unite(past, dfa_.onCondition(past, condition));
    past = dfa_.unite(past, dfa_.onCondition(states.byNames, condition));
  }
  return past;
}

template <class Nodes> void YFilter::makeRoom(const Nodes &nodes, NodeId node) {
  finish();
  std::vector<State *> stack;
  auto keep = [&](States &states) {
    stack.insert(stack.end(), {&states.byNames, &states.pastConditions});
  };
  std::ranges::for_each(outer_, keep);
  for (NodeId open = nodes.parent(node); open != noNode; open = nodes.parent(open))
    keep(statesOfNode_[open]);
  dfa_.keepOnly(stack);
}

} // namespace xpathc::filter
