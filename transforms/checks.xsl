<?xml version="1.0" encoding="utf-8"?>
<!-- Service checks: the state, why it is down, and what was measured. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:arg="urn:argus:report:1" exclude-result-prefixes="arg">
  <xsl:template match="arg:probe[check[@name][@state = 'up' or @state = 'down'][up]]" mode="body">
    <xsl:for-each select="check">
      <p>
        <xsl:choose>
          <xsl:when test="@state = 'up'"><span class="status ok">up</span></xsl:when>
          <xsl:otherwise><span class="status alarm"><xsl:value-of select="@state"/></span></xsl:otherwise>
        </xsl:choose>
        <xsl:text> </xsl:text>
        <strong><xsl:value-of select="@name"/></strong>
      </p>
      <xsl:for-each select="reason"><p class="error"><xsl:value-of select="."/></p></xsl:for-each>
      <xsl:variable name="facts" select="*[not(self::up | self::reason)][normalize-space()]"/>
      <xsl:if test="$facts">
        <table>
          <tbody>
            <xsl:for-each select="$facts">
              <tr>
                <th scope="row"><xsl:apply-templates select="." mode="check-label"/></th>
                <td data-series="{@arg:datasource}"><xsl:apply-templates select="." mode="check-fact"/></td>
              </tr>
            </xsl:for-each>
          </tbody>
        </table>
      </xsl:if>
    </xsl:for-each>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[not(self::check)]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*" mode="check-label"><xsl:value-of select="translate(local-name(), '-', ' ')"/></xsl:template>

  <xsl:template match="*[@arg:unit = 'ms' or @arg:unit = '%' or @arg:unit = 'B'][contains(local-name(), '-')]" mode="check-label">
    <xsl:value-of select="substring-before(local-name(), '-')"/>
  </xsl:template>

  <xsl:template match="value[@name]" mode="check-label"><xsl:value-of select="@name"/></xsl:template>

  <xsl:template match="value[@name]" mode="check-fact" priority="1"><xsl:call-template name="value"/></xsl:template>

  <xsl:template match="*" mode="check-fact"><xsl:value-of select="concat(., ' ', @arg:unit)"/></xsl:template>

  <xsl:template match="*[@arg:unit = 'B']" mode="check-fact"><xsl:call-template name="size"/></xsl:template>

  <xsl:template match="certificate" mode="check-fact">
    <xsl:value-of select="concat(subject, ', issued by ', issuer, ', ends on ', substring(expires, 1, 10))"/>
    <xsl:if test="days-left >= 0"><xsl:value-of select="concat(' (', floor(days-left), ' days left)')"/></xsl:if>
  </xsl:template>
</xsl:stylesheet>
