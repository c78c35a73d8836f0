// An auction site in the shape of the XMark benchmark's (Schmidt and others, VLDB 2002): records
// that refer to each other, with recursive marked-up prose. It is not that benchmark's data.
#include "tools/xpathc-bench/Documents.h"

namespace xpathc::bench {
namespace {

/// A unit is one item, with its share of the people and the auctions.
constexpr uint64_t bytesPerUnit = 2400;

constexpr const char *regions[] = {"africa", "asia", "australia", "europe", "namerica", "samerica"};
constexpr const char *countries[] = {"United States", "Germany", "Japan", "Brazil", "Kenya"};
constexpr const char *inlineNames[] = {"bold", "keyword", "emph"};
constexpr const char *words[] = {
    "the",    "and",     "with",   "fine",    "old",      "rare",    "boxed",  "signed",
    "silver", "walnut",  "clock",  "edition", "restored", "working", "letter", "painted",
    "gold",   "antique", "mirror", "chipped", "original", "lantern", "velvet", "engraved"};

class SiteWriter {
public:
  SiteWriter(std::ostream &out, Random &random, uint64_t bytes)
      : out_(out), random_(random), units_(bytes / bytesPerUnit + 1) {}

  void site() {
    element("site", [&] {
      element("regions", [&] {
        for (const char *region : regions)
          section(region, units_ / std::size(regions) + 1, &SiteWriter::item);
      });
      section("categories", categoryCount(), &SiteWriter::category);
      section("people", units_, &SiteWriter::person);
      section("open_auctions", units_ / 2 + 1, &SiteWriter::openAuction);
      section("closed_auctions", units_ / 2 + 1, &SiteWriter::closedAuction);
    });
  }

private:
  uint64_t categoryCount() const { return units_ / 20 + 1; }

  void element(const char *name, const auto &content) {
    out_ << '<' << name << ">\n";
    content();
    out_ << "</" << name << ">\n";
  }

  /// An element whose ID is its name and a number.
  void record(const char *name, uint64_t number, const auto &content) {
    out_ << '<' << name << " id=\"" << name << number << "\">\n";
    content();
    out_ << "</" << name << ">\n";
  }

  void leaf(const char *name, const auto &value) {
    out_ << '<' << name << '>' << value << "</" << name << ">\n";
  }

  void reference(const char *name, const char *target, uint64_t targetCount) {
    out_ << '<' << name << ' ' << target << "=\"" << target << random_.below(targetCount)
         << "\"/>\n";
  }

  void repeat(uint64_t least, uint64_t most, const auto &content) {
    for (uint64_t left = random_.between(least, most); left > 0; --left)
      content();
  }

  void section(const char *name, uint64_t count, void (SiteWriter::*write)(uint64_t)) {
    element(name, [&] {
      for (uint64_t number = 0; number < count; ++number)
        (this->*write)(number);
    });
  }

  std::string phrase(uint64_t most) {
    std::string text;
    repeat(1, most, [&] { text.append(words[random_.zipf(std::size(words))]).append(" "); });
    return text;
  }

  void date() {
    uint64_t year = random_.between(1998, 2001);
    leaf("date", std::to_string(random_.between(1, 12)) + "/" + std::to_string(year));
  }

