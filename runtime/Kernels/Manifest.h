// What a compiled query needs from a document, and what it gives back.
#pragma once

#include "runtime/Kernels/StreamPlan.h"
#include "runtime/Store/Backing.h"
#include "runtime/Store/NodeTest.h"
#include "runtime/Store/Projection.h"
#include "xpathc/Error.h"

#include <vector>

namespace xpathc {

/// Values are nodes that stand for their string values, as those of distinct-values() do.
enum class CellType : uint8_t { Nodes, Values, Bool, Number, String };

enum class ResultShape : uint8_t {
  Nodes,  ///< Ids, in batches.
  Tuples, ///< Rows with one node in each cell, as ids in batches.
  Rows,   ///< Any other rows, one at a time.
  Scalar, ///< One row of one cell.
};

struct VariableSlot {
  std::string name;
  CellType type = CellType::String;

  bool operator==(const VariableSlot &) const = default;
};

/// A name in the query, for messages about documents that lack it or its prefix.
struct NameUse {
  NodeTest test;
  Place place;
};

struct Manifest {
  std::vector<NodeTest> streams;
  std::vector<NodeTest> indexTrees;
  std::vector<NodeTest> valueIndexes;
  std::vector<NodeTest> matchTables;
  std::vector<std::vector<NodeTest>> divisors; ///< Each is the product of these names' primes.
  std::vector<VariableSlot> variables;
  std::vector<NameUse> names;

  Projection projection;      ///< Enough to compute the result, though maybe not to print it.
  PartSet parts = 0;          ///< The columns of the Frame that it reads.
  bool needsAnalysis = false; ///< It reads labels or paths.
  bool needsChildDirectory = false;
  bool needsNamespaceNodes = false;

  ResultShape shape = ResultShape::Nodes;
  std::vector<CellType> cells;
  std::vector<bool> isSingle; ///< For each cell, whether it holds one node at most.
  KindSet resultKinds = 0;    ///< Of the nodes in any cell.
  std::vector<std::string> columnNames;

  /// The arguments of `Projection::addTextOf` that printing the results takes.
  std::vector<std::string> printedNames{""};

  StreamPlan streaming;
  bool isDivisible = false; ///< It heeds the frame's `part`.
};

} // namespace xpathc
