// The namespaces in scope, and the nodes that the namespace axis sees.
#pragma once

#include "runtime/Store/NodeTable.h"

#include <map>

namespace xpathc {

/// From prefix to URI. The default namespace has the empty prefix.
using NamespaceScope = std::map<std::string_view, std::string_view>;

/// A copy in which each element is followed by a node for each namespace in scope. Few queries see
/// these, and they can outnumber all other nodes, so a document does not otherwise hold them.
NodeTable addNamespaceNodes(const NodeTable &nodes);

} // namespace xpathc
