"""Prints the titles of a dump's articles from after 2000, in the usual way of lxml's users."""
import sys

from lxml import etree


def main(path: str) -> None:
    for _, article in etree.iterparse(path, tag="article"):
        if int(article.findtext("year")) > 2000:
            sys.stdout.write(article.findtext("title") + "\n")
        article.clear()
        while article.getprevious() is not None:
            del article.getparent()[0]


if __name__ == "__main__":
    main(sys.argv[1])
