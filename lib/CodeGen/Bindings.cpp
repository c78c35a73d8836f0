// Loads streams, primes, variables and node columns.
#include "lib/CodeGen/Bindings.h"

#include <algorithm>

namespace xpathc::codegen {
namespace {

/// The kinds whose string value is a slice of the text.
constexpr KindSet slicedKinds = parentKinds | kindSet(NodeKind::Text);

template <class T> U32 slotOf(std::vector<T> &slots, const T &wanted) {
  auto found = std::ranges::find(slots, wanted);
  if (found == slots.end())
    found = slots.insert(found, wanted);
  return found - slots.begin();
}

} // namespace

Ptr<const Stream> Bindings::streamAddress(const NodeTest &test) {
  auto [slot, isNew] = streamSlots_.emplace(test, manifest_.streams.size());
  if (isNew)
    manifest_.streams.push_back(test);
  return frame_.get(&Frame::streams).at(U32(slot->second));
}

List Bindings::stream(const NodeTest &test) {
  return once([&] {
    Ptr<const Stream> stream = streamAddress(test);
    return List{stream.get(&Stream::start), stream.get(&Stream::end), stream.get(&Stream::parent),
                stream.get(&Stream::size)};
  });
}

Ptr<const PrimeLabel> Bindings::labels(const NodeTest &test) {
  manifest_.needsAnalysis = true;
  return once([&] { return streamAddress(test).get(&Stream::label); });
}

Ptr<const PathId> Bindings::paths(const NodeTest &test) {
  manifest_.needsAnalysis = true;
  return once([&] { return streamAddress(test).get(&Stream::path); });
}

Range Bindings::partOf(const Range &all) {
  manifest_.isDivisible = true;
  auto boundary = [&](U32 part) {
    U64 rows = all.size().to<uint64_t>() * part.to<uint64_t>();
    return all.first + (rows / get(&Frame::partCount).to<uint64_t>()).to<uint32_t>();
  };
  return {all.list, boundary(get(&Frame::part)), boundary(get(&Frame::part) + 1)};
}

U32 Bindings::valueIndex(const NodeTest &test) { return slotOf(manifest_.valueIndexes, test); }

Ptr<const IndexTree> Bindings::indexTree(const NodeTest &test) {
  return get(&Frame::indexTrees).at(slotOf(manifest_.indexTrees, test));
}

void Bindings::forEachChild(U32 id, const std::function<void(U32 child)> &visit) {
  manifest_.needsChildDirectory = true;
  Ptr<const uint32_t> first = get(&Frame::firstChild);
  countUp(first[id], first[id + 1], [&](U32 index) { visit(get(&Frame::children)[index]); });
}

DivisorValue Bindings::divisor(const std::vector<NodeTest> &names) {
  return once([&] {
    Ptr<const Divisor> divisor = frame_.get(&Frame::divisors).at(slotOf(manifest_.divisors, names));
    return DivisorValue{divisor.get(&Divisor::inverse), divisor.get(&Divisor::limit),
                        divisor.get(&Divisor::lowBit)};
  });
}

Ptr<const Cell> Bindings::variable(const VariableSlot &slot) {
  return get(&Frame::variables).at(slotOf(manifest_.variables, slot));
}

Bool Bindings::hasKind(U32 id, KindSet kinds) const {
  U32 kind = column(&Frame::tag, StructurePart)[id] & ((1 << tagKindBits) - 1);
  return ((U32(kinds) >> kind) & 1) != 0;
}

Bool Bindings::passes(U32 id, const NodeTest &test) {
  if (test.testsKindOnly())
    return hasKind(id, test.kinds);
  Ptr<const uint8_t> matches =
      once([&] { return frame_.get(&Frame::matchTables)[slotOf(manifest_.matchTables, test)]; });
  return matches[column(&Frame::tag, StructurePart)[id] >> tagKindBits] != 0;
}

String Bindings::stringValue(const Node &node, KindSet kinds) const {
  if ((kinds & ~slicedKinds) && (kinds & ~attachedKinds))
    return RUNTIME(string_value)(frame_, node.id);

  StringVar value;
  auto readWide = [&] { value.set(RUNTIME(string_value)(frame_, node.id)); };
  auto readInPlace = [&] {
    Ptr<const uint32_t> offsets = column(&Frame::offset, ValuesPart);
    U32 offset = offsets[node.id];
    if (kinds & slicedKinds) {
      value.set({column(&Frame::text, TextPart).at(offset),
                 (offsets[node.end()] - offset).to<uint64_t>()});
    } else {
      auto size = Ptr<const uint32_t>::of(column(&Frame::values, ValuesPart).at(offset).raw());
      value.set({Ptr<const char>::of(size.at(U32(1)).raw()), size.load().to<uint64_t>()});
    }
  };
  either(get(&Frame::hasWideOffsets) != 0, readWide, readInPlace, Likelihood::Rare);
  return *value;
}

// A value takes two dependent loads from places that no hardware prefetcher foresees, and both miss
// the cache. So the offset is asked for well ahead, and the text once the offset has come. Rows
// that a loop passes over are asked for too, as it is not known which the next will be, but only
// while it takes short strides.
void Bindings::prefetchValues(const Node &node, KindSet kinds) const {
  constexpr uint32_t offsetsAhead = Stream::overreadRows;
  constexpr uint32_t textAhead = offsetsAhead / 2;
  constexpr uint32_t longestStride = 12;
  bool isAttached = (kinds & ~attachedKinds) == 0;
  if (!node.starts || !(isAttached || (kinds & ~slicedKinds) == 0))
    return;

  Var<uint32_t> askedUpTo = once([] { return Var<uint32_t>("prefetched", 0); });
  Ptr<const uint32_t> offsets = column(&Frame::offset, ValuesPart);
  Ptr<const char> heap =
      isAttached ? column(&Frame::values, ValuesPart) : column(&Frame::text, TextPart);
  auto idAt = [&](U32 row) { return min((*node.starts)[row], get(&Frame::nodeCount)); };
  when(node.row - *askedUpTo < longestStride, [&] {
    countUp(*askedUpTo, node.row + 1, [&](U32 row) {
      offsets.at(idAt(row + offsetsAhead)).prefetch();
      heap.at(offsets[idAt(row + textAhead)]).prefetch();
    });
  });
  askedUpTo.set(node.row + 1);
}

StringVar::StringVar() : data_("data", literal("").data), size_("size", 0) {}

void StringVar::set(String value) const {
  data_.set(value.data);
  size_.set(value.size);
}

void storeText(Ptr<Text> address, String value) {
  address.field(&Text::data).store(value.data);
  address.field(&Text::size).store(value.size);
}

String literal(std::string_view text) {
  return {Ptr<const char>::of(Emitter::current().bytes(text)), text.size()};
}

} // namespace xpathc::codegen
