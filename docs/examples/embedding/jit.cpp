#include <xpathc/Query.h>

#include <iostream>

int main() try {
  xpathc::Document library = xpathc::Document::load("library.xml");

  xpathc::Query titles("//book[pages > $least]/title");
  for (xpathc::Node title : titles.nodes(library, {{"least", "600"}}))
    std::cout << title.text() << '\n';

  xpathc::Query shelves("for $s in //shelf return ($s/@topic, sum($s//pages))");
  for (const xpathc::Row &row : shelves.rows(library))
    std::cout << row[0].string() << ' ' << row[1].number() << '\n';
} catch (const xpathc::Error &error) {
  std::cerr << error.report();
  return 2;
}
