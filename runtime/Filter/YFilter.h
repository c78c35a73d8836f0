// Y-Filter: one automaton for all paths, which reads each node once (Diao, Fischer, Franklin and
// To; with matches, as in Bruno, Gravano, Koudas and Srivastava, section 3.2).
//
// The run-time stack holds a set of states for each open element, as numbers of LazyDfa states.
// The paper keeps a stack for each state besides, to list whole tuples. An XPath match is the last
// node alone, which is the top of an accepting state's stack, so the one stack serves for all.
#pragma once

#include "runtime/Filter/LazyDfa.h"
#include "runtime/Filter/Matches.h"

namespace xpathc {
struct Fragment;
struct Placement;
} // namespace xpathc

namespace xpathc::filter {

/// Belongs to one thread.
class YFilter {
public:
  YFilter(const PrefixTree &tree, const Alphabet &alphabet, Matches &matches, size_t dfaBudget);

  // A document is taken as the scanner's fragments, or as a whole table. The alphabet must know the
  // tags of each before it comes.
  void begin();
  void take(const Fragment &fragment, const Placement &placement);
  void take(const NodeTable &nodes);
  void finish();

private:
  using State = LazyDfa::State;

  /// A set of states, in two parts. As one, the large set that the names lead to would be made
  /// again for each value that the conditions tell apart.
  struct States {
    State byNames = LazyDfa::dead;
    State pastConditions = LazyDfa::dead;
  };

  template <class Nodes> void run(const Nodes &nodes, NodeId first, NodeId last);
  template <class Nodes> State applyConditions(const Nodes &nodes, NodeId element, States states);
  template <class Nodes> void makeRoom(const Nodes &nodes, NodeId node);
  void report(State state, NodeId node);

  const PrefixTree &tree_;
  const Alphabet &alphabet_;
  Matches &matches_;
  LazyDfa dfa_;

  /// The run-time stack. Its lower part is the elements that earlier fragments left open, and the
  /// rest is reached through the parents of the nodes at hand, which needs no branch to pop.
  std::vector<States> outer_;
  Column<States> statesOfNode_;

  std::vector<State> visited_;
  std::vector<ConditionId> met_;
};

} // namespace xpathc::filter
