// Looks each tag up by its local name, so that the number of tests does not matter.
#include "runtime/Filter/Alphabet.h"

namespace xpathc::filter {

TestId TestSet::add(const NodeTest &test) {
  auto [entry, isNew] = ids_.try_emplace(test, tests_.size());
  if (isNew) {
    tests_.push_back(test);
    (test.localName.empty() ? wildcards_ : named_[test.localName]).push_back(entry->second);
  }
  return entry->second;
}

std::span<const TestId> TestSet::named(std::string_view localName) const {
  auto found = named_.find(localName);
  return found == named_.end() ? std::span<const TestId>() : found->second;
}

Alphabet::Alphabet(const TestSet &tests) : tests_(tests), lastPassedIn_(tests.size()) {
  intern({});
}

void Alphabet::beginDocument() {
  ++document_;
  symbolOfTag_.clear();
  passed_.clear();
  nearMisses_.clear();
}

void Alphabet::learnTags(const NodeTable &nodes) {
  while (symbolOfTag_.size() < nodes.tags.size())
    symbolOfTag_.push_back(classify(nodes, nodes.tags.at(symbolOfTag_.size())));
}

Symbol Alphabet::classify(const NodeTable &nodes, Tag tag) {
  found_.clear();
  for (TestId test : tests_.named(nodes.tags.localName(tag))) {
    if (passes(nodes, tests_[test], tag))
      found_.push_back(test);
    else if (tests_[test].kinds & kindSet(kindOf(tag)))
      nearMisses_.push_back(test);
  }
  for (TestId test : tests_.wildcards())
    if (passes(nodes, tests_[test], tag))
      found_.push_back(test);

  for (TestId test : found_)
    if (std::exchange(lastPassedIn_[test], document_) != document_)
      passed_.push_back(test);
  return intern(found_);
}

Symbol Alphabet::intern(const std::vector<TestId> &tests) {
  auto [entry, isNew] = symbols_.try_emplace(tests, symbols_.size());
  if (isNew)
    testsOfSymbol_.push_back(&entry->first);
  return entry->second;
}

} // namespace xpathc::filter
