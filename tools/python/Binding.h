// What the parts of the extension module share.
#pragma once

#include "xpathc/Query.h"

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

namespace xpathc::python {

namespace py = pybind11;

/// A Node that keeps its document alive.
struct HeldNode {
  Document document;
  Node node;
};

// Errors.cpp

/// A DocumentError if its place is in a document, and otherwise a QueryError.
void setPythonError(const Error &error);

/// Runs `work` without the GIL.
auto released(const auto &work) {
  py::gil_scoped_release release;
  return work();
}

/// Gathers a reader's warnings, which come while the GIL is released.
class Warnings {
public:
  LoadOptions collecting(LoadOptions options);

  /// Issues those that have been gathered.
  void issue();

private:
  std::vector<Error> gathered_;
};

/// Runs `read(options)` without the GIL, and issues its warnings.
auto reading(const LoadOptions &options, const auto &read) {
  Warnings warnings;
  auto result = released([&] { return read(warnings.collecting(options)); });
  warnings.issue();
  return result;
}

/// A file's name, which need not be UTF-8.
py::str decodePath(const std::string &path);

// Results.cpp

/// What a node becomes.
enum class Form : uint8_t { Node, Text, Xml, Path };

/// What a query's results look like, whatever they are.
struct Layout {
  Query::Shape shape;
  std::vector<bool> isSingle; ///< For each column, if it gives rows.
};

/// A node, a value or a tuple for each row.
py::list toItems(const Rows &rows, const Layout &layout, Form form);

// Each defines its part of the module.
void bindDocuments(py::module_ &module);
void bindNodes(py::module_ &module);
void bindQueries(py::module_ &module);

} // namespace xpathc::python
