<triggers>
  <condition>
    <name>disk-over-90</name>
    <class>XPathCondition</class>
    <parameters>
      <expression>//filesystem[used-percent > $threshold] | //pool[@type = 'zfs'][used-percent > $threshold]</expression>
      <needs-override>@pool</needs-override>
      <threshold>90</threshold>
      <description>{@mount | self::pool/@name} is {used-percent}% full</description>
    </parameters>
  </condition>
  <condition>
    <name>inodes-over-90</name>
    <class>XPathCondition</class>
    <parameters>
      <expression>//filesystem[inodes-used-percent > $threshold]</expression>
      <needs-override>@pool</needs-override>
      <threshold>90</threshold>
      <description>{@mount} has used {inodes-used-percent}% of its inodes</description>
    </parameters>
  </condition>
  <condition>
    <name>memory-over-90</name>
    <class>XPathCondition</class>
    <parameters>
      <expression>//physical[used-percent > $threshold]</expression>
      <threshold>90</threshold>
      <description>{used-percent}% of memory is in use</description>
    </parameters>
  </condition>
  <condition><name>probe-error</name><class>ProbeErrorCondition</class></condition>
  <condition>
    <name>nagios-warning</name>
    <class>XPathCondition</class>
    <parameters>
      <expression>/arg:report/arg:probe[@adapter = 'nagios']/check[@status = 'warning']</expression>
      <description>{@name}: {summary}</description>
    </parameters>
  </condition>
  <condition>
    <name>munin-warning</name>
    <class>XPathCondition</class>
    <parameters>
      <expression>/arg:report/arg:probe[@adapter = 'munin']/group/metric[@status = 'warning']</expression>
      <description>
        {../@title}: {@caption} is {@judged | @rate[not(../@judged)] | self::*[not(@judged | @rate)]},
        which is {@warning}{concat(substring(': ', 1, 2 * count(@extinfo)), @extinfo)}
      </description>
    </parameters>
  </condition>
  <condition>
    <name>munin-unknown</name>
    <class>XPathCondition</class>
    <parameters>
      <expression>/arg:report/arg:probe[@adapter = 'munin']/group/metric[@status = 'unknown']</expression>
      <description>{../@title}: {@caption} is unknown{concat(substring(': ', 1, 2 * count(@extinfo)), @extinfo)}</description>
    </parameters>
  </condition>
  <condition>
    <name>munin-critical</name>
    <class>XPathCondition</class>
    <parameters>
      <expression>/arg:report/arg:probe[@adapter = 'munin']/group/metric[@status = 'critical']</expression>
      <description>
        {../@title}: {@caption} is {@judged | @rate[not(../@judged)] | self::*[not(@judged | @rate)]},
        which is {@critical}{concat(substring(': ', 1, 2 * count(@extinfo)), @extinfo)}
      </description>
    </parameters>
  </condition>
  <condition>
    <name>mount-error</name>
    <class>XPathCondition</class>
    <parameters>
      <expression>//filesystem[normalize-space(@error)]</expression>
      <description>{@mount} cannot be measured: {@error}</description>
    </parameters>
  </condition>
  <condition>
    <name>check-down</name>
    <class>XPathCondition</class>
    <parameters>
      <expression>/arg:report/arg:probe/check[@state = 'down']</expression>
      <!-- A plug-in's CRITICAL may mean pending updates as well as an outage, so only its own words are told. -->
      <description>
        {concat(../@name[not(../@adapter)], ' ', @name, substring(' is down', 1, 8 * not(../@adapter)))}: {reason}
      </description>
    </parameters>
  </condition>
  <condition>
    <name>certificate-under-14-days</name>
    <class>XPathCondition</class>
    <parameters>
      <expression>/arg:report/arg:probe/check[certificate[14 > days-left and lifetime-days > 4 * days-left]]</expression>
      <description>the certificate of {@name} ends on {certificate/expires}</description>
    </parameters>
  </condition>
  <condition><name>no-report</name><class>MissingReportCondition</class></condition>
  <condition><name>health-not-ok</name><class>HealthCondition</class></condition>
  <condition><name>serious-event</name><class>EventCondition</class></condition>

  <action><name>alarm</name><class>AlarmAction</class></action>
  <action><name>log</name><class>LogAction</class><parameters><log-id>triggers</log-id></parameters></action>

  <trigger>
    <name>disk-full</name>
    <description>A disk is nearly full</description>
    <condition>disk-over-90</condition>
    <action>alarm</action>
    <action>log</action>
  </trigger>
  <trigger>
    <name>inodes-full</name>
    <description>A disk is running out of inodes</description>
    <condition>inodes-over-90</condition>
    <action>alarm</action>
    <action>log</action>
  </trigger>
  <trigger>
    <name>memory-low</name>
    <description>Memory is running out</description>
    <condition>memory-over-90</condition>
    <action>alarm</action>
    <action>log</action>
  </trigger>
  <trigger>
    <name>probe-failed</name>
    <description>A probe has failed</description>
    <condition>probe-error</condition>
    <action>log</action>
  </trigger>
  <trigger>
    <name>plugin-warning</name>
    <description>A Nagios or Munin plug-in warns</description>
    <condition>nagios-warning</condition>
    <condition>munin-warning</condition>
    <condition>munin-unknown</condition>
    <action>log</action>
  </trigger>
  <trigger>
    <name>plugin-critical</name>
    <description>A Munin plug-in's value is critical</description>
    <condition>munin-critical</condition>
    <action>alarm</action>
    <action>log</action>
  </trigger>
  <trigger>
    <name>mount-failed</name>
    <description>A mount does not answer</description>
    <condition>mount-error</condition>
    <action>log</action>
  </trigger>
  <trigger>
    <name>check-failed</name>
    <description>A check has failed</description>
    <condition>check-down</condition>
    <action>alarm</action>
    <action>log</action>
  </trigger>
  <trigger>
    <name>certificate-expiring</name>
    <description>A certificate is near its end</description>
    <condition>certificate-under-14-days</condition>
    <action>log</action>
  </trigger>
  <trigger>
    <name>host-silent</name>
    <description>A host has stopped reporting</description>
    <severity>critical</severity>
    <condition>no-report</condition>
    <action>log</action>
  </trigger>
  <trigger>
    <name>unhealthy</name>
    <description>A probe says that something is not well</description>
    <condition>health-not-ok</condition>
    <action>log</action>
  </trigger>
  <trigger>
    <name>event</name>
    <description>A probe says that something has happened</description>
    <condition>serious-event</condition>
    <action>log</action>
  </trigger>
</triggers>
