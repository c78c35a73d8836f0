// Keeps a DTD from reaching any file but its neighbours.
#include "runtime/Xml/DtdFiles.h"

#include "runtime/Input/ByteSource.h"
#include "xpathc/Error.h"

#include <charconv>
#include <filesystem>
#include <map>
#include <mutex>

#include <strings.h>

namespace xpathc {
namespace {

namespace fs = std::filesystem;

constexpr size_t maxFileSize = size_t{4} << 20;

bool hasDtdExtension(const fs::path &path) {
  fs::path extension = path.extension();
  for (const char *allowed : {".dtd", ".ent", ".mod"})
    if (strcasecmp(extension.c_str(), allowed) == 0)
      return true;
  return false;
}

/// A system identifier is a URI, in which %20 is a space.
std::string withoutEscapes(std::string uri) {
  for (size_t at = uri.find('%'); at != uri.npos && at + 2 < uri.size();
       at = uri.find('%', at + 1)) {
    uint8_t byte = 0;
    const char *end = uri.data() + at + 3;
    if (std::from_chars(uri.data() + at + 1, end, byte, 16).ptr == end && byte != 0)
      uri.replace(at, 3, 1, static_cast<char>(byte));
  }
  return uri;
}

/// A pipe gives its bytes only once, and every document needs them.
std::unique_ptr<ByteSource> openGiven(const std::string &path) {
  std::error_code ignored;
  if (fs::is_regular_file(path, ignored))
    return openFile(path);
  static std::mutex mutex;
  static std::map<std::string, std::string> pipes;
  std::scoped_lock lock(mutex);
  if (!pipes.contains(path))
    pipes.emplace(path, readAll(*openFile(path), maxFileSize + 1));
  return openMemory(pipes[path]);
}

std::unique_ptr<ByteSource> openNeighbour(const fs::path &folder, std::string_view name) {
  if (name.starts_with("./"))
    name.remove_prefix(2);
  if (folder.empty() || name.find_first_of("/\\:") != name.npos || !hasDtdExtension(name))
    return nullptr;
  fs::path path = folder / name;
  std::error_code failure;
  if (fs::is_symlink(path, failure)) {
    path = fs::canonical(path, failure);
    if (failure || !hasDtdExtension(path) || !fs::equivalent(path.parent_path(), folder, failure))
      return nullptr;
  }
  return openRegularFile(path);
}

} // namespace

DtdFile DtdFile::given(const std::string &path) {
  return {folderOf(path), fs::path(path).filename(), true};
}

std::string DtdFile::path() const { return fs::path(folder) / name; }

std::optional<std::string> DtdFile::read() const {
  std::unique_ptr<ByteSource> source = isGiven ? openGiven(path()) : openNeighbour(folder, name);
  if (!source)
    source = openNeighbour(folder, withoutEscapes(name));
  if (!source)
    return std::nullopt;
  std::string bytes = readAll(*source, maxFileSize + 1);
  if (bytes.size() > maxFileSize)
    throw Error(Place{.file = path()},
                "the DTD is past the limit of " + std::to_string(maxFileSize >> 20) + " MB");
  return bytes;
}

std::string folderOf(const std::string &path) {
  fs::path folder = fs::path(path).parent_path();
  return folder.empty() ? "." : folder;
}

} // namespace xpathc
