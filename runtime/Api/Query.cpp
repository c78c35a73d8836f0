// Runs a Query. The constructor that compiles one is in lib/Engine.
#include "runtime/Api/QueryState.h"
#include "runtime/Kernels/ObjectQuery.h"
#include "runtime/Support/Utf8.h"

namespace xpathc {
namespace {

void checkVariables(const Manifest &manifest, const Variables &variables) {
  for (const VariableSlot &slot : manifest.variables) {
    auto given = variables.find(slot.name);
    if (given == variables.end())
      throw Error("the variable $" + slot.name + " is not bound");
    if (findInvalidUtf8(given->second) != std::string::npos)
      throw Error("the value of $" + slot.name + " is not UTF-8");
  }
}

} // namespace

namespace detail {

void QueryState::run(const DocumentState &document, const Variables &variables,
                     ResultSink &sink) const {
  if (onlyDocument_ && onlyDocument_.get() != &document)
    throw Error("this query was compiled for another document",
                "leave QueryOptions::document out to run it on any");
  checkVariables(manifest_, variables);
  std::unique_ptr<Runner> runner = runners_.take(entry_, manifest_);
  runner->bind(document.store());
  runner->run(sink, stringVariables(manifest_, variables));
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

const std::vector<std::string> &Query::columnNames() const {
  return state_->manifest().columnNames;
}

} // namespace xpathc
