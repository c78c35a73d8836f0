// Cuts the input into pieces that can be scanned on their own.
#pragma once

#include "runtime/Input/ByteSource.h"
#include "runtime/Support/Column.h"

#include <string_view>

namespace xpathc {

/// A piece of a document. It ends before a '<', which no tag or reference can hold, so only a
/// comment, CDATA section, processing instruction or DOCTYPE can reach into the next one.
///
/// The text is followed by `padding` bytes, of which the first is a '<' that stops every loop of
/// the scanner. They are the bytes that follow in the document, and more '<' where it has none.
class Chunk {
public:
  static constexpr size_t padding = 64;

  /// Keeps positions, and the offsets of the strings that come of them, within 32 bits.
  static constexpr size_t maxSize = size_t{2} << 30;

  Chunk() = default;

  /// A chunk that holds all of `text`.
  explicit Chunk(std::string_view text);

  std::string_view text() const { return {bytes_.data(), size_}; }
  std::string_view paddedText() const { return {bytes_.data(), size_ + padding}; }

  /// The text, and as much of the padding as is from the document.
  std::string_view textAndLookahead() const { return {bytes_.data(), size_ + lookahead_}; }

  size_t size() const { return size_; }
  size_t capacity() const { return bytes_.capacity(); }
  bool isLast() const { return lookahead_ == 0; }
  void clear() { size_ = 0; }

  /// Adds the text of `next` from the position `from` on.
  void append(const Chunk &next, size_t from = 0);

private:
  friend class ChunkReader;

  /// Ends the text after `size` of the bytes.
  void seal(size_t size);

  Column<char> bytes_;
  size_t size_ = 0;
  size_t lookahead_ = 0;
};

class ChunkReader {
public:
  /// With `cutsAtPauses`, a chunk also ends where a pipe keeps it waiting.
  ChunkReader(ByteSource &source, size_t chunkSize, bool cutsAtPauses = false);

  /// Reads about `chunkSize` bytes, or more if they have no place to cut. Throws Error, or Fault if
  /// there is no such place within Chunk::maxSize.
  void read(Chunk &chunk);

private:
  bool fill(Column<char> &bytes, size_t size, bool mayPause);
  bool cutBefore(size_t limit, Chunk &chunk);

  ByteSource &source_;
  size_t chunkSize_;
  bool cutsAtPauses_;
  Column<char> carried_; ///< What was read past the last cut.
  bool exhausted_ = false;
};

} // namespace xpathc
