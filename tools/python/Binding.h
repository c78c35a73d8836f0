// What the parts of the extension module share.
#pragma once

#include "xpathc/Query.h"

#include <mutex>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

namespace xpathc::python {

namespace py = pybind11;

/// A Node that keeps its document alive.
struct HeldNode {
  Document document;
  Node node;
};

// Threads.cpp

/// Gives up the GIL while it lives. Unlike pybind11's own, it outlasts the interpreter's exit.
class WithoutGil {
public:
  WithoutGil() : thread_(PyEval_SaveThread()) {}
  WithoutGil(const WithoutGil &) = delete;
  ~WithoutGil();

private:
  PyThreadState *thread_;
};

/// Runs `work` without the GIL.
auto released(const auto &work) {
  WithoutGil release;
  return work();
}

/// Held while LLVM works, so that the process neither forks nor exits in the middle of that.
std::mutex &compilerMutex();

auto compiling(const auto &work) {
  return released([&] {
    std::scoped_lock lock(compilerMutex());
    return work();
  });
}

void guardForkAndExit();

// Errors.cpp

/// A DocumentError if its place is in a document, and otherwise a QueryError.
void setPythonError(const Error &error);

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

/// For a class whose objects only this module can make. Python's ways to copy or to make one would
/// leave it without its C++ value.
template <class T>
py::class_<T> closedClass(py::module_ &module, const char *name, const char *summary) {
  auto refuse = [name](const py::args &) {
    throw py::type_error(std::string("a ") + name + " can be neither made directly nor pickled");
  };
  return py::class_<T>(module, name, summary)
      .def_static("__new__", refuse)
      .def("__reduce_ex__", refuse);
}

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
