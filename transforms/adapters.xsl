<?xml version="1.0" encoding="utf-8"?>
<!-- The built-in nagios, munin and prometheus probes. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:arg="urn:argus:report:1" exclude-result-prefixes="arg">
  <xsl:template match="arg:probe[@adapter = 'nagios' or @adapter = 'munin' or @adapter = 'prometheus']" mode="body" priority="2">
    <xsl:for-each select="check">
      <p><xsl:apply-templates select="@status" mode="plugin"/><xsl:value-of select="concat(' ', summary | reason)"/></p>
      <xsl:for-each select="detail"><pre><xsl:value-of select="."/></pre></xsl:for-each>
    </xsl:for-each>
    <xsl:variable name="metrics" select="metric | group/metric"/>
    <xsl:choose>
      <xsl:when test="count($metrics) &gt; 25">
        <details>
          <xsl:if test="$metrics[@status != 'ok']"><xsl:attribute name="open">open</xsl:attribute></xsl:if>
          <summary><xsl:value-of select="count($metrics)"/> values</summary>
          <xsl:call-template name="plugin-table"/>
        </details>
      </xsl:when>
      <xsl:when test="$metrics"><xsl:call-template name="plugin-table"/></xsl:when>
    </xsl:choose>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[not(self::check | self::metric | self::group)]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template name="plugin-table">
    <xsl:variable name="judged" select="boolean(.//metric[@warning or @critical])"/>
    <table>
      <thead>
        <tr>
          <th scope="col"><xsl:value-of select="self::*[count(group) = 1]/group/@title"/><xsl:if test="not(count(group) = 1 and group/@title)">Metric</xsl:if></th>
          <th scope="col" class="number">Value</th>
          <xsl:if test="$judged"><th scope="col">Status</th><th scope="col">Warning</th><th scope="col">Critical</th></xsl:if>
        </tr>
      </thead>
      <tbody>
        <xsl:for-each select="metric | group/metric">
          <xsl:if test="parent::group and @name and not(preceding-sibling::metric[1]) and (../../group[2] or not(../@title))">
            <tr>
              <th colspan="{2 + 3 * $judged}" title="{../@info}"><strong><xsl:value-of select="../@title | ../@name[not(../@title)]"/></strong></th>
            </tr>
          </xsl:if>
          <tr>
            <th scope="row" title="{(ancestor-or-self::*/@info)[last()]}">
              <xsl:value-of select="@caption | @name[not(../@caption)]"/>
              <xsl:if test="not(@name)"><strong><xsl:value-of select="../@name"/></strong></xsl:if>
            </th>
            <td class="number" data-series="{@arg:datasource}"><xsl:apply-templates select="." mode="plugin"/></td>
            <xsl:if test="$judged">
              <td><xsl:apply-templates select="@status" mode="plugin"/></td>
              <td class="muted"><xsl:value-of select="@warning"/></td>
              <td class="muted"><xsl:value-of select="@critical"/></td>
            </xsl:if>
          </tr>
        </xsl:for-each>
      </tbody>
    </table>
  </xsl:template>

  <xsl:template match="@status" mode="plugin">
    <xsl:variable name="tone">
      <xsl:choose>
        <xsl:when test=". = 'critical'">alarm</xsl:when>
        <xsl:when test=". = 'unknown'">warning</xsl:when>
        <xsl:otherwise><xsl:value-of select="."/></xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <span class="status {$tone}"><xsl:value-of select="."/></span>
  </xsl:template>

  <xsl:template match="metric" mode="plugin">
    <xsl:variable name="amount" select="number(@rate | self::*[not(@rate)])"/>
    <xsl:variable name="is-total" select="@arg:datasourcedef and not(@rate)"/>
    <xsl:choose>
      <xsl:when test=". = ''"><span class="muted">unknown</span></xsl:when>
      <xsl:when test="string($amount) = 'NaN'"><xsl:value-of select="."/></xsl:when>
      <xsl:when test="@arg:unit = 'B' or ($is-total and @arg:unit = 'B/s')">
        <xsl:call-template name="size"><xsl:with-param name="amount" select="$amount"/></xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:value-of select="format-number($amount, substring('#,##0.#########', 1, 8 + 7 * ($amount * $amount &lt; 1)))"/>
        <xsl:if test="not($is-total)"><xsl:value-of select="concat(' ', @arg:unit)"/></xsl:if>
      </xsl:otherwise>
    </xsl:choose>
    <xsl:if test="$is-total and . != ''"><span class="muted"> in total</span></xsl:if>
    <xsl:if test="@judged"><span class="muted"> (judged as <xsl:value-of select="@judged"/>)</span></xsl:if>
  </xsl:template>
</xsl:stylesheet>
