// Reads chunks, and guesses where to cut them.
#include "runtime/Xml/Chunk.h"

#include "runtime/Support/Stopwatch.h"
#include "runtime/Xml/Fault.h"

#include <algorithm>

namespace xpathc {
namespace {

constexpr size_t npos = std::string_view::npos;

/// How far before a cut to look for the start of a comment or CDATA section that holds it.
constexpr size_t lookBack = size_t{16} << 10;

/// For how many milliseconds a chunk waits for a pipe before it ends at a pause.
constexpr double patience = 20;

/// Like `rfind`, which the standard library does not vectorize.
size_t findLast(std::string_view text, char byte) {
  const void *found = memrchr(text.data(), byte, text.size());
  return found ? static_cast<const char *>(found) - text.data() : npos;
}

/// The last '<' before `limit` that does not start "<!", or 0. A CDATA section continues the text
/// node before it, which a chunk that is scanned alone could not know.
size_t findTag(std::string_view text, size_t limit) {
  do
    limit = findLast(text.substr(0, limit), '<');
  while (limit != npos && text.substr(limit).starts_with("<!"));
  return limit == npos ? 0 : limit;
}

/// Where a comment or CDATA section starts that seems to be open at the end of `text`, or `npos`.
size_t findOpenSection(std::string_view text) {
  for (size_t bang = findLast(text, '!'); bang != npos && bang > 0;
       bang = findLast(text.substr(0, bang), '!')) {
    std::string_view section = text.substr(bang - 1);
    if (section.starts_with("<!--"))
      return section.find("-->") == npos ? bang - 1 : npos;
    if (section.starts_with("<![CDATA["))
      return section.find("]]>") == npos ? bang - 1 : npos;
  }
  return npos;
}

/// Where to cut before `limit`, or 0. A wrong guess costs a second scan and nothing else.
size_t findCut(std::string_view text, size_t limit) {
  size_t cut = findTag(text, limit);
  size_t from = cut - std::min(cut, lookBack);
  size_t section = findOpenSection(text.substr(from, cut - from));
  size_t earlierCut = section == npos ? 0 : findTag(text, from + section);
  return earlierCut ? earlierCut : cut;
}

[[noreturn]] void failTooLong() {
  throw Fault::fatal(0, "the text or markup that starts here is past the limit of 2 GB");
}

} // namespace

Chunk::Chunk(std::string_view text) {
  bytes_.reserve(text.size() + padding);
  bytes_.append(text);
  seal(text.size());
}

void Chunk::append(const Chunk &next, size_t from) {
  size_t size = size_ + next.size_ - from;
  if (size > maxSize)
    failTooLong();
  bytes_.resize(size_);
  bytes_.append(next.textAndLookahead().substr(from));
  seal(size);
}

void Chunk::seal(size_t size) {
  size_ = size;
  lookahead_ = std::min(bytes_.size() - size, padding);
  bytes_.resize(size + padding);
  std::fill(bytes_.begin() + size + lookahead_, bytes_.end(), '<');
}

ChunkReader::ChunkReader(ByteSource &source, size_t chunkSize, bool cutsAtPauses)
    : source_(source), chunkSize_(std::clamp<size_t>(chunkSize, 1, Chunk::maxSize)),
      cutsAtPauses_(cutsAtPauses) {
  // A small document gets a small buffer.
  if (uint64_t size = source.sizeHint())
    chunkSize_ = std::min<uint64_t>(chunkSize_, std::max<uint64_t>(2 * size, 1024));
}

void ChunkReader::read(Chunk &chunk) {
  Column<char> &bytes = chunk.bytes_;
  bytes.clear();
  bytes.append(carried_);

  while (cutsAtPauses_ && !fill(bytes, chunkSize_, true))
    if (cutBefore(bytes.size() - 1, chunk))
      return;

  for (size_t limit = chunkSize_;; limit = std::min(2 * limit, Chunk::maxSize)) {
    fill(bytes, limit + Chunk::padding, false);
    if (bytes.size() <= limit)
      return chunk.seal(bytes.size());
    if (cutBefore(limit, chunk))
      return;
    if (limit == Chunk::maxSize)
      failTooLong();
  }
}

bool ChunkReader::cutBefore(size_t limit, Chunk &chunk) {
  std::string_view text(chunk.bytes_.data(), chunk.bytes_.size());
  size_t cut = findCut(text, limit);
  if (cut == 0)
    return false;
  carried_.clear();
  carried_.append(text.substr(cut));
  chunk.seal(cut);
  return true;
}

/// Returns false if it has paused, which it does only after reading something.
bool ChunkReader::fill(Column<char> &bytes, size_t size, bool mayPause) {
  bytes.reserve(size);
  Stopwatch filling;
  while (!exhausted_ && bytes.size() < size) {
    size_t count = source_.read({bytes.end(), size - bytes.size()});
    bytes.resize(bytes.size() + count);
    exhausted_ = count == 0;
    if (!mayPause || exhausted_ || bytes.size() == size)
      continue;
    if (!source_.awaitBytes(static_cast<int>(std::max(patience - filling.milliseconds(), 0.0))))
      return false;
  }
  return true;
}

} // namespace xpathc
