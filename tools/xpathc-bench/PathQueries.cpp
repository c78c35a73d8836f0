// Generalizes the paths of a document's own elements.
#include "tools/xpathc-bench/PathQueries.h"

#include "runtime/Support/PairMap.h"
#include "xpathc/Error.h"

#include <set>

namespace xpathc::bench {
namespace {

// In percent, for each step.
constexpr unsigned chanceOfDescendant = 20;
constexpr unsigned chanceOfWildcard = 10;
constexpr unsigned chanceOfCondition = 20;

/// The elements, grouped by the names on the way down to them.
std::vector<std::vector<NodeId>> groupByPath(const NodeTable &nodes) {
  std::vector<std::vector<NodeId>> groups;
  std::vector<uint32_t> groupOf(nodes.size(), PairMap::absent);
  PairMap paths;
  for (NodeId node = rootNode; node < nodes.size(); ++node) {
    if (nodes.kind(node) != NodeKind::Element)
      continue;
    groupOf[node] = paths.findOrAdd(groupOf[nodes.parent[node]], nodes.tag[node], [&] {
      groups.emplace_back();
      return groups.size() - 1;
    });
    groups[groupOf[node]].push_back(node);
  }
  return groups;
}

std::string drawCondition(const NodeTable &nodes, NodeId element, Random &random) {
  NodeId attributeCount = nodes.firstChild(element) - element - 1;
  if (attributeCount == 0 || !random.percent(chanceOfCondition))
    return "";
  NodeId attribute = element + 1 + random.below(attributeCount);
  std::string value(nodes.stringValue(attribute));
  std::string test = "[@" + std::string(nodes.tags.qualifiedName(nodes.tag[attribute]));
  return test + (value.find('\'') == std::string::npos ? "='" + value + "']" : "]");
}

std::string drawPath(const NodeTable &nodes, NodeId last, Random &random) {
  std::string path;
  for (NodeId element = last; element != rootNode; element = nodes.parent[element]) {
    if (element != last && random.percent(chanceOfDescendant)) {
      path.insert(0, path.starts_with("//") ? "" : "/");
      continue;
    }
    std::string name(nodes.tags.qualifiedName(nodes.tag[element]));
    std::string step = "/" + (random.percent(chanceOfWildcard) ? "*" : name);
    path.insert(0, step + drawCondition(nodes, element, random));
  }
  return path;
}

} // namespace

std::vector<std::string> drawPathQueries(const NodeTable &nodes, size_t count, Random &random) {
  std::vector<std::vector<NodeId>> groups = groupByPath(nodes);
  std::vector<std::string> queries;
  std::set<std::string> seen;
  for (size_t tries = 0; queries.size() < count; ++tries) {
    if (tries > 100 * count)
      throw Error("the document does not give " + std::to_string(count) + " distinct paths");
    const std::vector<NodeId> &group = groups[random.below(groups.size())];
    std::string path = drawPath(nodes, group[random.below(group.size())], random);
    if (seen.insert(path).second)
      queries.push_back(std::move(path));
  }
  return queries;
}

} // namespace xpathc::bench
