// Remembers what tags did, by their bytes.
#pragma once

#include "runtime/Xml/Burst.h"
#include "runtime/Xml/TextIndex.h"

#include <algorithm>
#include <array>

namespace xpathc {

/// A document has few distinct tags such as `<a>`, `</a>` and `<a/>`. Once one has been parsed and
/// checked, a single look-up of all its bytes, brackets included, stands for that work. A tag with
/// one attribute is known by its start, such as `<a href="`.
class TagCache {
public:
  static constexpr size_t longestTag = 24;

  /// The bytes of a tag, filled up with zeros.
  using Key = std::array<uint64_t, longestTag / 8>;

  struct Entry {
    Key key;
    Burst::Step step;
  };

  /// A small value that a loop can hold in registers.
  class Finder {
  public:
    explicit Finder(TagCache &cache)
        : entries_(cache.entries_.data()), slotMask_(cache.entries_.size() - 1) {}

    /// The entry that has `key`, or else the free one where it belongs, whose step never applies.
    Entry &find(const Key &key) const {
      constexpr unsigned shift = 64 - std::countr_zero(mostSlots);
      size_t slot = (key[0] + (key[1] ^ key[2])) * 0x9E3779B97F4A7C15 >> shift;
      for (;; ++slot) {
        Entry &entry = entries_[slot & slotMask_];
        if (entry.key[0] == key[0] && entry.key[1] == key[1] && entry.key[2] == key[2]) [[likely]]
          return entry;
        if (entry.key[0] == 0)
          return entry;
      }
    }

  private:
    Entry *entries_;
    size_t slotMask_;
  };

  /// Reads `longestTag` bytes whatever the size of `tag`, which must not be more.
  static Key keyOf(std::string_view tag) {
    const Key &mask = keyMasks[tag.size()];
    return {loadWord(tag.data()) & mask[0], loadWord(tag.data() + 8) & mask[1],
            loadWord(tag.data() + 16) & mask[2]};
  }

  /// A small text gets a small cache, which is quick to clear.
  explicit TagCache(size_t textSize) {
    entries_.assign(std::clamp<size_t>(std::bit_ceil(textSize / 16), 16, mostSlots), {});
    freeCount_ = entries_.size() / 2;
  }

  /// Does nothing if the tag is too long or the cache is full.
  void remember(std::string_view tag, Burst::Step step) {
    if (tag.size() > longestTag)
      return;
    Key key = keyOf(tag);
    Entry &entry = Finder(*this).find(key);
    bool isNew = entry.key[0] == 0;
    if (isNew && freeCount_ == 0)
      return;
    freeCount_ -= isNew;
    entry = {key, step};
  }

private:
  static constexpr size_t mostSlots = 1024;

  /// Entry n keeps the first n bytes of a key.
  static constexpr std::array<Key, longestTag + 1> keyMasks = [] {
    std::array<Key, longestTag + 1> masks{};
    for (size_t byte = 0; byte < longestTag; ++byte) {
      masks[byte + 1] = masks[byte];
      masks[byte + 1][byte / 8] |= uint64_t{0xFF} << byte % 8 * 8;
    }
    return masks;
  }();

  Column<Entry> entries_; ///< A hash table with linear probing.
  size_t freeCount_ = 0;
};

} // namespace xpathc
