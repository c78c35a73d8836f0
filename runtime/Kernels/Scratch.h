// The lists, tables and bitmaps that a run borrows.
#pragma once

#include "runtime/Kernels/AxisIndexes.h"
#include "runtime/Kernels/Lists.h"
#include "runtime/Kernels/RecordLists.h"
#include "runtime/Kernels/Regex.h"
#include "runtime/Kernels/RowMask.h"
#include "runtime/Kernels/RunningFold.h"
#include "runtime/Kernels/Tables.h"

#include <memory>
#include <vector>

namespace xpathc {

/// Hands out the same objects in the same order on each run, so that they keep their memory.
template <class T> class Pool {
public:
  T *take() {
    if (taken_ == objects_.size())
      objects_.push_back(std::make_unique<T>());
    T *object = objects_[taken_++].get();
    object->clear();
    return object;
  }

  void rewind() { taken_ = 0; }

private:
  std::vector<std::unique_ptr<T>> objects_;
  size_t taken_ = 0;
};

struct Scratch {
  void rewind() {
    lists.rewind();
    records.rewind();
    levels.rewind();
    memos.rewind();
    nestingIndexes.rewind();
    regexes.rewind();
    folds.rewind();
    siblingIndexes.rewind();
    tables.rewind();
  }

  Pool<OwnedList> lists;
  Pool<OwnedRecords> records;
  Pool<OwnedLevels> levels;
  Pool<MemoTable> memos;
  Pool<NestingIndex> nestingIndexes;
  Pool<RegexCache> regexes;
  Pool<RunningFold> folds;
  Pool<SiblingIndex> siblingIndexes;
  Pool<ValueTable> tables;
  std::vector<Column<uint8_t>> clearedMarks;
  std::vector<Column<uint8_t>> cleanMarks;
  Column<uint32_t> nodeWords;
  RowMask rowMask;
};

} // namespace xpathc
