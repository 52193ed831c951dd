<?xml version="1.0" encoding="utf-8"?>
<!-- The raid, zfs and sensors probes. A user's probe of such a name has other elements, and gets the generic look. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:arg="urn:argus:report:1" exclude-result-prefixes="arg">
  <xsl:template match="arg:probe[@name = 'raid'][array[@arg:health][failed-disks][spare-disks]]" mode="body">
    <xsl:call-template name="items">
      <xsl:with-param name="rows" select="array"/>
      <xsl:with-param name="heading" select="'Array'"/>
      <xsl:with-param name="columns">
        level=Level:text; disks=Disks:count; missing-disks=Missing:count; failed-disks=Failed:count; spare-disks=Spare:count;
        read-errors=Read errors:count; mismatches=Mismatches:count; last-check=Last check:text;
      </xsl:with-param>
    </xsl:call-template>
    <xsl:apply-templates select="array[action]" mode="progress"/>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[not(self::array | self::arg:event)]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="arg:probe[@name = 'zfs'][pool[@arg:health][state][online]]" mode="body">
    <xsl:call-template name="items">
      <xsl:with-param name="rows" select="pool"/>
      <xsl:with-param name="heading" select="'Pool'"/>
      <xsl:with-param name="columns">
        device-errors=Device errors:count; data-errors=Data errors:count; days-since-scrub=Days since scrub:count;
      </xsl:with-param>
    </xsl:call-template>
    <xsl:apply-templates select="pool[action]" mode="progress"/>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[not(self::pool | self::arg:event)]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="array[failed-disks > 0]/@arg:health[. = 'ok']" mode="item-health">
    <span class="status idle">complete</span> but a failed disk remains
  </xsl:template>

  <xsl:template match="*" mode="progress">
    <p>
      <xsl:value-of select="concat(@name, ': ', action)"/>
      <xsl:for-each select="progress-percent[. > 0]">, <xsl:apply-templates select="." mode="percent"/> done</xsl:for-each>
      <xsl:for-each select="minutes-left">, <xsl:value-of select="ceiling(.)"/> min left</xsl:for-each>
    </p>
  </xsl:template>

  <xsl:template match="arg:probe[@name = 'sensors'][sensor[@name][@kind]/value[starts-with(@arg:datasource, concat(../@kind, '['))]]" mode="body">
    <xsl:call-template name="items">
      <xsl:with-param name="rows" select="sensor"/>
      <xsl:with-param name="heading" select="'Sensor'"/>
      <xsl:with-param name="columns">value=Reading:unit; high=Limit:unit; critical=Critical:unit;</xsl:with-param>
    </xsl:call-template>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[not(self::sensor | self::arg:event)]"/>
    </xsl:call-template>
  </xsl:template>
</xsl:stylesheet>
