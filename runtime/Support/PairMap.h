// A hash table from pairs of 32-bit numbers to 32-bit numbers.
#pragma once

#include "runtime/Support/Column.h"

#include <cstdint>

namespace xpathc {

/// For loops that look up once per node, where std::unordered_map would chase a pointer each time.
class PairMap {
public:
  static constexpr uint32_t absent = UINT32_MAX;

  PairMap() { slots_.assign(64, Slot{}); }

  uint32_t find(uint32_t first, uint32_t second) const {
    return slots_[indexFor(first, second)].value;
  }

  /// The value for the pair. If there is none, stores what `make` returns, which is never `absent`.
  template <class Make> uint32_t findOrAdd(uint32_t first, uint32_t second, Make make) {
    Slot &slot = slots_[indexFor(first, second)];
    if (slot.value != absent) [[likely]]
      return slot.value;
    uint32_t value = make();
    slot = {first, second, value};
    if (++size_ > slots_.size() / 4)
      grow();
    return value;
  }

private:
  struct Slot {
    uint32_t first = 0;
    uint32_t second = 0;
    uint32_t value = absent;
  };

  size_t indexFor(uint32_t first, uint32_t second) const {
    constexpr uint64_t goldenRatio = 0x9E3779B97F4A7C15;
    uint64_t hash = (first * goldenRatio + second) * goldenRatio;
    size_t mask = slots_.size() - 1;
    for (size_t index = hash >> 31 & mask;; index = (index + 1) & mask) {
      const Slot &slot = slots_[index];
      if ((slot.first == first && slot.second == second) || slot.value == absent)
        return index;
    }
  }

  void grow() {
    Column<Slot> old = std::move(slots_);
    slots_.assign(old.size() * 2, Slot{});
    for (const Slot &slot : old)
      if (slot.value != absent)
        slots_[indexFor(slot.first, slot.second)] = slot;
  }

  Column<Slot> slots_;
  size_t size_ = 0;
};

} // namespace xpathc
