// A loaded document, and the indexes that queries read.
#pragma once

#include "runtime/Store/Backing.h"
#include "runtime/Store/IndexTree.h"
#include "runtime/Store/NodeTable.h"
#include "runtime/Store/NodeTest.h"
#include "runtime/Store/Stream.h"
#include "runtime/Store/ValueIndex.h"

#include <atomic>
#include <memory>
#include <span>
#include <string>

namespace xpathc {

struct ChildDirectory;

/// Each index is built when first asked for, and lasts as long as the store. Thread-safe.
class Store {
public:
  /// `threads` may build its streams.
  Store(NodeTable nodes, std::string name, unsigned threads = 1);
  /// For a document in an index file. Its functions throw Error if that is damaged.
  Store(NodeTable nodes, std::string name, Analysis analysis, std::unique_ptr<Backing> backing);
  ~Store();

  /// Only the columns in `parts` may be read.
  const NodeTable &nodes(PartSet parts = contentParts) const {
    if (!isAtHand(parts))
      loadParts(parts);
    return nodes_;
  }

  /// Only its tags, its size and what the document element declares may be read.
  const NodeTable &names() const { return nodes_; }

  /// Whether asking for these parts costs nothing.
  bool isAtHand(PartSet parts) const {
    return (parts & ~loadedParts_.load(std::memory_order_acquire)) == 0;
  }

  const std::string &name() const { return name_; }

  /// The rows of its streams are to be read through `stream`, which checks those of an index file.
  const Analysis &analysis() const;
  /// The same, once all its streams are checked.
  const Analysis &checkedAnalysis() const;
  bool isAnalyzed() const;

  const ChildDirectory &childDirectory() const;

  /// The nodes that pass `test`. They have labels and paths if `analysis` has been called and
  /// covers their kinds.
  Stream stream(const NodeTest &test) const;

  bool hasStream(const NodeTest &test) const;

  /// Builds the streams of several tests in one pass over the nodes, where it can.
  void prepareStreams(std::span<const NodeTest> tests) const;

  IndexTree indexTree(const NodeTest &test) const;
  ValueIndex valueIndex(const NodeTest &test) const;

  /// Whether the value index is stored, and need not be built.
  bool hasValueIndex(const NodeTest &test) const;

  /// For each entry of the TagTable, 1 if its nodes pass `test` and 0 if not.
  const uint8_t *matchTable(const NodeTest &test) const;

  /// The first element with an ID attribute of this value, or `noNode`.
  NodeId elementById(std::string_view id) const;

  /// The same document with namespace nodes, and so with other ids.
  const Store &withNamespaceNodes() const;

private:
  struct Indexes;

  void loadParts(PartSet parts) const;

  mutable NodeTable nodes_;
  mutable std::atomic<PartSet> loadedParts_ = contentParts | LinesPart;
  std::string name_;
  std::unique_ptr<Indexes> indexes_;
};

} // namespace xpathc
