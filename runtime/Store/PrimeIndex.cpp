// Assigns primes to names and computes labels.
#include "runtime/Store/PrimeIndex.h"

#include <algorithm>
#include <bit>

namespace xpathc {
namespace {

/// The first `count` primes, by the sieve of Eratosthenes.
std::vector<uint64_t> firstPrimes(size_t count) {
  // The nth prime is below n (ln n + ln ln n) from n = 6 on, and so below this.
  size_t bound = 16 + count * (std::bit_width(count) + 1);
  std::vector<bool> isComposite(bound);
  std::vector<uint64_t> primes;
  for (uint64_t number = 2; primes.size() < count; ++number) {
    if (isComposite[number])
      continue;
    primes.push_back(number);
    for (uint64_t multiple = 2 * number; multiple < bound; multiple += number)
      isComposite[multiple] = true;
  }
  return primes;
}

} // namespace

Divisor Divisor::of(PrimeLabel product) {
  if (product == 0)
    return {};
  uint64_t lowBit = ~product & 1;
  uint64_t odd = product >> lowBit;
  // Newton's iteration doubles the number of right bits, and `odd` starts with three.
  uint64_t inverse = odd;
  for (int step = 0; step < 5; ++step)
    inverse *= 2 - odd * inverse;
  return {inverse, UINT64_MAX / odd, lowBit};
}

PrimeLabel multiplyLabel(PrimeLabel label, uint64_t prime) {
  PrimeLabel product = 0;
  return __builtin_mul_overflow(label, prime, &product) ? 0 : product;
}

ChildSets::Id ChildSets::makeSet(Id set, NameId name) {
  if (sets_[set].size == overflowingSize)
    return set;
  for (Id rest = set; rest != empty; rest = sets_[rest].rest)
    if (sets_[rest].last == name)
      return set;
  sets_.push({set, name, static_cast<uint8_t>(sets_[set].size + 1)});
  return sets_.size() - 1;
}

std::vector<uint32_t> ChildSets::countSiblings(uint32_t nameLimit) const {
  std::vector<std::vector<Id>> setsWith(nameLimit);
  for (Id set = 0; set < sets_.size(); ++set)
    for (Id rest = set; sets_[set].isComplete && rest != empty; rest = sets_[rest].rest)
      setsWith[sets_[rest].last].push_back(set);

  std::vector<uint32_t> siblings(nameLimit);
  std::vector<NameId> lastCountedFor(nameLimit, noName);
  for (NameId name = 0; name < nameLimit; ++name)
    for (Id set : setsWith[name])
      for (Id rest = set; rest != empty; rest = sets_[rest].rest)
        siblings[name] += std::exchange(lastCountedFor[sets_[rest].last], name) != name;
  return siblings;
}

Column<uint64_t> ChildSets::assignPrimes(std::vector<NameId> names, uint32_t nameLimit) const {
  std::vector<uint32_t> siblings = countSiblings(nameLimit);
  std::ranges::sort(names, [&](NameId left, NameId right) {
    return std::pair(siblings[right], left) < std::pair(siblings[left], right);
  });
  std::vector<uint64_t> primes = firstPrimes(names.size());

  Column<uint64_t> primeOfName;
  primeOfName.assign(nameLimit, 0);
  for (size_t rank = 0; rank < names.size(); ++rank)
    primeOfName[names[rank]] = primes[rank];
  return primeOfName;
}

std::vector<PrimeLabel> ChildSets::labels(const Column<uint64_t> &primes) const {
  std::vector<PrimeLabel> labels(sets_.size(), 1);
  for (Id set = empty + 1; set < sets_.size(); ++set)
    labels[set] = multiplyLabel(labels[sets_[set].rest], primes[sets_[set].last]);
  return labels;
}

} // namespace xpathc
