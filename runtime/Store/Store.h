// A loaded document, and the indexes that queries read.
#pragma once

#include "runtime/Store/IndexTree.h"
#include "runtime/Store/NodeTable.h"
#include "runtime/Store/NodeTest.h"
#include "runtime/Store/Stream.h"

#include <memory>
#include <span>
#include <string>

namespace xpathc {

struct Analysis;
struct ChildDirectory;

/// Each index is built when first asked for, and lasts as long as the store. Thread-safe.
class Store {
public:
  Store(NodeTable nodes, std::string name);
  ~Store();

  const NodeTable &nodes() const { return nodes_; }
  const std::string &name() const { return name_; }

  const Analysis &analysis() const;
  const ChildDirectory &childDirectory() const;

  /// The nodes that pass `test`. They have labels and paths if `analysis` has been called and
  /// covers their kinds.
  Stream stream(const NodeTest &test) const;

  /// Builds the streams of several tests in one pass over the nodes, where it can.
  void prepareStreams(std::span<const NodeTest> tests) const;

  IndexTree indexTree(const NodeTest &test) const;

  /// For each entry of the TagTable, 1 if its nodes pass `test` and 0 if not.
  const uint8_t *matchTable(const NodeTest &test) const;

  /// The first element with an ID attribute of this value, or `noNode`.
  NodeId elementById(std::string_view id) const;

  /// The same document with namespace nodes, and so with other ids.
  const Store &withNamespaceNodes() const;

private:
  struct Indexes;

  NodeTable nodes_;
  std::string name_;
  std::unique_ptr<Indexes> indexes_;
};

} // namespace xpathc
