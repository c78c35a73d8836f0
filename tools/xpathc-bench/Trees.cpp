// Deeply recursive documents over a few names, which are either equally common or Zipf-distributed.
#include "tools/xpathc-bench/Documents.h"

namespace xpathc::bench {
namespace {

constexpr unsigned maxDepth = 13;
constexpr uint64_t bytesPerElement = 13;
constexpr uint64_t elementsPerTree = 2000;

using DrawName = char (*)(Random &);

/// `size` counts the element and those below it. The deepest level takes all that are left.
void writeTree(std::ostream &out, Random &random, DrawName drawName, unsigned depth,
               uint64_t size) {
  char name = drawName(random);
  out << '<' << name;
  if (random.percent(40))
    out << " k=\"" << random.below(1000) << '"';
  out << '>';
  if (size == 1)
    out << random.below(10'000);
  for (uint64_t left = size - 1; left > 0;) {
    uint64_t childSize = depth + 1 == maxDepth ? 1 : random.between(1, left);
    writeTree(out, random, drawName, depth + 1, childSize);
    left -= childSize;
  }
  out << "</" << name << '>';
}

void writeForest(std::ostream &out, Random &random, uint64_t bytes, DrawName drawName) {
  out << "<root>";
  for (uint64_t left = bytes / bytesPerElement; left > 0;) {
    uint64_t size = std::min(left, elementsPerTree);
    writeTree(out, random, drawName, 1, size);
    left -= size;
  }
  out << "</root>\n";
}

void writeRandom(std::ostream &out, Random &random, uint64_t bytes) {
  writeForest(out, random, bytes, [](Random &from) -> char { return 'a' + from.below(6); });
}

void writeZipf(std::ostream &out, Random &random, uint64_t bytes) {
  writeForest(out, random, bytes, [](Random &from) -> char { return 'a' + from.zipf(26); });
}

const Query randomQueries[] = {
    {"RT1", "twig", "//a//b//c"},
    {"RT2", "twig", "//a[b][c]/d"},
    {"RT3", "twig", "//b[.//e/f]//a[c]"},
    {"RT4", "twig", "//c[a/b or d/e][not(f)]"},
    {"RT5", "twig", "//d/a[.//d]/parent::*/e"},
    {"RO1", "order", "//a/b/following-sibling::c"},
    {"RO2", "order", "//e[preceding-sibling::f]/a"},
    {"RO3", "order", "//c/*[2]/d[last()]"},
    {"RO4", "order", "//f/ancestor::a[1]"},
    {"RV1", "value", "//a[@k < 100]/b"},
    {"RV2", "value", "//b[c/@k = '7']"},
    {"RV3", "value", "//d[contains(text(), '42')]"},
    {"RV4", "value", "//e[count(*) > 3][@k > ../@k]"},
    {"RR1", "rows", "for $a in //a, $b in $a/b, $c in $a/c return ($a, $b, $c)"},
    {"RR2", "rows", "for $c in //c[d], $f in $c//f return ($c, $f)"},
    {"RR3", "rows",
     "for $e in //e, $a in $e/a, $b in $a/b, $d in $e/d, $f in $d//f return ($e, $a, $b, $d, $f)"},
    {"RR4", "rows", "for $f in //f, $c in $f//b[a]/c return ($f, $c)"},
    {"RR5", "rows", "for $d in //d[e] let $a := $d/a return ($d, $a)"},
};

// `a` is 26 times as common as `z`.
const Query zipfQueries[] = {
    {"ZT1", "twig", "//a//a/b"},
    {"ZT2", "twig", "//a[.//z]"},
    {"ZT3", "twig", "//z//a"},
    {"ZT4", "twig", "//a[b][.//y]//c"},
    {"ZT5", "twig", "//x[not(a)]//y"},
    {"ZO1", "order", "//z/following-sibling::a"},
    {"ZO2", "order", "//a[following-sibling::y]"},
    {"ZO3", "order", "//b/a[1]/*[last()]"},
    {"ZV1", "value", "//a[@k = '500']"},
    {"ZV2", "value", "//w[a/@k > 900]"},
    {"ZV3", "value", "//b[starts-with(text(), '99')]"},
    {"ZR1", "rows", "for $z in //z, $a in $z//a, $b in $a/b return ($z, $a, $b)"},
    {"ZR2", "rows", "for $a in //a, $y in $a//y return ($a, $y)"},
    {"ZR3", "rows", "for $a in //a, $b in $a/b, $x in $a//x, $c in $x/c return ($a, $b, $x, $c)"},
    {"ZR4", "rows", "for $b in //b[.//w], $a in $b/a[c] return ($b, $a)"},
};

} // namespace

Generator randomGenerator() { return {"random", writeRandom, randomQueries}; }

Generator zipfGenerator() { return {"zipf", writeZipf, zipfQueries}; }

} // namespace xpathc::bench
