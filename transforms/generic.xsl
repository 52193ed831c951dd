<?xml version="1.0" encoding="utf-8"?>
<!-- Renders any XML as tables: single elements as name and value, repeated ones as rows. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:arg="urn:argus:report:1" exclude-result-prefixes="arg">
  <!-- Grouping by key keeps the time linear, where comparing siblings would square it. -->
  <xsl:key name="siblings" match="*" use="concat(generate-id(..), ' ', name())"/>
  <xsl:key name="attribute-column" match="@*" use="concat(generate-id(../..), ' ', name(..), ' ', name())"/>
  <xsl:key name="element-column" match="*" use="concat(generate-id(../..), ' ', name(..), ' ', name())"/>

  <!-- Rows with more columns are listed one by one: easier to read, and sparse rows cannot blow up into empty cells. -->
  <xsl:variable name="most-columns" select="14"/>

  <!-- Typed by hand, these have no prefix. They describe the value, and are no values themselves. -->
  <xsl:variable name="series-marks" select="' datasource datasourcedef unit graph bits max '"/>

  <!-- An element's value. The caller has shown its name; with columns, it is a row of the caller's table. -->
  <xsl:template match="*">
    <xsl:param name="columns" select="/.."/>
    <xsl:param name="with-text" select="false()"/>
    <xsl:variable name="attributes" select="@*[namespace-uri() != 'urn:argus:report:1'][not(../@datasource and contains($series-marks, concat(' ', name(), ' ')))]
                                            | (@arg:health | @arg:reason)[not(../@health)]"/>
    <xsl:choose>
      <xsl:when test="$columns">
        <xsl:call-template name="row">
          <xsl:with-param name="columns" select="$columns"/>
          <xsl:with-param name="with-text" select="$with-text"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="* or $attributes">
        <xsl:call-template name="contents">
          <xsl:with-param name="attributes" select="$attributes"/>
          <xsl:with-param name="nodes" select="* | text()[normalize-space()]"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise><xsl:call-template name="value"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="@arg:health | @health[../@arg:health]">
    <xsl:variable name="word" select="translate(normalize-space(), 'ACIKLORT', 'aciklort')"/>
    <span>
      <xsl:attribute name="class">
        <xsl:choose>
          <xsl:when test="$word = 'ok'">status ok</xsl:when>
          <xsl:when test="$word = 'critical'">status alarm</xsl:when>
          <xsl:otherwise>status warning</xsl:otherwise>
        </xsl:choose>
      </xsl:attribute>
      <xsl:value-of select="."/>
    </span>
  </xsl:template>

  <xsl:template name="value">
    <!-- The unit of a counter is that of its rate, not of the number in the report. -->
    <xsl:variable name="type" select="translate(normalize-space(@arg:datasourcedef), 'gaue', 'GAUE')"/>
    <xsl:variable name="unit" select="@arg:unit[($type = '' or $type = 'GAUGE') and number(..) = number(..)]"/>
    <xsl:variable name="series" select="concat(ancestor::arg:probe[last()]/@name, '.', @arg:datasource)"/>
    <xsl:choose>
      <xsl:when test="$unit = 'B'"><span title="{normalize-space()} B"><xsl:call-template name="size"/></span></xsl:when>
      <!-- The key figures of a host have the colours of their tiles. -->
      <xsl:when test="$unit = '%' and ($series = 'cpu.busy-percent' or $series = 'memory.used-percent'
                      or starts-with($series, 'disk.used-percent[') or starts-with($series, 'disk.pool-used-percent['))">
        <xsl:apply-templates select="." mode="meter"/>
      </xsl:when>
      <xsl:when test="$unit = '%'">
        <!-- No thresholds: nothing says whether high is good or bad. -->
        <meter min="0" max="100" low="0" high="100" optimum="50" value="{number(.)}" aria-label="{local-name()}"></meter>
        <xsl:value-of select="concat(' ', normalize-space(), '%')"/>
      </xsl:when>
      <xsl:when test="$unit"><xsl:value-of select="concat(normalize-space(), ' ', $unit)"/></xsl:when>
      <xsl:otherwise><xsl:value-of select="."/></xsl:otherwise>
    </xsl:choose>
    <xsl:if test="contains(' counter derive COUNTER DERIVE ', concat(' ', @arg:datasourcedef, ' ')) and number(.) = number(.)">
      <span class="muted"> in total</span>
    </xsl:if>
  </xsl:template>

  <xsl:template name="contents">
    <xsl:param name="attributes"/>
    <xsl:param name="nodes"/>
    <xsl:variable name="parent" select="concat(generate-id(), ' ')"/>
    <xsl:variable name="has-text" select="boolean($nodes[not(self::*)])"/>
    <!-- Mixed content keeps its order, so it is not grouped. -->
    <xsl:variable name="pairs" select="$attributes | $nodes[$has-text or not(key('siblings', concat($parent, name()))[2])]"/>
    <xsl:if test="$pairs">
      <table class="pairs"><tbody><xsl:apply-templates select="$pairs" mode="pair"/></tbody></table>
    </xsl:if>
    <xsl:if test="not($has-text)">
      <xsl:for-each select="$nodes[generate-id() = generate-id(key('siblings', concat($parent, name()))[2])]">
        <xsl:call-template name="rows">
          <xsl:with-param name="group" select="concat($parent, name())"/>
        </xsl:call-template>
      </xsl:for-each>
    </xsl:if>
  </xsl:template>

  <xsl:template match="* | @*" mode="pair">
    <tr>
      <th scope="row">
        <xsl:choose>
          <xsl:when test="@datasource or (@arg:datasource and key('siblings', concat(generate-id(..), ' ', name()))[2])">
            <xsl:value-of select="@arg:datasource"/>
          </xsl:when>
          <xsl:otherwise><xsl:value-of select="local-name()"/></xsl:otherwise>
        </xsl:choose>
      </th>
      <td>
        <xsl:call-template name="align"/>
        <xsl:apply-templates select="."/>
      </td>
    </tr>
  </xsl:template>

  <xsl:template match="text()" mode="pair">
    <tr>
      <td colspan="2">
        <xsl:choose>
          <xsl:when test="../* or ../text()[2]"><xsl:value-of select="."/></xsl:when>
          <xsl:otherwise>
            <xsl:for-each select=".."><xsl:call-template name="align"/><xsl:call-template name="value"/></xsl:for-each>
          </xsl:otherwise>
        </xsl:choose>
      </td>
    </tr>
  </xsl:template>

  <xsl:template name="align">
    <xsl:if test="not(*) and number(.) = number(.)">
      <xsl:attribute name="class">number</xsl:attribute>
      <xsl:for-each select="@arg:datasource"><xsl:attribute name="data-series"><xsl:value-of select="."/></xsl:attribute></xsl:for-each>
    </xsl:if>
  </xsl:template>

  <xsl:template name="rows">
    <xsl:param name="group"/>
    <xsl:variable name="rows" select="key('siblings', $group)"/>
    <xsl:variable name="columns" select="
        ($rows/@*[namespace-uri() != 'urn:argus:report:1'][not(../@datasource and contains($series-marks, concat(' ', name(), ' ')))]
         | $rows[not(@health)]/@arg:health | $rows[not(@health)]/@arg:reason)
                [generate-id() = generate-id(key('attribute-column', concat($group, ' ', name()))[1])]
        | $rows/*[generate-id() = generate-id(key('element-column', concat($group, ' ', name()))[1])]"/>
    <xsl:variable name="with-text" select="boolean($rows/text()[normalize-space()])"/>
    <xsl:choose>
      <xsl:when test="not($columns) or count($columns) &gt; $most-columns or $rows[* and text()[normalize-space()]]">
        <table class="pairs"><tbody><xsl:apply-templates select="$rows" mode="pair"/></tbody></table>
      </xsl:when>
      <xsl:otherwise>
        <table>
          <caption><xsl:value-of select="local-name()"/></caption>
          <thead>
            <tr>
              <xsl:for-each select="$columns">
                <th scope="col"><xsl:call-template name="align"/><xsl:value-of select="local-name()"/></th>
              </xsl:for-each>
              <xsl:if test="$with-text">
                <th scope="col"><xsl:call-template name="align"/>value</th>
              </xsl:if>
            </tr>
          </thead>
          <tbody>
            <xsl:apply-templates select="$rows">
              <xsl:with-param name="columns" select="$columns"/>
              <xsl:with-param name="with-text" select="$with-text"/>
            </xsl:apply-templates>
          </tbody>
        </table>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="row">
    <xsl:param name="columns"/>
    <xsl:param name="with-text"/>
    <xsl:variable name="row" select="."/>
    <tr>
      <xsl:for-each select="$columns">
        <xsl:variable name="name" select="name()"/>
        <xsl:variable name="is-element" select="boolean(self::*)"/>
        <xsl:variable name="cell" select="$row/*[$is-element][name() = $name] | $row/@*[not($is-element)][name() = $name]"/>
        <td>
          <xsl:choose>
            <xsl:when test="$cell[2]">
              <xsl:for-each select="$cell[1]">
                <xsl:call-template name="rows">
                  <xsl:with-param name="group" select="concat(generate-id($row), ' ', $name)"/>
                </xsl:call-template>
              </xsl:for-each>
            </xsl:when>
            <xsl:otherwise>
              <xsl:for-each select="$cell"><xsl:call-template name="align"/><xsl:apply-templates select="."/></xsl:for-each>
            </xsl:otherwise>
          </xsl:choose>
        </td>
      </xsl:for-each>
      <xsl:if test="$with-text">
        <td><xsl:if test="not(*)"><xsl:call-template name="align"/><xsl:call-template name="value"/></xsl:if></td>
      </xsl:if>
    </tr>
  </xsl:template>
</xsl:stylesheet>
