// Cuts a document into batches of records as it is read.
#pragma once

#include "runtime/Store/PathPattern.h"
#include "runtime/Xml/FragmentSink.h"
#include "runtime/Xml/TableWriter.h"

#include <condition_variable>
#include <mutex>

namespace xpathc {

/// A stretch of a document, as a document of its own. The elements that are open where it starts
/// are carried over into it, with their attributes and namespaces, and without their earlier
/// children. So it always has the document element.
struct RecordBatch {
  NodeTable nodes;
  uint64_t number = 0;
  uint32_t carriedElements = 0; ///< 0 in the first batch only.
};

/// Nodes before this one were in an earlier batch too. `nodes` is the batch's, or derived from it.
NodeId firstNewNode(const NodeTable &nodes, uint32_t carriedElements);

struct CutOptions {
  /// The elements that no cut may go through.
  std::vector<PathPattern> records;

  bool hasLines = false;
  bool countsChildren = false; ///< Fill in `earlierChildren`, which paths need.

  /// There is no cut until the nodes and their text take this many bytes.
  uint64_t firstCutAfter = 0;

  uint64_t memoryLimit = UINT64_MAX;

  /// Called once, if the first batch grows large for want of a place to cut.
  std::function<void()> onLargeRecord;
};

/// It cuts once in each fragment, so that a batch is still in the cache when it is queried.
class RecordCutter : public FragmentSink {
public:
  /// It is called on any of the reader's threads, for several batches at once.
  using Consumer = std::function<void(RecordBatch)>;

  RecordCutter(CutOptions options, Consumer consume);

  TagTable &tags() override { return table_.tags; }
  void expect(const Fragment &sample, double count) override;
  Work take(const Fragment &fragment, const Placement &placement, Stitcher &stitcher) override;
  void finish() override;

private:
  /// The nodes from `node` on go to the next batch, which carries `depth` open elements over.
  struct Cut {
    NodeId node;
    size_t depth;
  };

  Work fillLater(const Fragment &fragment, const Placement &placement, TableWriter::Room room);
  void awaitFills();
  void checkGrowth();
  std::optional<Cut> findCut(std::span<const NodeId> open, const Placement &placement) const;
  RecordBatch takeBatch();

  CutOptions options_;
  Consumer consume_;

  NodeTable table_;
  std::optional<TableWriter> writer_;
  uint64_t batchCount_ = 0;
  uint32_t carriedElements_ = 0;
  uint64_t carriedBytes_ = 0;

  std::mutex mutex_;
  std::condition_variable fillDone_;
  size_t pendingFills_ = 0;
};

} // namespace xpathc
