// The vocabulary of the XPath data model: node ids, kinds and axes.
#pragma once

#include <cstdint>
#include <string_view>

namespace xpathc {

/// A node's rank in document order. An element's attributes come right after it.
using NodeId = uint32_t;

constexpr NodeId rootNode = 0;
constexpr NodeId noNode = UINT32_MAX;

/// Ids stay this far below `noNode`, so that adding a small number to one never wraps.
constexpr NodeId maxNodeCount = UINT32_MAX - 1023;

enum class NodeKind : uint8_t { Root, Element, Attribute, Namespace, Text, Comment, Instruction };

/// A set of node kinds.
using KindSet = uint8_t;

template <class... Kinds> constexpr KindSet kindSet(Kinds... kinds) {
  return static_cast<KindSet>((0 | ... | (1 << static_cast<int>(kinds))));
}

constexpr KindSet anyKind = 0x7F;
constexpr KindSet parentKinds = kindSet(NodeKind::Root, NodeKind::Element);
/// The kinds that have a parent without being its child.
constexpr KindSet attachedKinds = kindSet(NodeKind::Attribute, NodeKind::Namespace);
constexpr KindSet childKinds = anyKind & ~attachedKinds & ~kindSet(NodeKind::Root);

enum class Axis : uint8_t {
  Ancestor,
  AncestorOrSelf,
  Attribute,
  Child,
  Descendant,
  DescendantOrSelf,
  Following,
  FollowingSibling,
  Namespace,
  Parent,
  Preceding,
  PrecedingSibling,
  Self,
};

/// Each axis as XPath spells it, in the order of the enumeration.
inline constexpr std::string_view axisNames[] = {
    "ancestor",  "ancestor-or-self",  "attribute", "child",  "descendant", "descendant-or-self",
    "following", "following-sibling", "namespace", "parent", "preceding",  "preceding-sibling",
    "self"};

constexpr std::string_view spelling(Axis axis) { return axisNames[static_cast<int>(axis)]; }

} // namespace xpathc
