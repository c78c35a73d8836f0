#!/usr/bin/env bash
# Writes a document with that many records, of about 200 bytes each.
echo '<r v="1" xmlns:n="urn:n">'
yes "<p id='7'><!-- <p> --><t>x</t><n:b><![CDATA[</p><p>]]>$(printf 'word %.0s' {1..25})</n:b><y>0.1</y></p>" |
  head -n "$1"
echo '</r>'
