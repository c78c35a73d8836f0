// Takes a damaged document through mending, RapidXML and the stitcher, as one fragment.
#include "runtime/Xml/Recovery.h"

#include "runtime/Xml/Fault.h"
#include "runtime/Xml/LineTracker.h"
#include "runtime/Xml/MendedTree.h"
#include "runtime/Xml/TableWriter.h"

namespace xpathc {
namespace {

/// Keeps the offsets of a single fragment within 32 bits.
constexpr size_t maxDamagedSize = size_t{1} << 30;

} // namespace

Recovery::Recorder::Recorder(std::unique_ptr<ByteSource> source, std::string_view skipped)
    : source_(std::move(source)), copy_(std::in_place) {
  copy_->append(skipped);
}

size_t Recovery::Recorder::read(std::span<char> buffer) {
  size_t count = source_->read(buffer);
  if (copy_ && copy_->size() + count > maxDamagedSize)
    copy_.reset();
  if (copy_)
    copy_->append(buffer.first(count));
  return count;
}

std::optional<Column<char>> Recovery::Recorder::takeAll() {
  std::vector<char> buffer(size_t{64} << 10);
  while (copy_ && read(buffer) > 0) {
  }
  return std::exchange(copy_, std::nullopt);
}

Recovery::Recovery(DecodedInput &input)
    : name_(input.name), recorder_(std::move(input.bytes), input.skippedSpace) {
  input.bytes = borrow(recorder_);
}

std::optional<NodeTable> Recovery::read(const Projection &projection, const DtdAccess &dtdAccess) {
  Chunk document = takeDocument();
  try {
    ExpansionBudget budget(document.size());
    MendedText mended = mendMarkup(document, dtdAccess, budget);
    if (!mended.hasElement)
      return std::nullopt;
    Fragment fragment;
    buildFragment(mended, projection, budget, fragment);
    convertPositionsToLines(document, bestSimdTarget(), fragment.lines);
    return tableOfFragment(fragment, projection);
  } catch (const Fault &fault) {
    throw Error(Place::inText(name_, document.text(), fault.position), fault.cause, fault.advice);
  }
}

Chunk Recovery::takeDocument() {
  if (std::optional<Column<char>> bytes = recorder_.takeAll()) {
    std::string text = mendCharacters({bytes->data(), bytes->size()});
    if (text.size() <= maxDamagedSize)
      return Chunk(text);
  }
  throw Error(Place{.file = name_},
              "the document is damaged, and past the limit of 1 GB for --recover");
}

} // namespace xpathc
