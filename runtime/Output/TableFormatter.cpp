// The formats csv and tsv: a record of string values for each result.
#include "runtime/Kernels/Numbers.h"
#include "runtime/Output/Escapes.h"
#include "runtime/Output/Formatter.h"
#include "runtime/Support/Utf8.h"

#include <cmath>

namespace xpathc {
namespace {

/// `text` starts with a sign.
bool isSignedNumber(std::string_view text) {
  std::string_view digits = text.substr(1);
  if (digits.empty() || digits.front() == '-' || isSpace(digits.front()) || isSpace(digits.back()))
    return false;
  return !std::isnan(parseNumber(digits));
}

bool looksLikeFormula(std::string_view text) {
  switch (text.empty() ? '\0' : text.front()) {
  case '=':
  case '@':
  case '\t':
  case '\r':
    return true;
  case '+':
  case '-':
    return !isSignedNumber(text);
  default:
    return false;
  }
}

class TableFormatter : public Formatter {
public:
  TableFormatter(const Layout &layout, std::string_view file, Writer &out)
      : types_(layout.manifest.cells), options_(layout.options), out_(out),
        file_(toValidUtf8(file)), separator_(options_.format == Format::Csv ? ',' : '\t'),
        hasOneField_(types_.size() == 1 && !options_.withFile && !options_.withLine) {}

  void writeHeader(const FieldNames &names) {
    if (options_.withFile)
      writeField(names.file, separator_);
    if (options_.withLine)
      writeField(names.line, separator_);
    for (size_t column = 0; column < types_.size(); ++column)
      writeField(names.cells[column], byteAfter(column));
  }

  void write(const Result &result) override {
    if (options_.withFile)
      writeField(file_, separator_);
    if (result.line != 0)
      out_.putNumber(result.line);
    if (options_.withLine)
      out_.put(separator_);
    for (size_t column = 0; column < types_.size(); ++column)
      writeField(textOf(result.cells[column], types_[column], result.nodes), byteAfter(column));
  }

private:
  char byteAfter(size_t column) const {
    return column + 1 == types_.size() ? options_.terminator : separator_;
  }

  std::string_view textOf(const Cell &cell, CellType type, const NodeTable *nodes) {
    if (!isNodeCell(type))
      return scalarText(cell, type, text_);
    if (cell.nodeCount == 1)
      return nodes->stringValue(cell.nodes[0]);
    text_.clear();
    for (uint64_t index = 0; index < cell.nodeCount; ++index)
      text_.append(index > 0 ? " " : "").append(nodes->stringValue(cell.nodes[index]));
    return text_;
  }

  void writeField(std::string_view text, char after) {
    bool isGuarded = !options_.rawCells && looksLikeFormula(text);
    if (isGuarded || options_.colour) {
      rewritten_.clear();
      rewritten_.put(isGuarded ? "'" : "");
      writePlain(rewritten_, text, options_.colour);
      text = rewritten_.pending();
    }
    // Readers skip a blank line.
    if (text.empty() && hasOneField_)
      out_.put("\"\"");
    else if (options_.format == Format::Csv)
      writeCsvCell(out_, text);
    else
      writeTsvCell(out_, text);
    out_.put(after);
  }

  std::span<const CellType> types_;
  PrintOptions options_;
  Writer &out_;
  std::string file_;
  char separator_;
  bool hasOneField_;
  std::string text_;
  Writer rewritten_;
};

} // namespace

std::unique_ptr<Formatter> makeTableFormatter(const Layout &layout, std::string_view file,
                                              Writer &out) {
  return std::make_unique<TableFormatter>(layout, file, out);
}

void writeTableHeader(const Layout &layout, Writer &out) {
  TableFormatter(layout, "", out).writeHeader(fieldNames(layout.manifest));
}

} // namespace xpathc
