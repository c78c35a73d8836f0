// Rows as generated values, and the tables of words that hold them.
#pragma once

#include "lib/CodeGen/Generator.h"

namespace xpathc::codegen {

using Words = Ptr<uint32_t>;

/// A growable table of records of one width.
class Records {
public:
  /// It is empty each time that the generated code gets here.
  Records(Generator &g, uint32_t width);
  Records(Ptr<RecordList> list, uint32_t width) : list_(list), width_(width) {}

  Ptr<RecordList> list() const { return list_; }
  U32 size() const { return list_.get(&RecordList::size); }
  void truncate(U32 size) const { list_.field(&RecordList::size).store(size); }

  /// The address lasts until the next `append`.
  Words at(U32 index) const;
  Words append() const;
  void append(std::span<const U32> words) const;
  void push(U32 word) const { append({&word, 1}); }

private:
  Ptr<RecordList> list_;
  uint32_t width_;
};

/// One node, or for a group the rows `node.id` up to `groupEnd` of its operator's list.
struct RowCell {
  Node node;
  std::optional<U32> groupEnd;
};

using Row = std::vector<RowCell>;
using RowConsumer = std::function<void(const Row &)>;

/// A node whose id, end and parent are three words in a row.
inline Node nodeAt(Words words) { return {words.load(), words.at(U32(1)), words.at(U32(2)), 0}; }

/// In PartialJoin.cpp.
void forEachJoinedRow(Generator &g, const Op &join, const RowConsumer &consume);

/// For a holistic join. It picks one of the three algorithms below.
void forEachMatch(Generator &g, const Op &join, const RowConsumer &consume);

void searchIndexTrees(Generator &g, const Op &join, const RowConsumer &consume);
void runTwigStack(Generator &g, const Op &join, const RowConsumer &consume);
void runTwigPrime(Generator &g, const Op &join, const RowConsumer &consume);

} // namespace xpathc::codegen
