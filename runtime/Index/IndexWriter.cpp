// Lays documents out in an index file.
#include "runtime/Index/IndexWriter.h"

#include <algorithm>

namespace xpathc {
namespace {

using namespace index;

/// Small sections are gathered up to this size before they are written.
constexpr size_t bufferSize = 1 << 20;

/// A scan of fewer rows is as fast as a look-up.
constexpr uint32_t fewestIndexedRows = 16;

template <class T> std::string_view bytesOf(const Column<T> &column) {
  return index::bytesOf(column.data(), column.size());
}

Column<char> encodeLines(const Column<uint32_t> &lines) {
  Column<char> bytes;
  bytes.reserve(lines.size());
  uint32_t previous = 0;
  for (const uint32_t &line : lines) {
    uint32_t distance = line - std::exchange(previous, line);
    bytes.push(static_cast<char>(std::min<uint32_t>(distance, lineEscape)));
    if (distance >= lineEscape)
      bytes.append(index::bytesOf(&line));
  }
  return bytes;
}

/// Attributes, and elements that hold one node at most, are what queries compare with a value.
bool holdsValues(const NodeTable &nodes, const Stream &stream) {
  for (uint32_t row = 0; row < stream.size; ++row)
    if (nodes.firstChild(stream.start[row]) + 1 < stream.end[row])
      return false;
  return stream.size >= fewestIndexedRows;
}

} // namespace

IndexWriter::Document::Document(const Store &store) {
  const NodeTable &nodes = store.nodes(contentParts | LinesPart);
  const Analysis &analysis = store.checkedAnalysis();
  contents_.documentElement = nodes.documentElement();
  forEachColumn(nodes, analysis,
                [&](Section section, const auto &column) { set(section, bytesOf(column)); });

  for (NameId name = 0; name < nodes.tags.size(); ++name)
    streamChecksums_.push(checksumOf(analysis.streams.at(name)));
  indexValues(store);
  lines_ = encodeLines(nodes.line);
  set(Section::Name, store.name());
  set(Section::StreamChecksums, bytesOf(streamChecksums_));
  set(Section::ValueIndexExtents, bytesOf(valueExtents_));
  set(Section::ValueIndexes, bytesOf(valueWords_));
  set(Section::Lines, bytesOf(lines_));
}

void IndexWriter::Document::set(Section section, std::string_view bytes) {
  bytes_[static_cast<size_t>(section)] = bytes;
  contents_[section] = {.size = bytes.size(),
                        .checksum = section < Section::StreamStart ? hashBytes(bytes) : 0};
}

void IndexWriter::Document::indexValues(const Store &store) {
  const NodeTable &nodes = store.nodes();
  for (NameId name = 0; name < nodes.tags.size(); ++name) {
    Stream stream = store.analysis().streams.at(name);
    size_t offset = bytesOf(valueWords_).size();
    if (holdsValues(nodes, stream))
      ValueIndex::build(nodes, stream, valueWords_);
    std::string_view words = bytesOf(valueWords_).substr(offset);
    valueExtents_.push({offset, words.size(), hashBytes(words)});
  }
}

void IndexWriter::add(const Document &document) {
  Contents contents = document.contents_;
  for (size_t section = 0; section < contents.sections.size(); ++section)
    contents.sections[section].offset = append(document.bytes_[section]);
  std::string_view bytes = index::bytesOf(&contents);
  directory_.push({append(bytes), bytes.size(), hashBytes(bytes)});
}

void IndexWriter::finish() {
  Header header{.version = version};
  std::ranges::copy(magic, header.signature.begin());
  header.directory = {append(bytesOf(directory_)), bytesOf(directory_).size(),
                      hashBytes(bytesOf(directory_))};
  pending_.append(tailSize, '\0');
  flush();
  header.fileSize = written_;
  header.checksum = checksumOf(header);
  file_.writeAt(0, index::bytesOf(&header));
  file_.commit(true);
}

uint64_t IndexWriter::append(std::string_view bytes) {
  uint64_t offset = written_ + pending_.size();
  if (pending_.size() + bytes.size() > bufferSize) {
    flush();
    file_.writeAt(written_, bytes);
    written_ += bytes.size();
  } else {
    pending_ += bytes;
  }
  pending_.append(-bytes.size() % alignment, '\0');
  return offset;
}

void IndexWriter::flush() {
  file_.writeAt(written_, pending_);
  written_ += pending_.size();
  pending_.clear();
}

} // namespace xpathc
