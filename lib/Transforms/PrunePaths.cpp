// Works out on which paths of the summary each set can lie. A set with no path is empty. A join
// whose outcome is the same for all the nodes of each path becomes a test of the path, so that
// `/site/people/person` reads one stream. `a[b]/c` keeps its join if only some a have a b.
#include "lib/Transforms/PathSets.h"
#include "lib/Transforms/Statistics.h"

#include <algorithm>

namespace xpathc::transforms {
namespace {

/// Each costs a comparison for each row.
constexpr size_t maxPathRanges = 4;

struct Extent {
  PathSet paths;        ///< Its nodes lie on these.
  bool isExact = false; ///< It has all the nodes that do.
};

/// The paths on which a join keeps some nodes, and those on which it keeps all.
struct Outcome {
  PathSet keepsSome;
  PathSet keepsAll;
};

class PathPruner {
public:
  PathPruner(ir::Plan &plan, const Statistics &statistics)
      : plan_(plan), statistics_(statistics), summary_(statistics.summary()) {}

  void run() {
    rewriteChains(
        plan_, [&](Chain &chain, Builder &b) { prune(chain, b); },
        [&](Op *top) {
          if (current_)
            extents_[top] = std::move(*current_);
        });
  }

private:
  std::optional<Extent> extentOf(const Op *nodes) const {
    if (auto known = extents_.find(nodes); known != extents_.end())
      return known->second;
    const NodeTest &test = nodes->properties.test;
    if (!Statistics::covers(test))
      return std::nullopt;
    return Extent{pathsNamed(summary_, statistics_.namesOf(test)), nodes->is(Opcode::Stream)};
  }

  Outcome outcomeOf(const Op &selection) const {
    PathSet all(summary_.size(), true);
    if (!selection.is(Opcode::SemiJoin))
      return {all, complement(all)};
    // A disjunction drops a node where each term does.
    PathSet dropsAll = all;
    PathSet dropsSome = all;
    for (size_t index = 0; index < selection.terms.size(); ++index) {
      const ir::Term &term = selection.terms[index];
      std::optional<Extent> other = extentOf(selection.operands[index + 1]);
      PathSet may = other ? mayReach(summary_, term.axis, other->paths) : all;
      PathSet must =
          other && other->isExact ? mustReach(summary_, term.axis, other->paths) : complement(all);
      dropsAll = intersection(dropsAll, term.negated ? must : complement(may));
      dropsSome = intersection(dropsSome, term.negated ? may : complement(must));
    }
    return {complement(dropsAll), complement(dropsSome)};
  }

  void prune(Chain &chain, Builder &b) {
    current_ = extentOf(chain.source);
    if (!current_)
      return;
    PathSet before = current_->paths;
    std::vector<Outcome> outcomes;
    for (const Op *selection : chain.selections) {
      outcomes.push_back(outcomeOf(*selection));
      current_->paths = intersection(current_->paths, outcomes.back().keepsSome);
    }
    if (isEmpty(current_->paths)) {
      chain = {b.create(Opcode::Empty)};
      return;
    }

    // Where the stream cannot be cut down to these paths, a join must hold on all that are left.
    Chain pruned{chain.source};
    PathSet left = chain.source->is(Opcode::Stream) ? narrow(pruned, before) : before;
    for (size_t index = 0; index < outcomes.size(); ++index) {
      PathSet failing = complement(outcomes[index].keepsAll);
      current_->isExact &= isEmpty(intersection(current_->paths, failing));
      if (!isEmpty(intersection(left, failing)))
        pruned.selections.push_back(chain.selections[index]);
    }
    chain = std::move(pruned);
  }

  /// Filters the stream, whose paths are `paths`, toward the current ones. Returns those left.
  PathSet narrow(Chain &chain, PathSet paths) {
    const PathSet &wanted = current_->paths;
    ir::Interval ids{noNode, 0};
    for (size_t id = 0; id < wanted.size(); ++id)
      if (wanted[id])
        ids = {std::min(ids.first, summary_[id].first), std::max(ids.last, summary_[id].last)};

    bool cutsOff = false;
    for (size_t id = 0; id < paths.size(); ++id) {
      const Path &path = summary_[id];
      cutsOff |= paths[id] && (path.first < ids.first || path.last > ids.last);
      paths[id] = paths[id] && path.last >= ids.first && path.first <= ids.last;
    }
    if (cutsOff)
      addFilter(chain, Opcode::RangeFilter, {ids}, paths);

    std::vector<ir::Interval> ranges = rangesOf(wanted, paths);
    if (paths == wanted || ranges.size() > maxPathRanges)
      return paths;
    addFilter(chain, Opcode::PathFilter, std::move(ranges), wanted);
    return wanted;
  }

  /// Ranges of ids that hold all of `wanted` and no other of `present`.
  static std::vector<ir::Interval> rangesOf(const PathSet &wanted, const PathSet &present) {
    std::vector<ir::Interval> ranges;
    bool isOpen = false;
    for (uint32_t id = 0; id < wanted.size(); ++id) {
      if (wanted[id] && isOpen)
        ranges.back().last = id;
      else if (wanted[id])
        ranges.push_back({id, id});
      isOpen = present[id] ? wanted[id] : isOpen;
    }
    return ranges;
  }

  void addFilter(Chain &chain, Opcode opcode, std::vector<ir::Interval> ranges,
                 const PathSet &left) {
    Op *filter = plan_.allocate({.opcode = opcode, .ranges = std::move(ranges)});
    if (isEmpty(intersection(left, mayReach(summary_, Axis::Ancestor, left))))
      filter->flags.add(Flag::Flat);
    chain.addStreamFilter(filter);
  }

  ir::Plan &plan_;
  const Statistics &statistics_;
  const PathSummary &summary_;
  std::unordered_map<const Op *, Extent> extents_;
  std::optional<Extent> current_;
};

} // namespace

void prunePaths(ir::Plan &plan, const PassOptions &options) {
  std::unique_ptr<Statistics> statistics = Statistics::of(options);
  if (statistics && !statistics->summary().empty())
    PathPruner(plan, *statistics).run();
}

} // namespace xpathc::transforms
