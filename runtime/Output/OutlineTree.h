// The distinct paths of an outline, with recursive names folded.
#pragma once

#include "runtime/Support/PairMap.h"

#include <string>
#include <vector>

namespace xpathc {

/// A name that occurs below itself can make as many paths as there are elements. Once it is folded,
/// what all its elements contain is counted under one entry, which has no parent.
class OutlineTree {
public:
  static constexpr uint32_t root = 0;
  static constexpr uint32_t none = UINT32_MAX;

  struct Entry {
    uint32_t parent = none; ///< Always an earlier entry.
    uint32_t name = none;
    uint64_t count = 0;
    std::string example; ///< Of its value or its text. Empty if all are blank.
  };

  uint32_t size() const { return entries_.size(); }
  Entry &operator[](uint32_t entry) { return entries_[entry]; }
  const Entry &operator[](uint32_t entry) const { return entries_[entry]; }

  /// Finds or adds it.
  uint32_t child(uint32_t parent, uint32_t name) {
    return children_.findOrAdd(parent, name, [&] { return add(parent, name); });
  }

  void fold(uint32_t name);

  /// The entry that holds this one's attributes, children and text: itself, unless it is folded.
  uint32_t contentOf(uint32_t entry) const {
    uint32_t name = entries_[entry].name;
    return name < folds_.size() && folds_[name] != none ? folds_[name] : entry;
  }

  /// The tree as it would be had each name been folded from the start. Each fold has the count of
  /// all the elements of its name.
  OutlineTree settled() const;

private:
  uint32_t add(uint32_t parent, uint32_t name);

  std::vector<Entry> entries_{1};
  PairMap children_;
  std::vector<uint32_t> folds_; ///< For each name, its shared entry or `none`.
};

} // namespace xpathc
