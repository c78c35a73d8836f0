// The part of reading that has to see the chunks in order.
#pragma once

#include "runtime/Xml/Encoding.h"
#include "runtime/Xml/LineTracker.h"
#include "runtime/Xml/ReadOptions.h"
#include "runtime/Xml/Scan.h"
#include "runtime/Xml/Stitcher.h"

namespace xpathc {

/// A chunk and all that is made of it. It is used again and again, so its memory stays in cache.
struct Piece {
  Chunk chunk;
  TextIndex index;
  Fragment fragment;
  Placement placement;
  std::optional<ScanOutcome> guess; ///< Of a scan ahead of the chunk's turn.
};

/// A chunk can be scanned before its turn, on the guess that it starts between two nodes, well
/// inside the root element and far from every limit. If that proves wrong, or the scan finds a
/// fault, the chunk is scanned again in its turn. So neither the result nor the first error depends
/// on where chunks are cut or when they are scanned.
class Sequencer {
public:
  Sequencer(const DecodedInput &input, const ReadOptions &options, const DtdAccess &dtdAccess,
            TagTable &tags);

  /// Whether the root element has begun, after which `scanAhead` may be called.
  bool isPastProlog() const { return prolog_.isComplete; }

  /// May run on several threads, and beside `accept`.
  void scanAhead(Piece &piece);

  /// Takes the next piece, and completes its fragment and its placement. Returns false if it has
  /// kept the text for a later piece instead. Throws Error.
  bool accept(Piece &piece);

  Stitcher &stitcher() { return stitcher_; }
  uint64_t acceptedSize() const { return acceptedSize_; }

  /// The Error for a fault at the start of what has not been accepted.
  Error errorAtNext(const Fault &fault) const;

private:
  bool joinUnfinished(Piece &piece);
  bool holds(const ScanOutcome &guess, const Fragment &fragment) const;
  ScanOutcome scan(Piece &piece, const ScanStart &start);
  std::optional<Fault> stitch(Piece &piece, const ScanOutcome &outcome);
  std::optional<Fault> checkEnd(const Chunk &chunk, const ScanOutcome &outcome) const;
  Fault describeBadCharacter(std::string_view text, size_t position) const;
  void advance(const Piece &piece, const ScanOutcome &outcome);

  std::string encoding_;
  Projection projection_;
  SimdTarget simdTarget_;

  Prolog prolog_;
  Stitcher stitcher_;
  LineTracker lines_;
  ScanStart next_;
  uint64_t acceptedSize_ = 0;

  Chunk unfinished_;     ///< From the start of a construct whose end has not been found.
  size_t retrySize_ = 0; ///< The size at which to look for that end again.
};

} // namespace xpathc
