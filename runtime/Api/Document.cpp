// Loads documents for the library.
#include "runtime/Api/DocumentState.h"
#include "runtime/Driver/Inputs.h"

#include <algorithm>

namespace xpathc {
namespace {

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

Document loadOne(Inputs &inputs, size_t number, const LoadOptions &options) {
  return Document(std::make_shared<detail::DocumentState>(inputs.load(number, readOptions(options)),
                                                          inputs.areAllIndexes()));
}

} // namespace

Document Document::load(const std::string &path, const LoadOptions &options) {
  Inputs inputs({&path, 1});
  if (inputs.count() != 1)
    throw Error(Place{path}, "this holds " + std::to_string(inputs.count()) + " documents",
                "use Document::loadAll");
  return loadOne(inputs, 0, options);
}

std::vector<Document> Document::loadAll(const std::string &path, const LoadOptions &options) {
  Inputs inputs({&path, 1});
  std::vector<Document> documents;
  documents.reserve(inputs.count());
  for (size_t number = 0; number < inputs.count(); ++number)
    documents.push_back(loadOne(inputs, number, options));
  return documents;
}

Document Document::parse(std::string_view xml, const LoadOptions &options) {
  const std::string name = "<text>";
  auto store = std::make_unique<Store>(readXmlText(xml, name, readOptions(options)), name);
  return Document(std::make_shared<detail::DocumentState>(std::move(store)));
}

const std::string &Document::name() const { return state_->store().name(); }

Node Document::root() const { return state_->node(rootNode, false); }

} // namespace xpathc
