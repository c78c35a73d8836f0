// Drops repeated nodes, and folds numbers as generated code does.
#include "runtime/Kernels/BatchSinks.h"

#include "runtime/Kernels/Numbers.h"

#include <algorithm>
#include <cmath>

namespace xpathc {

bool NewResults::takeNodes(std::span<const NodeId> nodes) {
  while (!nodes.empty() && nodes.front() < firstNew_)
    nodes = nodes.subspan(1);
  return nodes.empty() || next_.takeNodes(nodes);
}

bool AggregateTerms::takeNodes(std::span<const NodeId> nodes) {
  count_ += nodes.size();
  if (aggregate_ != Aggregate::Count)
    for (NodeId node : nodes)
      numbers_.push(parseNumber(store_.nodes().stringValue(node)));
  return true;
}

AggregateTotal::AggregateTotal(Aggregate aggregate)
    : aggregate_(aggregate),
      total_(aggregate == Aggregate::Min || aggregate == Aggregate::Max ? NAN : 0) {}

void AggregateTotal::add(const AggregateTerms &terms) {
  bool isFirst = count_ == 0;
  count_ += terms.count_;
  for (double number : terms.numbers_) {
    if (aggregate_ == Aggregate::Sum || aggregate_ == Aggregate::Average)
      total_ += number;
    else if (isFirst || std::isnan(number) ||
             (aggregate_ == Aggregate::Min ? number < total_ : number > total_))
      total_ = number;
    isFirst = false;
  }
}

double AggregateTotal::value() const {
  auto count = static_cast<double>(count_);
  if (aggregate_ == Aggregate::Count)
    return count;
  return aggregate_ == Aggregate::Average ? total_ / count : total_;
}

} // namespace xpathc
