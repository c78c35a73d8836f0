// One interface to the decompression libraries.
#pragma once

#include <memory>
#include <span>
#include <string_view>

namespace xpathc {

/// Decodes one member of a compressed file: what some formats call a stream or a frame.
class Codec {
public:
  enum class Status { Unfinished, Finished, Corrupt };

  Codec() = default;
  Codec(const Codec &) = delete;
  Codec &operator=(const Codec &) = delete;
  virtual ~Codec() = default;

  /// Drops what it has read from the front of `in`, and what it has written from that of `out`.
  /// Neither may be longer than 1 GB. Throws std::bad_alloc.
  virtual Status decode(std::span<char> &in, std::span<char> &out) = 0;
};

struct Compression {
  /// This many bytes tell the formats apart.
  static constexpr size_t signatureSize = 6;

  std::string_view name;
  std::unique_ptr<Codec> (*makeCodec)();

  /// The format of data that starts with `head`, or null if it is not compressed.
  static const Compression *recognize(std::string_view head);
};

} // namespace xpathc
