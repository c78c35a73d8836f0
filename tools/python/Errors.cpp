// Turns an Error into an exception or a warning of the classes in `_errors.py`.
#include "tools/python/Binding.h"

namespace xpathc::python {
namespace {

/// Text from a damaged document may not be UTF-8.
py::str decodeLossily(const std::string &text) {
  return py::bytes(text).attr("decode")("utf-8", "replace");
}

py::object instantiate(const char *className, const Error &error, const char *severity) {
  const Place &place = error.place();
  auto known = [](uint64_t number) { return number ? std::optional(number) : std::nullopt; };
  std::string advice = py::module_::import("xpathc._errors")
                           .attr("in_python_terms")(decodeLossily(error.advice()))
                           .cast<std::string>();
  std::string report = Error(place, error.cause(), advice).report(severity);
  report.pop_back();
  return py::module_::import("xpathc._errors")
      .attr(className)(decodeLossily(report), decodeLossily(error.cause()),
                       place.file.empty() ? py::object(py::none()) : decodePath(place.file),
                       known(place.line), known(place.column));
}

} // namespace

py::str decodePath(const std::string &path) {
  return py::module_::import("os").attr("fsdecode")(py::bytes(path));
}

void setPythonError(const Error &error) {
  const std::string &file = error.place().file;
  bool isOfQuery = file.empty() || file.starts_with("<query") || file == "<column>";
  py::object exception = instantiate(isOfQuery ? "QueryError" : "DocumentError", error, "error");
  PyErr_SetObject(py::type::of(exception).ptr(), exception.ptr());
}

LoadOptions Warnings::collecting(LoadOptions options) {
  options.warn = [this](const Error &warning) { gathered_.push_back(warning); };
  return options;
}

void Warnings::issue() {
  for (const Error &warning : std::exchange(gathered_, {}))
    py::module_::import("warnings")
        .attr("warn")(instantiate("DocumentWarning", warning, "warning"),
                      py::arg("stacklevel") = 2);
}

} // namespace xpathc::python
