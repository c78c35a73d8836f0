// Queries on a RapidXML tree. To use your own copy of RapidXML, include it first.
#pragma once

#include "xpathc/DocumentBuilder.h"
#include "xpathc/Query.h"

#ifndef RAPIDXML_HPP_INCLUDED
#include <rapidxml/rapidxml.hpp>
#endif

namespace xpathc {

/// Indexes a tree as it is now, and leads from results back to the tree's own nodes. It holds a
/// copy of the names and the text, so make another after a change.
class RapidXmlIndex {
public:
  using XmlNode = rapidxml::xml_node<char>;
  using XmlAttribute = rapidxml::xml_attribute<char>;

  /// Throws Error if a name is not one of XML's, or has a prefix that is not bound.
  explicit RapidXmlIndex(rapidxml::xml_document<char> &tree) : indexed_(build(tree)) {
    indexed_.origins[0] = static_cast<XmlNode *>(&tree);
  }

  const Document &document() const { return indexed_.document; }

  /// Null for an attribute or a namespace. A text gives the first of its data and CDATA nodes, or
  /// its element if that holds it as its value.
  XmlNode *node(const Node &found) const {
    void *origin = originOf(found);
    bool isAttached =
        found.kind() == Node::Kind::Attribute || found.kind() == Node::Kind::Namespace;
    return isAttached ? nullptr : static_cast<XmlNode *>(origin);
  }

  /// Null for any other kind of node.
  XmlAttribute *attribute(const Node &found) const {
    void *origin = originOf(found);
    return found.kind() == Node::Kind::Attribute ? static_cast<XmlAttribute *>(origin) : nullptr;
  }

  /// Those of a query's results that are RapidXML nodes.
  std::vector<XmlNode *> nodes(const Query &query, const Variables &variables = {}) const {
    std::vector<XmlNode *> own;
    for (Node found : query.nodes(document(), variables))
      if (XmlNode *match = node(found))
        own.push_back(match);
    return own;
  }

  /// Those that are attributes.
  std::vector<XmlAttribute *> attributes(const Query &query,
                                         const Variables &variables = {}) const {
    std::vector<XmlAttribute *> own;
    for (Node found : query.nodes(document(), variables))
      if (XmlAttribute *match = attribute(found))
        own.push_back(match);
    return own;
  }

private:
  void *originOf(const Node &found) const {
    if (!document().contains(found))
      throw Error("this node is from another document");
    return indexed_.origins[found.index()];
  }

  /// If not, its value is its only text, as after `parse_no_data_nodes`.
  static bool hasDataNode(const XmlNode *element) {
    for (const XmlNode *child = element->first_node(); child; child = child->next_sibling())
      if (child->type() == rapidxml::node_data || child->type() == rapidxml::node_cdata)
        return true;
    return false;
  }

  static std::string_view nameOf(const rapidxml::xml_base<char> *item) {
    return {item->name(), item->name_size()};
  }

  static std::string_view valueOf(const rapidxml::xml_base<char> *item) {
    return {item->value(), item->value_size()};
  }

  static void enter(XmlNode *node, DocumentBuilder &builder) {
    rapidxml::node_type type = node->type();
    if (type == rapidxml::node_element) {
      builder.openElement(nameOf(node), node);
      for (XmlAttribute *each = node->first_attribute(); each; each = each->next_attribute())
        builder.addAttribute(nameOf(each), valueOf(each), each);
      if (!hasDataNode(node))
        builder.addText(valueOf(node), node);
    } else if (type == rapidxml::node_data || type == rapidxml::node_cdata) {
      builder.addText(valueOf(node), node);
    } else if (type == rapidxml::node_comment) {
      builder.addComment(valueOf(node), node);
    } else if (type == rapidxml::node_pi) {
      builder.addInstruction(nameOf(node), valueOf(node), node);
    }
  }

  static DocumentBuilder::Result build(rapidxml::xml_document<char> &tree) {
    DocumentBuilder builder;
    for (XmlNode *node = tree.first_node(); node; node = node->next_sibling()) {
      enter(node, builder);
      while (node->type() == rapidxml::node_element && node->first_node()) {
        node = node->first_node();
        enter(node, builder);
      }
      if (node->type() == rapidxml::node_element)
        builder.closeElement();
      while (!node->next_sibling() && node->parent() != &tree) {
        node = node->parent();
        builder.closeElement();
      }
    }
    return builder.finish("<rapidxml>");
  }

  DocumentBuilder::Result indexed_;
};

} // namespace xpathc
