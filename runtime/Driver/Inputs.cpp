// Lists folders, recognizes indexes, and loads documents.
#include "runtime/Driver/Inputs.h"

#include "runtime/Index/IndexFile.h"
#include "runtime/Input/Decompressor.h"

#include <algorithm>
#include <filesystem>

namespace xpathc {
namespace {

namespace fs = std::filesystem;

bool hasXmlName(std::string name) {
  std::ranges::transform(name, name.begin(),
                         [](unsigned char letter) { return std::tolower(letter); });
  constexpr std::string_view endings[] = {".xml", ".xml.gz", ".xml.bz2", ".xml.xz", ".xml.zst"};
  return std::ranges::any_of(endings,
                             [&](std::string_view ending) { return name.ends_with(ending); });
}

class WatchedSource : public ChainedSource {
public:
  WatchedSource(std::unique_ptr<ByteSource> source, std::function<void(uint64_t)> onRead)
      : ChainedSource(std::move(source)), onRead_(std::move(onRead)) {}

  size_t read(std::span<char> buffer) override {
    size_t size = source().read(buffer);
    onRead_(size);
    return size;
  }

private:
  std::function<void(uint64_t)> onRead_;
};

Column<char> readIntoColumn(ByteSource &source) {
  constexpr size_t step = 1 << 20;
  Column<char> bytes;
  for (size_t got = step; got != 0;) {
    bytes.resize(bytes.size() + step);
    got = source.read({bytes.end() - step, step});
    bytes.resize(bytes.size() - step + got);
  }
  return bytes;
}

} // namespace

Inputs::Inputs(std::span<const std::string> names) {
  for (const std::string &name : names) {
    try {
      addName(name);
    } catch (const Error &) {
      add({.path = name, .failure = std::current_exception()});
    }
  }
}

Inputs::~Inputs() = default;

void Inputs::addName(const std::string &path) {
  std::error_code ignored;
  fs::file_status status = path == "-" ? fs::file_status() : fs::status(path, ignored);
  if (fs::is_directory(status)) {
    size_t before = count_;
    addFolder(path);
    if (count_ == before)
      throw Error(Place{path}, "this folder has no XML files",
                  "only names that end in .xml, compressed or not, are taken from a folder");
  } else if (fs::is_regular_file(status)) {
    addFile(path);
  } else {
    addUnseekable(path);
  }
}

void Inputs::addFile(const std::string &path) {
  std::error_code ignored;
  bool mayBeCompressedIndex = fs::path(path).stem().extension() == ".xpi";
  if (std::shared_ptr<IndexFile> index = IndexFile::open(path))
    add({.path = path, .bytes = index->size(), .index = index});
  else if (mayBeCompressedIndex)
    addUnseekable(path);
  else
    add({.path = path, .bytes = fs::file_size(path, ignored)});
}

/// A link to a folder is not followed, so there are no cycles.
void Inputs::addFolder(const std::string &path) {
  std::error_code problem;
  std::vector<fs::directory_entry> entries;
  for (fs::directory_iterator next(path, problem); !problem && next != fs::directory_iterator();
       next.increment(problem))
    entries.push_back(*next);
  if (problem)
    add({.path = path,
         .failure = std::make_exception_ptr(
             Error(Place{path}, "cannot list this folder: " + problem.message()))});

  std::ranges::sort(entries, {},
                    [](const fs::directory_entry &entry) { return entry.path().native(); });
  for (const fs::directory_entry &entry : entries) {
    if (entry.is_directory(problem) && !entry.is_symlink(problem))
      addFolder(entry.path());
    else if (hasXmlName(entry.path().filename()) && !entry.is_directory(problem) &&
             !entry.is_other(problem))
      add({.path = entry.path(),
           .bytes = entry.is_regular_file(problem) ? entry.file_size(problem) : 0});
  }
}

void Inputs::addUnseekable(const std::string &path) {
  auto source = std::make_unique<PeekableSource>(decompress(openFile(path), displayName(path)));
  if (source->peek(1) == index::magic.substr(0, 1) &&
      source->peek(index::magic.size()) == index::magic)
    add({.path = path, .index = IndexFile::adopt(readIntoColumn(*source), displayName(path))});
  else
    add({.path = path, .opened = std::move(source), .isPipe = true});
}

void Inputs::add(Input input) {
  input.firstDocument = count_;
  count_ += input.index ? input.index->documentCount() : 1;
  bytes_ += input.bytes;
  inputs_.push_back(std::move(input));
}

bool Inputs::areAllIndexes() const {
  return std::ranges::all_of(inputs_, [](const Input &input) { return input.index != nullptr; });
}

uint64_t Inputs::Input::memoryBound() const {
  // For each byte of XML, with all its indexes, and for each that may be compressed.
  constexpr uint64_t mostGrowth = 16;
  constexpr uint64_t mostCompressedGrowth = 256;
  if (isPipe)
    return UINT64_MAX;
  return index ? 0 : bytes * (path.ends_with(".xml") ? mostGrowth : mostCompressedGrowth);
}

uint64_t Inputs::memoryBound(size_t number) const { return inputs_[inputOf(number)].memoryBound(); }

uint64_t Inputs::largestMemoryBound() const {
  uint64_t largest = 0;
  for (const Input &input : inputs_)
    largest = std::max(largest, input.memoryBound());
  return largest;
}

size_t Inputs::inputOf(size_t number) const {
  return std::ranges::upper_bound(inputs_, number, {}, &Input::firstDocument) - inputs_.begin() - 1;
}

uint64_t Inputs::bytesOf(size_t number) const {
  const Input &input = inputs_[inputOf(number)];
  return input.index ? 0 : input.bytes;
}

const std::string &Inputs::pathOf(size_t number) const { return inputs_[inputOf(number)].path; }

std::unique_ptr<ByteSource> Inputs::openXml(size_t number,
                                            const std::function<void(uint64_t)> &onRead) {
  Input &input = inputs_[inputOf(number)];
  if (input.failure)
    std::rethrow_exception(input.failure);
  if (input.index)
    return nullptr;
  std::unique_ptr<ByteSource> source =
      input.opened ? std::move(input.opened) : openFile(input.path);
  if (!onRead)
    return source;
  return std::make_unique<WatchedSource>(std::move(source), onRead);
}

std::unique_ptr<Store> Inputs::load(size_t number, const ReadOptions &options,
                                    const std::function<void(uint64_t)> &onRead) {
  const Input &input = inputs_[inputOf(number)];
  std::unique_ptr<ByteSource> source = openXml(number, onRead);
  if (!source) {
    if (onRead)
      onRead(input.bytes / input.index->documentCount());
    return input.index->document(number - input.firstDocument);
  }
  return std::make_unique<Store>(readXml(std::move(source), input.path, options),
                                 displayName(input.path), options.threads);
}

} // namespace xpathc
