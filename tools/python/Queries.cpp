// Compiled queries, filters and streams, as the Python classes of the same names use them.
#include "tools/python/Binding.h"
#include "xpathc/Filter.h"
#include "xpathc/RowStream.h"

namespace xpathc::python {
namespace {

using Names = std::map<std::string, std::string>;

/// A bool is also a number to Python, so it comes first.
using Variable = std::variant<bool, double, std::string, std::vector<HeldNode>>;
using VariableMap = std::map<std::string, Variable>;

struct Code {
  Query query;
  Layout layout;
};

struct Stream {
  Layout layout;
  Form form;
  Warnings warnings;
  std::optional<RowStream> rows;
};

Argument toArgument(const std::vector<HeldNode> &held) {
  std::vector<Node> nodes;
  nodes.reserve(held.size());
  for (const HeldNode &each : held)
    nodes.push_back(each.node);
  return nodes;
}

Argument toArgument(const auto &scalar) { return scalar; }

Arguments toArguments(const VariableMap &variables) {
  Arguments arguments;
  for (const auto &[name, variable] : variables)
    arguments[name] = std::visit([](const auto &value) { return toArgument(value); }, variable);
  return arguments;
}

Code compile(const std::string &text, const QueryOptions &options) {
  Query query = compiling([&] { return Query(text, options); });
  Layout layout{query.shape()};
  for (size_t column = 0; column < query.columnNames().size(); ++column)
    layout.isSingle.push_back(query.isSingle(column));
  return {query, layout};
}

py::list run(const Code &code, const HeldNode &context, const VariableMap &variables, Form form) {
  Rows rows = released(
      [&] { return code.query.run(context.document, context.node, toArguments(variables)); });
  return toItems(rows, code.layout, form);
}

std::unique_ptr<Stream> openStream(const Code &code, const std::string &path,
                                   const VariableMap &variables, Form form,
                                   const LoadOptions &options) {
  auto stream = std::make_unique<Stream>(Stream{code.layout, form});
  stream->rows = released([&] {
    return RowStream(code.query, path, toArguments(variables),
                     stream->warnings.collecting(options));
  });
  return stream;
}

std::optional<py::list> nextBatch(Stream &stream) {
  std::optional<Rows> rows = released([&] { return stream.rows->next(); });
  stream.warnings.issue();
  return rows ? std::optional(toItems(*rows, stream.layout, stream.form)) : std::nullopt;
}

py::list runFilter(const Filter &filter, const Document &document, Form form) {
  py::list matches;
  for (const Filter::Match &match : released([&] { return filter.run(document); })) {
    Layout layout{filter.shape(match.query)};
    for (size_t column = 0; column < match.rows[0].size(); ++column)
      layout.isSingle.push_back(filter.isSingle(match.query, column));
    matches.append(py::make_tuple(match.query, toItems(match.rows, layout, form)));
  }
  return matches;
}

py::list toPairs(const std::vector<Filter::Count> &counts) {
  py::list pairs;
  for (Filter::Count count : counts)
    pairs.append(py::make_tuple(count.query, count.count));
  return pairs;
}

void bindEnums(py::module_ &module) {
  py::enum_<Form>(module, "Form")
      .value("node", Form::Node)
      .value("text", Form::Text)
      .value("xml", Form::Xml)
      .value("path", Form::Path);
  py::enum_<Value::Type>(module, "Type")
      .value("nodes", Value::Type::Nodes)
      .value("boolean", Value::Type::Boolean)
      .value("number", Value::Type::Number)
      .value("string", Value::Type::String);
  py::enum_<FilterOptions::Engine>(module, "Engine")
      .value("auto", FilterOptions::Engine::Auto)
      .value("index", FilterOptions::Engine::Index)
      .value("nfa", FilterOptions::Engine::Nfa);
}

void bindCode(py::module_ &module) {
  auto make = [](const std::string &text, Names namespaces, bool ignoreNamespaces,
                 std::vector<std::pair<std::string, std::string>> columns, bool optimize,
                 std::map<std::string, Value::Type> types) {
    return compile(text, {.namespaces = std::move(namespaces),
                          .ignoreNamespaces = ignoreNamespaces,
                          .columns = std::move(columns),
                          .optimize = optimize,
                          .takesContext = true,
                          .variableTypes = std::move(types)});
  };
  py::class_<Stream>(module, "Stream").def("next_batch", nextBatch);
  py::class_<Code>(module, "Code")
      .def(py::init(make))
      .def_property_readonly(
          "gives_value", [](const Code &code) { return code.layout.shape == Query::Shape::Value; })
      .def_property_readonly("column_names",
                             [](const Code &code) { return code.query.columnNames(); })
      .def("column_type",
           [](const Code &code, size_t column) { return code.query.columnType(column); })
      .def("run", run)
      .def("stream", openStream);
}

void bindFilter(py::module_ &module) {
  auto make = [](const std::vector<std::string> &queries, Names namespaces, bool ignoreNamespaces,
                 Names variables, FilterOptions::Engine engine, bool optimize, unsigned threads) {
    FilterOptions options{
        std::move(namespaces), ignoreNamespaces, std::move(variables), engine, optimize, threads};
    return compiling([&] { return Filter(queries, options); });
  };
  auto count = [](const Filter &filter, const Document &document) {
    return toPairs(released([&] { return filter.count(document); }));
  };
  auto countInText = [](const Filter &filter, const py::bytes &xml, const LoadOptions &options) {
    std::string_view text = xml;
    return toPairs(reading(
        options, [&](const LoadOptions &given) { return filter.countInText(text, given); }));
  };
  py::class_<Filter>(module, "Filter")
      .def(py::init(make))
      .def("run", runFilter)
      .def("count", count)
      .def("count_in_text", countInText);
}

} // namespace

void bindQueries(py::module_ &module) {
  bindEnums(module);
  bindCode(module);
  bindFilter(module);
}

} // namespace xpathc::python
