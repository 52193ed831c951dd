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
        In, out and use (of the busier direction) are since the previous poll; the rest are the device's totals of both directions.
      </p>
      <table data-table="ports" aria-label="Ports">
        <thead>
          <tr>
            <th scope="col">Port</th>
            <th scope="col">Alias</th>
            <th scope="col">State</th>
            <th scope="col" class="number">Speed</th>
            <th scope="col" class="number">In</th>
            <th scope="col" class="number">Out</th>
            <th scope="col" class="number">Use</th>
            <th scope="col" class="number">Bytes</th>
            <th scope="col" class="number">Errors</th>
            <th scope="col" class="number">Discards</th>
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
    <!-- The Head's ReportedPort gives the states the same words. -->
    <xsl:variable name="state">
      <xsl:choose>
        <xsl:when test="@oper = 'up'">up</xsl:when>
        <xsl:when test="@admin = 'down'">disabled</xsl:when>
        <xsl:when test="@oper = 'down' or @oper = 'lower-layer-down'">down</xsl:when>
        <xsl:when test="string(@oper)"><xsl:value-of select="@oper"/></xsl:when>
        <xsl:otherwise>unknown</xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <xsl:variable name="tone">
      <xsl:choose>
        <xsl:when test="$state = 'up'">ok</xsl:when>
        <xsl:when test="$state = 'down'">alarm</xsl:when>
        <xsl:when test="$state = 'disabled' or $state = 'not-present'">idle</xsl:when>
        <xsl:otherwise>warning</xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <xsl:variable name="use" select="(in-percent[not(. &lt; ../out-percent)] | out-percent[not(. &lt; ../in-percent)])[1]"/>
    <tr data-group="{$state}" data-words="{description}">
      <th scope="row" title="{description} (index {@index})" data-port="{@name}"><xsl:value-of select="@name"/></th>
      <td><xsl:value-of select="alias"/></td>
      <td><span class="status {$tone}" title="{@oper}"><xsl:value-of select="$state"/></span></td>
      <td class="number" data-value="{speed}"><xsl:apply-templates select="speed" mode="bit-rate"/></td>
      <td class="number" data-value="{in-rate}"><xsl:apply-templates select="in-rate" mode="bit-rate"/></td>
      <td class="number" data-value="{out-rate}"><xsl:apply-templates select="out-rate" mode="bit-rate"/></td>
      <td class="number" data-value="{$use}"><xsl:apply-templates select="$use" mode="meter"/></td>
      <xsl:call-template name="port-total">
        <xsl:with-param name="counts" select="in-octets | out-octets"/>
        <xsl:with-param name="are-bytes" select="true()"/>
      </xsl:call-template>
      <xsl:call-template name="port-total"><xsl:with-param name="counts" select="in-errors | out-errors"/></xsl:call-template>
      <xsl:call-template name="port-total"><xsl:with-param name="counts" select="in-discards | out-discards"/></xsl:call-template>
    </tr>
  </xsl:template>

  <!-- A cell with the sum of both directions. Its title has each. -->
  <xsl:template name="port-total">
    <xsl:param name="counts"/>
    <xsl:param name="are-bytes" select="false()"/>
    <xsl:variable name="known" select="$counts[number(.) = number(.)]"/>
    <xsl:variable name="sum" select="sum($known)"/>
    <td class="number">
      <xsl:if test="$known">
        <xsl:attribute name="data-value"><xsl:value-of select="$sum"/></xsl:attribute>
        <xsl:attribute name="title">
          <xsl:for-each select="$known">
            <xsl:value-of select="concat(substring-before(name(), '-'), ' ', .)"/>
            <xsl:if test="position() != last()">, </xsl:if>
          </xsl:for-each>
        </xsl:attribute>
        <xsl:choose>
          <xsl:when test="$are-bytes">
            <xsl:call-template name="size"><xsl:with-param name="amount" select="$sum"/></xsl:call-template>
          </xsl:when>
          <xsl:when test="$sum &gt;= 1000000000"><xsl:value-of select="format-number($sum div 1000000000, '0.#')"/>G</xsl:when>
          <xsl:when test="$sum &gt;= 1000000"><xsl:value-of select="format-number($sum div 1000000, '0.#')"/>M</xsl:when>
          <xsl:otherwise><xsl:value-of select="format-number($sum, '#,##0')"/></xsl:otherwise>
        </xsl:choose>
      </xsl:if>
    </td>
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
