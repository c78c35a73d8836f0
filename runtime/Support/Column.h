// A growable array of plain values, on huge pages once it is large.
#pragma once

#include <cstddef>
#include <cstring>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>

namespace xpathc {

/// Uninitialized memory. Small blocks come from malloc. Large ones are mapped, ask for huge pages,
/// which are five times cheaper to touch, and grow without being copied.
class Block {
public:
  /// This many bytes past the end may be read and overwritten, so that loops can use whole vectors.
  static constexpr size_t slack = 64;

  Block() = default;
  Block(Block &&other) noexcept { swap(other); }
  Block &operator=(Block &&other) noexcept {
    swap(other);
    return *this;
  }
  ~Block();

  /// It has size 0, which says that it is not to be freed.
  static Block borrow(const void *data) {
    Block block;
    block.data_ = const_cast<void *>(data);
    return block;
  }

  void *data() const { return data_; }
  size_t size() const { return size_; }

  /// Grows to `size` bytes or more, keeping the first `used`. Throws std::bad_alloc.
  void grow(size_t size, size_t used);

private:
  void swap(Block &other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
  }

  void *data_ = nullptr;
  size_t size_ = 0;
};

/// Like std::vector, but new elements are not initialized, and Block::slack bytes follow the end.
template <class T> class Column {
  static_assert(std::is_trivially_copyable_v<T>);

public:
  Column() = default;
  Column(Column &&other) noexcept { *this = std::move(other); }
  Column &operator=(Column &&other) noexcept {
    block_ = std::move(other.block_);
    std::swap(size_, other.size_);
    return *this;
  }

  /// A column that only reads memory which is someone else's, and which has the slack.
  static Column borrow(std::span<const T> values) {
    Column column;
    column.block_ = Block::borrow(values.data());
    column.size_ = values.size();
    return column;
  }

  T *data() { return static_cast<T *>(block_.data()); }
  const T *data() const { return static_cast<const T *>(block_.data()); }
  size_t size() const { return size_; }
  size_t capacity() const { return block_.size() / sizeof(T); }
  bool empty() const { return size_ == 0; }

  T &operator[](size_t index) { return data()[index]; }
  const T &operator[](size_t index) const { return data()[index]; }
  T &back() { return data()[size_ - 1]; }
  const T &back() const { return data()[size_ - 1]; }
  T *begin() { return data(); }
  T *end() { return data() + size_; }
  const T *begin() const { return data(); }
  const T *end() const { return data() + size_; }

  void reserve(size_t count) {
    if (count > capacity())
      block_.grow(count * sizeof(T), size_ * sizeof(T));
  }

  void resize(size_t count) {
    if (count > capacity())
      reserve(count > 2 * capacity() ? count : 2 * capacity());
    size_ = count;
  }

  void clear() { size_ = 0; }

  void assign(size_t count, T value) {
    resize(count);
    std::uninitialized_fill_n(data(), count, value);
  }

  void push(T value) {
    resize(size_ + 1);
    back() = value;
  }

  void append(std::span<const T> values) {
    if (values.empty())
      return;
    resize(size_ + values.size());
    std::memcpy(end() - values.size(), values.data(), values.size_bytes());
  }

private:
  Block block_;
  size_t size_ = 0;
};

} // namespace xpathc
