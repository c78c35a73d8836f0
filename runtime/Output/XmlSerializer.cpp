// Serializes a subtree, without recursion.
#include "runtime/Output/XmlSerializer.h"

#include <algorithm>

namespace xpathc {
namespace {

std::string_view referenceFor(char byte) {
  switch (byte) {
  case '&':
    return "&amp;";
  case '<':
    return "&lt;";
  case '>':
    return "&gt;";
  case '"':
    return "&quot;";
  case '\t':
    return "&#9;";
  case '\n':
    return "&#10;";
  default:
    return "&#13;";
  }
}

// These use `|` so that a loop over them has no branches, and vectorizes.
bool needsEscapeInText(char byte) {
  return (byte == '&') | (byte == '<') | (byte == '>') | (byte == '\r');
}

bool needsEscapeInAttribute(char byte) {
  return needsEscapeInText(byte) | (byte == '"') | (byte == '\t') | (byte == '\n');
}

template <bool (*NeedsEscape)(char)> void writeEscaped(Writer &out, std::string_view text) {
  unsigned char needsAny = 0;
  for (char byte : text)
    needsAny |= NeedsEscape(byte);
  while (needsAny) {
    size_t plain = std::ranges::find_if(text, NeedsEscape) - text.begin();
    if (plain == text.size())
      break;
    out.put(text.substr(0, plain));
    out.put(referenceFor(text[plain]));
    text.remove_prefix(plain + 1);
  }
  out.put(text);
}

void writeQuoted(Writer &out, std::string_view value) {
  out.put("=\"");
  writeEscaped<needsEscapeInAttribute>(out, value);
  out.put('"');
}

} // namespace

void XmlSerializer::write(NodeId node) {
  NodeKind kind = nodes_.kind(node);
  if (kind == NodeKind::Root) {
    for (NodeId child = node + 1; child < nodes_.size(); child = nodes_.end[child]) {
      out_.put(child > node + 1 ? "\n" : "");
      writeSubtree(child);
    }
  } else if (kind == NodeKind::Text || (kindSet(kind) & attachedKinds)) {
    out_.put(nodes_.stringValue(node));
  } else {
    writeSubtree(node);
  }
}

void XmlSerializer::writeSubtree(NodeId top) {
  open_.clear();
  for (NodeId node = top; node < nodes_.end[top];) {
    if (nodes_.kind(node) == NodeKind::Element)
      node = writeStartTag(node, node == top);
    else
      writeLeaf(node++);
    for (; !open_.empty() && nodes_.end[open_.back()] == node; open_.pop_back())
      writeEndTag(open_.back());
  }
}

NodeId XmlSerializer::writeStartTag(NodeId element, bool isTop) {
  out_.put('<');
  out_.put(nodes_.tags.qualifiedName(nodes_.tag[element]));
  if (!nodes_.namespaces.empty()) {
    if (isTop)
      writeInheritedNamespaces(element);
    for (const NamespaceDeclaration &declaration : nodes_.declarationsOn(element))
      writeNamespace(nodes_.valueAt(declaration.prefixOffset),
                     nodes_.valueAt(declaration.uriOffset));
  }
  NodeId child = nodes_.firstChild(element);
  for (NodeId attribute = element + 1; attribute < child; ++attribute) {
    if (nodes_.kind(attribute) != NodeKind::Attribute)
      continue;
    out_.put(' ');
    out_.put(nodes_.tags.qualifiedName(nodes_.tag[attribute]));
    writeQuoted(out_, nodes_.stringValue(attribute));
  }
  if (child == nodes_.end[element]) {
    out_.put("/>");
  } else {
    out_.put('>');
    open_.push_back(element);
  }
  return child;
}

void XmlSerializer::writeEndTag(NodeId element) {
  out_.put("</");
  out_.put(nodes_.tags.qualifiedName(nodes_.tag[element]));
  out_.put('>');
}

void XmlSerializer::writeInheritedNamespaces(NodeId element) {
  if (NodeId parent = nodes_.parent[element]; parent != std::exchange(scopeOwner_, parent))
    scope_ = namespacesInScope(nodes_, parent);
  std::span<const NamespaceDeclaration> own = nodes_.declarationsOn(element);
  auto prefixOf = [&](const NamespaceDeclaration &declaration) {
    return nodes_.valueAt(declaration.prefixOffset);
  };
  for (auto [prefix, uri] : scope_)
    if (std::ranges::find(own, prefix, prefixOf) == own.end())
      writeNamespace(prefix, uri);
}

void XmlSerializer::writeNamespace(std::string_view prefix, std::string_view uri) {
  out_.put(prefix.empty() ? " xmlns" : " xmlns:");
  out_.put(prefix);
  writeQuoted(out_, uri);
}

void XmlSerializer::writeLeaf(NodeId node) {
  std::string_view value = nodes_.stringValue(node);
  if (nodes_.kind(node) == NodeKind::Text) {
    writeEscaped<needsEscapeInText>(out_, value);
  } else if (nodes_.kind(node) == NodeKind::Comment) {
    out_.put("<!--");
    out_.put(value);
    out_.put("-->");
  } else {
    out_.put("<?");
    out_.put(nodes_.tags.qualifiedName(nodes_.tag[node]));
    out_.put(value.empty() ? "" : " ");
    out_.put(value);
    out_.put("?>");
  }
}

} // namespace xpathc
