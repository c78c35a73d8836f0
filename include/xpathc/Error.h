// The one error type: a place, a cause, and what to do about it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <string>
#include <string_view>

namespace xpathc {

/// Where something went wrong. Lines and columns count from 1; 0 means that there is none.
struct Place {
  std::string file;
  uint64_t line = 0;
  uint64_t column = 0;      ///< In characters.
  std::string excerpt;      ///< The text around the place, on one line. May be empty.
  size_t excerptColumn = 0; ///< How many characters of the excerpt come before the place.

  /// The place of the byte at `offset` in the UTF-8 `text`.
  static Place inText(std::string_view file, std::string_view text, size_t offset);
};

class Error : public std::exception {
public:
  explicit Error(std::string cause, std::string advice = {});
  Error(Place place, std::string cause, std::string advice = {});

  const Place &place() const { return place_; }
  const std::string &cause() const { return cause_; }
  const std::string &advice() const { return advice_; }

  /// `file:line:column: error: cause`
  const char *what() const noexcept override { return summary_.c_str(); }

  /// The summary, the excerpt with a caret, and the advice, each ended by a newline.
  std::string report(std::string_view severity = "error") const;

private:
  Place place_;
  std::string cause_;
  std::string advice_;
  std::string summary_;
};

} // namespace xpathc
