<?xml version="1.0" encoding="utf-8"?>
<!-- Sizes, counts and percentages. A cell whose element is missing or holds no number stays empty. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:arg="urn:argus:report:1" exclude-result-prefixes="arg">
  <xsl:template match="*" mode="size" name="size">
    <xsl:param name="amount" select="number(.)"/>
    <xsl:param name="prefixes" select="' KMGTPE'"/>
    <xsl:choose>
      <xsl:when test="string($amount) = 'NaN'"><xsl:value-of select="."/></xsl:when>
      <xsl:when test="$amount &gt;= 1024 and string-length($prefixes) &gt; 1">
        <xsl:call-template name="size">
          <xsl:with-param name="amount" select="$amount div 1024"/>
          <xsl:with-param name="prefixes" select="substring($prefixes, 2)"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="starts-with($prefixes, ' ')"><xsl:value-of select="concat($amount, ' B')"/></xsl:when>
      <xsl:otherwise>
        <xsl:value-of select="concat(format-number($amount, '0.0'), ' ', substring($prefixes, 1, 1), 'iB')"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*" mode="count">
    <xsl:choose>
      <xsl:when test="number(.) = number(.)"><xsl:value-of select="format-number(., '#,##0')"/></xsl:when>
      <xsl:otherwise><xsl:value-of select="."/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*" mode="percent">
    <xsl:choose>
      <xsl:when test="number(.) = number(.)"><xsl:value-of select="format-number(., '0.0')"/>%</xsl:when>
      <xsl:otherwise><xsl:value-of select="."/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Of a number of seconds. -->
  <xsl:template match="*" mode="duration">
    <xsl:if test="number(.) = number(.)">
      <xsl:value-of select="concat(floor(. div 86400), ' d ', floor(. mod 86400 div 3600), ' h ', floor(. mod 3600 div 60), ' min')"/>
    </xsl:if>
  </xsl:template>

  <!-- A percentage of something that runs out. -->
  <xsl:template match="*" mode="meter">
    <xsl:if test="number(.) = number(.)">
      <meter min="0" max="100" low="80" high="90" optimum="0" value="{number(.)}" aria-label="{local-name()}"></meter>
      <xsl:text> </xsl:text>
    </xsl:if>
    <span class="percent"><xsl:apply-templates select="." mode="percent"/></span>
  </xsl:template>
</xsl:stylesheet>
