// Gathers a whole document in one NodeTable.
#pragma once

#include "runtime/Xml/FragmentSink.h"
#include "runtime/Xml/ReadOptions.h"
#include "runtime/Xml/TableWriter.h"

namespace xpathc {

class TableSink : public FragmentSink {
public:
  explicit TableSink(const ReadOptions &options)
      : writer_(table_, options.projection), memoryLimit_(options.memoryLimit) {}

  TagTable &tags() override { return table_.tags; }
  void expect(const Fragment &sample, double count) override { writer_.expect(sample, count); }

  Work take(const Fragment &fragment, const Placement &placement, Stitcher &) override {
    TableWriter::Room room = writer_.allocate(fragment, placement);
    if (table_.byteSize() > memoryLimit_)
      throw std::bad_alloc();
    return [this, &fragment, &placement, room] { writer_.fill(fragment, placement, room); };
  }

  void finish() override { writer_.finish(); }

  NodeTable &table() { return table_; }

private:
  NodeTable table_;
  TableWriter writer_;
  uint64_t memoryLimit_;
};

} // namespace xpathc
