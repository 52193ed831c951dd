<?xml version="1.0" encoding="utf-8"?>
<!-- The log probe, and the jobs of argus-eye run. The host's page lists their events by itself. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:arg="urn:argus:report:1" exclude-result-prefixes="arg">
  <xsl:template match="arg:probe[@name = 'log'][log[@name][@arg:health]/matches]" mode="body">
    <xsl:for-each select="log">
      <xsl:call-template name="log-or-job"/>
      <table>
        <tbody>
          <xsl:for-each select="new-matches">
            <tr><th scope="row">New matches</th><td><xsl:apply-templates select="." mode="count"/></td></tr>
          </xsl:for-each>
          <tr><th scope="row">All matches</th><td><xsl:apply-templates select="matches" mode="count"/></td></tr>
          <xsl:for-each select="files">
            <tr><th scope="row">Files</th><td><xsl:apply-templates select="." mode="count"/></td></tr>
          </xsl:for-each>
        </tbody>
      </table>
    </xsl:for-each>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[not(self::log | self::arg:event)]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="arg:probe[starts-with(@name, 'job-')][job[@name][@arg:health][started or running-since]]" mode="body">
    <xsl:for-each select="job">
      <xsl:call-template name="log-or-job"/>
      <table>
        <tbody>
          <xsl:for-each select="running-since">
            <tr><th scope="row">Running since</th><td><xsl:value-of select="."/></td></tr>
          </xsl:for-each>
          <xsl:for-each select="started">
            <tr><th scope="row">Last run</th><td><xsl:value-of select="."/></td></tr>
          </xsl:for-each>
          <xsl:for-each select="exit-status">
            <tr><th scope="row">Exit status</th><td><xsl:value-of select="."/></td></tr>
          </xsl:for-each>
          <xsl:for-each select="duration">
            <tr>
              <th scope="row">Duration</th>
              <td>
                <xsl:if test=". >= 3600"><xsl:value-of select="concat(floor(. div 3600), ' h ')"/></xsl:if>
                <xsl:if test=". >= 60"><xsl:value-of select="concat(floor(. mod 3600 div 60), ' min ')"/></xsl:if>
                <xsl:value-of select="concat(format-number(. mod 60, '0.##'), ' s')"/>
              </td>
            </tr>
          </xsl:for-each>
        </tbody>
      </table>
      <xsl:for-each select="output"><pre><xsl:value-of select="."/></pre></xsl:for-each>
    </xsl:for-each>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[not(self::job | self::arg:event)]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template name="log-or-job">
    <p><xsl:apply-templates select="@arg:health"/><xsl:text> </xsl:text><strong><xsl:value-of select="@name"/></strong></p>
    <xsl:for-each select="@arg:reason"><p class="error"><xsl:value-of select="."/></p></xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
