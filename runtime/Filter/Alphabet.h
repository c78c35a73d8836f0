// The node tests of many queries, and which of them each tag passes.
#pragma once

#include "runtime/Store/NodeTable.h"
#include "runtime/Store/NodeTest.h"
#include "runtime/Support/StringMap.h"

#include <map>

namespace xpathc::filter {

using TestId = uint32_t;

/// Numbers distinct node tests.
class TestSet {
public:
  TestId add(const NodeTest &test);

  size_t size() const { return tests_.size(); }
  const NodeTest &operator[](TestId test) const { return tests_[test]; }

  std::span<const TestId> named(std::string_view localName) const;
  std::span<const TestId> wildcards() const { return wildcards_; }

private:
  std::vector<NodeTest> tests_;
  std::map<NodeTest, TestId> ids_;
  StringMap<std::vector<TestId>> named_;
  std::vector<TestId> wildcards_;
};

/// Stands for a set of tests. It means the same in every document.
using Symbol = uint32_t;

/// Belongs to one thread.
class Alphabet {
public:
  static constexpr Symbol noTests = 0;

  explicit Alphabet(const TestSet &tests);

  void beginDocument();

  /// Finds the symbols of the tags that are new since the last call.
  void learnTags(const NodeTable &nodes);

  Symbol symbolOf(Tag tag) const { return symbolOfTag_[indexOf(tag)]; }
  std::span<const TestId> testsOf(Symbol symbol) const { return *testsOfSymbol_[symbol]; }

  // Of the document's tags so far.
  bool isPassed(TestId test) const { return lastPassedIn_[test] == document_; }
  std::span<const TestId> passedTests() const { return passed_; }

  /// The tests that some tag has failed only by its namespace, perhaps with repeats.
  std::span<const TestId> nearMisses() const { return nearMisses_; }

private:
  Symbol classify(const NodeTable &nodes, Tag tag);
  Symbol intern(const std::vector<TestId> &tests);

  const TestSet &tests_;
  std::map<std::vector<TestId>, Symbol> symbols_;
  std::vector<const std::vector<TestId> *> testsOfSymbol_;
  std::vector<TestId> found_;

  uint64_t document_ = 0;
  std::vector<Symbol> symbolOfTag_;
  std::vector<uint64_t> lastPassedIn_;
  std::vector<TestId> passed_;
  std::vector<TestId> nearMisses_;
};

} // namespace xpathc::filter
