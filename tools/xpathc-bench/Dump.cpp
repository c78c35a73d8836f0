// A flat list of bibliographic records, in the manner of the PubMed and DBLP dumps.
#include "tools/xpathc-bench/Documents.h"

#include <ostream>

namespace xpathc::bench {
namespace {

void appendWords(std::string &text, uint64_t count, Random &random) {
  constexpr std::string_view words[] = {"cell",   "of",    "the",    "protein", "study",  "in",
                                        "rate",   "model", "and",    "binding", "effect", "a",
                                        "cohort", "&amp;", "Müller", "response"};
  for (; count > 0; --count)
    text.append(words[random.below(std::size(words))]).append(count > 1 ? " " : "");
}

void appendElement(std::string &text, const char *name, uint64_t wordCount, Random &random) {
  text.append("<").append(name).append(">");
  appendWords(text, wordCount, random);
  text.append("</").append(name).append(">");
}

void writeDump(std::ostream &out, Random &random, uint64_t bytes) {
  out << "<articles>\n";
  std::string record;
  for (uint64_t written = 0, id = 1; written < bytes; written += record.size(), ++id) {
    record = "<article id=\"" + std::to_string(id) + "\">\n  ";
    appendElement(record, "title", random.between(4, 14), random);
    for (uint64_t authors = random.between(1, 6); authors > 0; --authors) {
      record += "\n  <author>";
      appendElement(record, "given", 1, random);
      appendElement(record, "family", 1, random);
      record += "</author>";
    }
    record += "\n  <year>" + std::to_string(random.between(1980, 2025)) + "</year>\n  ";
    appendElement(record, "abstract", random.between(0, 150), random);
    record += "\n</article>\n";
    out << record;
  }
  out << "</articles>\n";
}

const Query dumpQueries[] = {
    {"D1", "value", "/articles/article[year > 2000]/title"},
    {"D2", "twig", "//article[abstract/text()]/author/family"},
};

} // namespace

Generator dumpGenerator() { return {"dump", writeDump, dumpQueries}; }

} // namespace xpathc::bench
