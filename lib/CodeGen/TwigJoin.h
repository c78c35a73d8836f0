// What TwigStackPrime and TwigPrime share: getNext, and the entries that it admits.
#pragma once

#include "lib/CodeGen/Rows.h"
#include "lib/CodeGen/Scan.h"
#include "xpathc/IR/Rows.h"

#include <deque>

namespace xpathc::codegen {

/// A node that a pattern node has admitted.
struct TwigEntry {
  Words words;

  U32 operator[](EntryField field) const { return words[static_cast<uint32_t>(field)]; }
  void set(EntryField field, U32 value) const {
    words.at(U32(static_cast<uint32_t>(field))).store(value);
  }
  void clearMissing(U32 bits) const {
    set(EntryField::Missing, (*this)[EntryField::Missing] & !bits);
  }
  Bool isMatch() const { return (*this)[EntryField::Missing] == 0; }
};

/// Entries are kept in document order, from index 1. The open ones, which may still get
/// descendants, are chained through `Up` from `top`: that chain is the pattern node's stack.
///
/// Results leave in batches, whenever the root's stack is empty.
class TwigJoin {
public:
  virtual ~TwigJoin() = default;

  void run();

protected:
  struct QueryNode : ir::PatternNode {
    QueryNode(Generator &g, const Op &join, uint32_t index, uint32_t intervals);

    TwigEntry at(U32 index) const { return {entries.at(index)}; }
    void forEachEntry(const std::function<void(U32 index, TwigEntry)> &visit) const;
    U32 bit() const { return 1U << index; }

    uint32_t index;
    std::vector<uint32_t> children;
    Scan input;
    Records entries;
    Records links; ///< Indexes of its entries, in which those above have intervals.
    Var<uint32_t> head;
    Var<uint32_t> top;
    Var<uint32_t> reach; ///< The greatest end of its entries.
    Label process;
  };

  /// `owners` gives for each node the one whose entries hold an interval of its links, if any does.
  TwigJoin(Generator &g, const Op &join, const RowConsumer &consume, std::vector<uint32_t> owners);

  /// The head has an ancestor on its parent's stack. Called only for a node that is not the root.
  virtual Bool admits(const QueryNode &node, const Node &head) = 0;
  virtual void add(QueryNode &node, const Node &head) = 0;
  virtual void close(QueryNode &, TwigEntry) {}

  /// Decides which entries match, and links those that the rows need.
  virtual void finishBatch() = 0;

  /// The entries of an output node that go with this entry of the output node above it, in order.
  virtual void forEachBelow(const QueryNode &output, std::optional<U32> above,
                            const std::function<void(U32 index)> &visit) = 0;

  TwigEntry appendEntry(QueryNode &node, const Node &head);
  Words intervalOf(const QueryNode &node, TwigEntry owner) const;
  uint32_t intervalField(const QueryNode &node) const;

  /// Drops each entry that has no partner with none of the `needs` missing.
  void filterByOrder(const ir::OrderEdge &edge, bool backward, uint32_t needs);

  Generator &g;
  const Op &join;
  std::deque<QueryNode> nodes;
  std::vector<uint32_t> owners;

private:
  void getNext(QueryNode &node);
  void skipUnordered(const QueryNode &node);
  void process(QueryNode &node);
  void closeUpTo(QueryNode &node, U32 id);
  void flush();
  void enumerate(std::span<const uint32_t> outputs, std::vector<U32> &chosen, Row &row);

  const RowConsumer &consume_;
  Label again_;
  Label done_;
};

} // namespace xpathc::codegen
