<feed xmlns="http://www.w3.org/2005/Atom" xmlns:geo="http://www.w3.org/2003/01/geo/wgs84_pos#">
  <entry><title>High tide</title><geo:lat>50.1</geo:lat></entry>
  <entry><title>Low tide</title><geo:lat>50.3</geo:lat></entry>
</feed>
