// Allocates the memory behind columns.
#include "runtime/Support/Column.h"

#include <algorithm>
#include <cstdlib>
#include <new>

#include <sys/mman.h>

namespace xpathc {
namespace {

constexpr size_t hugePage = size_t{2} << 20;

/// Clearing one huge page costs about as much as faulting in this many bytes of small ones.
constexpr size_t smallestMapping = size_t{512} << 10;

bool isMapped(size_t size) { return size >= smallestMapping; }

void *checked(void *mapping) {
  if (mapping == MAP_FAILED)
    throw std::bad_alloc();
  return mapping;
}

void *mapHugePages(size_t length) {
  void *mapping =
      checked(mmap(nullptr, length, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
  madvise(mapping, length, MADV_HUGEPAGE);
  return mapping;
}

} // namespace

Block::~Block() {
  if (isMapped(size_))
    munmap(data_, size_ + slack);
  else if (size_ != 0)
    std::free(data_);
}

void Block::grow(size_t size, size_t used) {
  if (!isMapped(size)) {
    size = std::max<size_t>(size, 1);
    void *moved = std::realloc(data_, size + slack);
    if (!moved)
      throw std::bad_alloc();
    data_ = moved;
    size_ = size;
    return;
  }
  size_t length = (size + slack + hugePage - 1) / hugePage * hugePage;
  if (isMapped(size_)) {
    data_ = checked(mremap(data_, size_ + slack, length, MREMAP_MAYMOVE));
  } else {
    void *mapping = mapHugePages(length);
    if (used)
      std::memcpy(mapping, data_, used);
    std::free(std::exchange(data_, mapping));
  }
  size_ = length - slack;
}

} // namespace xpathc
