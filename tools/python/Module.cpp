// The extension module `xpathc._native`. The package's Python files are its public face.
#include "tools/python/Binding.h"

namespace xpathc::python {
namespace {

void translate(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const Error &error) {
    setPythonError(error);
  }
}

} // namespace

PYBIND11_MODULE(_native, module) {
  py::register_local_exception_translator(translate);
  module.attr("version") = XPATHC_VERSION;
  guardForkAndExit();
  bindNodes(module);
  bindDocuments(module);
  bindQueries(module);
}

} // namespace xpathc::python
