// The prime tag index and child prime labels (Alsubai, "Child Prime Label Approaches to Evaluate
// XML Structured Queries", section 6.3). Here attributes count as children too.
#pragma once

#include "runtime/Store/Stream.h"
#include "runtime/Store/TagTable.h"
#include "runtime/Support/PairMap.h"

#include <vector>

namespace xpathc {

/// Tests divisibility with one multiplication and one comparison (Granlund and Montgomery).
/// Multiplying by the inverse of an odd number, modulo 2^64, maps its multiples onto 0..`limit`.
/// Generated code reads this. The default divides only 0, as a number too large for a label would.
struct Divisor {
  uint64_t inverse = 1;
  uint64_t limit = 0;
  uint64_t lowBit = 0; ///< 1 if the prime 2 is a factor.

  /// `product` is a product of distinct primes, or 0 if that overflowed.
  static Divisor of(PrimeLabel product);

  bool divides(PrimeLabel label) const { return label * inverse <= limit && !(label & lowBit); }
};

/// Multiplies, and gives 0 on overflow.
PrimeLabel multiplyLabel(PrimeLabel label, uint64_t prime);

/// Numbers the sets of child names that occur. Primes can be assigned only after the last node is
/// seen, and with these numbers the labels then follow without a second walk over the document.
class ChildSets {
public:
  using Id = uint32_t;

  static constexpr Id empty = 0;

  ChildSets() { sets_.push({}); }

  Id add(Id set, NameId name) {
    return additions_.findOrAdd(set, name, [&] { return makeSet(set, name); });
  }

  /// Notes that some element has exactly these children.
  void markComplete(Id set) { sets_[set].isComplete = true; }

  /// A prime for each of `names`, indexed by name: the more distinct siblings, the smaller.
  Column<uint64_t> assignPrimes(std::vector<NameId> names, uint32_t nameLimit) const;

  /// The label of each set.
  std::vector<PrimeLabel> labels(const Column<uint64_t> &primes) const;

private:
  /// The product of the first 16 primes is past 2^64, so larger sets need not be told apart.
  static constexpr uint8_t overflowingSize = 16;

  struct Set {
    Id rest = empty;
    NameId last = noName;
    uint8_t size = 0;
    bool isComplete = false;
  };

  Id makeSet(Id set, NameId name);
  std::vector<uint32_t> countSiblings(uint32_t nameLimit) const;

  Column<Set> sets_;
  PairMap additions_;
};

} // namespace xpathc
