// Steps the reader until it has cut a batch, and queries that.
#include "xpathc/RowStream.h"

#include "runtime/Api/BoundArguments.h"
#include "runtime/Api/Loading.h"
#include "runtime/Api/QueryState.h"
#include "runtime/Api/ResultTable.h"
#include "runtime/Kernels/BatchSinks.h"
#include "runtime/Xml/RecordCutter.h"

namespace xpathc {
namespace {

const RecordPlan &recordsOf(const Manifest &manifest) {
  const RecordPlan &records = manifest.streaming.toPrint;
  if (!records.canStream())
    throw records.refusal();
  if (manifest.shape == ResultShape::Scalar)
    throw Error("a stream gives nodes or rows, but the query gives one value",
                "stream the function's argument");
  return records;
}

} // namespace

struct RowStream::State {
  State(std::shared_ptr<const detail::QueryState> code, const std::string &path, Arguments values,
        const LoadOptions &options)
      : query(std::move(code)), name(displayName(path)), arguments(std::move(values)),
        cutter({.records = recordsOf(query->manifest()).paths,
                .hasLines = options.lines,
                .countsChildren = true},
               [this](RecordBatch cut) { batch = std::move(cut); }) {
    if (options.recover)
      throw Error("a damaged document cannot be recovered as it is streamed");
    ReadOptions reading = detail::readOptions(options);
    reading.cutsAtPauses = true;
    scan.emplace(openFile(path), path, reading, cutter);
  }

  detail::SharedResults runOn(RecordBatch cut) const {
    const Manifest &manifest = query->manifest();
    auto document = std::make_shared<detail::DocumentState>(
        std::make_unique<Store>(std::move(cut.nodes), name));
    const NodeTable &nodes = document->store(manifest.needsNamespaceNodes).nodes();
    auto results = std::make_shared<detail::ResultTable>(manifest, document);
    NewResults newResults(manifest, firstNewNode(nodes, cut.carriedElements), *results);
    query->run(*document, rootNode, detail::BoundArguments(manifest, arguments, *document).cells(),
               newResults);
    return results;
  }

  std::shared_ptr<const detail::QueryState> query;
  std::string name;
  Arguments arguments;
  RecordCutter cutter;
  std::optional<SteppedScan> scan; ///< Empty at the end.
  std::optional<RecordBatch> batch;
};

RowStream::RowStream(const Query &query, const std::string &path, const Arguments &arguments,
                     const LoadOptions &options)
    : state_(std::make_unique<State>(query.state_, path, arguments, options)) {}

RowStream::RowStream(RowStream &&) noexcept = default;
RowStream &RowStream::operator=(RowStream &&) noexcept = default;
RowStream::~RowStream() = default;

std::optional<Rows> RowStream::next() {
  while (state_->scan) {
    if (!state_->scan->step())
      state_->scan.reset();
    if (std::optional<RecordBatch> batch = std::exchange(state_->batch, std::nullopt))
      return Rows(state_->runOn(std::move(*batch)));
  }
  return std::nullopt;
}

} // namespace xpathc
