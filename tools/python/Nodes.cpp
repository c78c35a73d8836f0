// `Node`, which reads like an element of lxml.
#include "tools/python/Binding.h"

namespace xpathc::python {
namespace {

using Kind = Node::Kind;
using MaybeText = std::optional<std::string_view>;

std::string_view kindOf(const HeldNode &held) {
  // In the order of Node::Kind.
  constexpr std::string_view names[] = {
      "root", "element", "attribute", "namespace", "text", "comment", "processing-instruction"};
  return names[static_cast<int>(held.node.kind())];
}

/// `{uri}local`, or `local` in no namespace.
std::string expandedName(const Node &node) {
  std::string uri(node.namespaceUri());
  return (uri.empty() ? uri : "{" + uri + "}").append(node.localName());
}

std::optional<std::string> tagOf(const HeldNode &held) {
  return held.node.name().empty() ? std::nullopt : std::optional(expandedName(held.node));
}

MaybeText ifText(const std::optional<Node> &node) {
  return node && node->kind() == Kind::Text ? MaybeText(node->text()) : std::nullopt;
}

MaybeText textOf(const HeldNode &held) {
  bool hasChildren = held.node.kind() == Kind::Element || held.node.kind() == Kind::Root;
  return hasChildren ? ifText(held.node.firstChild()) : held.node.text();
}

py::dict attributesOf(const HeldNode &held) {
  py::dict attributes;
  for (const Node &attribute : held.node.attributes())
    attributes[py::str(expandedName(attribute))] = attribute.text();
  return attributes;
}

py::object attributeOf(const HeldNode &held, std::string_view key, const py::object &otherwise) {
  for (const Node &attribute : held.node.attributes())
    if (expandedName(attribute) == key)
      return py::cast(attribute.text());
  return otherwise;
}

std::optional<uint64_t> lineOf(const HeldNode &held) {
  uint64_t line = held.node.line();
  return line ? std::optional(line) : std::nullopt;
}

std::optional<HeldNode> parentOf(const HeldNode &held) {
  std::optional<Node> parent = held.node.parent();
  if (!parent || parent->kind() == Kind::Root)
    return std::nullopt;
  return HeldNode{held.document, *parent};
}

py::iterator iterateChildren(const HeldNode &held) {
  py::list children;
  for (std::optional<Node> child = held.node.firstChild(); child; child = child->nextSibling())
    if (child->kind() != Kind::Text)
      children.append(HeldNode{held.document, *child});
  return py::iter(children);
}

std::string describe(const HeldNode &held) {
  return "<xpathc.Node " + tagOf(held).value_or(std::string(kindOf(held))) + ">";
}

} // namespace

void bindNodes(py::module_ &module) {
  py::class_<HeldNode>(module, "Node", "An element, a comment, an instruction or the root.")
      .def_property_readonly("kind", kindOf)
      .def_property_readonly("tag", tagOf)
      .def_property_readonly("text", textOf)
      .def_property_readonly("tail",
                             [](const HeldNode &held) { return ifText(held.node.nextSibling()); })
      .def_property_readonly("string", [](const HeldNode &held) { return held.node.text(); })
      .def_property_readonly("xml", [](const HeldNode &held) { return held.node.xml(); })
      .def_property_readonly("path", [](const HeldNode &held) { return held.node.path(); })
      .def_property_readonly("attributes", attributesOf)
      .def_property_readonly("attrib", attributesOf)
      .def_property_readonly("line", lineOf)
      .def_property_readonly("sourceline", lineOf)
      .def_property_readonly("parent", parentOf)
      .def_property_readonly("document", [](const HeldNode &held) { return held.document; })
      .def("get", attributeOf, py::arg("key"), py::arg("default") = py::none())
      .def("getparent", parentOf)
      .def("__iter__", iterateChildren)
      .def("__repr__", describe)
      .def("__hash__", [](const HeldNode &held) { return held.node.index(); })
      .def(
          "__eq__",
          [](const HeldNode &left, const HeldNode &right) { return left.node == right.node; },
          py::is_operator());
}

} // namespace xpathc::python
