// Maps an index file, and checks each of its sections when it is first used.
#include "runtime/Index/IndexFile.h"

#include "xpathc/Error.h"

#include <algorithm>
#include <future>

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

namespace xpathc {
namespace {

using namespace index;

/// Checking this much takes far longer than starting a thread.
constexpr uint64_t largeSection = 4 << 20;

constexpr const char *rebuildAdvice = "build it again with xpathc index";

template <class T> std::span<const T> valuesIn(std::string_view bytes) {
  return {reinterpret_cast<const T *>(bytes.data()), bytes.size() / sizeof(T)};
}

class StoredDocument : public Backing {
public:
  StoredDocument(std::shared_ptr<const IndexFile> file, const Extent &extent)
      : file_(std::move(file)) {
    file_->expect(extent.size == sizeof contents_);
    std::memcpy(&contents_, file_->checked(extent).data(), sizeof contents_);
    for (const Extent &section : contents_.sections)
      file_->expect(section.offset % alignment == 0);
    check(Section::Name, Section::ValueIndexExtents);
  }

  std::string_view bytes(Section section) const { return file_->slice(contents_[section]); }

  void mapColumns(NodeTable &nodes, Analysis &analysis) {
    forEachColumn(nodes, analysis, [&]<class T>(Section section, Column<T> &column) {
      column = Column<T>::borrow(valuesIn<T>(bytes(section)));
    });
    nodes.knownDocumentElement = contents_.documentElement;
    checkSizes(nodes, analysis);
    for (NameId name = 0; name < nodes.tags.size(); ++name)
      streams_.push_back(analysis.streams.at(name));
    if (!nodes.declarationsOn(nodes.documentElement()).empty())
      check(Section::Values, Section::Values);
  }

  void load(PartSet parts, NodeTable &nodes) override {
    std::vector<Section> sections;
    auto include = [&](Part part, Section first, Section last) {
      for (auto section = static_cast<int>(first);
           (parts & part) && section <= static_cast<int>(last); ++section)
        sections.push_back(static_cast<Section>(section));
    };
    include(TextPart, Section::Text, Section::TextWraps);
    include(StructurePart, Section::Tag, Section::Parent);
    include(ValuesPart, Section::Offset, Section::IdAttributes);
    include(LinesPart, Section::Lines, Section::Lines);
    checkInParallel(sections);
    if (parts & LinesPart)
      nodes.line = decodeLines(nodes.size());
  }

  void checkStream(NameId name) override {
    file_->expect(checksumOf(streams_[name]) ==
                  valuesIn<uint64_t>(bytes(Section::StreamChecksums))[name]);
  }

  bool hasValueIndex(NameId name) const override { return valueExtent(name).size != 0; }

  const uint32_t *valueIndex(NameId name) override {
    Extent extent = valueExtent(name);
    file_->expect(extent.size == ValueIndex::wordsFor(streams_[name].size) * sizeof(uint32_t));
    extent.offset += contents_[Section::ValueIndexes].offset;
    return valuesIn<uint32_t>(file_->checked(extent)).data();
  }

private:
  Extent valueExtent(NameId name) const {
    return valuesIn<Extent>(bytes(Section::ValueIndexExtents))[name];
  }

  void check(Section first, Section last) const {
    for (auto section = static_cast<size_t>(first); section <= static_cast<size_t>(last); ++section)
      file_->checked(contents_.sections[section]);
  }

  void checkInParallel(std::span<const Section> sections) const {
    std::vector<std::future<void>> checks;
    for (Section section : sections) {
      std::launch policy = contents_[section].size < largeSection
                               ? std::launch::deferred
                               : std::launch::async | std::launch::deferred;
      checks.push_back(std::async(policy, [this, section] { check(section, section); }));
    }
    for (std::future<void> &pending : checks)
      pending.get();
  }

  void checkSizes(const NodeTable &nodes, const Analysis &analysis) const {
    size_t names = nodes.tags.size();
    const StreamSet &streams = analysis.streams;
    file_->expect(nodes.end.size() == nodes.size() && nodes.parent.size() == nodes.size() &&
                  nodes.offset.size() == nodes.size() + size_t{1} &&
                  contents_.documentElement < nodes.size());
    file_->expect(names > indexOf(commentTag) && analysis.primes.size() == names &&
                  analysis.facts.size() == names &&
                  bytes(Section::StreamChecksums).size() == names * sizeof(uint64_t) &&
                  bytes(Section::ValueIndexExtents).size() == names * sizeof(Extent));
    file_->expect(streams.firstRow.size() == names + 1 &&
                  std::ranges::adjacent_find(streams.firstRow, std::greater_equal()) ==
                      streams.firstRow.end());
    size_t rows = streams.start.size();
    file_->expect(rows >= Stream::overreadRows &&
                  rows - Stream::overreadRows == streams.firstRow.back() &&
                  streams.end.size() == rows && streams.parent.size() == rows &&
                  streams.label.size() == rows &&
                  streams.path.size() == (analysis.summary.empty() ? 0 : rows));
  }

