// Writes the header of an object file.
#include "tools/xpathc/CHeader.h"

#include "runtime/Input/ByteSource.h"
#include "xpathc/Error.h"

#include <algorithm>
#include <filesystem>
#include <functional>
#include <set>

#include <dlfcn.h>

namespace xpathc::tool {
namespace {

constexpr std::string_view firstLine = "/* Written by xpathc compile. */\n";

/// The keywords of C and C++, and the names of the object's and of zlib's that a query could have.
constexpr std::string_view reservedNames =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch ceil char char8_t"
    " char16_t char32_t class co_await co_return co_yield compl concept const const_cast consteval"
    " constexpr constinit continue decltype default delete do double dynamic_cast else enum"
    " explicit export extern false float floor for friend goto if inline int long main mutable"
    " namespace new noexcept not not_eq nullptr operator or or_eq private protected public register"
    " reinterpret_cast requires restrict return short signed sizeof static static_assert"
    " static_cast struct switch template this thread_local throw true try typedef typeid typename"
    " inflate typeof union unsigned using virtual void volatile wchar_t while xor xor_eq xpathc ";

bool isDigit(char each) { return each >= '0' && each <= '9'; }

bool isNameCharacter(char each) {
  return each == '_' || isDigit(each) || (each >= 'a' && each <= 'z') ||
         (each >= 'A' && each <= 'Z');
}

/// On one line, and with nothing that would open or close a comment.
std::string comment(const std::string &text) {
  std::string safe;
  for (char each : text) {
    char last = safe.empty() ? ' ' : safe.back();
    if ((last == '*' && each == '/') || (last == '/' && each == '*'))
      safe += ' ';
    safe += static_cast<unsigned char>(each) < ' ' ? ' ' : each;
  }
  return "/* " + safe + " */\n";
}

} // namespace

std::string symbolForFile(const std::string &path) {
  std::string stem = path == "-" ? "" : std::filesystem::path(path).stem().string();
  if (std::ranges::any_of(stem, [](unsigned char each) { return each > 0x7F; }))
    throw Error(Place{path}, "no C name can be made from this file's", "give one with --name");
  std::ranges::replace_if(stem, std::not_fn(isNameCharacter), '_');
  if (stem.empty())
    return "query";
  return (isDigit(stem[0]) ? "_" : "") + stem + "_query";
}

bool canBeSymbol(const std::string &name) {
  return !name.empty() && !isDigit(name[0]) && std::ranges::all_of(name, isNameCharacter) &&
         !name.starts_with("xpathc_") &&
         reservedNames.find(" " + name + " ") == std::string::npos &&
         // A query called `open` would take the place of the C library's function.
         !dlsym(RTLD_DEFAULT, name.c_str());
}

std::string declareQuery(const std::string &symbol, const std::string &text, const ir::Plan &plan) {
  std::set<std::string> names;
  forEachOp(plan.body, [&](const ir::Op &op) {
    if (op.is(ir::Opcode::Variable))
      names.insert(std::get<std::string>(op.literal));
  });
  std::string variables;
  for (const std::string &name : names)
    variables.append(" $").append(name);
  return comment(text) + (variables.empty() ? "" : comment("It takes" + variables)) +
         "extern const xpathc_query " + symbol + ";\n\n";
}

std::string makeHeader(const std::string &declarations) {
  return std::string(firstLine) + "#pragma once\n\n#include <xpathc/xpathc.h>\n\n" +
         "#ifdef __cplusplus\nextern \"C\" {\n#endif\n\n" + declarations +
         "#ifdef __cplusplus\n}\n#endif\n";
}

void checkHeaderIsReplaceable(const std::string &path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored))
    return;
  std::string start = readAll(*openFile(path), firstLine.size());
  if (!start.empty() && start != firstLine)
    throw Error(Place{path}, "xpathc did not write this header, so it is not replaced",
                "choose another name with --header");
}

} // namespace xpathc::tool
