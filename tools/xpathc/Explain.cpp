// `xpathc explain`: shows a query at one stage of the compiler.
#include "runtime/Input/ByteSource.h"
#include "runtime/Xml/Reader.h"
#include "tools/xpathc/Options.h"
#include "xpathc/IR/Text.h"

#include <unistd.h>

namespace xpathc::tool {
namespace {

std::string explain(const Options &options) {
  if (options.stage == Stage::Ast)
    return print(*parseQuery(options.query)) + "\n";
  LoweredQuery query = lower(options.query, options.lowering);
  if (options.stage == Stage::Lowered)
    return print(query.plan);

  if (options.inputs.size() > 1)
    throw Error("explain takes one input at most");
  std::optional<Store> store;
  if (!options.inputs.empty() && options.statistics.value_or(true)) {
    ReadOptions reading{.projection = describe(query.plan).projection, .threads = options.threads};
    store.emplace(readXmlFile(options.inputs[0], reading), displayName(options.inputs[0]));
  }
  query =
      planQuery(options.query, options.lowering, {store ? &*store : nullptr, options.primeLabels});
  if (options.stage == Stage::Ir)
    return print(query.plan);
  return listCode(query, options.level.value_or(optLevelFor(estimateWork(options))),
                  options.stage == Stage::Llvm ? Listing::Llvm : Listing::Assembly);
}

} // namespace

ExitStatus runExplain(const Options &options) {
  Writer out(STDOUT_FILENO);
  out.put(explain(options));
  out.flush();
  return Found;
}

} // namespace xpathc::tool
