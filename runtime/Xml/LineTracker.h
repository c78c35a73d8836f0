// Keeps count of lines and columns, since the text before a chunk is gone when an error is found.
#pragma once

#include "runtime/Xml/Chunk.h"
#include "runtime/Xml/TextIndex.h"
#include "xpathc/Error.h"

namespace xpathc {

class LineTracker {
public:
  /// Starts after `skipped`, the first text of the file.
  LineTracker(std::string file, std::string_view skipped);

  /// Moves past the first `size` bytes of `chunk`, which must not end within a CR LF.
  void advance(const Chunk &chunk, const TextIndex &index, size_t size);

  /// The line that the tracker stands on.
  uint64_t line() const { return 1 + linesBefore_; }

  /// The place of a byte in `text`, which starts where the tracker stands.
  Place locate(std::string_view text, size_t position) const;

private:
  std::string file_;
  uint64_t linesBefore_ = 0;
  uint64_t columnsBefore_ = 0;
  std::string recent_; ///< The last bytes passed, for excerpts.
};

} // namespace xpathc
