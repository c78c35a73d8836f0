// Parses with libxml2 and ranks the nodes.
#include "test/differential/OracleDocument.h"

#include <libxml/parser.h>
#include <libxml/xpathInternals.h>

#include <algorithm>
#include <stdexcept>

namespace xpathc::differential {

OracleDocument::OracleDocument(const std::string &text)
    : document_(xmlReadMemory(text.data(), static_cast<int>(text.size()), nullptr, "UTF-8",
                              XML_PARSE_NOCDATA | XML_PARSE_NOENT | XML_PARSE_NONET |
                                  XML_PARSE_NOWARNING)) {
  if (!document_)
    throw std::logic_error("libxml2 cannot read " + text);
  xmlXPathOrderDocElems(get());
  auto *root = reinterpret_cast<xmlNode *>(get());
  add(root, NodeKind::Root);
  addChildren(root);
}

void OracleDocument::add(xmlNode *node, NodeKind kind) {
  ranks_[node] = nodes_.size();
  nodes_.push_back(node);
  names_.push_back(namer_.next(kind));
}

void OracleDocument::addChildren(xmlNode *parent) {
  for (xmlNode *child = parent->children; child; child = child->next) {
    if (child->type == XML_TEXT_NODE)
      add(child, NodeKind::Text);
    if (child->type == XML_COMMENT_NODE)
      add(child, NodeKind::Comment);
    if (child->type == XML_PI_NODE)
      add(child, NodeKind::Instruction);
    // libxml2 leaves an empty instruction without a value, which then equals nothing.
    if (child->type == XML_PI_NODE && !child->content)
      child->content = xmlStrdup(toXml(""));
    if (child->type != XML_ELEMENT_NODE)
      continue;
    elements_.push_back(nodes_.size());
    add(child, NodeKind::Element);
    addNamespaces(child);
    for (xmlAttr *attribute = child->properties; attribute; attribute = attribute->next)
      add(reinterpret_cast<xmlNode *>(attribute), NodeKind::Attribute);
    addChildren(child);
  }
}

/// In the order of their prefixes, which is xpathc's choice.
void OracleDocument::addNamespaces(xmlNode *element) {
  std::map<std::string_view, const xmlNs *> scope{
      {"xml", xmlSearchNs(get(), element, toXml("xml"))}};
  for (xmlNode *node = element; node->type == XML_ELEMENT_NODE; node = node->parent)
    for (const xmlNs *declared = node->nsDef; declared; declared = declared->next)
      scope.emplace(fromXml(declared->prefix), declared);
  for (auto [prefix, declared] : scope) {
    if (xmlStrlen(declared->href) == 0)
      continue;
    xmlNs &copy = namespaces_.emplace_back(*declared);
    copy.next = reinterpret_cast<xmlNs *>(element);
    namespaceRanks_[{element, prefix}] = nodes_.size();
    add(reinterpret_cast<xmlNode *>(&copy), NodeKind::Namespace);
  }
}

std::string OracleDocument::stringValue(uint32_t rank) const {
  Value value(xmlXPathWrapString(xmlXPathCastNodeToString(node(rank))));
  return fromXml(value->stringval);
}

Ranks OracleDocument::ranksOf(const xmlXPathObject &nodes) const {
  Ranks ranks;
  for (int index = 0; index < xmlXPathNodeSetGetLength(nodes.nodesetval); ++index) {
    const xmlNode *node = nodes.nodesetval->nodeTab[index];
    const auto *space = reinterpret_cast<const xmlNs *>(node);
    ranks.push_back(space->type == XML_NAMESPACE_DECL
                        ? namespaceRanks_.at({space->next, fromXml(space->prefix)})
                        : ranks_.at(node));
  }
  std::ranges::sort(ranks);
  return ranks;
}

Value OracleDocument::nodeSet(const Ranks &ranks) const {
  Value nodes(xmlXPathNewNodeSet(nullptr));
  for (uint32_t rank : ranks)
    xmlXPathNodeSetAddUnique(nodes->nodesetval, node(rank));
  return nodes;
}

} // namespace xpathc::differential
