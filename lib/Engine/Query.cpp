// The one part of the public Query that needs the compiler.
#include "runtime/Api/QueryState.h"
#include "xpathc/Engine/ObjectFile.h"

namespace xpathc {

Query::Query(std::string_view text, const QueryOptions &options) {
  LoweringOptions lowering{.namespaces = options.namespaces,
                           .ignoreNamespaces = options.ignoreNamespaces,
                           .takesAnyVariable = true,
                           .hasContext = options.takesContext};
  // In the order of Value::Type.
  constexpr ir::Type types[] = {ir::Type::Nodes, ir::Type::Bool, ir::Type::Number,
                                ir::Type::String};
  for (const auto &[name, type] : options.variableTypes)
    lowering.variables[name] = types[static_cast<int>(type)];
  for (const auto &[name, expression] : options.columns)
    lowering.columns.push_back({name, {expression, "<column>"}});

  detail::SharedDocument document = options.document ? options.document->state_ : nullptr;
  OptLevel level = options.optimize ? OptLevel::O2 : OptLevel::O0;
  // Making a document's labels takes longer than a few runs save by them.
  PassOptions passes{.primeLabels = options.optimize || document,
                     .denseJoins = suitsDenseJoins(level)};
  if (document) {
    passes.document = &document->store();
    passes.valueIndex = document->isStored();
    passes.document->nodes(StructurePart);
  }
  auto code =
      std::make_shared<CompiledQuery>(planQuery({std::string(text)}, lowering, passes), level);
  state_ = std::make_shared<detail::QueryState>(code->entry(), code->manifest(), code, document);
}

} // namespace xpathc
