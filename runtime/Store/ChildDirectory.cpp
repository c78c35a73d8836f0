// Builds the child directory.
#include "runtime/Store/ChildDirectory.h"

#include "runtime/Store/NodeTable.h"

namespace xpathc {

ChildDirectory ChildDirectory::of(const NodeTable &nodes) {
  ChildDirectory directory;
  directory.first.reserve(nodes.size() + 1);
  directory.children.reserve(nodes.size());
  for (NodeId node = rootNode; node < nodes.size(); ++node) {
    directory.first.push(directory.children.size());
    for (NodeId child = nodes.firstChild(node); child < nodes.end[node]; child = nodes.end[child])
      directory.children.push(child);
  }
  directory.first.push(directory.children.size());
  return directory;
}

} // namespace xpathc
