// Spells node tests and matches them against a document's tags.
#include "runtime/Store/NodeTest.h"

#include "runtime/Store/NodeTable.h"

namespace xpathc {
namespace {

using Scope = NodeTest::Scope;

struct KindSpelling {
  KindSet kinds;
  std::string_view text;
};

constexpr KindSpelling kindSpellings[] = {
    {kindSet(NodeKind::Root), "root()"},
    {childKinds, "node()"},
    {kindSet(NodeKind::Element), "*"},
    {kindSet(NodeKind::Attribute), "@*"},
    {kindSet(NodeKind::Namespace), "namespace::*"},
    {kindSet(NodeKind::Text), "text()"},
    {kindSet(NodeKind::Comment), "comment()"},
    {kindSet(NodeKind::Instruction), "processing-instruction()"},
};

/// What stands before a name to give its kind. The empty mark comes last, as it always matches.
constexpr KindSpelling nameMarks[] = {
    {kindSet(NodeKind::Attribute), "@"},
    {kindSet(NodeKind::Namespace), "namespace::"},
    {kindSet(NodeKind::Instruction), "?"},
    {kindSet(NodeKind::Element), ""},
};

std::string spellKinds(KindSet kinds) {
  std::string text;
  for (KindSpelling kind : kindSpellings) {
    if ((kinds & kind.kinds) != kind.kinds)
      continue;
    kinds &= ~kind.kinds;
    text.append(text.empty() ? "" : "|").append(kind.text);
  }
  return text;
}

std::optional<KindSet> parseKinds(std::string_view text) {
  KindSet kinds = 0;
  for (KindSpelling kind : kindSpellings) {
    size_t size = std::min(text.find('|'), text.size());
    if (text.substr(0, size) != kind.text)
      continue;
    kinds |= kind.kinds;
    if (size == text.size())
      return kinds;
    text.remove_prefix(size + 1);
  }
  return std::nullopt;
}

std::string spellScope(const NodeTest &test) {
  if (test.scope == Scope::Any)
    return "*:";
  if (test.scope == Scope::RootPrefix)
    return test.space + ":";
  return test.space.empty() && !test.localName.empty() ? "" : "{" + test.space + "}";
}

/// Reads the scope into `test` and returns what follows it.
std::string_view parseScope(std::string_view text, NodeTest &test) {
  test.scope = Scope::Uri;
  if (size_t close = text.rfind('}'); text.starts_with('{') && close != std::string_view::npos) {
    test.space = text.substr(1, close - 1);
    return text.substr(close + 1);
  }
  size_t colon = text.find(':');
  if (colon == std::string_view::npos)
    return text;
  test.scope = text.starts_with("*:") ? Scope::Any : Scope::RootPrefix;
  if (test.scope == Scope::RootPrefix)
    test.space = text.substr(0, colon);
  return text.substr(colon + 1);
}

} // namespace

bool NodeTest::isOneName() const {
  bool hasPrime = kinds == kindSet(NodeKind::Element) || kinds == kindSet(NodeKind::Attribute);
  return hasPrime && scope != Scope::Any && !localName.empty();
}

bool NodeTest::covers(const NodeTest &other) const {
  return (other.kinds & ~kinds) == 0 && (localName.empty() || localName == other.localName) &&
         (scope == Scope::Any || (scope == other.scope && space == other.space));
}

std::string spelling(const NodeTest &test) {
  if (test.testsKindOnly())
    return spellKinds(test.kinds);
  std::string text;
  for (KindSpelling mark : nameMarks)
    if (mark.kinds == test.kinds)
      text = mark.text;
  return text + spellScope(test) + (test.localName.empty() ? "*" : test.localName);
}

std::optional<NodeTest> parseNodeTest(std::string_view text) {
  if (std::optional<KindSet> kinds = parseKinds(text))
    return NodeTest::ofKinds(*kinds);
  NodeTest test;
  for (KindSpelling mark : nameMarks) {
    if (text.starts_with(mark.text)) {
      test.kinds = mark.kinds;
      text.remove_prefix(mark.text.size());
      break;
    }
  }
  text = parseScope(text, test);
  if (text == "*")
    return test;
  if (text.empty() || text.find_first_of("*:|@(){} ") != std::string_view::npos)
    return std::nullopt;
  test.localName = text;
  return test;
}

std::optional<std::string_view> rootBinding(const NodeTable &nodes, std::string_view prefix) {
  std::optional<std::string_view> uri;
  if (prefix == "_")
    uri = "";
  for (const NamespaceDeclaration &declaration : nodes.declarationsOn(nodes.documentElement())) {
    std::string_view declared = nodes.valueAt(declaration.prefixOffset);
    if (declared == prefix)
      return nodes.valueAt(declaration.uriOffset);
    if (declared.empty() && prefix == "_")
      uri = nodes.valueAt(declaration.uriOffset);
  }
  return uri;
}

bool passes(const NodeTable &nodes, const NodeTest &test, Tag tag) {
  if (!(kindSet(kindOf(tag)) & test.kinds))
    return false;
  if (!test.localName.empty() && test.localName != nodes.tags.localName(tag))
    return false;
  if (test.scope == Scope::RootPrefix)
    return rootBinding(nodes, test.space) == nodes.tags.uri(tag);
  return test.scope == Scope::Any || test.space == nodes.tags.uri(tag);
}

std::vector<uint32_t> matchingTags(const NodeTable &nodes, const NodeTest &test) {
  // The prefix is looked up once, and not for each tag.
  if (test.scope == Scope::RootPrefix) {
    std::optional<std::string_view> uri = rootBinding(nodes, test.space);
    if (!uri)
      return {};
    return matchingTags(nodes, {test.kinds, Scope::Uri, std::string(*uri), test.localName});
  }
  std::vector<uint32_t> matches;
  for (uint32_t index = 0; index < nodes.tags.size(); ++index)
    if (passes(nodes, test, nodes.tags.at(index)))
      matches.push_back(index);
  return matches;
}

} // namespace xpathc
