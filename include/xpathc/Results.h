// What a query gives. Each of these keeps its results, and their document, alive.
#pragma once

#include "xpathc/Document.h"

#include <iterator>

namespace xpathc {

namespace detail {

class ResultTable;
using SharedResults = std::shared_ptr<const ResultTable>;

/// Goes through a range by its `operator[]`. It holds a copy of that range, which is a handle.
template <class Range, class Item> class Iterator {
public:
  using iterator_category = std::input_iterator_tag;
  using iterator_concept = std::forward_iterator_tag;
  using value_type = Item;
  using difference_type = std::ptrdiff_t;
  using reference = Item;

  struct Arrow {
    const Item *operator->() const { return &item; }
    Item item;
  };
  using pointer = Arrow;

  Iterator() = default;
  Iterator(const Range &range, size_t index) : range_(range), index_(index) {}

  Item operator*() const { return (*range_)[index_]; }
  Arrow operator->() const { return {**this}; }

  Iterator &operator++() {
    ++index_;
    return *this;
  }

  Iterator operator++(int) { return {*range_, index_++}; }
  bool operator==(const Iterator &other) const { return index_ == other.index_; }
  bool operator!=(const Iterator &other) const { return index_ != other.index_; }

private:
  std::optional<Range> range_;
  size_t index_ = 0;
};

} // namespace detail

/// Nodes in document order.
class NodeSet {
public:
  size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  Node operator[](size_t index) const; ///< Throws Error if there is no such node.

  detail::Iterator<NodeSet, Node> begin() const { return {*this, 0}; }
  detail::Iterator<NodeSet, Node> end() const { return {*this, size_}; }

private:
  friend class Rows;
  friend class Value;
  NodeSet(detail::SharedResults results, const uint32_t *ids, size_t size)
      : results_(std::move(results)), ids_(ids), size_(size) {}

  detail::SharedResults results_;
  const uint32_t *ids_;
  size_t size_;
};

/// It converts as XPath's `string()`, `number()` and `boolean()` do.
class Value {
public:
  enum class Type : uint8_t { Nodes, Boolean, Number, String };

  Type type() const;
  NodeSet nodes() const; ///< Throws Error if it is of another type.
  std::string string() const;
  double number() const;
  bool boolean() const;

private:
  friend class Query;
  friend class Row;
  Value(detail::SharedResults results, size_t cell) : results_(std::move(results)), cell_(cell) {}

  detail::SharedResults results_;
  size_t cell_;
};

class Row {
public:
  size_t size() const;
  Value operator[](size_t column) const; ///< Throws Error if there is no such column.

  detail::Iterator<Row, Value> begin() const { return {*this, 0}; }
  detail::Iterator<Row, Value> end() const { return {*this, size()}; }

private:
  friend class Rows;
  Row(detail::SharedResults results, size_t row) : results_(std::move(results)), row_(row) {}

  detail::SharedResults results_;
  size_t row_;
};

class Rows {
public:
  size_t size() const;
  bool empty() const { return size() == 0; }
  Row operator[](size_t row) const; ///< Throws Error if there is no such row.

  detail::Iterator<Rows, Row> begin() const { return {*this, 0}; }
  detail::Iterator<Rows, Row> end() const { return {*this, size()}; }

  /// The nodes of all cells, row by row. They are in document order if the query gives nodes.
  NodeSet nodes() const;

  Document document() const;

private:
  friend class Filter;
  friend class Query;
  friend class RowStream;
  explicit Rows(detail::SharedResults results) : results_(std::move(results)) {}

  detail::SharedResults results_;
};

} // namespace xpathc
