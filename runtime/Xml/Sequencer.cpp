// Checks guesses, carries unfinished constructs over, and picks the first error.
#include "runtime/Xml/Sequencer.h"

#include "runtime/Support/Utf8.h"

#include <cstdio>

namespace xpathc {
namespace {

/// Leaves a scan ahead as much room to close elements as to open them.
constexpr uint32_t guessedDepth = maxDocumentDepth / 2;

/// Whether the innermost `depth` of the elements that are open before the piece have all their
/// text.
bool keepsOuterText(const ScanOutcome &outcome, const Piece &piece, size_t depth) {
  if (depth == 0 || outcome.fault || outcome.headEnd >= outcome.consumed)
    return true;
  for (const Fragment::Event &event : piece.fragment.events)
    if (event.kind == Fragment::Event::Kind::CloseOuter && --depth == 0)
      return event.position <= outcome.headEnd;
  return false;
}

} // namespace

Sequencer::Sequencer(const DecodedInput &input, const ReadOptions &options,
                     const DtdAccess &dtdAccess, TagTable &tags)
    : encoding_(input.encoding), projection_(options.projection),
      simdTarget_(std::min(options.widestSimdTarget, bestSimdTarget())), prolog_{dtdAccess},
      stitcher_(tags), lines_(input.name, input.skippedSpace) {}

void Sequencer::scanAhead(Piece &piece) {
  // The credit is in proportion to the chunk, which bounds the work that a wrong guess can waste.
  piece.guess = scan(piece, {.isFirst = false,
                             .depth = guessedDepth,
                             .expansionCredit = expansionRatio * piece.chunk.size(),
                             .outerText = OuterText::Head});
}

ScanOutcome Sequencer::scan(Piece &piece, const ScanStart &start) {
  piece.index.build(piece.chunk, simdTarget_);
  ScanOutcome outcome =
      scanChunk(piece.chunk, piece.index, start, prolog_, projection_, piece.fragment);
  convertPositionsToLines(piece.chunk, simdTarget_, piece.fragment.lines);
  return outcome;
}

bool Sequencer::accept(Piece &piece) {
  std::optional<ScanOutcome> outcome = std::exchange(piece.guess, std::nullopt);
  if (unfinished_.size() > 0) {
    if (!joinUnfinished(piece))
      return false;
    outcome.reset();
  }
  size_t wantingDepth = stitcher_.depthWithin(projection_.textWithin);
  next_.outerText = wantingDepth == 0 ? OuterText::None : OuterText::Head;
  if (outcome && holds(*outcome, piece.fragment))
    outcome->depth += next_.depth - guessedDepth;
  else
    outcome = scan(piece, next_);
  if (!keepsOuterText(*outcome, piece, wantingDepth)) {
    next_.outerText = OuterText::All;
    outcome = scan(piece, next_);
  }

  if (std::optional<Fault> fault = stitch(piece, *outcome))
    fault->raise(lines_.locate(piece.chunk.textAndLookahead(), fault->position));
  piece.placement.firstLine = lines_.line();
  piece.placement.mayContinueText = outcome->inText && outcome->consumed < piece.chunk.size();
  advance(piece, *outcome);
  return true;
}

bool Sequencer::joinUnfinished(Piece &piece) {
  try {
    unfinished_.append(piece.chunk);
  } catch (const Fault &fault) {
    throw errorAtNext(fault);
  }
  if (unfinished_.size() < retrySize_ && !unfinished_.isLast())
    return false;
  std::swap(piece.chunk, unfinished_);
  unfinished_.clear();
  return true;
}

bool Sequencer::holds(const ScanOutcome &guess, const Fragment &fragment) const {
  if (guess.fault || guess.expansion > next_.expansionCredit)
    return false;
  size_t closedCount = guessedDepth + fragment.openElements.size() - guess.depth;
  return closedCount < std::min(next_.depth, guessedDepth) &&
         next_.depth + fragment.nodes.size() <= maxDocumentDepth;
}

/// Returns the fault that comes first, of those that the index, the scan and the stitch find.
std::optional<Fault> Sequencer::stitch(Piece &piece, const ScanOutcome &outcome) {
  std::optional<Fault> fault;
  try {
    // The events all come from before the scan's fault.
    stitcher_.stitch(piece.fragment, piece.placement);
    fault = outcome.fault ? outcome.fault : checkEnd(piece.chunk, outcome);
  } catch (const Fault &earlier) {
    fault = earlier;
  }
  if (piece.index.suspect) {
    std::string_view text = piece.chunk.text();
    size_t position = findBadCharacter(text);
    if (position < (fault ? fault->position + 1 : outcome.consumed))
      return describeBadCharacter(text, position);
  }
  return fault;
}

std::optional<Fault> Sequencer::checkEnd(const Chunk &chunk, const ScanOutcome &outcome) const {
  if (!chunk.isLast())
    return std::nullopt;
  if (acceptedSize_ + chunk.size() == 0)
    return Fault::fatal(0, "the document is empty");
  if (!prolog_.isComplete)
    return Fault::fatal(chunk.size(), "the document has no root element");
  if (outcome.depth > 0)
    return Fault{chunk.size(), "the document ends before the element " +
                                   quote(stitcher_.openName()) + " is closed"};
  return std::nullopt;
}

Fault Sequencer::describeBadCharacter(std::string_view text, size_t position) const {
  size_t end = position;
  char32_t character = decodeCharacter(text, end);
  if (findInvalidUtf8(text.substr(position, end - position)) == 0)
    return {position, "the bytes here are not valid " + encoding_,
            "if the document is in another encoding, name it in the XML declaration or with "
            "--encoding NAME"};
  char code[16];
  std::snprintf(code, sizeof code, "U+%04X", static_cast<unsigned>(character));
  return {position, "the character " + std::string(code) + " is not allowed in XML"};
}

void Sequencer::advance(const Piece &piece, const ScanOutcome &outcome) {
  lines_.advance(piece.chunk, piece.index, outcome.consumed);
  acceptedSize_ += outcome.consumed;
  next_.isFirst = acceptedSize_ == 0;
  next_.inText = outcome.inText;
  next_.depth = outcome.depth;
  next_.expansionCredit += expansionRatio * outcome.consumed - outcome.expansion;
  if (outcome.consumed < piece.chunk.size()) {
    unfinished_.append(piece.chunk, outcome.consumed);
    // Waiting for the size to double keeps the work on a long construct linear.
    retrySize_ = std::min(2 * unfinished_.size(), (unfinished_.size() + Chunk::maxSize) / 2);
  }
}

Error Sequencer::errorAtNext(const Fault &fault) const {
  return {lines_.locate(unfinished_.text(), 0), fault.cause, fault.advice};
}

} // namespace xpathc
