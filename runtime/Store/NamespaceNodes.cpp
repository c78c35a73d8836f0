// Spells namespace scopes out as nodes.
#include "runtime/Store/NamespaceNodes.h"

#include "xpathc/Error.h"

#include <vector>

namespace xpathc {
namespace {

class Expander {
public:
  explicit Expander(const NodeTable &source) : source_(source), newId_(source.size() + 1) {}

  NodeTable run() && {
    for (uint32_t index = 0; index < source_.tags.size(); ++index) {
      Tag tag = source_.tags.at(index);
      result_.tags.intern(kindOf(tag), source_.tags.uri(tag), source_.tags.qualifiedName(tag));
    }
    result_.text.bytes.append(source_.text.bytes);
    scopes_.push_back({source_.size(), {{"xml", xmlNamespaceUri}}});
    for (NodeId node = rootNode; node < source_.size(); ++node)
      copy(node);
    newId_.back() = result_.size();
    result_.offset.push(source_.offset.back());

    for (NodeId node = rootNode; node < source_.size(); ++node)
      result_.end[newId_[node]] = newId_[source_.end[node]];
    for (NodeId node : source_.text.wraps)
      result_.text.wraps.push(newId_[node]);
    for (NodeId node : source_.idAttributes)
      result_.idAttributes.push(newId_[node]);
    for (EarlierChildren earlier : source_.earlierChildren)
      result_.earlierChildren.push({newId_[earlier.parent], earlier.name, earlier.count});
    return std::move(result_);
  }

private:
  struct OpenScope {
    NodeId end;
    NamespaceScope bindings;
  };

  void copy(NodeId node) {
    copying_ = node;
    NodeId id = newId_[node] = result_.size();
    NodeId parent = node == rootNode ? noNode : newId_[source_.parent[node]];
    NodeKind kind = source_.kind(node);
    if (kind == NodeKind::Attribute) {
      addAttached(source_.tag[node], parent, source_.stringValue(node));
      return;
    }
    add(source_.tag[node], parent, source_.offset[node]);
    if (kind == NodeKind::Comment || kind == NodeKind::Instruction)
      result_.asides.push({.node = id, .offset = result_.addValue(source_.stringValue(node))});
    if (kind != NodeKind::Element)
      return;
    enterScope(node, id);
    for (auto [prefix, uri] : scopes_.back().bindings)
      if (!uri.empty())
        addAttached(result_.tags.intern(NodeKind::Namespace, "", prefix), id, uri);
  }

  void enterScope(NodeId element, NodeId id) {
    while (scopes_.back().end <= element)
      scopes_.pop_back();
    std::span<const NamespaceDeclaration> declarations = source_.declarationsOn(element);
    if (!declarations.empty())
      scopes_.push_back({source_.end[element], scopes_.back().bindings});
    for (const NamespaceDeclaration &declaration : declarations) {
      std::string_view prefix = source_.valueAt(declaration.prefixOffset);
      std::string_view uri = source_.valueAt(declaration.uriOffset);
      scopes_.back().bindings[prefix] = uri;
      result_.addDeclaration(id, prefix, uri);
    }
  }

  void add(Tag tag, NodeId parent, uint64_t offset) {
    if (result_.size() == maxNodeCount)
      throw Error("with its namespace nodes, the document is past the limit of " +
                  std::to_string(maxNodeCount) + " nodes");
    if (!source_.line.empty())
      result_.line.push(source_.line[copying_]);
    result_.addNode(tag, parent, offset);
  }

  void addAttached(Tag tag, NodeId parent, std::string_view value) {
    add(tag, parent, result_.addValue(value));
  }

  const NodeTable &source_;
  NodeId copying_ = rootNode;
  NodeTable result_;
  std::vector<NodeId> newId_;
  std::vector<OpenScope> scopes_;
};

} // namespace

NodeTable addNamespaceNodes(const NodeTable &nodes) { return Expander(nodes).run(); }

} // namespace xpathc
