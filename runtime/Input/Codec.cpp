// Adapts zlib, libbz2, liblzma and libzstd.
#include "runtime/Input/Codec.h"

#include <new>

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

namespace xpathc {
namespace {

using namespace std::string_view_literals;

void requireMemory(bool hasMemory) {
  if (!hasMemory)
    throw std::bad_alloc();
}

/// Runs `step` on a stream in the style of zlib's, which libbz2 and liblzma have copied.
template <class Stream, class Step>
auto advance(Stream &stream, std::span<char> &in, std::span<char> &out, Step step) {
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(in.data());
  stream.avail_in = in.size();
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data());
  stream.avail_out = out.size();
  auto code = step();
  in = in.last(stream.avail_in);
  out = out.last(stream.avail_out);
  return code;
}

class GzipCodec final : public Codec {
public:
  GzipCodec() {
    constexpr int expectGzipHeader = 16;
    requireMemory(inflateInit2(&stream_, MAX_WBITS + expectGzipHeader) == Z_OK);
  }
  ~GzipCodec() override { inflateEnd(&stream_); }

  Status decode(std::span<char> &in, std::span<char> &out) override {
    int code = advance(stream_, in, out, [&] { return inflate(&stream_, Z_NO_FLUSH); });
    requireMemory(code != Z_MEM_ERROR);
    if (code == Z_STREAM_END)
      return Status::Finished;
    return code == Z_OK || code == Z_BUF_ERROR ? Status::Unfinished : Status::Corrupt;
  }

private:
  z_stream stream_{};
};

class Bzip2Codec final : public Codec {
public:
  Bzip2Codec() { requireMemory(BZ2_bzDecompressInit(&stream_, 0, 0) == BZ_OK); }
  ~Bzip2Codec() override { BZ2_bzDecompressEnd(&stream_); }

  Status decode(std::span<char> &in, std::span<char> &out) override {
    int code = advance(stream_, in, out, [&] { return BZ2_bzDecompress(&stream_); });
    requireMemory(code != BZ_MEM_ERROR);
    if (code == BZ_STREAM_END)
      return Status::Finished;
    return code == BZ_OK ? Status::Unfinished : Status::Corrupt;
  }

private:
  bz_stream stream_{};
};

class XzCodec final : public Codec {
public:
  XzCodec() { requireMemory(lzma_stream_decoder(&stream_, UINT64_MAX, 0) == LZMA_OK); }
  ~XzCodec() override { lzma_end(&stream_); }

  Status decode(std::span<char> &in, std::span<char> &out) override {
    lzma_ret code = advance(stream_, in, out, [&] { return lzma_code(&stream_, LZMA_RUN); });
    requireMemory(code != LZMA_MEM_ERROR);
    if (code == LZMA_STREAM_END)
      return Status::Finished;
    return code == LZMA_OK || code == LZMA_BUF_ERROR ? Status::Unfinished : Status::Corrupt;
  }

private:
  lzma_stream stream_{};
};

class ZstdCodec final : public Codec {
public:
  ZstdCodec() : context_(ZSTD_createDCtx()) {
    requireMemory(context_ != nullptr);
    // Large dumps are made with `zstd --long`, whose window is past the library's default.
    int widest = ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound;
    ZSTD_DCtx_setParameter(context_, ZSTD_d_windowLogMax, widest);
  }
  ~ZstdCodec() override { ZSTD_freeDCtx(context_); }

  Status decode(std::span<char> &in, std::span<char> &out) override {
    ZSTD_inBuffer input{in.data(), in.size(), 0};
    ZSTD_outBuffer output{out.data(), out.size(), 0};
    size_t code = ZSTD_decompressStream(context_, &output, &input);
    requireMemory(ZSTD_getErrorCode(code) != ZSTD_error_memory_allocation);
    in = in.subspan(input.pos);
    out = out.subspan(output.pos);
    if (code == 0)
      return Status::Finished;
    return ZSTD_isError(code) ? Status::Corrupt : Status::Unfinished;
  }

private:
  ZSTD_DCtx *context_;
};

template <class Kind> std::unique_ptr<Codec> make() { return std::make_unique<Kind>(); }

constexpr Compression gzip{"gzip", make<GzipCodec>};
constexpr Compression bzip2{"bzip2", make<Bzip2Codec>};
constexpr Compression xz{"xz", make<XzCodec>};
constexpr Compression zstd{"zstd", make<ZstdCodec>};

/// pzstd starts its files with one.
bool isSkippableZstdFrame(std::string_view head) {
  return head.size() >= 4 && (head[0] & 0xF0) == 0x50 && head.substr(1, 3) == "\x2A\x4D\x18";
}

} // namespace

const Compression *Compression::recognize(std::string_view head) {
  if (head.starts_with("\x1F\x8B"))
    return &gzip;
  if (head.starts_with("BZh"))
    return &bzip2;
  if (head.starts_with("\xFD\x37zXZ\0"sv))
    return &xz;
  if (head.starts_with("\x28\xB5\x2F\xFD") || isSkippableZstdFrame(head))
    return &zstd;
  return nullptr;
}

} // namespace xpathc
