<?xml version="1.0" encoding="utf-8"?>
<!-- The built-in cpu probe. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:arg="urn:argus:report:1" exclude-result-prefixes="arg">
  <xsl:template match="arg:probe[@name = 'cpu'][cores and (load/one-minute or (uptime and not(load))) and use]" mode="body">
    <table>
      <thead>
        <tr>
          <th scope="col">Busy</th>
          <xsl:if test="load"><th scope="col" class="number">Load (1, 5, 15 min)</th></xsl:if>
          <th scope="col" class="number">Cores</th>
          <xsl:if test="uptime"><th scope="col" class="number">Uptime</th></xsl:if>
        </tr>
      </thead>
      <tbody>
        <tr>
          <td class="name" data-series="{busy-percent/@arg:datasource}"><xsl:apply-templates select="busy-percent" mode="meter"/></td>
          <xsl:if test="load">
            <td class="number">
              <xsl:for-each select="load/*">
                <xsl:if test="position() &gt; 1">, </xsl:if>
                <span data-series="{@arg:datasource}"><xsl:value-of select="format-number(., '0.00')"/></span>
              </xsl:for-each>
            </td>
          </xsl:if>
          <td class="number"><xsl:value-of select="cores"/></td>
          <xsl:if test="uptime"><td class="number" data-series="{uptime/@arg:datasource}"><xsl:apply-templates select="uptime" mode="duration"/></td></xsl:if>
        </tr>
      </tbody>
    </table>
    <table>
      <thead>
        <tr>
          <th scope="col">State</th>
          <xsl:for-each select="use/*">
            <th scope="col" class="number"><xsl:value-of select="substring-before(name(), '-percent')"/></th>
          </xsl:for-each>
        </tr>
      </thead>
      <tbody>
        <tr>
          <th scope="row">Use</th>
          <xsl:for-each select="use/*"><td class="number" data-series="{@arg:datasource}"><xsl:apply-templates select="." mode="percent"/></td></xsl:for-each>
        </tr>
        <xsl:if test="ticks">
          <tr>
            <th scope="row">Ticks since boot</th>
            <xsl:for-each select="ticks/*"><td class="number" data-series="{@arg:datasource}"><xsl:apply-templates select="." mode="count"/></td></xsl:for-each>
          </tr>
        </xsl:if>
      </tbody>
    </table>
    <xsl:for-each select="quota-cores">
      <p class="note">
        Use is measured against this container's quota, in cores: <xsl:value-of select="."/>. Load and uptime are its host's.
      </p>
    </xsl:for-each>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[not(self::cores | self::quota-cores | self::uptime | self::busy-percent
                                                 | self::load | self::use | self::ticks)]"/>
    </xsl:call-template>
  </xsl:template>
</xsl:stylesheet>