  void price(const char *name) { leaf(name, static_cast<double>(random_.below(30'000)) / 100); }

  void prose(unsigned depth = 0) {
    repeat(1, depth == 0 ? 4 : 1, [&] {
      out_ << phrase(depth == 0 ? 24 : 4);
      if (!random_.percent(depth == 0 ? 50 : 10))
        return;
      const char *name = inlineNames[random_.below(std::size(inlineNames))];
      out_ << '<' << name << '>';
      prose(depth + 1);
      out_ << "</" << name << '>';
    });
  }

  void block(unsigned depth) {
    if (depth == 2 || random_.percent(70))
      return element("text", [&] { prose(); });
    element("parlist",
            [&] { repeat(2, 4, [&] { element("listitem", [&] { block(depth + 1); }); }); });
  }

  void description() {
    element("description", [&] { block(0); });
  }

  void mail() {
    element("mail", [&] {
      leaf("from", phrase(2));
      leaf("to", phrase(2));
      date();
      element("text", [&] { prose(); });
    });
  }

  /// Items are numbered across the regions.
  void item(uint64_t) {
    record("item", itemCount_++, [&] {
      leaf("location", countries[random_.zipf(std::size(countries))]);
      leaf("quantity", random_.zipf(3) + 1);
      leaf("name", phrase(3));
      leaf("payment", random_.percent(50) ? "Cash" : "Creditcard, Cash");
      description();
      repeat(1, 5, [&] { reference("incategory", "category", categoryCount()); });
      element("mailbox", [&] { repeat(0, 2, [&] { mail(); }); });
    });
  }

  void category(uint64_t number) {
    record("category", number, [&] {
      leaf("name", phrase(3));
      description();
    });
  }

  void person(uint64_t number) {
    record("person", number, [&] {
      leaf("name", phrase(2));
      leaf("emailaddress", "mailto:user" + std::to_string(number) + "@example.org");
      if (random_.percent(50))
        leaf("phone", random_.below(100'000'000));
      if (random_.percent(50)) {
        element("address", [&] {
          leaf("street", phrase(2));
          leaf("country", countries[random_.zipf(std::size(countries))]);
        });
      }
      if (random_.percent(50))
        profile();
    });
  }

  void profile() {
    out_ << "<profile income=\"" << random_.between(10'000, 100'000) << "\">\n";
    repeat(0, 4, [&] { reference("interest", "category", categoryCount()); });
    if (random_.percent(50))
      leaf("gender", random_.percent(50) ? "female" : "male");
    if (random_.percent(50))
      leaf("age", random_.between(18, 70));
    out_ << "</profile>\n";
  }

  void sale() {
    reference("itemref", "item", itemCount_);
    reference("seller", "person", units_);
    element("annotation", [&] {
      reference("author", "person", units_);
      description();
    });
  }

  void bidder() {
    element("bidder", [&] {
      date();
      reference("personref", "person", units_);
      price("increase");
    });
  }

  void openAuction(uint64_t number) {
    record("open_auction", number, [&] {
      price("initial");
      if (random_.percent(50))
        price("reserve");
      repeat(0, 9, [&] { bidder(); });
      price("current");
      sale();
    });
  }

  void closedAuction(uint64_t) {
    element("closed_auction", [&] {
      reference("buyer", "person", units_);
      price("price");
      date();
      sale();
    });
  }

  std::ostream &out_;
  Random &random_;
  uint64_t units_;
  uint64_t itemCount_ = 0;
};

void writeSite(std::ostream &out, Random &random, uint64_t bytes) {
  SiteWriter(out, random, bytes).site();
}

const Query queries[] = {
    {"XT1", "twig", "/site/regions/*/item[mailbox/mail]/name"},
    {"XT2", "twig", "//open_auction[reserve][bidder]//keyword"},
    {"XT3", "twig", "//item[.//mail//bold]/description//emph"},
    {"XT4", "twig", "//person[address or phone][not(profile/age)]/name"},
    {"XT5", "twig", "//listitem[.//listitem//keyword]/parlist"},
    {"XT6", "twig", "//emph/ancestor::closed_auction/price"},
    {"XO1", "order", "//open_auction/bidder[last()]/increase"},
    {"XO2", "order", "//bidder[preceding-sibling::reserve]/date"},
    {"XO3", "order", "//text/bold/following-sibling::keyword[1]"},
    {"XO4", "order", "//item/incategory[position() > 2]"},
    {"XO5", "order", "/site/categories/category[1]/following::age"},
    {"XV1", "value", "//person[profile/@income > 80000]/name"},
    {"XV2", "value", "//item[contains(description, 'gold antique')]"},
    {"XV3", "value", "//item[location = 'Kenya'][quantity > 1]/@id"},
    {"XV4", "value", "//open_auction[bidder/increase > current]"},
    {"XV5", "value", "//category[@id = /site/people/person[phone]/profile/interest/@category]"},
    {"XV6", "value", "sum(//closed_auction[starts-with(date, '12/')]/price)"},
    {"XR1", "rows",
     "for $o in //open_auction, $b in $o/bidder, $i in $b/increase return ($o, $b, $i)"},
    {"XR2", "rows",
     "for $i in //item[mailbox/mail], $n in $i/name, $k in $i//keyword return ($n, $k)"},
    {"XR3", "rows",
     "for $s in /site/people, $p in $s/person, $c in $p/address/country, $i in $p//interest return "
     "($s, $p, $c, $i)"},
    {"XR4", "rows", "for $p in //parlist, $l in $p/listitem, $b in $l//bold return ($p, $l, $b)"},
    {"XR5", "rows",
     "for $o in //open_auction let $b := $o/bidder where count($b) > 7 return ($o, $b)"},
    {"XR6", "rows",
     "for $d in //description, $e in $d//emph, $k in $d//keyword where $e << $k return ($e, $k)"},
};

} // namespace

Generator xmarkGenerator() { return {"xmark", writeSite, queries}; }

} // namespace xpathc::bench
