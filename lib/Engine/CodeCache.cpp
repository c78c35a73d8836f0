// An entry is a header with the key, the code, and the hash of both.
#include "xpathc/Engine/CodeCache.h"

#include "runtime/Input/ByteSource.h"
#include "runtime/Support/Hash.h"
#include "runtime/Support/NewFile.h"
#include "runtime/Support/UserFolder.h"
#include "xpathc/Error.h"

#include <sys/stat.h>

namespace xpathc {
namespace {

constexpr uint64_t slotCount = 512;
constexpr size_t largestEntry = 128 << 10;
constexpr size_t checksumSize = sizeof(uint64_t);

std::string checksumOf(std::string_view bytes) {
  uint64_t hash = hashBytes(bytes);
  return {reinterpret_cast<const char *>(&hash), checksumSize};
}

/// It changes whenever the program's file does, and with it the generator, LLVM or the runtime.
std::optional<std::string> identifyBuild() {
  struct stat program{};
  if (stat("/proc/self/exe", &program) != 0)
    return std::nullopt;
  std::string identity;
  for (int64_t number : {static_cast<int64_t>(program.st_ino), program.st_size,
                         program.st_ctim.tv_sec, program.st_ctim.tv_nsec})
    identity.append(std::to_string(number)).append(" ");
  return identity;
}

} // namespace

std::optional<CodeCache> CodeCache::open() {
  std::optional<std::string> folder = privateFolder(UserFolder::Cache, "xpathc/code");
  std::optional<std::string> build = identifyBuild();
  if (!folder || !build)
    return std::nullopt;
  return CodeCache(*folder, *build);
}

std::string CodeCache::headerFor(std::string_view key) const {
  return (build_ + std::to_string(key.size())).append("\n").append(key);
}

std::string CodeCache::pathFor(std::string_view key) const {
  return folder_ + "/" + std::to_string(hashBytes(key) % slotCount);
}

std::optional<std::string> CodeCache::find(std::string_view key) const try {
  std::unique_ptr<ByteSource> file = openRegularFile(pathFor(key));
  if (!file)
    return std::nullopt;
  std::string entry = readAll(*file, largestEntry);
  std::string header = headerFor(key);
  if (entry.size() < header.size() + checksumSize || !entry.starts_with(header))
    return std::nullopt;
  std::string_view content = std::string_view(entry).substr(0, entry.size() - checksumSize);
  if (!entry.ends_with(checksumOf(content)))
    return std::nullopt;
  return std::string(content.substr(header.size()));
} catch (const Error &) {
  return std::nullopt;
}

void CodeCache::store(std::string_view key, std::string_view code) const try {
  std::string entry = headerFor(key).append(code);
  entry += checksumOf(entry);
  if (entry.size() > largestEntry)
    return;
  NewFile file(pathFor(key), S_IRUSR | S_IWUSR);
  file.writeAt(0, entry);
  file.commit(false);
} catch (const Error &) {
  return;
}

} // namespace xpathc
