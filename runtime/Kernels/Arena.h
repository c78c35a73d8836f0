// Memory for the strings that a query makes.
#pragma once

#include "runtime/Support/Column.h"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace xpathc {

/// Its blocks never move, and one number says how much of them is in use, so that generated code
/// frees all the strings of a loop's turn with one store.
class Arena {
public:
  /// Takes `size` bytes after the first `used`, and advances `used`.
  char *allocate(uint64_t &used, size_t size) {
    uint64_t blockStart = 0;
    for (size_t index = 0;; ++index) {
      if (index == blocks_.size())
        blocks_.emplace_back().grow(std::max({size, size_t{blockStart}, smallestBlock}), 0);
      uint64_t blockEnd = blockStart + blocks_[index].size();
      used = std::max(used, blockStart);
      if (used + size <= blockEnd)
        return static_cast<char *>(blocks_[index].data()) +
               (std::exchange(used, used + size) - blockStart);
      blockStart = blockEnd;
    }
  }

private:
  static constexpr size_t smallestBlock = 16 << 10;

  std::vector<Block> blocks_;
};

} // namespace xpathc
