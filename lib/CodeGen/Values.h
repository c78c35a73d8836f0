// Generated values with C++ types and operators, so that a generator reads like the code it emits.
#pragma once

#include "lib/CodeGen/Emitter.h"

#include <bit>
#include <type_traits>

namespace xpathc::codegen {

template <class T, unsigned Lanes> struct Vector {};

// NOLINTNEXTLINE(bugprone-sizeof-expression): T may be a pointer.
template <class T> constexpr size_t sizeOf = sizeof(T);

/// The LLVM type of a C++ type, and the type of a comparison's result.
template <class T> struct Traits {
  using Truth = bool;
  static constexpr Shape shape{std::is_same_v<T, bool>     ? Scalar::Bit
                               : std::is_same_v<T, double> ? Scalar::Double
                               : std::is_pointer_v<T>      ? Scalar::Pointer
                                                           : Scalar(std::bit_width(sizeOf<T>))};
};

template <class T, unsigned Lanes> struct Traits<Vector<T, Lanes>> {
  using Truth = Vector<bool, Lanes>;
  static constexpr Shape shape{Traits<T>::shape.scalar, Lanes};
};

/// A value that the generated code computes. A C++ constant converts to one.
template <class T> class Val {
public:
  using Truth = Val<typename Traits<T>::Truth>;

  Val() = default;
  Val(T constant) {
    if constexpr (std::is_same_v<T, double>)
      raw_ = Emitter::current().number(constant);
    else if constexpr (std::is_pointer_v<T>)
      raw_ = Emitter::current().integer(Traits<T>::shape, 0); // Only null is constant.
    else
      raw_ = Emitter::current().integer(Traits<T>::shape, constant);
  }

  /// Adds const to a pointer.
  template <class From>
    requires std::is_pointer_v<From> && std::is_convertible_v<From, T>
  Val(Val<From> pointer) : raw_(pointer.raw()) {}

  static Val of(llvm::Value *raw) {
    Val value;
    value.raw_ = raw;
    return value;
  }

  llvm::Value *raw() const { return raw_; }

  template <class To> Val<To> to() const {
    return Val<To>::of(Emitter::current().convert(raw_, Traits<To>::shape));
  }

  Val apply(Unary operation) const { return of(Emitter::current().unary(operation, raw_)); }

  friend Val operator+(Val left, Val right) { return left.apply<Val>(Binary::Add, right); }
  friend Val operator-(Val left, Val right) { return left.apply<Val>(Binary::Subtract, right); }
  friend Val operator*(Val left, Val right) { return left.apply<Val>(Binary::Multiply, right); }
  friend Val operator/(Val left, Val right) { return left.apply<Val>(Binary::Divide, right); }
  friend Val operator&(Val left, Val right) { return left.apply<Val>(Binary::And, right); }
  friend Val operator|(Val left, Val right) { return left.apply<Val>(Binary::Or, right); }
  friend Val operator^(Val left, Val right) { return left.apply<Val>(Binary::Xor, right); }
  friend Val operator<<(Val left, Val right) { return left.apply<Val>(Binary::ShiftLeft, right); }
  friend Val operator>>(Val left, Val right) { return left.apply<Val>(Binary::ShiftRight, right); }
  friend Val operator!(Val operand) { return operand.apply(Unary::Not); }

  friend Truth operator==(Val left, Val right) { return left.apply<Truth>(Binary::Equal, right); }
  friend Truth operator!=(Val left, Val right) {
    return left.apply<Truth>(Binary::NotEqual, right);
  }
  friend Truth operator<(Val left, Val right) { return left.apply<Truth>(Binary::Less, right); }
  friend Truth operator<=(Val left, Val right) {
    return left.apply<Truth>(Binary::LessEqual, right);
  }
  friend Truth operator>(Val left, Val right) { return right < left; }
  friend Truth operator>=(Val left, Val right) { return right <= left; }

  // For pointers.

  /// The address of an element.
  Val at(Val<uint64_t> index) const { return advance(index.raw()); }
  Val at(Val<uint32_t> index) const { return advance(index.raw()); }

  auto load() const {
    using Element = std::remove_const_t<std::remove_pointer_t<T>>;
    return Val<Element>::of(Emitter::current().load(Traits<Element>::shape, raw_));
  }

  auto operator[](Val<uint32_t> index) const { return at(index).load(); }

  template <unsigned Lanes> auto loadVector() const {
    using Loaded = Vector<std::remove_const_t<std::remove_pointer_t<T>>, Lanes>;
    return Val<Loaded>::of(Emitter::current().load(Traits<Loaded>::shape, raw_));
  }

  template <class Element = std::remove_pointer_t<T>>
  void store(std::type_identity_t<Val<Element>> value) const {
    Emitter::current().store(value.raw(), raw_);
  }

  void prefetch() const { Emitter::current().prefetch(raw_); }

  /// The address of a member.
  template <class Member, class Struct> Val<Member *> field(Member Struct::*member) const {
    static const Struct sample{};
    uint64_t offset =
        reinterpret_cast<const char *>(&(sample.*member)) - reinterpret_cast<const char *>(&sample);
    return Val<Member *>::of(Val<char *>::of(raw_).at(Val<uint64_t>(offset)).raw());
  }

  /// The value of a member.
  template <class Member, class Struct> Val<Member> get(Member Struct::*member) const {
    return field(member).load();
  }

private:
  template <class Result> Result apply(Binary operation, Val right) const {
    return Result::of(Emitter::current().binary(operation, raw_, right.raw_));
  }

  Val advance(llvm::Value *index) const {
    return of(Emitter::current().offset(raw_, sizeOf<std::remove_pointer_t<T>>, index));
  }

  llvm::Value *raw_ = nullptr;
};

using Bool = Val<bool>;
using U32 = Val<uint32_t>;
using U64 = Val<uint64_t>;
using Number = Val<double>;
template <class T> using Ptr = Val<T *>;

/// A variable of the generated code. LLVM keeps it in a register.
template <class T> class Var {
public:
  Var(std::string_view name, Val<T> initial)
      : address_(Emitter::current().allocate(1, Traits<T>::shape, name)) {
    set(initial);
  }

  Val<T> operator*() const {
    return Val<T>::of(Emitter::current().load(Traits<T>::shape, address_));
  }
  void set(Val<T> value) const { Emitter::current().store(value.raw(), address_); }
  void add(Val<T> amount) const { set(**this + amount); }

private:
  llvm::Value *address_;
};

template <class T>
Val<T> select(Bool condition, Val<T> whenTrue, std::type_identity_t<Val<T>> whenFalse) {
  return Val<T>::of(Emitter::current().select(condition.raw(), whenTrue.raw(), whenFalse.raw()));
}

inline U32 min(U32 left, U32 right) { return select(left < right, left, right); }
inline U32 max(U32 left, U32 right) { return select(left > right, left, right); }

template <class T, unsigned Lanes>
Val<Vector<T, Lanes>> select(Val<Vector<bool, Lanes>> condition, Val<Vector<T, Lanes>> whenTrue,
                             Val<Vector<T, Lanes>> whenFalse) {
  return Val<Vector<T, Lanes>>::of(
      Emitter::current().select(condition.raw(), whenTrue.raw(), whenFalse.raw()));
}

template <unsigned Lanes, class T> Val<Vector<T, Lanes>> splat(Val<T> value) {
  return Val<Vector<T, Lanes>>::of(Emitter::current().splat(value.raw(), Lanes));
}

/// One bit for each lane, the first lane's lowest.
template <unsigned Lanes> U32 laneBits(Val<Vector<bool, Lanes>> mask) {
  return U32::of(mask.apply(Unary::LaneBits).raw());
}

/// `bits` is not 0.
inline U32 trailingZeros(U32 bits) { return bits.apply(Unary::TrailingZeros); }

} // namespace xpathc::codegen
