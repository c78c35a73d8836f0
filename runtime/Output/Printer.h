// Prints one document's results.
#pragma once

#include "runtime/Kernels/Runner.h"
#include "runtime/Output/PathFormatter.h"
#include "runtime/Output/XmlSerializer.h"

namespace xpathc {

enum class Format : uint8_t { Xml, Text, Path, None };

/// Adds what it takes to print the results to what it takes to compute them.
Projection projectionToPrint(const Manifest &manifest, Format format);

class Printer : public ResultSink {
public:
  Printer(const Manifest &manifest, const Store &store, Format format, Writer &out);

  bool takeNodes(std::span<const NodeId> nodes) override;
  bool takeRow(std::span<const Cell> cells) override;

  /// How many nodes or rows there were. A scalar counts as one, unless it is `false`.
  uint64_t count() const { return count_; }

private:
  void printNode(NodeId node, CellType type);
  void printCell(const Cell &cell, CellType type);

  const Manifest &manifest_;
  const NodeTable &nodes_;
  Format format_;
  Writer &out_;
  XmlSerializer xml_;
  PathFormatter paths_;
  uint64_t count_ = 0;
};

} // namespace xpathc
