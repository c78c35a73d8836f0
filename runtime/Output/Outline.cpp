// Counts a document's nodes into the outline, in one pass.
#include "runtime/Output/Outline.h"

#include "runtime/Support/Utf8.h"

namespace xpathc {
namespace {

constexpr size_t exampleCharacters = 32;

/// The start of the text, with its white space normalized.
std::string exampleOf(std::string_view text) {
  std::string example;
  size_t characters = 0;
  bool isAfterSpace = false;
  for (char byte : text) {
    if (isSpace(byte)) {
      isAfterSpace = !example.empty();
      continue;
    }
    if (!isContinuationByte(byte) && characters++ >= exampleCharacters)
      return example + "…";
    if (std::exchange(isAfterSpace, false)) {
      example += ' ';
      ++characters;
    }
    example += byte;
  }
  return example;
}

struct OpenElement {
  NodeId end;
  uint32_t name;
  uint32_t content;
};

} // namespace

void Outline::add(const NodeTable &nodes) {
  std::vector<uint32_t> nameOfTag = names_.add(nodes);
  std::vector<uint32_t> openOfName(names_.size());
  std::vector<OpenElement> open;
  auto noteValue = [&](uint32_t entry, NodeId node) {
    if (tree_[entry].example.empty())
      tree_[entry].example = exampleOf(nodes.stringValue(node));
  };

  for (NodeId node = rootNode + 1; node < nodes.size(); ++node) {
    for (; !open.empty() && open.back().end <= node; open.pop_back())
      --openOfName[open.back().name];
    uint32_t parent = open.empty() ? OutlineTree::root : open.back().content;
    NodeKind kind = nodes.kind(node);
    if (kind == NodeKind::Text)
      noteValue(parent, node);
    if (kind != NodeKind::Element && kind != NodeKind::Attribute)
      continue;

    uint32_t name = nameOfTag[indexOf(nodes.tag[node])];
    uint32_t entry = tree_.child(parent, name);
    ++tree_[entry].count;
    if (kind == NodeKind::Attribute) {
      noteValue(entry, node);
      continue;
    }
    if (openOfName[name]++ > 0)
      tree_.fold(name);
    open.push_back({nodes.end[node], name, tree_.contentOf(entry)});
  }
}

} // namespace xpathc
