// Tests prime labels and paths, one row or one block at a time.
#include "lib/CodeGen/StreamFilter.h"

#include "xpathc/IR/OpInfo.h"

namespace xpathc::codegen {
namespace {

struct OneRow {
  template <class T> static auto load(Ptr<const T> address) { return address.load(); }
  template <class T> static auto spread(Val<T> value) { return value; }
};

struct OneBlock {
  static constexpr unsigned lanes = StreamFilter::blockRows;

  template <class T> static auto load(Ptr<const T> address) {
    return address.template loadVector<lanes>();
  }
  template <class T> static auto spread(Val<T> value) { return splat<lanes>(value); }
};

} // namespace

FilteredList filteredStreamOf(const Op *nodes) {
  FilteredList stream{nodes};
  for (; isStreamFilter(*stream.source); stream.source = stream.source->input()) {
    if (stream.source->is(Opcode::RangeFilter))
      stream.ranges.push_back(stream.source->ranges[0]);
    else
      stream.filters.push_back(stream.source);
  }
  return stream;
}

StreamFilter::StreamFilter(Generator &g, const NodeTest &stream,
                           std::span<const Op *const> filters) {
  // Names that must all be there take one test, by the product of their primes.
  std::vector<NodeTest> required;
  for (const Op *filter : filters) {
    prefersBlocks_ |= filter->is(Opcode::PathFilter) || filter->has(Flag::Sparse);
    if (filter->is(Opcode::PathFilter)) {
      pathClauses_.push_back(filter->ranges);
    } else if (filter->terms.size() == 1 && !filter->terms[0].negated) {
      required.push_back(filter->terms[0].child);
    } else {
      std::vector<Alternative> &clause = labelClauses_.emplace_back();
      for (const ir::Term &term : filter->terms)
        clause.push_back({g.bindings.divisor({term.child}), term.negated});
    }
  }
  if (!required.empty())
    labelClauses_.push_back({{g.bindings.divisor(required), false}});
  if (!labelClauses_.empty())
    labels_ = g.bindings.labels(stream);
  if (!pathClauses_.empty())
    paths_ = g.bindings.paths(stream);
}

template <class Lanes> auto StreamFilter::test(U32 row) const {
  auto passes = Lanes::spread(Bool(true));
  for (const std::vector<Alternative> &clause : labelClauses_) {
    auto label = Lanes::load(labels_.at(row));
    auto zero = Lanes::spread(U64(0));
    auto holds = Lanes::spread(Bool(false));
    for (auto [divisor, negated] : clause) {
      auto divides = (label * Lanes::spread(divisor.inverse) <= Lanes::spread(divisor.limit)) &
                     ((label & Lanes::spread(divisor.lowBit)) == zero);
      // A label that overflowed is 0. It passes every test, and a join decides.
      holds = holds | (negated ? (!divides) | (label == zero) : divides);
    }
    passes = passes & holds;
  }
  for (const std::vector<ir::Interval> &clause : pathClauses_) {
    auto path = Lanes::load(paths_.at(row));
    auto holds = Lanes::spread(Bool(false));
    for (auto [first, last] : clause)
      holds = holds | (path - Lanes::spread(Val<PathId>(first)) <=
                       Lanes::spread(Val<PathId>(last - first)));
    passes = passes & holds;
  }
  return passes;
}

Bool StreamFilter::passes(U32 row) const { return test<OneRow>(row); }

U32 StreamFilter::blockPasses(U32 row) const { return laneBits(test<OneBlock>(row)); }

} // namespace xpathc::codegen
