<?xml version="1.0" encoding="utf-8"?>
<!-- The built-in snmp probe. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:arg="urn:argus:report:1" exclude-result-prefixes="arg">
  <xsl:template match="arg:probe[@name = 'snmp'][agent/@address and system]" mode="body">
    <p>
      <strong><xsl:value-of select="system/name"/></strong>
      <xsl:value-of select="concat(' ', agent/@address, ', SNMPv', agent/@version)"/>
      <xsl:for-each select="system/uptime">
        <xsl:text>, up </xsl:text><xsl:apply-templates select="." mode="duration"/>
      </xsl:for-each>
      <xsl:for-each select="system/location | system/contact"> · <xsl:value-of select="."/></xsl:for-each>
    </p>
    <p class="note"><xsl:value-of select="system/description"/></p>
    <xsl:if test="interface">
      <p class="note">
        <xsl:value-of select="concat(count(interface[@oper = 'up']), ' of ', count(interface), ' ports are up.')"/>
        In, out and use (of the busier direction) are since the previous poll; the rest are the device's totals.
      </p>
      <table>
        <thead>
          <tr>
            <th scope="col">Port</th>
            <th scope="col">Alias</th>
            <th scope="col">State</th>
            <th scope="col" class="number">Speed</th>
            <th scope="col" class="number">In</th>
            <th scope="col" class="number">Out</th>
            <th scope="col" class="number">Use</th>
            <th scope="col" class="number">Received</th>
            <th scope="col" class="number">Sent</th>
            <th scope="col" class="number">Errors in / out</th>
            <th scope="col" class="number">Discards in / out</th>
          </tr>
        </thead>
        <tbody><xsl:apply-templates select="interface" mode="port"/></tbody>
      </table>
    </xsl:if>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[not(self::agent | self::system | self::interface)]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="interface" mode="port">
    <tr>
      <th scope="row" title="{description} (index {@index})"><xsl:value-of select="@name"/></th>
      <td><xsl:value-of select="alias"/></td>
      <td>
        <xsl:choose>
          <xsl:when test="@oper = 'up'"><span class="status ok">up</span></xsl:when>
          <xsl:when test="@admin = 'down'"><span class="muted">disabled</span></xsl:when>
          <xsl:otherwise><xsl:value-of select="@oper"/></xsl:otherwise>
        </xsl:choose>
      </td>
      <td class="number"><xsl:apply-templates select="speed" mode="bit-rate"/></td>
      <td class="number"><xsl:apply-templates select="in-rate" mode="bit-rate"/></td>
      <td class="number"><xsl:apply-templates select="out-rate" mode="bit-rate"/></td>
      <td class="number">
        <xsl:apply-templates select="(in-percent[not(. &lt; ../out-percent)] | out-percent[not(. &lt; ../in-percent)])[1]" mode="meter"/>
      </td>
      <td class="number"><xsl:apply-templates select="in-octets" mode="size"/></td>
      <td class="number"><xsl:apply-templates select="out-octets" mode="size"/></td>
      <td class="number">
        <xsl:apply-templates select="in-errors" mode="count"/>
        <xsl:if test="in-errors | out-errors"> / </xsl:if>
        <xsl:apply-templates select="out-errors" mode="count"/>
      </td>
      <td class="number">
        <xsl:apply-templates select="in-discards" mode="count"/>
        <xsl:if test="in-discards | out-discards"> / </xsl:if>
        <xsl:apply-templates select="out-discards" mode="count"/>
      </td>
    </tr>
  </xsl:template>

  <xsl:template match="*" mode="bit-rate">
    <xsl:choose>
      <xsl:when test=". &gt;= 1000000000"><xsl:value-of select="format-number(. div 1000000000, '0.#')"/> Gbit/s</xsl:when>
      <xsl:when test=". &gt;= 1000000"><xsl:value-of select="format-number(. div 1000000, '0.#')"/> Mbit/s</xsl:when>
      <xsl:when test=". &gt;= 1000"><xsl:value-of select="format-number(. div 1000, '0.#')"/> kbit/s</xsl:when>
      <xsl:otherwise><xsl:value-of select="."/> bit/s</xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
