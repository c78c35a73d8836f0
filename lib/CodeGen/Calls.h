// Calls into the runtime, with LLVM signatures that come from the C++ prototypes.
#pragma once

#include "lib/CodeGen/Values.h"
#include "runtime/Kernels/Abi.h"

namespace xpathc::codegen {

struct String {
  Ptr<const char> data;
  U64 size;
};

template <class First, class Second> struct Pair {
  First first;
  Second second;
};

/// How a C++ type crosses a call: as what generated value, and in which registers.
template <class T> struct Passed {
  using Value = Val<T>;
  static std::vector<Shape> shapes() { return {Traits<T>::shape}; }
  static void push(std::vector<llvm::Value *> &parts, Value value) { parts.push_back(value.raw()); }
  static Value join(std::span<llvm::Value *> parts) { return Value::of(parts[0]); }
};

template <> struct Passed<void> {
  static std::vector<Shape> shapes() { return {}; }
  static void join(std::span<llvm::Value *>) {}
};

template <class Whole, class First, class Second> struct PassedInTwo {
  using Value = Whole;
  static std::vector<Shape> shapes() { return {Traits<First>::shape, Traits<Second>::shape}; }
  static void push(std::vector<llvm::Value *> &parts, Value value) {
    auto [first, second] = value;
    parts.insert(parts.end(), {first.raw(), second.raw()});
  }
  static Value join(std::span<llvm::Value *> parts) {
    return {Val<First>::of(parts[0]), Val<Second>::of(parts[1])};
  }
};

template <> struct Passed<Text> : PassedInTwo<String, const char *, uint64_t> {};
template <> struct Passed<RowRange> : PassedInTwo<Pair<U64, U64>, uint64_t, uint64_t> {};
template <>
struct Passed<SiblingRanks> : PassedInTwo<Pair<Ptr<const uint32_t>, Ptr<const uint32_t>>,
                                          const uint32_t *, const uint32_t *> {};

template <class Result, class... Parameters> struct RuntimeFunction {
  // Past six, the C ABI would put a whole Text on the stack where LLVM would split it.
  static_assert((0 + ... + (std::is_same_v<Parameters, Text> ? 2 : 1)) <= 6);

  std::string_view name;
  Result (*prototype)(Parameters...);

  auto operator()(typename Passed<Parameters>::Value... arguments) const {
    std::vector<llvm::Value *> parts;
    (Passed<Parameters>::push(parts, arguments), ...);
    Import function{name, Passed<Result>::shapes()};
    std::vector<llvm::Value *> results = Emitter::current().call(function, parts);
    return Passed<Result>::join(results);
  }
};

template <class Result, class... Parameters>
RuntimeFunction(std::string_view, Result (*)(Parameters...))
    -> RuntimeFunction<Result, Parameters...>;

/// `RUNTIME(round)(number)` emits a call of `xpathc_round`.
#define RUNTIME(function)                                                                          \
  (::xpathc::codegen::RuntimeFunction{"xpathc_" #function, xpathc_##function})

} // namespace xpathc::codegen
