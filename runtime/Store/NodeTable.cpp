// Reads strings and declarations out of the node columns, and adds them.
#include "runtime/Store/NodeTable.h"

#include <algorithm>

namespace xpathc {

uint64_t TextHeap::widen(NodeId node, uint32_t offset) const {
  uint64_t wrapCount = std::ranges::upper_bound(wraps, node) - wraps.begin();
  return wrapCount << 32 | offset;
}

std::string_view NodeTable::stringValue(NodeId node) const {
  switch (kind(node)) {
  case NodeKind::Attribute:
  case NodeKind::Namespace:
    return attachedValue(node);
  case NodeKind::Comment:
  case NodeKind::Instruction:
    return valueAt(std::ranges::lower_bound(asides, node, {}, &Aside::node)->offset);
  default:
    return textBetween(node, end[node]);
  }
}

std::string_view NodeTable::textBetween(NodeId first, NodeId last) const {
  uint64_t from = text.widen(first, offset[first]);
  return {text.bytes.data() + from, text.widen(last, offset[last]) - from};
}

std::span<const NamespaceDeclaration> NodeTable::declarationsOn(NodeId element) const {
  return std::ranges::equal_range(namespaces, element, {}, &NamespaceDeclaration::element);
}

NodeId NodeTable::firstChild(NodeId node) const {
  NodeId child = node + 1;
  while (child < end[node] && (kindSet(kind(child)) & attachedKinds))
    ++child;
  return child;
}

NodeId NodeTable::documentElement() const {
  if (knownDocumentElement != noNode)
    return knownDocumentElement;
  NodeId child = rootNode + 1;
  while (kind(child) != NodeKind::Element)
    ++child;
  return child;
}

std::span<const EarlierChildren> NodeTable::earlierChildrenOf(NodeId node) const {
  return std::ranges::equal_range(earlierChildren, node, {}, &EarlierChildren::parent);
}

uint64_t NodeTable::byteSize() const {
  uint64_t words = tag.size() + end.size() + parent.size() + offset.size() + line.size();
  return words * sizeof(uint32_t) + text.bytes.size() + values.bytes.size() +
         asides.size() * sizeof(Aside) + namespaces.size() * sizeof(NamespaceDeclaration);
}

NodeId NodeTable::addNode(Tag nodeTag, NodeId parentNode, uint64_t stringOffset) {
  NodeId node = size();
  TextHeap &heap = kindSet(kindOf(nodeTag)) & attachedKinds ? values : text;
  while (stringOffset >> 32 > heap.wraps.size())
    heap.wraps.push(node);
  tag.push(nodeTag);
  end.push(node + 1);
  parent.push(parentNode);
  offset.push(static_cast<uint32_t>(stringOffset));
  return node;
}

void NodeTable::addDeclaration(NodeId element, std::string_view prefix, std::string_view uri) {
  namespaces.push(
      {.element = element, .prefixOffset = addValue(prefix), .uriOffset = addValue(uri)});
}

} // namespace xpathc
