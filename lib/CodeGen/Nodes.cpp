// Reads and writes lists and bitmaps.
#include "lib/CodeGen/Nodes.h"

namespace xpathc::codegen {
namespace {

Val<uint8_t> bitOf(U32 id) { return (U32(1) << (id & 7)).to<uint8_t>(); }

void writeRow(Ptr<NodeList> list, U32 row, U32 start, U32 end, U32 parent) {
  list.get(&NodeList::start).at(row).store(start);
  list.get(&NodeList::end).at(row).store(end);
  list.get(&NodeList::parent).at(row).store(parent);
}

} // namespace

List List::of(Ptr<const NodeList> list) {
  return {list.get(&NodeList::start), list.get(&NodeList::end), list.get(&NodeList::parent),
          list.get(&NodeList::size)};
}

void Range::forEach(const Consumer &consume) const {
  countUp(first, last, [&](U32 row) { consume(list.at(row)); });
}

void Range::forEachBackward(const Consumer &consume) const {
  countDown(first, last, [&](U32 row) { consume(list.at(row)); });
}

ListWriter::ListWriter(Ptr<Frame> frame)
    : list_(once([&] { return RUNTIME(new_list)(frame); })), size_("size", 0) {}

void ListWriter::push(U32 start, U32 end, U32 parent) const {
  auto grow = [&] { handOver([&] { RUNTIME(grow_list)(list_); }); };
  when(*size_ == list_.get(&NodeList::capacity), grow, Likelihood::Rare);
  writeRow(list_, *size_, start, end, parent);
  size_.add(1);
}

void ListWriter::pushIf(Bool holds, const Node &node) const {
  U32 size = *size_;
  push(node);
  size_.set(size + holds.to<uint32_t>());
}

void ListWriter::handOver(const Body &call) const {
  list_.field(&NodeList::size).store(*size_);
  call();
  size_.set(list_.get(&NodeList::size));
}

List ListWriter::finish() const {
  list_.field(&NodeList::size).store(*size_);
  writeRow(list_, *size_, noNode, noNode, rootNode);
  return List::of(list_);
}

Bool Marks::has(U32 id) const { return (bytes[id >> 3] & bitOf(id)) != 0; }

void Marks::add(U32 id) const { bytes.at(id >> 3).store(bytes[id >> 3] | bitOf(id)); }

void Marks::remove(U32 id) const { bytes.at(id >> 3).store(bytes[id >> 3] & !bitOf(id)); }

} // namespace xpathc::codegen
