// What the fuzzers share.
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

namespace xpathc::fuzz {

inline std::string_view textOf(const uint8_t *data, size_t size) {
  return {reinterpret_cast<const char *>(data), size};
}

inline void expectEqual(const std::string &actual, const std::string &expected, const char *what) {
  if (actual == expected)
    return;
  std::fprintf(stderr, "%s:\n%s\nand not:\n%s\n", what, actual.c_str(), expected.c_str());
  std::abort();
}

/// Small, and with every kind of node, nesting, namespaces, numbers and IDs.
constexpr std::string_view sampleXml =
    "<?p x?><r xmlns:n='u' xml:lang='en'><a k='1' xml:id='i'><b>1</b><a><b k='2'>2.5</b><c/></a>"
    "t</a><!--c--><n:a n:k='i'><b>é x</b></n:a><c k='-3'><a/><b>1</b></c></r>";

} // namespace xpathc::fuzz
