// A `main` that gives a fuzzer the files on its command line.
#include "runtime/Input/ByteSource.h"
#include "test/fuzz/Fuzzer.h"

int main(int argc, char **argv) {
  for (const char *path : std::span(argv + 1, argc - 1)) {
    std::puts(path);
    std::fflush(stdout);
    std::string input = xpathc::readAll(*xpathc::openFile(path));
    LLVMFuzzerTestOneInput(reinterpret_cast<const uint8_t *>(input.data()), input.size());
  }
  return argc > 1 ? 0 : 1;
}
