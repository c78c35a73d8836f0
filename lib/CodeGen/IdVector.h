// Sixteen ids as one generated value.
#pragma once

#include "lib/CodeGen/Nodes.h"

#include <array>

namespace xpathc::codegen {

constexpr uint32_t idLanes = 16;
using IdVector = Val<Vector<NodeId, idLanes>>;
using Passing = IdVector::Truth;

inline IdVector all(U32 id) { return splat<idLanes>(id); }
inline IdVector vectorAt(Ids column, U32 row) { return column.at(row).loadVector<idLanes>(); }
inline IdVector min(IdVector left, IdVector right) { return select(left < right, left, right); }
inline IdVector max(IdVector left, IdVector right) { return select(left > right, left, right); }

/// Each lane has its own number less `distance`, or else 0.
inline IdVector laneNumbers(uint32_t distance = 0) {
  std::array<uint32_t, idLanes> numbers{};
  for (uint32_t lane = distance; lane < idLanes; ++lane)
    numbers[lane] = lane - distance;
  return IdVector::of(Emitter::current().words(numbers));
}

/// `values[lanes[0]]`, `values[lanes[1]]`, and so on.
inline IdVector pick(IdVector values, IdVector lanes) {
  return IdVector::of(Emitter::current().permute(values.raw(), lanes.raw()));
}

/// The same from memory. The rows are less than 2^31.
inline IdVector gather(Ids column, IdVector rows) {
  return IdVector::of(Emitter::current().gather(column.raw(), rows.raw()));
}

} // namespace xpathc::codegen
