// The tables of words that partial and holistic joins keep.
#pragma once

#include "runtime/Kernels/Frame.h"
#include "runtime/Support/Column.h"

#include <memory>
#include <vector>

namespace xpathc {

/// Every RecordList that generated code holds is one of these.
class OwnedRecords : public RecordList {
public:
  static OwnedRecords &of(RecordList *list) { return *static_cast<OwnedRecords *>(list); }

  void clear() { size = 0; }
  void setWidth(uint32_t words);
  void reserve(size_t count);
  uint32_t *at(uint32_t index) const { return words + size_t{index} * width; }

private:
  Block block_;
};

class OwnedLevels : public LevelLists {
public:
  void clear();
  void addLevel();

private:
  std::vector<std::unique_ptr<OwnedRecords>> owned_;
  std::vector<RecordList *> pointers_;
};

} // namespace xpathc
