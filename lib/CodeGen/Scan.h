// A chain of selections over one list, run as one resumable loop.
#pragma once

#include "lib/CodeGen/Cursor.h"
#include "lib/CodeGen/StreamFilter.h"

namespace xpathc::codegen {

class Scan;

/// One selection. It sees nodes in document order, each at most once, so it may keep cursors.
/// Like the Scan, it exists only while code is being generated.
class Condition {
public:
  virtual ~Condition() = default;

  virtual Bool test(const Node &node) = 0;

  /// Moves `scan` past the node that has just failed, and past any others that are sure to.
  virtual void skip(Scan &scan);
};

/// The members of a set, found no sooner than they are asked for. Nothing is stored between the
/// joins of a twig: each asks the scan below it for its next member.
///
/// Of the functions that look for members, call only one, once: each emits the whole chain.
class Scan {
public:
  /// Emits the code that puts the scan before its first row. It goes no further than a set that
  /// is stored or dense.
  Scan(Generator &g, const Op *nodes);

  const Cursor &cursor() const { return cursor_; }
  void next() const { cursor_.row.add(1); }

  /// No member that is still to come starts before this.
  U32 position() const;

  /// The members from here on that start before `limit`. If `consume` jumps out, the scan stays.
  void forEachBefore(U32 limit, const Consumer &consume) { visit(limit, {}, consume); }

  /// The rows of its list that are still to come, and the members among some of those.
  Range rest() const;
  void forEachIn(const Range &rows, const Consumer &consume);

  /// Only those that also contain `id`. Those that end before it are passed for good.
  void forEachAround(U32 id, U32 limit, Search search, const Consumer &consume) {
    visit(limit, Around{id, search}, consume);
  }

  /// Stops at the first member in `from` up to `limit`, and returns `position()`, which is less
  /// than `limit` only if there is one.
  U32 seek(U32 from, U32 limit, Search search);

  /// Like `seek`, for the first member that ends after `id`.
  U32 seekAround(U32 id, U32 limit, Search search);

  const Op *source() const { return source_; }

  /// How to search the ends, given how to search the starts.
  Search endSearch(Search search) const {
    return source_->properties.flat ? search : Search::Linear;
  }

private:
  struct Around {
    U32 id;
    Search search;
  };

  struct Blocks {
    Var<uint32_t> firstRow;
    Var<uint32_t> passing;
  };

  struct Chain;

  Scan(Generator &g, const Chain &chain);

  void visit(U32 limit, std::optional<Around> around, const Consumer &consume,
             const Var<uint32_t> *accepted = nullptr);
  void findPassingRow(const Loop &rows, U32 limit) const;

  const Generator &g_;
  const Op *source_;
  Cursor cursor_;
  std::optional<NodeId> lastId_;
  std::optional<StreamFilter> filter_;
  std::optional<Blocks> blocks_;
  std::vector<const Op *> streamFilters_;
  std::vector<std::pair<const Op *, std::unique_ptr<Condition>>> conditions_;
  Var<uint32_t> accepted_;
};

/// In SemiJoin.cpp. `stream` is the test of the stream that the kept nodes come from, if they do.
std::unique_ptr<Condition> makeSemiJoin(Generator &g, const Op &join, const NodeTest *stream);

} // namespace xpathc::codegen
