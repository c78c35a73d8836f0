// What stands behind a Document.
#pragma once

#include "runtime/Output/PathFormatter.h"
#include "runtime/Store/Store.h"
#include "xpathc/Document.h"

#include <mutex>

namespace xpathc::detail {

class DocumentState {
public:
  explicit DocumentState(std::unique_ptr<Store> store, bool isStored = false)
      : store_(std::move(store)), isStored_(isStored) {}

  static const std::shared_ptr<const DocumentState> &of(const Document &document) {
    return document.state_;
  }

  /// Whether it is from an index.
  bool isStored() const { return isStored_; }

  /// The store with namespace nodes has other ids.
  const Store &store(bool withNamespaceNodes = false) const {
    return withNamespaceNodes ? store_->withNamespaceNodes() : *store_;
  }

  /// A node is the same Node whichever store it is found in.
  Node node(NodeId id, bool withNamespaceNodes) const;

  /// The inverse. Throws Error for a namespace node, or one from another document.
  NodeId idOf(const Node &node, bool withNamespaceNodes) const;

  std::string pathOf(NodeId id, bool withNamespaceNodes) const;

private:
  const std::vector<NodeId> &plainIds() const;

  std::unique_ptr<Store> store_;
  bool isStored_;
  mutable std::once_flag plainIdsListed_;
  mutable std::vector<NodeId> plainIds_;

  /// One for each store. They last, since they count each parent's children only once.
  mutable std::optional<PathFormatter> paths_[2];
  mutable std::mutex pathsMutex_;
};

} // namespace xpathc::detail
