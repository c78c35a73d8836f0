// Turns results into Python's own values.
#include "tools/python/Binding.h"

namespace xpathc::python {
namespace {

py::str toString(std::string_view text) { return {text.data(), text.size()}; }

/// As in lxml, an attribute or a text is a string, and a namespace is a prefix and a URI.
py::object toObject(const Document &document, const Node &node) {
  switch (node.kind()) {
  case Node::Kind::Attribute:
  case Node::Kind::Text:
    return toString(node.text());
  case Node::Kind::Namespace:
    return py::make_tuple(node.name().empty() ? std::nullopt : std::optional(node.name()),
                          node.text());
  default:
    return py::cast(HeldNode{document, node});
  }
}

class Converter {
public:
  Converter(Document document, Form form) : document_(std::move(document)), form_(form) {}

  py::list nodes(const NodeSet &nodes) const {
    py::list items(nodes.size());
    for (size_t index = 0; index < nodes.size(); ++index)
      items[index] = node(nodes[index]);
    return items;
  }

  py::object cell(const Value &value, bool isSingle) const {
    switch (value.type()) {
    case Value::Type::Boolean:
      return py::bool_(value.boolean());
    case Value::Type::Number:
      return py::float_(value.number());
    case Value::Type::String:
      return toString(value.string());
    default:
      if (!isSingle)
        return nodes(value.nodes());
      return value.boolean() ? node(value.nodes()[0]) : py::none();
    }
  }

  py::tuple row(const Row &row, const std::vector<bool> &isSingle) const {
    py::tuple cells(row.size());
    for (size_t column = 0; column < row.size(); ++column)
      cells[column] = cell(row[column], isSingle[column]);
    return cells;
  }

private:
  py::object node(const Node &node) const {
    switch (form_) {
    case Form::Text:
      return toString(node.text());
    case Form::Xml:
      return toString(node.xml());
    case Form::Path:
      return toString(node.path());
    default:
      return toObject(document_, node);
    }
  }

  Document document_;
  Form form_;
};

} // namespace

py::list toItems(const Rows &rows, const Layout &layout, Form form) {
  Converter convert(rows.document(), form);
  if (layout.shape == Query::Shape::Nodes)
    return convert.nodes(rows.nodes());
  py::list items(rows.size());
  for (size_t index = 0; index < rows.size(); ++index)
    items[index] = layout.shape == Query::Shape::Value ? convert.cell(rows[index][0], true)
                                                       : convert.row(rows[index], layout.isSingle);
  return items;
}

} // namespace xpathc::python
