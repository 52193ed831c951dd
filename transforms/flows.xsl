<?xml version="1.0" encoding="utf-8"?>
<!-- The built-in flows probe. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:arg="urn:argus:report:1" exclude-result-prefixes="arg">
  <xsl:template match="arg:probe[@name = 'flows'][interval and collector]" mode="body">
    <xsl:variable name="tops" select="top-sources | top-destinations | top-conversations | top-services | top-applications | top-server-names | top-denials | top-values"/>
    <dl class="figures">
      <div>
        <dt>Last <xsl:value-of select="round(interval/@seconds)"/> s</dt>
        <dd><xsl:apply-templates select="interval/recent-bytes" mode="size"/></dd>
      </div>
      <xsl:for-each select="interval/bits-per-second">
        <div><dt>Rate</dt><dd><xsl:apply-templates select="." mode="flow-rate"/></dd></div>
      </xsl:for-each>
      <div><dt>Packets</dt><dd><xsl:apply-templates select="interval/recent-packets" mode="count"/></dd></div>
      <div><dt>Records</dt><dd><xsl:apply-templates select="interval/recent-records" mode="count"/></dd></div>
      <xsl:if test="denied > 0">
        <div><dt>Denied</dt><dd><xsl:apply-templates select="interval/recent-denied" mode="count"/></dd></div>
      </xsl:if>
    </dl>
    <xsl:call-template name="remainder">
      <xsl:with-param name="nodes" select="*[not(self::bytes | self::packets | self::records | self::denied | self::interval
        | self::counter | self::exporter | self::protocol | self::exporter-interface | self::collector | self::findings | self::hook-value
        | self::hook-count) and count(. | $tops) != count($tops)]"/>
    </xsl:call-template>
    <xsl:apply-templates select="findings" mode="flow-findings"/>
    <div class="panels">
      <xsl:apply-templates select="$tops" mode="flow-top"/>
      <xsl:call-template name="flow-shares">
        <xsl:with-param name="title" select="'Named counters'"/>
        <xsl:with-param name="rows" select="counter"/>
      </xsl:call-template>
      <xsl:call-template name="flow-shares">
        <xsl:with-param name="title" select="'Protocols'"/>
        <xsl:with-param name="rows" select="protocol"/>
      </xsl:call-template>
      <xsl:call-template name="flow-shares">
        <xsl:with-param name="title" select="'Exporters'"/>
        <xsl:with-param name="rows" select="exporter"/>
      </xsl:call-template>
      <xsl:if test="exporter-interface"><xsl:call-template name="flow-interfaces"/></xsl:if>
      <xsl:call-template name="flow-pairs">
        <xsl:with-param name="title" select="'Values from the hook'"/>
        <xsl:with-param name="heading" select="'Now'"/>
        <xsl:with-param name="rows" select="hook-value/text()"/>
      </xsl:call-template>
      <xsl:call-template name="flow-pairs">
        <xsl:with-param name="title" select="'Counted by the hook'"/>
        <xsl:with-param name="heading" select="'Since the start'"/>
        <xsl:with-param name="rows" select="hook-count/text()"/>
      </xsl:call-template>
      <xsl:call-template name="flow-pairs">
        <xsl:with-param name="title" select="'Records that each rule took'"/>
        <xsl:with-param name="heading" select="'Since the start'"/>
        <xsl:with-param name="rows" select="collector/rule/@flows"/>
      </xsl:call-template>
    </div>
    <xsl:apply-templates select="collector" mode="flow-collector"/>
  </xsl:template>

  <xsl:template match="*" mode="flow-top">
    <xsl:variable name="by-bytes" select="not(self::top-denials)"/>
    <div>
      <table>
        <caption>
          Top <xsl:value-of select="translate(substring-after(name(), 'top-'), '-', ' ')"/>
          <xsl:if test="@name"> of <xsl:value-of select="@name"/></xsl:if>
          <xsl:if test="@approximate = 'true'">
            <xsl:text> </xsl:text>
            <span class="tag" title="There were too many to count them all. A figure marked ≥ may be short.">approximate</span>
          </xsl:if>
        </caption>
        <thead>
          <tr>
            <th scope="col">
              <xsl:choose>
                <xsl:when test="*/@address">Address</xsl:when>
                <xsl:when test="conversation">Between</xsl:when>
                <xsl:when test="denial">From, to</xsl:when>
                <xsl:otherwise>Name</xsl:otherwise>
              </xsl:choose>
            </th>
            <xsl:if test="$by-bytes"><th scope="col" class="number">Traffic</th></xsl:if>
            <th scope="col" class="number">Flows</th>
            <th scope="col" class="number">Share</th>
          </tr>
        </thead>
        <tbody>
          <xsl:for-each select="*">
            <tr>
              <th scope="row"><xsl:call-template name="flow-label"/></th>
              <xsl:if test="$by-bytes">
                <td class="number">
                  <xsl:if test="@missed-at-most">≥ </xsl:if>
                  <xsl:call-template name="size"><xsl:with-param name="amount" select="number(@bytes)"/></xsl:call-template>
                </td>
              </xsl:if>
              <td class="number"><xsl:if test="@missed-at-most">≥ </xsl:if><xsl:value-of select="format-number(@flows, '#,##0')"/></td>
              <xsl:call-template name="flow-share"><xsl:with-param name="percent" select="@percent"/></xsl:call-template>
            </tr>
          </xsl:for-each>
        </tbody>
      </table>
    </div>
  </xsl:template>

  <xsl:template name="flow-label">
    <xsl:value-of select="@address | @name"/>
    <xsl:if test="@a"><xsl:value-of select="concat(@a, ' ↔ ', @b)"/></xsl:if>
    <xsl:if test="@source"><xsl:value-of select="concat(@source, ' → ', @destination, ' ')"/></xsl:if>
    <xsl:value-of select="@protocol"/>
    <xsl:if test="@port">/<xsl:value-of select="@port"/></xsl:if>
    <xsl:if test="@known-as"><xsl:text> </xsl:text><span class="muted"><xsl:value-of select="@known-as"/></span></xsl:if>
  </xsl:template>

  <xsl:template name="flow-shares">
    <xsl:param name="title"/>
    <xsl:param name="rows"/>
    <xsl:if test="$rows">
      <div>
        <table data-fixed="">
          <caption><xsl:value-of select="$title"/></caption>
          <thead>
            <tr>
              <th scope="col">Name</th>
              <th scope="col" class="number">Traffic</th>
              <th scope="col" class="number">Rate</th>
              <th scope="col" class="number">Share</th>
            </tr>
          </thead>
          <tbody>
            <xsl:apply-templates select="$rows" mode="flow-row">
              <!-- Counters stay in the order of their rules. -->
              <xsl:sort select="recent-bytes * not(self::counter)" data-type="number" order="descending"/>
            </xsl:apply-templates>
          </tbody>
        </table>
      </div>
    </xsl:if>
  </xsl:template>

  <xsl:template match="*" mode="flow-row">
    <tr>
      <th scope="row">
        <xsl:if test="self::group"><xsl:attribute name="class">within</xsl:attribute></xsl:if>
        <xsl:value-of select="@name"/>
      </th>
      <td class="number"><xsl:apply-templates select="recent-bytes" mode="size"/></td>
      <td class="number"><xsl:apply-templates select="bits-per-second" mode="flow-rate"/></td>
      <xsl:call-template name="flow-share">
        <xsl:with-param name="percent" select="100 * recent-bytes div ancestor::arg:probe/interval/recent-bytes"/>
      </xsl:call-template>
    </tr>
    <xsl:apply-templates select="group" mode="flow-row">
      <xsl:sort select="recent-bytes" data-type="number" order="descending"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template name="flow-pairs">
    <xsl:param name="title"/>
    <xsl:param name="heading"/>
    <xsl:param name="rows"/>
    <xsl:if test="$rows">
      <div>
        <table data-fixed="">
          <caption><xsl:value-of select="$title"/></caption>
          <thead><tr><th scope="col">Name</th><th scope="col" class="number"><xsl:value-of select="$heading"/></th></tr></thead>
          <tbody>
            <xsl:for-each select="$rows">
              <tr>
                <th scope="row"><xsl:value-of select="../@name"/></th>
                <td class="number">
                  <xsl:choose>
                    <xsl:when test=". >= 1000"><xsl:value-of select="format-number(., '#,##0.##')"/></xsl:when>
                    <xsl:otherwise><xsl:value-of select="."/></xsl:otherwise>
                  </xsl:choose>
                </td>
              </tr>
            </xsl:for-each>
          </tbody>
        </table>
      </div>
    </xsl:if>
  </xsl:template>

  <xsl:template match="*" mode="flow-findings">
    <table>
      <caption>Findings<xsl:if test="more"> (there are more than can be listed)</xsl:if></caption>
      <thead><tr><th scope="col">Kind</th><th scope="col">What was seen</th><th scope="col">Last, in UTC</th></tr></thead>
      <tbody>
        <xsl:for-each select="*[@name]">
          <tr>
            <th scope="row"><xsl:value-of select="translate(name(), '-', ' ')"/></th>
            <td class="what">
              <xsl:choose>
                <xsl:when test="self::port-scan">
                  <xsl:value-of select="concat(@source, ' tried ', @ports, ' ', @protocol, ' ports of ', @destination)"/>
                </xsl:when>
                <xsl:when test="self::address-scan">
                  <xsl:value-of select="concat(@source, ' tried ', substring-after(@name, ' '), ' on ', @addresses, ' addresses')"/>
                </xsl:when>
                <xsl:when test="self::syn-flood">
                  <xsl:value-of select="concat(@packets, ' SYN packets in a minute to port ', @port, ' of ', @destination, ' led to no connection')"/>
                </xsl:when>
                <xsl:otherwise>
                  <xsl:value-of select="concat(@address, ', which is in ', @list, ', ')"/>
                  <xsl:if test="@peer-sent = 'true'">had traffic with </xsl:if>
                  <xsl:if test="@peer-sent = 'false'">got no answer from </xsl:if>
                  <xsl:value-of select="concat(@peer, ': ')"/>
                  <xsl:call-template name="size"><xsl:with-param name="amount" select="number(@bytes)"/></xsl:call-template>
                </xsl:otherwise>
              </xsl:choose>
            </td>
            <td><xsl:value-of select="translate(@last, 'TZ', ' ')"/></td>
          </tr>
        </xsl:for-each>
      </tbody>
    </table>
  </xsl:template>

  <xsl:template name="flow-interfaces">
    <div>
      <table>
        <caption>Interfaces</caption>
        <thead>
          <tr>
            <th scope="col">Exporter and index</th>
            <th scope="col" class="number">In</th>
            <th scope="col" class="number">Out</th>
          </tr>
        </thead>
        <tbody>
          <xsl:for-each select="exporter-interface">
            <xsl:sort select="not(@exporter)"/>
            <xsl:sort select="@exporter"/>
            <xsl:sort select="@index" data-type="number"/>
            <tr>
              <th scope="row"><xsl:value-of select="@name"/></th>
              <xsl:choose>
                <xsl:when test="@index">
                  <td class="number"><xsl:apply-templates select="in-bits-per-second" mode="flow-rate"/></td>
                  <td class="number"><xsl:apply-templates select="out-bits-per-second" mode="flow-rate"/></td>
                </xsl:when>
                <xsl:otherwise>
                  <td class="number" colspan="2"><xsl:apply-templates select="bits-per-second" mode="flow-rate"/> in and out</td>
                </xsl:otherwise>
              </xsl:choose>
            </tr>
          </xsl:for-each>
        </tbody>
      </table>
    </div>
  </xsl:template>

  <xsl:template match="*" mode="flow-collector">
    <p class="note">
      <xsl:if test="listener">
        <xsl:text>Listening on </xsl:text>
        <xsl:for-each select="listener"><xsl:if test="position() > 1">, </xsl:if><xsl:value-of select="@address"/></xsl:for-each>
        <xsl:text>. </xsl:text>
      </xsl:if>
      <xsl:for-each select="capture">
        <xsl:text>Capturing on </xsl:text><xsl:value-of select="@name"/>
        <xsl:if test="@filter"> what passes <code><xsl:value-of select="@filter"/></code></xsl:if>
        <xsl:text>. </xsl:text>
      </xsl:for-each>
      <xsl:text>Since the Eye started: </xsl:text>
      <xsl:for-each select="datagrams | capture/packets | hook/@flows | export/@records | nemea/@records">
        <xsl:if test="position() > 1">, </xsl:if>
        <xsl:value-of select="concat(format-number(., '#,##0'), ' ', name())"/>
        <xsl:if test="parent::capture"> on </xsl:if>
        <xsl:if test="parent::hook | parent::export | parent::nemea"> to </xsl:if>
        <xsl:value-of select="../@name"/>
      </xsl:for-each>
      <xsl:if test="not(problem[total > 0] | *[@arg:reason])">, no problems</xsl:if>.
    </p>
    <xsl:if test="problem[total > 0]">
      <table class="pairs">
        <thead>
          <tr>
            <th scope="col">Problem</th>
            <th scope="col" class="number">This interval</th>
            <th scope="col" class="number">Since the start</th>
            <th scope="col">Mostly from</th>
          </tr>
        </thead>
        <tbody>
          <xsl:for-each select="problem[total > 0]">
            <tr>
              <th scope="row"><xsl:value-of select="translate(@name, '-', ' ')"/></th>
              <td class="number"><xsl:apply-templates select="recent" mode="count"/></td>
              <td class="number"><xsl:apply-templates select="total" mode="count"/></td>
              <td><xsl:value-of select="@mostly-from"/></td>
            </tr>
          </xsl:for-each>
        </tbody>
      </table>
    </xsl:if>
  </xsl:template>

  <xsl:template name="flow-share">
    <xsl:param name="percent"/>
    <td class="number share">
      <xsl:if test="$percent >= 0">
        <meter min="0" max="100" value="{format-number($percent, '0.0')}" aria-label="share"></meter>
        <span><xsl:value-of select="format-number($percent, '0.0')"/>%</span>
      </xsl:if>
    </td>
  </xsl:template>

  <xsl:template match="*" mode="flow-rate">
    <xsl:choose>
      <xsl:when test=". >= 999950000"><xsl:value-of select="format-number(. div 1000000000, '#,##0.0')"/> Gbit/s</xsl:when>
      <xsl:when test=". >= 999950"><xsl:value-of select="format-number(. div 1000000, '0.0')"/> Mbit/s</xsl:when>
      <xsl:when test=". >= 1000"><xsl:value-of select="format-number(. div 1000, '0.0')"/> kbit/s</xsl:when>
      <xsl:otherwise><xsl:value-of select="."/> bit/s</xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
