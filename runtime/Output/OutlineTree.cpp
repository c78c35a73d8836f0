// Folds names, and merges what was counted before they were folded.
#include "runtime/Output/OutlineTree.h"

namespace xpathc {

uint32_t OutlineTree::add(uint32_t parent, uint32_t name) {
  entries_.push_back({.parent = parent, .name = name});
  return size() - 1;
}

void OutlineTree::fold(uint32_t name) {
  if (name >= folds_.size())
    folds_.resize(name + 1, none);
  if (folds_[name] == none)
    folds_[name] = add(none, name);
}

OutlineTree OutlineTree::settled() const {
  OutlineTree result;
  for (uint32_t name = 0; name < folds_.size(); ++name)
    if (folds_[name] != none)
      result.fold(name);

  std::vector<uint32_t> newContent(size(), root);
  for (uint32_t index = root + 1; index < size(); ++index) {
    const Entry &old = entries_[index];
    bool isFold = old.parent == none;
    uint32_t entry =
        isFold ? result.folds_[old.name] : result.child(newContent[old.parent], old.name);
    uint32_t content = newContent[index] = result.contentOf(entry);
    result[entry].count += old.count;
    if (content != entry)
      result[content].count += old.count;
    if (result[content].example.empty())
      result[content].example = old.example;
  }
  return result;
}

} // namespace xpathc
