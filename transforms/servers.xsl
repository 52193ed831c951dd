<?xml version="1.0" encoding="utf-8"?>
<!-- The smart, updates, postgresql, mysql, redis and nginx probes. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:arg="urn:argus:report:1" exclude-result-prefixes="arg">
  <xsl:template match="arg:probe[@name = 'postgresql' or @name = 'mysql' or @name = 'redis' or @name = 'nginx'][server/up]
                       | arg:probe[@name = 'updates'][packages/pending]" mode="body" priority="1">
    <xsl:variable name="known" select="(server | packages | reboot)[@arg:health]"/>
    <xsl:for-each select="$known">
      <p>
        <xsl:apply-templates select="@arg:health"/>
        <xsl:text> </xsl:text>
        <strong><xsl:value-of select="@name"/></strong>
      </p>
      <xsl:for-each select="@arg:reason"><p class="error"><xsl:value-of select="."/></p></xsl:for-each>
      <table class="pairs">
        <tbody>
          <xsl:apply-templates select="@*[namespace-uri() = ''][name() != 'name']" mode="pair"/>
          <xsl:apply-templates select="*" mode="server-fact"/>
        </tbody>
      </table>
    </xsl:for-each>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[count(. | $known) != count($known)]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*" mode="server-fact">
    <!-- The value shows the unit, so the label leaves it out. -->
    <xsl:variable name="name" select="concat(local-name(), '$')"/>
    <xsl:variable name="label" select="concat(substring-before($name, '-bytes$'), substring-before($name, '-seconds$'))"/>
    <tr>
      <th scope="row">
        <xsl:choose>
          <xsl:when test="self::connections-percent">connections in use</xsl:when>
          <xsl:when test="self::lag-bytes or self::replica-lag-bytes">
            <xsl:value-of select="concat(translate(substring-before($name, 'lag-'), '-', ' '), 'backlog')"/>
          </xsl:when>
          <xsl:when test="$label"><xsl:value-of select="translate($label, '-', ' ')"/></xsl:when>
          <xsl:otherwise><xsl:value-of select="translate(local-name(), '-', ' ')"/></xsl:otherwise>
        </xsl:choose>
      </th>
      <td data-series="{@arg:datasource}">
        <xsl:choose>
          <xsl:when test="@arg:datasource and . = ''">unknown</xsl:when>
          <xsl:when test="(self::up or self::needed) and . = 1">yes</xsl:when>
          <xsl:when test="(self::up or self::needed) and . = 0">no</xsl:when>
          <xsl:when test="self::list-age-seconds and . &lt; 86400">
            <xsl:if test=". >= 3600"><xsl:value-of select="concat(floor(. div 3600), ' h ')"/></xsl:if>
            <xsl:value-of select="concat(floor(. mod 3600 div 60), ' min')"/>
          </xsl:when>
          <xsl:when test="self::list-age-seconds"><xsl:apply-templates select="." mode="duration"/></xsl:when>
          <xsl:when test="@arg:datasourcedef = 'COUNTER' or @arg:datasourcedef = 'DERIVE'">
            <xsl:apply-templates select="self::*[$label]" mode="size"/>
            <xsl:apply-templates select="self::*[not($label)]" mode="count"/>
            <span class="muted"> in total</span>
          </xsl:when>
          <xsl:when test="self::connections-percent"><xsl:apply-templates select="." mode="meter"/></xsl:when>
          <xsl:when test="self::certificate"><xsl:apply-templates select="." mode="check-fact"/></xsl:when>
          <xsl:otherwise><xsl:apply-templates select="."/></xsl:otherwise>
        </xsl:choose>
      </td>
    </tr>
  </xsl:template>

  <xsl:template match="arg:probe[@name = 'smart'][drive/verdict]" mode="body">
    <table data-table="drives">
      <thead>
        <tr>
          <th scope="col">Drive</th>
          <th scope="col">Health</th>
          <th scope="col">Verdict</th>
          <th scope="col" class="number">Temperature</th>
          <th scope="col" class="number">Wear</th>
          <th scope="col" class="number">Reallocated</th>
          <th scope="col" class="number">Pending</th>
          <th scope="col" class="number">Media errors</th>
          <th scope="col" class="number">Hours</th>
        </tr>
      </thead>
      <tbody><xsl:apply-templates select="drive" mode="drive-row"/></tbody>
    </table>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[not(self::drive)]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="drive" mode="drive-row">
    <tr>
      <th scope="row">
        <xsl:value-of select="@name"/>
        <xsl:if test="not(contains(@name, device))"><span class="muted"><xsl:value-of select="concat(' ', device)"/></span></xsl:if>
      </th>
      <td>
        <xsl:apply-templates select="@arg:health"/>
        <xsl:value-of select="concat(' ', @arg:reason)"/>
        <xsl:call-template name="contents">
          <xsl:with-param name="attributes" select="@*[namespace-uri() = ''][name() != 'name']"/>
          <xsl:with-param name="nodes" select="*[not(self::device | self::verdict | self::presence | self::temperature
              | self::wear-percent | self::reallocated-sectors | self::pending-sectors | self::media-errors | self::power-on-hours)]"/>
        </xsl:call-template>
      </td>
      <td>
        <xsl:value-of select="verdict"/>
        <xsl:if test="presence != 'awake'"><xsl:value-of select="concat(' (', presence, ')')"/></xsl:if>
      </td>
      <td class="number" data-series="{temperature/@arg:datasource}"><xsl:apply-templates select="temperature"/></td>
      <td class="number" data-series="{wear-percent/@arg:datasource}"><xsl:apply-templates select="wear-percent" mode="meter"/></td>
      <td class="number" data-series="{reallocated-sectors/@arg:datasource}"><xsl:apply-templates select="reallocated-sectors" mode="count"/></td>
      <td class="number" data-series="{pending-sectors/@arg:datasource}"><xsl:apply-templates select="pending-sectors" mode="count"/></td>
      <td class="number" data-series="{media-errors/@arg:datasource}"><xsl:apply-templates select="media-errors" mode="count"/></td>
      <td class="number"><xsl:apply-templates select="power-on-hours" mode="count"/></td>
    </tr>
  </xsl:template>
</xsl:stylesheet>
