// Serializes a subtree, without recursion.
#include "runtime/Output/XmlSerializer.h"

#include "runtime/Output/Colours.h"
#include "runtime/Output/Escapes.h"

#include <algorithm>

namespace xpathc {

void XmlSerializer::write(NodeId node) {
  NodeKind kind = nodes_.kind(node);
  if (kind == NodeKind::Root) {
    for (NodeId child = node + 1; child < nodes_.size(); child = nodes_.end[child]) {
      out_.put(child > node + 1 ? "\n" : "");
      writeSubtree(child);
    }
  } else if (kind == NodeKind::Text || (kindSet(kind) & attachedKinds)) {
    writePlain(out_, nodes_.stringValue(node), colour_);
  } else {
    writeSubtree(node);
  }
}

void XmlSerializer::writeSubtree(NodeId top) {
  open_.clear();
  for (NodeId node = top; node < nodes_.end[top];) {
    if (nodes_.kind(node) == NodeKind::Element)
      node = writeStartTag(node, node == top);
    else if (nodes_.kind(node) == NodeKind::Text)
      writeXmlText(out_, nodes_.stringValue(node++), colour_);
    else
      paint(out_, colour_, colours::comment, [&] { writeCommentOrInstruction(node++); });
    for (; !open_.empty() && nodes_.end[open_.back()] == node; open_.pop_back())
      writeEndTag(open_.back());
  }
}

NodeId XmlSerializer::writeStartTag(NodeId element, bool isTop) {
  paint(out_, colour_, colours::tag, [&] {
    out_.put('<');
    writeName(element);
  });
  if (!nodes_.namespaces.empty())
    writeNamespaces(element, isTop);
  NodeId child = nodes_.firstChild(element);
  for (NodeId attribute = element + 1; attribute < child; ++attribute) {
    if (nodes_.kind(attribute) != NodeKind::Attribute)
      continue;
    out_.put(' ');
    paint(out_, colour_, colours::attribute, [&] { writeName(attribute); });
    writeQuoted(nodes_.stringValue(attribute));
  }
  bool isEmpty = child == nodes_.end[element];
  paint(out_, colour_, colours::tag, [&] {
    if (isEmpty)
      out_.put('/');
    out_.put('>');
  });
  if (!isEmpty)
    open_.push_back(element);
  return child;
}

void XmlSerializer::writeEndTag(NodeId element) {
  paint(out_, colour_, colours::tag, [&] {
    out_.put("</");
    writeName(element);
    out_.put('>');
  });
}

void XmlSerializer::writeNamespaces(NodeId element, bool isTop) {
  if (isTop) {
    std::span<const NamespaceDeclaration> own = nodes_.declarationsOn(element);
    writeInheritedNamespaces(element, own);
    nextDeclaration_ = own.data();
  }
  for (; nextDeclaration_ != nodes_.namespaces.end() && nextDeclaration_->element == element;
       ++nextDeclaration_)
    writeNamespace(nodes_.valueAt(nextDeclaration_->prefixOffset),
                   nodes_.valueAt(nextDeclaration_->uriOffset));
}

void XmlSerializer::writeInheritedNamespaces(NodeId element,
                                             std::span<const NamespaceDeclaration> own) {
  if (!scopes_)
    scopes_.emplace(nodes_);
  ownPrefixes_.clear();
  for (const NamespaceDeclaration &declaration : own)
    ownPrefixes_.push_back(nodes_.valueAt(declaration.prefixOffset));
  std::ranges::sort(ownPrefixes_);
  for (auto [prefix, uri] : scopes_->at(nodes_.parent[element]))
    if (!uri.empty() && !std::ranges::binary_search(ownPrefixes_, prefix))
      writeNamespace(prefix, uri);
}

void XmlSerializer::writeNamespace(std::string_view prefix, std::string_view uri) {
  out_.put(' ');
  paint(out_, colour_, colours::attribute, [&] {
    out_.put(prefix.empty() ? "xmlns" : "xmlns:");
    writePlain(out_, prefix, colour_);
  });
  writeQuoted(uri);
}

void XmlSerializer::writeQuoted(std::string_view value) {
  out_.put('=');
  paint(out_, colour_, colours::value, [&] {
    out_.put('"');
    writeXmlAttribute(out_, value, colour_);
    out_.put('"');
  });
}

void XmlSerializer::writeName(NodeId node) {
  writePlain(out_, nodes_.tags.qualifiedName(nodes_.tag[node]), colour_);
}

void XmlSerializer::writeCommentOrInstruction(NodeId node) {
  std::string_view value = nodes_.stringValue(node);
  if (nodes_.kind(node) == NodeKind::Comment) {
    out_.put("<!--");
    writePlain(out_, value, colour_);
    out_.put("-->");
  } else {
    out_.put("<?");
    writeName(node);
    out_.put(value.empty() ? "" : " ");
    writePlain(out_, value, colour_);
    out_.put("?>");
  }
}

} // namespace xpathc
