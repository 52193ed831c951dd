<?xml version="1.0" encoding="utf-8"?>
<!-- The built-in memory probe. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:arg="urn:argus:report:1" exclude-result-prefixes="arg">
  <xsl:template match="arg:probe[@name = 'memory'][physical/total-bytes]" mode="body">
    <table>
      <thead>
        <tr>
          <th scope="col">Kind</th>
          <th scope="col" class="number">Use</th>
          <th scope="col" class="number">Total</th>
          <th scope="col" class="number">Used</th>
          <th scope="col" class="number">Available</th>
          <th scope="col" class="number">Free</th>
          <th scope="col" class="number">Cache</th>
        </tr>
      </thead>
      <tbody><xsl:apply-templates select="physical | swap[not(total-bytes = 0)] | commit[total-bytes]"/></tbody>
    </table>
    <xsl:if test="swap/total-bytes = 0"><p class="note">No swap.</p></xsl:if>
    <xsl:for-each select="physical/zfs-cache-bytes">
      <p class="note">ZFS can give back <xsl:call-template name="size"/> of its cache, which counts as available.</p>
    </xsl:for-each>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[not(self::physical | self::swap | self::commit[total-bytes])]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="arg:probe[@name = 'memory']/physical[total-bytes]
                       | arg:probe[@name = 'memory'][physical/total-bytes]/swap
                       | arg:probe[@name = 'memory'][physical/total-bytes]/commit[total-bytes]">
    <tr>
      <th scope="row">
        <xsl:choose>
          <xsl:when test="self::swap">Swap</xsl:when>
          <xsl:when test="self::commit">Committed</xsl:when>
          <xsl:when test="@scope = 'container'">Physical (container limit)</xsl:when>
          <xsl:otherwise>Physical</xsl:otherwise>
        </xsl:choose>
      </th>
      <td class="number" data-series="{used-percent/@arg:datasource}"><xsl:apply-templates select="used-percent" mode="meter"/></td>
      <td class="number" data-series="{total-bytes/@arg:datasource}"><xsl:apply-templates select="total-bytes" mode="size"/></td>
      <td class="number" data-series="{used-bytes/@arg:datasource}"><xsl:apply-templates select="used-bytes" mode="size"/></td>
      <td class="number" data-series="{available-bytes/@arg:datasource}"><xsl:apply-templates select="available-bytes" mode="size"/></td>
      <td class="number" data-series="{free-bytes/@arg:datasource}"><xsl:apply-templates select="free-bytes" mode="size"/></td>
      <td class="number" data-series="{cached-bytes/@arg:datasource}"><xsl:apply-templates select="cached-bytes" mode="size"/></td>
    </tr>
  </xsl:template>
</xsl:stylesheet>
