// Picks a formatter, names the fields of a result, and spells scalars.
#include "runtime/Output/Formatter.h"

#include "runtime/Kernels/Numbers.h"
#include "runtime/Output/Escapes.h"

#include <set>

namespace xpathc {

std::unique_ptr<Formatter> makeFormatter(const Layout &layout, std::string_view file, Writer &out) {
  switch (layout.options.format) {
  case Format::Json:
  case Format::JsonLines:
    return makeJsonFormatter(layout, file, out);
  case Format::Csv:
  case Format::Tsv:
    return makeTableFormatter(layout, file, out);
  default:
    return makePlainFormatter(layout, file, out);
  }
}

FieldNames fieldNames(const Manifest &manifest) {
  FieldNames names;
  for (size_t column = 0; column < manifest.cells.size(); ++column) {
    bool isNamed = column < manifest.columnNames.size();
    names.cells.push_back(isNamed ? toValidUtf8(manifest.columnNames[column]) : "value");
  }

  // A name that the query gives is never taken by a numbered one, nor by the file or the line.
  std::set<std::string> taken(names.cells.begin(), names.cells.end());
  auto freeName = [&](const std::string &wanted) {
    std::string name = wanted;
    for (unsigned number = 2; !taken.insert(name).second; ++number)
      name = wanted + "_" + std::to_string(number);
    return name;
  };
  std::set<std::string> seen;
  for (std::string &name : names.cells)
    if (!seen.insert(name).second)
      name = freeName(name);
  names.file = freeName("file");
  names.line = freeName("line");
  return names;
}

std::string_view scalarText(const Cell &cell, CellType type, std::string &storage) {
  if (type == CellType::Bool)
    return cell.number != 0 ? "true" : "false";
  if (type == CellType::String)
    return cell.text;
  storage = formatNumber(cell.number);
  return storage;
}

} // namespace xpathc
