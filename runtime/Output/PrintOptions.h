// How results are to be printed.
#pragma once

#include <cstdint>

namespace xpathc {

enum class Format : uint8_t { Xml, Text, Path, Json, JsonLines, Csv, Tsv, None };

struct PrintOptions {
  Format format = Format::Xml;
  bool withFile = false;
  bool withLine = false;
  char terminator = '\n';
  bool header = true;    ///< CSV and TSV begin with the columns' names.
  bool rawCells = false; ///< CSV and TSV cells are not guarded against being run as formulas.
  bool colour = false;   ///< The output is for a terminal, so control characters are spelled out.
};

} // namespace xpathc
