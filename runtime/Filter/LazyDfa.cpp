// The subset construction, one transition at a time.
#include "runtime/Filter/LazyDfa.h"

#include "runtime/Support/Hash.h"

#include <algorithm>

namespace xpathc::filter {
namespace {

using Edge = PrefixTree::Edge;

/// An entry of a PairMap, with its share of the empty ones.
constexpr size_t bytesPerEntry = 96;

constexpr size_t widestRow = 128;

} // namespace

LazyDfa::LazyDfa(const PrefixTree &tree, const Alphabet &alphabet, size_t budget)
    : tree_(tree), alphabet_(alphabet), budget_(budget), limit_(budget),
      rowWidth_(std::min(tree.tests().size() + 1, widestRow)) {
  internNext();
}

LazyDfa::State LazyDfa::start() {
  reach(PrefixTree::root);
  return internNext();
}

std::span<const LazyDfa::Member> LazyDfa::membersOf(State state) const {
  return {members_.data() + states_[state].firstMember, states_[state].memberCount};
}

LazyDfa::State LazyDfa::findOnNode(State parent, Symbol symbol) {
  if (symbol < rowWidth_) {
    State state = makeOnNode(parent, symbol);
    return rows_[parent * rowWidth_ + symbol] = state;
  }
  return onOtherSymbols_.findOrAdd(parent, symbol, [&] {
    bytes_ += bytesPerEntry;
    return makeOnNode(parent, symbol);
  });
}

LazyDfa::State LazyDfa::makeOnNode(State parent, Symbol symbol) {
  for (Member member : membersOf(parent)) {
    if (isLoop(member))
      kept_.push_back(member);
    for (TestId test : alphabet_.testsOf(symbol))
      reach(tree_.follow(member / 2, isLoop(member) ? Edge::Descendant : Edge::Child, test));
  }
  return internNext();
}

LazyDfa::State LazyDfa::onCondition(State state, ConditionId condition) {
  const Facts &facts = states_[state];
  if (facts.gateCount == 0)
    return dead;
  return onConditions_.findOrAdd(state, condition, [&] {
    bytes_ += bytesPerEntry;
    for (PrefixTree::Vertex gate : std::span(&gates_[facts.firstGate], facts.gateCount))
      reach(tree_.follow(gate, Edge::Condition, condition));
    return internNext();
  });
}

LazyDfa::State LazyDfa::unite(State left, State right) {
  if (left == dead || right == dead)
    return left == dead ? right : left;
  return unions_.findOrAdd(left, right, [&] {
    bytes_ += bytesPerEntry;
    kept_.assign(membersOf(left).begin(), membersOf(left).end());
    added_.assign(membersOf(right).begin(), membersOf(right).end());
    return internNext();
  });
}

void LazyDfa::reach(PrefixTree::Vertex vertex) {
  if (vertex == PrefixTree::none)
    return;
  const PrefixTree::Facts &facts = tree_[vertex];
  if (facts.slot != noSlot || facts.has(Edge::Child) || facts.has(Edge::Condition))
    added_.push_back(reached(vertex));
  if (facts.has(Edge::Descendant))
    added_.push_back(loopOf(vertex));
}

LazyDfa::State LazyDfa::internNext() {
  std::ranges::sort(added_);
  merged_.clear();
  std::ranges::set_union(kept_, added_, std::back_inserter(merged_));
  kept_.clear();
  added_.clear();

  std::string_view bytes(reinterpret_cast<char *>(merged_.data()), merged_.size() * sizeof(Member));
  auto hash = static_cast<uint32_t>(hashBytes(bytes));
  for (uint32_t collisions = 0;; ++collisions) {
    State state = stateOfHash_.findOrAdd(hash, collisions, [&] { return addState(merged_); });
    if (std::ranges::equal(membersOf(state), merged_))
      return state;
  }
}

LazyDfa::State LazyDfa::addState(std::span<const Member> members) {
  Facts facts;
  facts.firstMember = members_.size();
  facts.memberCount = members.size();
  facts.firstSlot = slots_.size();
  facts.firstGate = gates_.size();
  members_.append(members);
  for (Member member : members) {
    if (isLoop(member))
      continue;
    const PrefixTree::Facts &vertex = tree_[member / 2];
    if (vertex.has(Edge::Condition))
      gates_.push(member / 2);
    if (vertex.slot == noSlot)
      continue;
    slots_.push(vertex.slot);
    ++facts.slotCount;
    if (tree_.needsNodes(vertex.slot))
      std::swap(slots_.back(), slots_[facts.firstSlot + facts.neededCount++]);
  }
  facts.gateCount = gates_.size() - facts.firstGate;
  states_.push(facts);
  rows_.resize(states_.size() * rowWidth_);
  std::fill(rows_.end() - rowWidth_, rows_.end(), unknown);
  size_t words = members.size() + facts.slotCount + facts.gateCount + rowWidth_;
  bytes_ += sizeof facts + bytesPerEntry + words * sizeof(uint32_t);
  return states_.size() - 1;
}

void LazyDfa::keepOnly(std::span<State *const> states) {
  std::map<State, std::vector<Member>> saved;
  for (const State *state : states)
    saved.try_emplace(*state, membersOf(*state).begin(), membersOf(*state).end());

  states_.clear();
  members_.clear();
  slots_.clear();
  gates_.clear();
  for (PairMap *map : {&onOtherSymbols_, &onConditions_, &unions_, &stateOfHash_})
    *map = {};
  bytes_ = 0;
  internNext();

  std::map<State, State> renumbered;
  for (auto &[state, members] : saved) {
    kept_ = std::move(members);
    renumbered[state] = internNext();
  }
  for (State *state : states)
    *state = renumbered[*state];
  // In a deep document the open elements alone can fill the budget.
  limit_ = std::max(budget_, 2 * (bytes_ + states.size() * sizeof(State)));
}

} // namespace xpathc::filter
