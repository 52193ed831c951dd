<?xml version="1.0" encoding="utf-8"?>
<!-- The smart, updates, postgresql, mysql, redis and nginx probes. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:arg="urn:argus:report:1" exclude-result-prefixes="arg">
</xsl:stylesheet>
