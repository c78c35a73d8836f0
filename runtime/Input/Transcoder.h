// Turns bytes in some encoding into UTF-8.
#pragma once

#include "runtime/Input/ByteSource.h"

namespace xpathc {

/// Stands in the output for bytes that do not fit the encoding. It never occurs in UTF-8, so
/// whoever checks the output finds it, and knows the line and column, which a transcoder does not.
constexpr char undecodableByte = '\xFF';

/// Whether two names differ in no more than case and punctuation.
bool isSameEncoding(std::string_view first, std::string_view second);

bool isUtf8(std::string_view encoding);
bool isLatin1(std::string_view encoding);

/// 2 for a name of UTF-16 or UCS-2, 4 for one of UTF-32 or UCS-4, and otherwise 1.
size_t codeUnitSize(std::string_view encoding);

/// Returns null if iconv does not know the encoding. UTF-8 passes through unchecked.
std::unique_ptr<ByteSource> transcodeToUtf8(std::unique_ptr<ByteSource> source,
                                            std::string_view encoding);

} // namespace xpathc
