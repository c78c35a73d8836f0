// Writes the frame's mask, and has the runtime copy the rows that it has.
#include "lib/CodeGen/Dense.h"

namespace xpathc::codegen {
namespace {

Ptr<const NodeList> viewOf(const Range &rows) {
  constexpr size_t words = sizeof(NodeList) / sizeof(uint64_t);
  auto view = Ptr<NodeList>::of(Emitter::current().allocate(words, {Scalar::Long}, "view"));
  auto setColumn = [&](NodeId *NodeList::*member, Ids column) {
    view.field(member).store(Ptr<NodeId>::of(column.at(rows.first).raw()));
  };
  setColumn(&NodeList::start, rows.list.start);
  setColumn(&NodeList::end, rows.list.end);
  setColumn(&NodeList::parent, rows.list.parent);
  view.field(&NodeList::size).store(rows.size());
  return view;
}

} // namespace

RowMask::RowMask(Generator &g, const Range &rows)
    : frame_(g.frame()), rows_(rows), words_(RUNTIME(clear_mask)(frame_, rows.size())) {}

void RowMask::setWords(const std::function<U32(U32 row, U32 word)> &make) const {
  countUp(0, rows_.size() / rowsPerWord + 1, [&](U32 index) {
    words_.at(index).store(make(rows_.first + index * rowsPerWord, words_[index]));
  });
}

void RowMask::add(U32 offset, U32 bits) const {
  Ptr<uint16_t> half = Ptr<uint16_t>::of(words_.raw()).at(offset >> 4);
  half.store(half.load() | bits.to<uint16_t>());
}

List RowMask::keep(ColumnSet columns) const {
  ListWriter kept(frame_);
  kept.handOver([&] { RUNTIME(keep_masked)(frame_, viewOf(rows_), columns, kept.list()); });
  return kept.finish();
}

} // namespace xpathc::codegen
