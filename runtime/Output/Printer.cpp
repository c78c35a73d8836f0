// Formats nodes, rows and scalars.
#include "runtime/Output/Printer.h"

#include "runtime/Kernels/Numbers.h"

namespace xpathc {

Projection projectionToPrint(const Manifest &manifest, Format format) {
  Projection projection = manifest.projection;
  if (format == Format::None || format == Format::Path)
    return projection;
  bool printsText = manifest.resultKinds & ~attachedKinds;
  projection.text |= printsText;
  projection.textNodes |= printsText;
  projection.attributes |= format == Format::Xml && (manifest.resultKinds & parentKinds);
  return projection;
}

Printer::Printer(const Manifest &manifest, const Store &store, Format format, Writer &out)
    : manifest_(manifest), nodes_(store.nodes()), format_(format), out_(out), xml_(nodes_, out),
      paths_(nodes_) {}

bool Printer::takeNodes(std::span<const NodeId> nodes) {
  size_t width = manifest_.cells.size();
  count_ += nodes.size() / width;
  if (format_ == Format::None)
    return true;
  for (size_t column = 0; NodeId node : nodes) {
    printNode(node, manifest_.cells[column]);
    column = column + 1 == width ? 0 : column + 1;
    out_.put(column == 0 ? '\n' : '\t');
  }
  return true;
}

bool Printer::takeRow(std::span<const Cell> cells) {
  bool isBool = manifest_.shape == ResultShape::Scalar && manifest_.cells[0] == CellType::Bool;
  count_ += !isBool || cells[0].number != 0;
  for (size_t column = 0; format_ != Format::None && column < cells.size(); ++column) {
    printCell(cells[column], manifest_.cells[column]);
    out_.put(column + 1 == cells.size() ? '\n' : '\t');
  }
  return true;
}

void Printer::printNode(NodeId node, CellType type) {
  if (format_ == Format::Text || type == CellType::Values)
    out_.put(nodes_.stringValue(node));
  else if (format_ == Format::Path)
    out_.put(paths_.format(node));
  else
    xml_.write(node);
}

void Printer::printCell(const Cell &cell, CellType type) {
  switch (type) {
  case CellType::Bool:
    return out_.put(cell.number != 0 ? "true" : "false");
  case CellType::Number:
    return out_.put(formatNumber(cell.number));
  case CellType::String:
    return out_.put(cell.text);
  default:
    for (uint64_t index = 0; index < cell.nodeCount; ++index) {
      out_.put(index ? " " : "");
      printNode(cell.nodes[index], type);
    }
  }
}

} // namespace xpathc
