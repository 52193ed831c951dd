<?xml version="1.0" encoding="utf-8"?>
<!-- The built-in disk probe. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:arg="urn:argus:report:1" exclude-result-prefixes="arg">
  <xsl:template match="arg:probe[@name = 'disk'][filesystem[@device][size-bytes or @error]]" mode="body">
    <table>
      <thead>
        <tr>
          <th scope="col">Mounted on</th>
          <th scope="col" class="number">Use</th>
          <th scope="col" class="number">Size</th>
          <th scope="col" class="number">Used</th>
          <th scope="col" class="number">Available</th>
          <th scope="col" class="number">Inodes</th>
          <th scope="col">Device</th>
          <th scope="col">Type</th>
        </tr>
      </thead>
      <tbody><xsl:apply-templates select="filesystem[@device][size-bytes or @error]"/></tbody>
    </table>
    <xsl:if test="pool[@type][size-bytes or @error]">
      <table>
        <thead>
          <tr>
            <th scope="col">ZFS pool</th>
            <th scope="col" class="number">Use</th>
            <th scope="col" class="number">Size</th>
            <th scope="col" class="number">Used</th>
            <th scope="col" class="number">Available</th>
          </tr>
        </thead>
        <tbody>
          <xsl:for-each select="pool[@type][size-bytes or @error]">
            <tr>
              <th scope="row"><xsl:value-of select="@name"/><xsl:if test="@estimated"> (mounted datasets only)</xsl:if></th>
              <xsl:choose>
                <xsl:when test="@error"><td colspan="4"><p class="error"><xsl:value-of select="@error"/></p></td></xsl:when>
                <xsl:otherwise>
                  <td class="number" data-series="{used-percent/@arg:datasource}"><xsl:apply-templates select="used-percent" mode="meter"/></td>
                  <td class="number" data-series="{size-bytes/@arg:datasource}"><xsl:apply-templates select="size-bytes" mode="size"/></td>
                  <td class="number" data-series="{used-bytes/@arg:datasource}"><xsl:apply-templates select="used-bytes" mode="size"/></td>
                  <td class="number" data-series="{available-bytes/@arg:datasource}"><xsl:apply-templates select="available-bytes" mode="size"/></td>
                </xsl:otherwise>
              </xsl:choose>
            </tr>
          </xsl:for-each>
        </tbody>
      </table>
    </xsl:if>
    <xsl:if test="device[read-bytes]">
      <table>
        <thead>
          <tr>
            <th scope="col">Device</th>
            <th scope="col" class="number">Read since boot</th>
            <th scope="col" class="number">Written since boot</th>
            <th scope="col" class="number">Reads</th>
            <th scope="col" class="number">Writes</th>
          </tr>
        </thead>
        <tbody>
          <xsl:for-each select="device[read-bytes]">
            <tr>
              <th scope="row"><xsl:value-of select="@name"/></th>
              <td class="number" data-series="{read-bytes/@arg:datasource}"><xsl:apply-templates select="read-bytes" mode="size"/></td>
              <td class="number" data-series="{written-bytes/@arg:datasource}"><xsl:apply-templates select="written-bytes" mode="size"/></td>
              <td class="number" data-series="{reads/@arg:datasource}"><xsl:apply-templates select="reads" mode="count"/></td>
              <td class="number" data-series="{writes/@arg:datasource}"><xsl:apply-templates select="writes" mode="count"/></td>
            </tr>
          </xsl:for-each>
        </tbody>
      </table>
    </xsl:if>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[not(self::filesystem[@device][size-bytes or @error] | self::device[read-bytes]
                                                 | self::pool[@type][size-bytes or @error])]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="arg:probe[@name = 'disk']/filesystem[@device][size-bytes or @error]">
    <tr>
      <th scope="row"><xsl:value-of select="@mount"/></th>
      <xsl:choose>
        <xsl:when test="@error"><td colspan="5"><p class="error"><xsl:value-of select="@error"/></p></td></xsl:when>
        <xsl:otherwise>
          <td class="number" data-series="{used-percent/@arg:datasource}"><xsl:apply-templates select="used-percent" mode="meter"/></td>
          <td class="number" data-series="{size-bytes/@arg:datasource}"><xsl:apply-templates select="size-bytes" mode="size"/></td>
          <td class="number" data-series="{used-bytes/@arg:datasource}"><xsl:apply-templates select="used-bytes" mode="size"/></td>
          <td class="number" data-series="{available-bytes/@arg:datasource}"><xsl:apply-templates select="available-bytes" mode="size"/></td>
          <td class="number" data-series="{inodes-used-percent/@arg:datasource}"><xsl:apply-templates select="inodes-used-percent" mode="meter"/></td>
        </xsl:otherwise>
      </xsl:choose>
      <td><xsl:value-of select="@device"/></td>
      <td><xsl:value-of select="@type"/></td>
    </tr>
  </xsl:template>
</xsl:stylesheet>
