<?xml version="1.0" encoding="utf-8"?>
<!-- The systemd, containers, pressure and processes probes. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:arg="urn:argus:report:1" exclude-result-prefixes="arg">
  <xsl:template match="arg:probe[@name = 'systemd'][running-services][failed-units]" mode="body">
    <p>
      Running services: <xsl:apply-templates select="running-services" mode="count"/>.
      Failed units: <xsl:apply-templates select="failed-units" mode="count"/>.
      <xsl:value-of select="@arg:reason"/>
    </p>
    <xsl:call-template name="items">
      <xsl:with-param name="rows" select="unit"/>
      <xsl:with-param name="heading" select="'Unit'"/>
      <xsl:with-param name="columns">
        description=Description:text; sub-state=State:text; restarts=Restarts:count; cpu-centiseconds=CPU time:seconds;
        memory-bytes=Memory:size;
      </xsl:with-param>
    </xsl:call-template>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[not(self::unit | self::running-services | self::failed-units | self::arg:event)]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="arg:probe[@name = 'containers'][running][not(container) or container/short-id]" mode="body">
    <p>Running: <xsl:apply-templates select="running" mode="count"/>.</p>
    <xsl:call-template name="items">
      <xsl:with-param name="rows" select="container"/>
      <xsl:with-param name="heading" select="'Container'"/>
      <xsl:with-param name="columns">
        image=Image:name; state=State:text; exit-code=Exit code:count; restarts=Restarts:count; oom-kills=Out of memory:count;
        memory-bytes=Memory:size; memory-limit-bytes=Limit:size;
      </xsl:with-param>
    </xsl:call-template>
    <xsl:call-template name="items">
      <xsl:with-param name="rows" select="container[cpu-centiseconds | read-bytes | in-bytes]"/>
      <xsl:with-param name="heading" select="'Since its start'"/>
      <xsl:with-param name="has-health" select="false()"/>
      <xsl:with-param name="columns">
        cpu-centiseconds=CPU time:seconds; read-bytes=Read:size; written-bytes=Written:size; in-bytes=In:size; out-bytes=Out:size;
      </xsl:with-param>
    </xsl:call-template>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[not(self::container | self::running | self::arg:event)]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="container[state != 'running']/@arg:health[. = 'ok']" mode="item-health">
    <span class="status idle">not running</span>
  </xsl:template>

  <xsl:template match="arg:probe[@name = 'pressure'][stall/some-centiseconds | table/limit | tcp/retransmitted]" mode="body">
    <xsl:call-template name="items">
      <xsl:with-param name="rows" select="stall"/>
      <xsl:with-param name="heading" select="'Waiting for'"/>
      <xsl:with-param name="columns">some-percent=Some tasks:percent; full-percent=All tasks:percent;</xsl:with-param>
    </xsl:call-template>
    <xsl:call-template name="items">
      <xsl:with-param name="rows" select="table"/>
      <xsl:with-param name="heading" select="'Kernel table'"/>
      <xsl:with-param name="columns">used=In use:count; used-percent=Of its limit:percent;</xsl:with-param>
    </xsl:call-template>
    <table class="pairs">
      <tbody>
        <xsl:for-each select="tcp/*[. != ''] | oom-kills">
          <tr>
            <th scope="row">
              <xsl:choose>
                <xsl:when test="self::oom-kills">Out-of-memory kills since boot</xsl:when>
                <xsl:when test="starts-with(name(), 'sent') or starts-with(name(), 'retr')">TCP segments <xsl:value-of select="name()"/> since boot</xsl:when>
                <xsl:otherwise>TCP <xsl:value-of select="name()"/></xsl:otherwise>
              </xsl:choose>
            </th>
            <td class="number" data-series="{@arg:datasource}"><xsl:apply-templates select="." mode="count"/></td>
          </tr>
        </xsl:for-each>
        <xsl:for-each select="clock">
          <tr>
            <th scope="row">Clock</th>
            <td class="number" data-series="{max-error-ms/@arg:datasource}">
              <xsl:apply-templates select="@arg:health[. != 'ok']"/>
              <xsl:choose>
                <xsl:when test="synchronised = 'true'">within <xsl:value-of select="ceiling(max-error-ms)"/> ms</xsl:when>
                <xsl:otherwise> not synchronised</xsl:otherwise>
              </xsl:choose>
            </td>
          </tr>
        </xsl:for-each>
      </tbody>
    </table>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[not(self::stall | self::table | self::tcp | self::oom-kills | self::clock | self::arg:event)]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="arg:probe[@name = 'processes'][count][program[cpu-percent][memory-bytes]]" mode="body">
    <p>Processes: <xsl:apply-templates select="count" mode="count"/>.</p>
    <xsl:call-template name="items">
      <xsl:with-param name="rows" select="program[count != 0]"/>
      <xsl:with-param name="heading" select="'Program'"/>
      <xsl:with-param name="sort-by" select="'cpu-percent'"/>
      <xsl:with-param name="columns">count=Processes:count; cpu-percent=CPU:percent; memory-bytes=Memory:size;</xsl:with-param>
    </xsl:call-template>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[not(self::program | self::count | self::arg:event)]"/>
    </xsl:call-template>
  </xsl:template>
</xsl:stylesheet>
