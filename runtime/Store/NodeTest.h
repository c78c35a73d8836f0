// Which nodes a step selects, by kind and name.
#pragma once

#include "runtime/Store/Node.h"
#include "runtime/Store/TagTable.h"

#include <compare>
#include <optional>
#include <string>
#include <vector>

namespace xpathc {

struct NodeTable;

struct NodeTest {
  /// How to read `space`.
  enum class Scope : uint8_t {
    Any,        ///< Any namespace, or none.
    Uri,        ///< The namespace with this URI. The empty URI means none.
    RootPrefix, ///< The one that the document element binds to this prefix. "_" is its default.
  };

  KindSet kinds = anyKind;
  Scope scope = Scope::Any;
  std::string space;
  std::string localName; ///< Empty for any.

  static NodeTest ofKinds(KindSet kinds) { return {kinds}; }
  static NodeTest named(NodeKind kind, std::string localName) {
    return {kindSet(kind), Scope::Uri, "", std::move(localName)};
  }

  bool testsKindOnly() const { return scope == Scope::Any && localName.empty(); }

  /// Whether it stands for one expanded name of an element or attribute, which has its own prime.
  bool isOneName() const;

  /// Whether every node that passes `other` passes this test.
  bool covers(const NodeTest &other) const;

  auto operator<=>(const NodeTest &) const = default;
};

/// Spelled as in XPath: `a`, `@p:*`, `*:a`, `text()`. Beyond it: `{uri}a`, `?target`,
/// `namespace::p`, `root()`, and kinds joined by `|`.
std::string spelling(const NodeTest &test);
std::optional<NodeTest> parseNodeTest(std::string_view text);

/// The URI that the document element binds to `prefix`. The prefix "_" is always bound.
std::optional<std::string_view> rootBinding(const NodeTable &nodes, std::string_view prefix);

bool passes(const NodeTable &nodes, const NodeTest &test, Tag tag);

/// The tags of the nodes that pass the test, as indexes into the TagTable.
std::vector<uint32_t> matchingTags(const NodeTable &nodes, const NodeTest &test);

} // namespace xpathc
