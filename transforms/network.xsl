<?xml version="1.0" encoding="utf-8"?>
<!-- The built-in network probe. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:arg="urn:argus:report:1" exclude-result-prefixes="arg">
  <xsl:template match="arg:probe[@name = 'network'][interface[state and in-bytes]]" mode="body">
    <table>
      <thead>
        <tr>
          <th scope="col">Interface</th>
          <th scope="col">State</th>
          <th scope="col" class="number">Received</th>
          <th scope="col" class="number">Sent</th>
          <th scope="col" class="number">Packets in</th>
          <th scope="col" class="number">Packets out</th>
          <th scope="col" class="number">Errors in / out</th>
          <th scope="col" class="number">Drops in / out</th>
        </tr>
      </thead>
      <tbody><xsl:apply-templates select="interface[state and in-bytes]"/></tbody>
    </table>
    <p class="note">Totals since each interface appeared.</p>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[not(self::interface[state and in-bytes])]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="arg:probe[@name = 'network']/interface[state and in-bytes]">
    <tr>
      <th scope="row"><xsl:value-of select="@name"/></th>
      <td><xsl:value-of select="state"/></td>
      <td class="number" data-series="{(in-bytes | in-bytes-rate)/@arg:datasource}">
        <xsl:apply-templates select="in-bytes" mode="size"/>
      </td>
      <td class="number" data-series="{(out-bytes | out-bytes-rate)/@arg:datasource}">
        <xsl:apply-templates select="out-bytes" mode="size"/>
      </td>
      <td class="number" data-series="{in-packets/@arg:datasource}"><xsl:apply-templates select="in-packets" mode="count"/></td>
      <td class="number" data-series="{out-packets/@arg:datasource}"><xsl:apply-templates select="out-packets" mode="count"/></td>
      <td class="number">
        <span data-series="{in-errors/@arg:datasource}"><xsl:apply-templates select="in-errors" mode="count"/></span>
        <xsl:if test="in-errors | out-errors"> / </xsl:if>
        <span data-series="{out-errors/@arg:datasource}"><xsl:apply-templates select="out-errors" mode="count"/></span>
      </td>
      <td class="number">
        <span data-series="{in-drops/@arg:datasource}"><xsl:apply-templates select="in-drops" mode="count"/></span>
        <xsl:if test="in-drops | out-drops"> / </xsl:if>
        <span data-series="{out-drops/@arg:datasource}"><xsl:apply-templates select="out-drops" mode="count"/></span>
      </td>
    </tr>
  </xsl:template>
</xsl:stylesheet>
