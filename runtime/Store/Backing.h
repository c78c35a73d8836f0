// Where a stored document's columns come from.
#pragma once

#include "runtime/Store/Analysis.h"
#include "runtime/Store/NodeTable.h"

namespace xpathc {

/// The columns of a NodeTable that may be read only after they are checked. Its tags, and what the
/// document element declares, always may.
enum Part : uint8_t {
  StructurePart = 1, ///< `tag`, `end` and `parent`.
  ValuesPart = 2,    ///< `offset`, `values`, and the lists that point into it.
  TextPart = 4,
  LinesPart = 8,
};

using PartSet = unsigned;

constexpr PartSet contentParts = StructurePart | ValuesPart | TextPart;

/// Keeps the memory behind a store's columns, and checks them. Each check throws Error.
class Backing {
public:
  virtual ~Backing() = default;

  virtual void load(PartSet parts, NodeTable &nodes) = 0;
  virtual void checkStream(NameId name) = 0;

  virtual bool hasValueIndex(NameId name) const = 0;
  /// The words of its ValueIndex.
  virtual const uint32_t *valueIndex(NameId name) = 0;
};

} // namespace xpathc
