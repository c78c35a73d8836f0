// Builds and probes a value index. Index files hold these, so the hash function cannot change.
#include "runtime/Store/ValueIndex.h"

#include "runtime/Support/Hash.h"

#include <numeric>
#include <vector>

namespace xpathc {
namespace {

uint32_t bucketOf(std::string_view value, uint32_t buckets) {
  return (hashBytes(value) >> 32) * buckets >> 32;
}

} // namespace

void ValueIndex::build(const NodeTable &nodes, const Stream &stream, Column<uint32_t> &words) {
  uint32_t buckets = bucketsFor(stream.size);
  std::vector<uint32_t> bucketOfRow(stream.size);
  std::vector<uint32_t> place(buckets + size_t{1});
  for (uint32_t row = 0; row < stream.size; ++row) {
    bucketOfRow[row] = bucketOf(nodes.stringValue(stream.start[row]), buckets);
    ++place[bucketOfRow[row]];
  }
  std::exclusive_scan(place.begin(), place.end(), place.begin(), 0U);

  words.append(place);
  size_t firstRow = words.size();
  words.resize(firstRow + stream.size);
  for (uint32_t row = 0; row < stream.size; ++row)
    words[firstRow + place[bucketOfRow[row]]++] = row;
}

std::span<const uint32_t> ValueIndex::candidates(std::string_view value) const {
  const uint32_t *bucket = words_ + bucketOf(value, buckets_);
  const uint32_t *rows = words_ + buckets_ + 1;
  return {rows + bucket[0], rows + bucket[1]};
}

} // namespace xpathc
