// Keeps compiled queries on disk, between runs of the tool.
#pragma once

#include <optional>
#include <string>

namespace xpathc {

/// A key picks one of a fixed number of files, and takes it over from any other key, so the size is
/// bounded with no bookkeeping. A file is replaced all at once, and holds its whole key and a
/// checksum. Nothing here fails: a cache that is damaged or cannot be used is just empty.
class CodeCache {
public:
  /// The user's own, for this build of the program. There is none if others could reach it.
  static std::optional<CodeCache> open();

  std::optional<std::string> find(std::string_view key) const;
  void store(std::string_view key, std::string_view code) const;

private:
  CodeCache(std::string folder, std::string build)
      : folder_(std::move(folder)), build_(std::move(build)) {}

  std::string headerFor(std::string_view key) const;
  std::string pathFor(std::string_view key) const;

  std::string folder_;
  std::string build_;
};

} // namespace xpathc
