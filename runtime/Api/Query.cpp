// Runs a Query. The constructor that compiles one is in lib/Engine.
#include "runtime/Api/BoundArguments.h"
#include "runtime/Api/CheckIndex.h"
#include "runtime/Api/QueryState.h"
#include "runtime/Kernels/ObjectQuery.h"

namespace xpathc {

namespace detail {

void QueryState::run(const DocumentState &document, const Variables &variables,
                     ResultSink &sink) const {
  run(document, rootNode, BoundArguments(manifest_, variables).cells(), sink);
}

void QueryState::run(const DocumentState &document, NodeId context, std::span<const Cell> variables,
                     ResultSink &sink) const {
  if (onlyDocument_ && onlyDocument_.get() != &document)
    throw Error("this query was compiled for another document",
                "leave QueryOptions::document out to run it on any");
  std::unique_ptr<Runner> runner = runners_.take(entry_, manifest_);
  runner->bind(document.store());
  runner->context = context;
  runner->run(sink, variables);
  runners_.giveBack(std::move(runner));
}

SharedResults QueryState::collect(const SharedDocument &document,
                                  const Variables &variables) const {
  auto results = std::make_shared<ResultTable>(manifest_, document);
  run(*document, variables, *results);
  return results;
}

} // namespace detail

Query::Query(const xpathc_query &compiled)
    : state_(std::make_shared<detail::QueryState>(compiled.entry, manifestOf(compiled))) {}

NodeSet Query::nodes(const Document &document, const Variables &variables) const {
  return value(document, variables).nodes();
}

Value Query::value(const Document &document, const Variables &variables) const {
  ResultShape shape = state_->manifest().shape;
  if (shape != ResultShape::Nodes && shape != ResultShape::Scalar)
    throw Error("this query gives rows", "use Query::rows");
  return {state_->collect(document.state_, variables),
          shape == ResultShape::Nodes ? detail::ResultTable::allNodes : 0};
}

Rows Query::rows(const Document &document, const Variables &variables) const {
  return Rows(state_->collect(document.state_, variables));
}

uint64_t Query::count(const Document &document, const Variables &variables) const {
  CellCounter counter;
  state_->run(*document.state_, variables, counter);
  return counter.cells / state_->manifest().cells.size();
}

Rows Query::run(const Document &document, const Node &context, const Arguments &arguments) const {
  const Manifest &manifest = state_->manifest();
  const detail::DocumentState &state = *document.state_;
  auto results = std::make_shared<detail::ResultTable>(manifest, document.state_);
  state_->run(state, state.idOf(context, manifest.needsNamespaceNodes),
              detail::BoundArguments(manifest, arguments, state).cells(), *results);
  return Rows(std::move(results));
}

Query::Shape Query::shape() const { return detail::publicShape(state_->manifest()); }

Value::Type Query::columnType(size_t column) const {
  detail::checkIndex("column", column, state_->manifest().cells.size());
  return detail::publicType(state_->manifest().cells[column]);
}

bool Query::isSingle(size_t column) const { return detail::isSingle(state_->manifest(), column); }

const std::vector<std::string> &Query::columnNames() const {
  return state_->manifest().columnNames;
}

} // namespace xpathc
