// Loads documents for the library.
#include "runtime/Api/CheckIndex.h"
#include "runtime/Api/DocumentState.h"
#include "runtime/Api/Loading.h"

#include <algorithm>

namespace xpathc {
namespace detail {

ReadOptions readOptions(const LoadOptions &options) {
  return {.projection = {.lines = options.lines},
          .strict = options.strict,
          .recover = options.recover,
          .encoding = options.encoding,
          .dtd = options.dtd,
          .readsLocalDtd = options.externalDtd,
          .warn = options.warn,
          .threads = std::max(options.threads, 1U)};
}

Document loadDocument(Inputs &inputs, size_t number, const LoadOptions &options) {
  return Document(std::make_shared<DocumentState>(inputs.load(number, readOptions(options)),
                                                  inputs.areAllIndexes()));
}

void expectOneDocument(const Inputs &inputs, const std::string &path) {
  if (inputs.count() != 1)
    throw Error(Place{path}, "this holds " + std::to_string(inputs.count()) + " documents",
                "use Document::loadAll");
}

} // namespace detail

Document Document::load(const std::string &path, const LoadOptions &options) {
  Inputs inputs({&path, 1});
  detail::expectOneDocument(inputs, path);
  return detail::loadDocument(inputs, 0, options);
}

std::vector<Document> Document::loadAll(const std::string &path, const LoadOptions &options) {
  Inputs inputs({&path, 1});
  std::vector<Document> documents;
  documents.reserve(inputs.count());
  for (size_t number = 0; number < inputs.count(); ++number)
    documents.push_back(detail::loadDocument(inputs, number, options));
  return documents;
}

Document Document::parse(std::string_view xml, const LoadOptions &options) {
  const std::string name = detail::nameOfText;
  auto store = std::make_unique<Store>(readXmlText(xml, name, detail::readOptions(options)), name,
                                       options.threads);
  return Document(std::make_shared<detail::DocumentState>(std::move(store)));
}

const std::string &Document::name() const { return state_->store().name(); }

Node Document::root() const { return state_->node(rootNode, false); }

Node Document::element() const {
  return state_->node(state_->store().names().documentElement(), false);
}

Collection::Collection(const std::string &path)
    : inputs_(std::make_shared<Inputs>(std::span(&path, 1))) {
  // A path that cannot be read counts as one document, and opening that says what is wrong.
  if (size() == 1 && !inputs_->isPipe(0))
    inputs_->openXml(0);
}

size_t Collection::size() const { return inputs_->count(); }

const std::string &Collection::fileOf(size_t number) const {
  detail::checkIndex("document", number, size());
  return inputs_->pathOf(number);
}

Document Collection::load(size_t number, const LoadOptions &options) const {
  detail::checkIndex("document", number, size());
  return detail::loadDocument(*inputs_, number, options);
}

} // namespace xpathc
