// The sets of states of Y-Filter's automaton, each made once and then looked up.
#pragma once

#include "runtime/Filter/PrefixTree.h"

namespace xpathc::filter {

/// Belongs to one thread. It lasts from document to document.
class LazyDfa {
public:
  using State = uint32_t;

  /// No path can match at or below a node in this state.
  static constexpr State dead = 0;

  struct Facts {
    uint32_t firstMember = 0;
    uint32_t memberCount = 0;

    /// The paths that end here. The first `neededCount` of them always need their nodes.
    uint32_t firstSlot = 0;
    uint32_t slotCount = 0;
    uint32_t neededCount = 0;

    /// The vertices that have condition edges.
    uint32_t firstGate = 0;
    uint32_t gateCount = 0;

    uint64_t visits = 0; ///< For the user to count.
  };

  /// It is full once its tables take `budget` bytes.
  LazyDfa(const PrefixTree &tree, const Alphabet &alphabet, size_t budget);

  /// Of the root node.
  State start();

  /// Of a child or an attribute.
  State onNode(State parent, Symbol symbol) {
    State known = symbol < rowWidth_ ? rows_[parent * rowWidth_ + symbol] : unknown;
    return known != unknown ? known : findOnNode(parent, symbol);
  }

  /// What an element in this state reaches besides, by meeting a condition.
  State onCondition(State state, ConditionId condition);

  State unite(State left, State right);

  Facts &operator[](State state) { return states_[state]; }
  const Slot *slotsOf(const Facts &facts) const { return slots_.data() + facts.firstSlot; }

  bool isFull() const { return bytes_ > limit_; }

  /// Forgets all states but these, which get new numbers.
  void keepOnly(std::span<State *const> states);

private:
  static constexpr State unknown = PairMap::absent;

  /// A state of the NFA: a vertex that the node has reached, or the loop that waits below a vertex
  /// for its descendant edges.
  using Member = uint32_t;
  static Member reached(PrefixTree::Vertex vertex) { return 2 * vertex; }
  static Member loopOf(PrefixTree::Vertex vertex) { return 2 * vertex + 1; }
  static bool isLoop(Member member) { return member % 2; }

  std::span<const Member> membersOf(State state) const;
  State findOnNode(State parent, Symbol symbol);
  State makeOnNode(State parent, Symbol symbol);
  void reach(PrefixTree::Vertex vertex);
  State internNext();
  State addState(std::span<const Member> members);

  const PrefixTree &tree_;
  const Alphabet &alphabet_;
  size_t budget_;
  size_t limit_;
  size_t bytes_ = 0;

  Column<Facts> states_;
  Column<Member> members_;
  Column<Slot> slots_;
  Column<PrefixTree::Vertex> gates_;

  /// The transitions on the first symbols, which are all that most sets of queries have.
  Column<State> rows_;
  size_t rowWidth_;

  PairMap onOtherSymbols_;
  PairMap onConditions_;
  PairMap unions_;
  PairMap stateOfHash_;

  // The next state's members: those that stay, which are sorted, and those that are added.
  std::vector<Member> kept_;
  std::vector<Member> added_;
  std::vector<Member> merged_;
};

} // namespace xpathc::filter
