// The formats xml, text and path: cells between tabs, after grep's `file:line:`.
#include "runtime/Output/Colours.h"
#include "runtime/Output/Escapes.h"
#include "runtime/Output/Formatter.h"
#include "runtime/Output/PathFormatter.h"
#include "runtime/Output/XmlSerializer.h"

#include <optional>

namespace xpathc {
namespace {

class PlainFormatter : public Formatter {
public:
  // A name keeps its bytes in a pipe, so that the next command can open the file.
  PlainFormatter(const Layout &layout, std::string_view file, Writer &out)
      : types_(layout.manifest.cells), options_(layout.options), out_(out),
        file_(options_.colour ? toValidUtf8(file) : std::string(file)) {}

  void write(const Result &result) override {
    if (options_.withFile)
      writePrefix(colours::file, [&] { writeText(file_); });
    if (result.line != 0)
      writePrefix(colours::line, [&] { out_.putNumber(result.line); });
    for (size_t column = 0; column < types_.size(); ++column) {
      writeCell(result.cells[column], types_[column], result.nodes);
      out_.put(column + 1 == types_.size() ? options_.terminator : '\t');
    }
  }

private:
  template <class Write> void writePrefix(std::string_view colour, Write writeField) {
    paint(out_, options_.colour, colour, writeField);
    paint(out_, options_.colour, colours::separator, [&] { out_.put(':'); });
  }

  void writeCell(const Cell &cell, CellType type, const NodeTable *nodes) {
    if (!isNodeCell(type)) {
      writeText(scalarText(cell, type, number_));
      return;
    }
    for (uint64_t index = 0; index < cell.nodeCount; ++index) {
      if (index > 0)
        out_.put(' ');
      writeNode(*nodes, cell.nodes[index], type);
    }
  }

  void writeNode(const NodeTable &nodes, NodeId node, CellType type) {
    if (options_.format == Format::Text || type == CellType::Values) {
      writeText(nodes.stringValue(node));
    } else if (options_.format == Format::Path) {
      if (!paths_)
        paths_.emplace(nodes);
      writeText(paths_->format(node));
    } else {
      if (!xml_)
        xml_.emplace(nodes, out_, options_.colour);
      xml_->write(node);
    }
  }

  void writeText(std::string_view text) { writePlain(out_, text, options_.colour); }

  std::span<const CellType> types_;
  PrintOptions options_;
  Writer &out_;
  std::string file_;
  std::string number_;
  std::optional<XmlSerializer> xml_;
  std::optional<PathFormatter> paths_;
};

} // namespace

std::unique_ptr<Formatter> makePlainFormatter(const Layout &layout, std::string_view file,
                                              Writer &out) {
  return std::make_unique<PlainFormatter>(layout, file, out);
}

} // namespace xpathc