  Column<uint32_t> decodeLines(NodeId count) const {
    std::string_view encoded = bytes(Section::Lines);
    Column<uint32_t> lines;
    lines.reserve(count);
    uint32_t line = 0;
    for (size_t offset = 0; offset < encoded.size();) {
      auto distance = static_cast<uint8_t>(encoded[offset++]);
      line += distance;
      if (distance == lineEscape) {
        std::memcpy(&line, encoded.data() + offset, sizeof line);
        offset += sizeof line;
      }
      lines.push(line);
    }
    file_->expect(lines.empty() || lines.size() == count);
    return lines;
  }

  std::shared_ptr<const IndexFile> file_;
  Contents contents_;
  std::vector<Stream> streams_;
};

} // namespace

std::shared_ptr<IndexFile> IndexFile::open(const std::string &path) {
  int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0)
    return nullptr;
  std::string start(magic.size(), '\0');
  struct stat status{};
  bool isIndex = pread(descriptor, start.data(), start.size(), 0) > 0 && start == magic &&
                 fstat(descriptor, &status) == 0;
  void *mapping =
      isIndex ? mmap(nullptr, status.st_size, PROT_READ, MAP_PRIVATE, descriptor, 0) : nullptr;
  int problem = errno;
  close(descriptor);
  if (!isIndex)
    return nullptr;
  if (mapping == MAP_FAILED)
    throw Error(Place{path}, std::string("cannot map this index: ") + std::strerror(problem));

  std::shared_ptr<IndexFile> file(new IndexFile(path));
  file->bytes_ = {static_cast<const char *>(mapping), static_cast<size_t>(status.st_size)};
  file->readHeader();
  return file;
}

std::shared_ptr<IndexFile> IndexFile::adopt(Column<char> bytes, std::string name) {
  std::shared_ptr<IndexFile> file(new IndexFile(std::move(name)));
  file->owned_ = std::move(bytes);
  file->bytes_ = {file->owned_.data(), file->owned_.size()};
  file->readHeader();
  return file;
}

IndexFile::~IndexFile() {
  if (bytes_.data() != owned_.data())
    munmap(const_cast<char *>(bytes_.data()), bytes_.size());
}

void IndexFile::readHeader() {
  Header header;
  std::memcpy(&header, bytes_.data(), std::min(bytes_.size(), sizeof header));
  if (header.version > version)
    throw Error(Place{name_},
                "this index has format version " + std::to_string(header.version) +
                    ", which is newer than this xpathc's " + std::to_string(version),
                std::string("use a newer xpathc, or ") + rebuildAdvice);
  bool isHeaderWhole = bytes_.size() >= sizeof header;
  expect(!isHeaderWhole || header.checksum == checksumOf(header));
  if (!isHeaderWhole || bytes_.size() < header.fileSize)
    throw Error(Place{name_}, "this index is cut short", rebuildAdvice);
  expect(bytes_.size() == header.fileSize && bytes_.size() >= tailSize);
  expect(header.directory.offset % alignment == 0);
  directory_ = valuesIn<Extent>(checked(header.directory));
}

std::unique_ptr<Store> IndexFile::document(size_t number) const {
  auto stored = std::make_unique<StoredDocument>(shared_from_this(), directory_[number]);
  NodeTable nodes;
  Analysis analysis;
  stored->mapColumns(nodes, analysis);
  std::string name(stored->bytes(Section::Name));
  return std::make_unique<Store>(std::move(nodes), std::move(name), std::move(analysis),
                                 std::move(stored));
}

std::string_view IndexFile::slice(const Extent &extent) const {
  uint64_t limit = bytes_.size() - tailSize;
  expect(extent.offset <= limit && extent.size <= limit - extent.offset &&
         extent.offset % sizeof(uint32_t) == 0);
  return bytes_.substr(extent.offset, extent.size);
}

std::string_view IndexFile::checked(const Extent &extent) const {
  std::string_view bytes = slice(extent);
  expect(hashBytes(bytes) == extent.checksum);
  return bytes;
}

void IndexFile::expect(bool holds) const {
  if (!holds)
    throw Error(Place{name_}, "this index is damaged", rebuildAdvice);
}

} // namespace xpathc
