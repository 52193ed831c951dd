<?xml version="1.0" encoding="utf-8"?>
<!-- The probes of Windows. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:arg="urn:argus:report:1" exclude-result-prefixes="arg">
  <xsl:template match="arg:probe[@name = 'services'][running and unwell]" mode="body">
    <p>
      <span data-series="{running/@arg:datasource}"><xsl:value-of select="running"/></span> running,
      <span data-series="{unwell/@arg:datasource}"><xsl:value-of select="unwell"/></span> unwell.
    </p>
    <xsl:if test="service">
      <table>
        <thead>
          <tr>
            <th scope="col">Service</th>
            <th scope="col">Health</th>
            <th scope="col">State</th>
            <th scope="col">Start</th>
            <th scope="col">Details</th>
          </tr>
        </thead>
        <tbody>
          <xsl:for-each select="service">
            <tr>
              <th scope="row"><xsl:value-of select="@name"/></th>
              <td><xsl:apply-templates select="@arg:health"/></td>
              <td><xsl:value-of select="state"/></td>
              <td><xsl:value-of select="start"/></td>
              <td class="what"><xsl:value-of select="@arg:reason | display-name"/></td>
            </tr>
          </xsl:for-each>
        </tbody>
      </table>
    </xsl:if>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[not(self::running | self::unwell | self::service)]"/>
    </xsl:call-template>
  </xsl:template>

  <!-- The host's page lists the events themselves. -->
  <xsl:template match="arg:probe[@name = 'eventlog'][log/events]" mode="body">
    <table>
      <thead>
        <tr>
          <th scope="col">Log</th>
          <th scope="col">Reading</th>
          <th scope="col" class="number">Events so far</th>
        </tr>
      </thead>
      <tbody>
        <xsl:for-each select="log">
          <tr>
            <th scope="row"><xsl:value-of select="@name"/></th>
            <td><xsl:apply-templates select="@arg:health"/><xsl:value-of select="concat(' ', @arg:reason)"/></td>
            <td class="number" data-series="{events/@arg:datasource}"><xsl:apply-templates select="events" mode="count"/></td>
          </tr>
        </xsl:for-each>
      </tbody>
    </table>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[not(self::log | self::arg:event)]"/>
    </xsl:call-template>
  </xsl:template>
</xsl:stylesheet>
