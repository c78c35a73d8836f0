// `Document`, and the ways to load one.
#include "tools/python/Binding.h"

namespace xpathc::python {
namespace {

Document load(const std::string &path, const LoadOptions &options) {
  return reading(options, [&](const LoadOptions &given) { return Document::load(path, given); });
}

Document parse(const py::bytes &xml, const LoadOptions &options) {
  std::string_view text = xml;
  return reading(options, [&](const LoadOptions &given) { return Document::parse(text, given); });
}

void bindOptions(py::module_ &module) {
  auto make = [](bool externalDtd, std::string dtd, std::string encoding, bool strict, bool recover,
                 bool lines, unsigned threads) {
    return LoadOptions{externalDtd, std::move(dtd), std::move(encoding), strict, recover,
                       lines,       threads};
  };
  py::class_<LoadOptions>(module, "LoadOptions")
      .def(py::init(make), py::arg("external_dtd"), py::arg("dtd"), py::arg("encoding"),
           py::arg("strict"), py::arg("recover"), py::arg("lines"), py::arg("threads"));
}

void bindCollection(py::module_ &module) {
  py::class_<Collection>(module, "Collection")
      .def(py::init(
          [](const std::string &path) { return released([&] { return Collection(path); }); }))
      .def("__len__", &Collection::size)
      .def("file_of",
           [](const Collection &all, size_t number) { return decodePath(all.fileOf(number)); })
      .def("load", [](const Collection &all, size_t number, const LoadOptions &options) {
        return reading(options, [&](const LoadOptions &given) { return all.load(number, given); });
      });
}

} // namespace

void bindDocuments(py::module_ &module) {
  auto topElement = [](const Document &document) { return HeldNode{document, document.element()}; };
  closedClass<Document>(module, "Document", "A loaded document. It never changes.")
      .def_property_readonly("name",
                             [](const Document &document) { return decodePath(document.name()); })
      .def("getroot", topElement)
      .def("__hash__",
           [](const Document &document) { return std::hash<const void *>()(&document.name()); })
      .def(
          "__eq__",
          [](const Document &left, const Document &right) { return left.contains(right.root()); },
          py::is_operator())
      .def("__repr__", [](const Document &document) {
        return py::str("<xpathc.Document {!r}>").format(decodePath(document.name()));
      });
  bindOptions(module);
  bindCollection(module);
  module.def("load", load);
  module.def("parse", parse);
}

} // namespace xpathc::python
