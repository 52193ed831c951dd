<?xml version="1.0" encoding="utf-8"?>
<!-- A table of named things with their health, such as arrays or containers. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:arg="urn:argus:report:1" exclude-result-prefixes="arg">
  <!--
    Each column is "ELEMENT=Heading:kind;", where the kind is text, name, count, size, percent, seconds or unit. A column that no
    row has is left out.
  -->
  <xsl:template name="items">
    <xsl:param name="rows"/>
    <xsl:param name="heading"/>
    <xsl:param name="columns"/>
    <xsl:param name="sort-by" select="''"/>
    <xsl:param name="has-health" select="boolean($rows/@arg:health)"/>
    <xsl:if test="$rows">
      <xsl:variable name="shown">
        <xsl:call-template name="item-columns">
          <xsl:with-param name="rows" select="$rows"/>
          <xsl:with-param name="columns" select="normalize-space($columns)"/>
        </xsl:call-template>
      </xsl:variable>
      <table>
        <thead>
          <tr>
            <th scope="col"><xsl:value-of select="$heading"/></th>
            <xsl:if test="$has-health"><th scope="col">Health</th></xsl:if>
            <xsl:call-template name="item-cells"><xsl:with-param name="columns" select="string($shown)"/></xsl:call-template>
          </tr>
        </thead>
        <tbody>
          <xsl:for-each select="$rows">
            <xsl:sort select="count(@arg:health[. = 'critical']) + count(@arg:health[. != 'ok'])" data-type="number" order="descending"/>
            <xsl:sort select="*[name() = $sort-by]" data-type="number" order="descending"/>
            <tr>
              <th scope="row"><xsl:apply-templates select="@name" mode="item-name"/></th>
              <xsl:if test="$has-health">
                <td class="what">
                  <xsl:apply-templates select="@arg:health" mode="item-health"/>
                  <xsl:for-each select="@arg:reason"><xsl:value-of select="concat(' ', .)"/></xsl:for-each>
                </td>
              </xsl:if>
              <xsl:call-template name="item-cells">
                <xsl:with-param name="columns" select="string($shown)"/>
                <xsl:with-param name="row" select="."/>
              </xsl:call-template>
            </tr>
          </xsl:for-each>
        </tbody>
      </table>
    </xsl:if>
  </xsl:template>

  <!-- A row that raises no alert, and yet is not well, can override this. -->
  <xsl:template match="@*" mode="item-health"><xsl:apply-templates select="."/></xsl:template>

  <!-- A name stays whole, unless it is too long for any column. -->
  <xsl:template match="@* | *" mode="item-name">
    <xsl:if test="string-length() &lt;= 60"><xsl:attribute name="class">name</xsl:attribute></xsl:if>
    <xsl:value-of select="."/>
  </xsl:template>

  <xsl:template name="item-columns">
    <xsl:param name="rows"/>
    <xsl:param name="columns"/>
    <xsl:if test="$columns">
      <xsl:variable name="name" select="substring-before($columns, '=')"/>
      <xsl:if test="$rows/*[name() = $name]"><xsl:value-of select="concat(substring-before($columns, ';'), ';')"/></xsl:if>
      <xsl:call-template name="item-columns">
        <xsl:with-param name="rows" select="$rows"/>
        <xsl:with-param name="columns" select="normalize-space(substring-after($columns, ';'))"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <!-- Without a row, the headings. -->
  <xsl:template name="item-cells">
    <xsl:param name="columns"/>
    <xsl:param name="row" select="/.."/>
    <xsl:if test="$columns">
      <xsl:variable name="kind" select="substring-before(substring-after($columns, ':'), ';')"/>
      <xsl:variable name="cell" select="$row/*[name() = substring-before($columns, '=')][1]"/>
      <xsl:choose>
        <xsl:when test="not($row)">
          <th scope="col">
            <xsl:if test="$kind != 'text' and $kind != 'name'"><xsl:attribute name="class">number</xsl:attribute></xsl:if>
            <xsl:value-of select="substring-before(substring-after($columns, '='), ':')"/>
          </th>
        </xsl:when>
        <xsl:when test="$kind = 'text'"><td><xsl:value-of select="$cell"/></td></xsl:when>
        <xsl:when test="$kind = 'name'"><td><xsl:apply-templates select="$cell" mode="item-name"/></td></xsl:when>
        <xsl:otherwise>
          <td class="number" data-series="{$cell/@arg:datasource}">
            <xsl:apply-templates select="$cell[$kind = 'count']" mode="count"/>
            <xsl:apply-templates select="$cell[$kind = 'size']" mode="size"/>
            <xsl:apply-templates select="$cell[$kind = 'percent']" mode="percent"/>
            <xsl:if test="number($cell) = number($cell)">
              <xsl:if test="$kind = 'seconds'"><xsl:value-of select="format-number($cell div 100, '#,##0')"/> s</xsl:if>
              <xsl:if test="$kind = 'unit'"><xsl:value-of select="concat($cell, ' ', $row/*/@arg:unit)"/></xsl:if>
            </xsl:if>
          </td>
        </xsl:otherwise>
      </xsl:choose>
      <xsl:call-template name="item-cells">
        <xsl:with-param name="columns" select="substring-after($columns, ';')"/>
        <xsl:with-param name="row" select="$row"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
