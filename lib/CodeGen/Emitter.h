// Untyped access to LLVM's IRBuilder, whose headers only Emitter.cpp has to read.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/Support/SimdTarget.h"

namespace llvm {
class BasicBlock;
class Module;
class Value;
} // namespace llvm

namespace xpathc::codegen {

enum class Scalar : uint8_t { Bit, Byte, Half, Word, Long, Double, Pointer };

/// A scalar, or a vector of them.
struct Shape {
  Scalar scalar;
  unsigned lanes = 0;
};

/// Integers are unsigned. Comparisons with NaN are false, but for NotEqual.
enum class Binary : uint8_t {
  Add,
  Subtract,
  Multiply,
  Divide,
  And,
  Or,
  Xor,
  ShiftLeft,
  ShiftRight,
  Equal,
  NotEqual,
  Less,
  LessEqual,
};

enum class Unary : uint8_t { Not, Negate, Floor, Ceiling, Abs, TrailingZeros, LaneBits };

enum class Likelihood : uint8_t { Even, Rare };

/// A function of the runtime. A result of two parts comes back in two registers.
struct Import {
  std::string_view name;
  std::vector<Shape> result;
};

/// Writes one function. While it lives it is its thread's current emitter, which is what lets
/// values have operators.
class Emitter {
public:
  using Value = llvm::Value *;
  using Block = llvm::BasicBlock *;

  /// The function takes one pointer and returns nothing.
  Emitter(llvm::Module &module, const std::string &symbol, SimdTarget simd);
  ~Emitter();

  static Emitter &current();

  Value argument() const;

  Value integer(Shape shape, uint64_t value);
  Value number(double value);
  Value bytes(std::string_view content);

  Value binary(Binary operation, Value left, Value right);
  Value unary(Unary operation, Value operand);
  Value select(Value condition, Value whenTrue, Value whenFalse);
  /// From a double it saturates, and takes NaN to 0.
  Value convert(Value value, Shape shape);
  Value splat(Value value, unsigned lanes);

  // For vectors of 16 words.
  Value words(std::span<const uint32_t> constants);
  Value permute(Value values, Value indexes);
  Value gather(Value pointer, Value indexes);

  Value allocate(size_t count, Shape shape, std::string_view name);
  Value offset(Value pointer, size_t stride, Value index);
  Value load(Shape shape, Value pointer);
  void store(Value value, Value pointer);
  void prefetch(Value pointer);
  std::vector<Value> call(const Import &function, std::span<const Value> arguments);

  Block newBlock(std::string_view name);
  /// Goes on in `block`, to which the current block falls through.
  void enter(Block block);
  /// What follows a jump, up to the next `enter`, is unreachable.
  void jump(Block target);
  void branch(Value condition, Block whenTrue, Block whenFalse, Likelihood likelihood);
  void finish();

  /// Starts a stretch of the function that runs once, before all that follows.
  void beginSetup();
  /// Adds straight-line code to that stretch.
  void inSetup(const std::function<void()> &body);

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace xpathc::codegen
