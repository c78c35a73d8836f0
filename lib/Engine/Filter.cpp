// The one part of the public Filter that needs the compiler.
#include "xpathc/Filter.h"

#include "runtime/Api/FilterState.h"
#include "xpathc/Engine/FilterCompiler.h"

namespace xpathc {

namespace {

filter::Engine engineFor(FilterOptions::Engine engine) {
  if (engine == FilterOptions::Engine::Auto)
    return filter::Engine::Auto;
  return engine == FilterOptions::Engine::Nfa ? filter::Engine::Nfa : filter::Engine::Index;
}

} // namespace

Filter::Filter(const std::vector<std::string> &queries, const FilterOptions &options) {
  std::vector<PlacedQuery> placed;
  placed.reserve(queries.size());
  for (const std::string &query : queries)
    placed.push_back({{query, "<query " + std::to_string(placed.size()) + ">"}});
  FilterCompiler compiler(
      placed, {.namespaces = options.namespaces, .ignoreNamespaces = options.ignoreNamespaces},
      options.variables);
  state_ = std::make_shared<detail::FilterState>(
      std::move(compiler).compile(options.optimize ? OptLevel::O2 : OptLevel::O0, options.threads),
      engineFor(options.engine));
}

} // namespace xpathc
