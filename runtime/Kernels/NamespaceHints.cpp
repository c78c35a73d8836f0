// Explains why a name matches nothing, when a namespace is the reason.
#include "runtime/Kernels/NamespaceHints.h"

#include "runtime/Store/NodeTable.h"

#include <algorithm>

namespace xpathc {
namespace {

/// A prefix that the query can use as it is, because the document element binds it to `uri`.
std::optional<std::string> usablePrefix(const NodeTable &nodes, std::string_view uri) {
  if (uri == xmlNamespaceUri)
    return "xml";
  for (const NamespaceDeclaration &declaration : nodes.declarationsOn(nodes.documentElement())) {
    std::string_view prefix = nodes.valueAt(declaration.prefixOffset);
    if (nodes.valueAt(declaration.uriOffset) == uri)
      return std::string(prefix.empty() ? "_" : prefix);
  }
  return std::nullopt;
}

std::string adviceFor(const NodeTable &nodes, const NodeTest &test, const std::string &uri) {
  const std::string &name = test.localName;
  if (uri.empty())
    return "write " + name + " without a prefix";
  // The query's own bindings win over the document's.
  if (test.scope == NodeTest::Scope::Uri && !test.space.empty())
    return "bind its prefix to '" + uri + "'";
  if (std::optional<std::string> prefix = usablePrefix(nodes, uri))
    return "write " + *prefix + ":" + name;
  return "add --ns n='" + uri + "' and write n:" + name;
}

} // namespace

void checkPrefixes(std::span<const NameUse> names, const NodeTable &nodes,
                   const std::string &file) {
  auto isUnbound = [&](const NameUse &use) {
    return use.test.scope == NodeTest::Scope::RootPrefix && !rootBinding(nodes, use.test.space);
  };
  auto unbound = std::ranges::find_if(names, isUnbound);
  if (unbound == names.end())
    return;
  const std::string &prefix = unbound->test.space;
  throw Error(unbound->place,
              "the prefix '" + prefix + "' is not bound, and the root element of " + file +
                  " does not declare it",
              "bind it with --ns " + prefix + "=URI, or use --ignore-namespaces");
}

std::vector<Error> namespaceHints(std::span<const NameUse> names, const NodeTable &nodes,
                                  const std::string &file) {
  std::vector<Error> hints;
  for (const NameUse &use : names) {
    const std::string &name = use.test.localName;
    if (name.empty() || !matchingTags(nodes, use.test).empty())
      continue;
    std::vector<uint32_t> namesakes =
        matchingTags(nodes, {.kinds = use.test.kinds, .localName = name});
    if (namesakes.empty())
      continue;
    std::string uri(nodes.tags.uri(nodes.tags.at(namesakes[0])));
    std::string space = uri.empty() ? "no namespace" : "the namespace " + uri;
    std::string cause = "this name matches nothing: in " + file;
    cause.append(", '").append(name).append("' is in ");
    hints.emplace_back(use.place, cause + space,
                       adviceFor(nodes, use.test, uri) + ", or use --ignore-namespaces");
  }
  return hints;
}

} // namespace xpathc
