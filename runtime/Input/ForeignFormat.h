// Recognizes the files that are most often given in place of XML.
#pragma once

#include <optional>
#include <string_view>

namespace xpathc {

struct ForeignFormat {
  std::string_view description; ///< Completes "this looks like".
  std::string_view advice;
};

/// Goes by the magic number in the first bytes of a file.
std::optional<ForeignFormat> recognizeBinaryFormat(std::string_view head);

/// Goes by the first characters of a file, in UTF-8. Text that leads up to markup is not foreign.
std::optional<ForeignFormat> recognizeTextFormat(std::string_view head);

} // namespace xpathc
