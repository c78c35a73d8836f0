// What the output formats have in common.
#pragma once

#include "runtime/Kernels/Frame.h"
#include "runtime/Kernels/Manifest.h"
#include "runtime/Output/PrintOptions.h"
#include "runtime/Output/Writer.h"

#include <memory>

namespace xpathc {

/// All that decides the shape of the output. No document does.
struct Layout {
  const Manifest &manifest;
  PrintOptions options;
};

/// A node and a scalar are each a row of one cell.
struct Result {
  std::span<const Cell> cells;
  const NodeTable *nodes = nullptr; ///< May be null if no cell holds a node.
  uint32_t line = 0;                ///< 0 if it has none, or none is wanted.
};

/// Writes the results of one document in one format.
class Formatter {
public:
  virtual ~Formatter() = default;
  virtual void write(const Result &result) = 0;
};

/// For the layout's format. With None it is a plain one, for a count.
std::unique_ptr<Formatter> makeFormatter(const Layout &layout, std::string_view file, Writer &out);

std::unique_ptr<Formatter> makePlainFormatter(const Layout &layout, std::string_view file,
                                              Writer &out);
std::unique_ptr<Formatter> makeJsonFormatter(const Layout &layout, std::string_view file,
                                             Writer &out);
std::unique_ptr<Formatter> makeTableFormatter(const Layout &layout, std::string_view file,
                                              Writer &out);
void writeTableHeader(const Layout &layout, Writer &out);

/// The keys of a JSON object, or the header of a table. They are distinct, and valid UTF-8.
struct FieldNames {
  std::string file;
  std::string line;
  std::vector<std::string> cells;
};

FieldNames fieldNames(const Manifest &manifest);

inline bool isNodeCell(CellType type) {
  return type == CellType::Nodes || type == CellType::Values;
}

inline std::span<const NodeId> nodesOf(const Cell &cell) { return {cell.nodes, cell.nodeCount}; }

/// Whether each result is a node as such, and neither a row nor a value.
inline bool describesNodes(const Manifest &manifest) {
  return manifest.shape == ResultShape::Nodes && manifest.cells[0] == CellType::Nodes;
}

/// XPath's string() of a cell that holds no nodes. It may refer to `storage`.
std::string_view scalarText(const Cell &cell, CellType type, std::string &storage);

} // namespace xpathc
