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

/// Goes through the children that are not text.
struct Children {
  explicit Children(const HeldNode &parent)
      : document(parent.document), next(parent.node.firstChild()) {}

  std::optional<HeldNode> take() {
    while (next) {
      Node child = *std::exchange(next, next->nextSibling());
      if (child.kind() != Kind::Text)
        return HeldNode{document, child};
    }
    return std::nullopt;
  }

  Document document;
  std::optional<Node> next;
};

HeldNode nextChild(Children &children) {
  if (std::optional<HeldNode> child = children.take())
    return *child;
  throw py::stop_iteration();
}

int64_t countChildren(const HeldNode &held) {
  int64_t count = 0;
  for (Children children(held); children.take();)
    ++count;
  return count;
}

HeldNode childAt(const HeldNode &held, int64_t index) {
  index += index < 0 ? countChildren(held) : 0;
  for (Children children(held); std::optional<HeldNode> child = children.take();)
    if (index-- == 0)
      return *child;
  throw py::index_error("there is no such child");
}

py::object readOnlyAttributes(const HeldNode &held) {
  return py::reinterpret_steal<py::object>(PyDictProxy_New(attributesOf(held).ptr()));
}

std::string describe(const HeldNode &held) {
  return "<xpathc.Node " + tagOf(held).value_or(std::string(kindOf(held))) + ">";
}

} // namespace

void bindNodes(py::module_ &module) {
  closedClass<Children>(module, "Children", "An iterator.")
      .def("__iter__", [](const py::object &self) { return self; })
      .def("__next__", nextChild);
  closedClass<HeldNode>(module, "Node", "An element, a comment, an instruction or the root.")
      .def_property_readonly("kind", kindOf)
      .def_property_readonly("tag", tagOf)
      .def_property_readonly("text", textOf)
      .def_property_readonly("tail",
                             [](const HeldNode &held) { return ifText(held.node.nextSibling()); })
      .def_property_readonly("string", [](const HeldNode &held) { return held.node.text(); })
      .def_property_readonly("xml", [](const HeldNode &held) { return held.node.xml(); })
      .def_property_readonly("path", [](const HeldNode &held) { return held.node.path(); })
      .def_property_readonly("attributes", attributesOf)
      .def_property_readonly("attrib", readOnlyAttributes)
      .def_property_readonly("line", lineOf)
      .def_property_readonly("sourceline", lineOf)
      .def_property_readonly("parent", parentOf)
      .def_property_readonly("document", [](const HeldNode &held) { return held.document; })
      .def("get", attributeOf, py::arg("key"), py::arg("default") = py::none())
      .def("getparent", parentOf)
      .def("__iter__", [](const HeldNode &held) { return Children(held); })
      .def("__len__", countChildren)
      .def("__getitem__", childAt)
      .def("__bool__", [](const HeldNode &) { return true; })
      .def("__repr__", describe)
      .def("__hash__", [](const HeldNode &held) { return held.node.index(); })
      .def(
          "__eq__",
          [](const HeldNode &left, const HeldNode &right) { return left.node == right.node; },
          py::is_operator());
}

} // namespace xpathc::python
