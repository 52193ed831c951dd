<?xml version="1.0" encoding="utf-8"?>
<!-- Renders a report as an HTML fragment. To change it, import this file and add templates: see docs/writing-a-probe.md. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:arg="urn:argus:report:1" exclude-result-prefixes="arg">
  <xsl:include href="values.xsl"/>
  <xsl:include href="generic.xsl"/>
  <xsl:include href="items.xsl"/>
  <xsl:include href="checks.xsl"/>
  <xsl:include href="adapters.xsl"/>
  <xsl:include href="cpu.xsl"/>
  <xsl:include href="memory.xsl"/>
  <xsl:include href="disk.xsl"/>
  <xsl:include href="flows.xsl"/>
  <xsl:include href="network.xsl"/>
  <xsl:include href="snmp.xsl"/>
  <xsl:include href="hardware.xsl"/>
  <xsl:include href="system.xsl"/>
  <xsl:include href="servers.xsl"/>
  <xsl:include href="jobs.xsl"/>
  <xsl:include href="windows.xsl"/>

  <xsl:output method="html" encoding="utf-8" indent="no"/>

  <xsl:template match="/arg:report">
    <xsl:apply-templates select="arg:probe"/>
  </xsl:template>

  <xsl:template match="arg:probe">
    <!-- A host's page knows the probe by the class and the heading, and puts its graphs beside it. -->
    <section class="probe">
      <h2><xsl:value-of select="@name"/></h2>
      <xsl:if test="@error">
        <p class="error"><xsl:value-of select="@error"/></p>
      </xsl:if>
      <xsl:apply-templates select="." mode="body"/>
    </section>
  </xsl:template>

  <xsl:template match="arg:probe" mode="body">
    <xsl:variable name="notes-are-remarks" select="not(note/* or note/@*)"/>
    <xsl:call-template name="contents">
      <xsl:with-param name="attributes" select="@*[name() != 'name' and name() != 'error']"/>
      <xsl:with-param name="nodes" select="*[not(self::note and $notes-are-remarks)] | text()[normalize-space()]"/>
    </xsl:call-template>
    <xsl:for-each select="note[$notes-are-remarks]">
      <p class="note"><xsl:apply-templates select="."/></p>
    </xsl:for-each>
  </xsl:template>

  <!-- Ends a built-in probe's section: its remarks, and whatever its stylesheet does not know. -->
  <xsl:template name="remainder">
    <xsl:param name="nodes"/>
    <xsl:call-template name="contents">
      <xsl:with-param name="attributes" select="/.."/>
      <xsl:with-param name="nodes" select="$nodes[not(self::note)]"/>
    </xsl:call-template>
    <xsl:for-each select="note">
      <p class="note"><xsl:value-of select="."/></p>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
