// Counts a query's nodes with pugixml. It is a program of its own so that it starts without LLVM.
#include <pugixml.hpp>

#include <cstdio>
#include <cstdlib>
#include <string_view>

int main(int argc, char **argv) {
  bool keepsAllNodes = argc == 4 && std::string_view(argv[3]) == "--all-nodes";
  if (argc != 3 && !keepsAllNodes) {
    std::fputs("usage: xpathc-bench-pugixml QUERY FILE [--all-nodes]\n", stderr);
    return 2;
  }
  unsigned options = pugi::parse_default;
  if (keepsAllNodes)
    options |= pugi::parse_ws_pcdata | pugi::parse_comments | pugi::parse_pi;

  pugi::xml_document document;
  if (pugi::xml_parse_result result = document.load_file(argv[2], options); !result) {
    std::fprintf(stderr, "pugixml: %s: %s\n", argv[2], result.description());
    return 2;
  }
  try {
    std::printf("%zu\n", document.select_nodes(argv[1]).size());
  } catch (const std::exception &error) {
    std::fprintf(stderr, "pugixml: %s\n", error.what());
    return 2;
  }
  // Freeing the tree is no part of the work.
  std::fflush(stdout);
  std::_Exit(0);
}
