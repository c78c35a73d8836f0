// Writes text so that whatever reads it, a parser or a terminal, takes it as text.
#pragma once

#include "runtime/Output/Writer.h"

#include <string>

namespace xpathc {

/// For a terminal, every control character but tab and newline becomes a reference.
void writeXmlText(Writer &out, std::string_view text, bool forTerminal);
void writeXmlAttribute(Writer &out, std::string_view text, bool forTerminal);

/// With its quotes. It holds no control character, and nothing that Unicode counts as a line end.
void writeJsonString(Writer &out, std::string_view text);

/// Quoted as in RFC 4180, if it needs to be.
void writeCsvCell(Writer &out, std::string_view text);

/// With a backslash escape for a tab, a line end, a backslash and an opening quote.
void writeTsvCell(Writer &out, std::string_view text);

/// Spells each control character but tab and newline as `<U+009B>`.
void writeVisible(Writer &out, std::string_view text);

inline void writePlain(Writer &out, std::string_view text, bool forTerminal) {
  if (forTerminal)
    writeVisible(out, text);
  else
    out.put(text);
}

/// Puts U+FFFD for each byte that is not UTF-8. The functions above need that of text from outside
/// a document, such as a file's name.
std::string toValidUtf8(std::string_view text);

} // namespace xpathc
