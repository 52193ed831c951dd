using System.Text.RegularExpressions;
using Argus.Head.Platform.Limits;

namespace Argus.Head.Tests.Platform.Limits;

public class LimitTableTests
{
    [Fact]
    public void The_manual_and_the_schema_list_the_limits_of_the_code()
    {
        var rows = Regex.Matches(
            File.ReadAllText(Checkout.PathOf("docs/limits.md")), @"^\| `([a-z-]+)` \| (.+?) \| (.+?) \|", RegexOptions.Multiline);
        Assert.Equal(
            Limit.All.Select(limit => (limit.Name, limit.Describe(limit.Default), limit.Describe(limit.Max))),
            rows.Select(row => (row.Groups[1].Value, row.Groups[2].Value, row.Groups[3].Value)));
        var schema = File.ReadAllText(Checkout.PathOf("schemas/argus-config.xsd"))
            .Split("<xs:complexType name=\"limits\">")[1].Split("</xs:all>")[0];
        Assert.Equal(
            Limit.All.Select(limit => limit.Name), Regex.Matches(schema, "name=\"(.+?)\"").Select(name => name.Groups[1].Value));
    }

    [Theory]
    [InlineData(
        "<rrd><datasources><datasource><rx>{0}</rx></datasource></datasources></rrd>", "(", ")", 50_000, "20,000 characters")]
    [InlineData("<triggers><condition><name>c</name><class>XPathCondition</class><parameters><expression>{0}</expression>"
        + "</parameters></condition></triggers>", "(", ")", 9000, "too complex")]
    [InlineData("<triggers><condition><name>c</name><class>XPathCondition</class><parameters><expression>{0}</expression>"
        + "</parameters></condition></triggers>", "1+", "", 9000, "too complex")]
    [InlineData("<rrd><step>{0}</step></rrd>", "<a>", "</a>", 100_000, "nested more than 100 deep")]
    [InlineData("<limits><report-size>{0}</report-size></limits>", "", "", 0, "a size from 1 KiB to 256 MiB")]
    public async Task A_configuration_past_a_limit_is_refused(string section, string open, string close, int depth, string cause)
    {
        await using var head = await TestHead.StartAsync();
        var nested = string.Concat(Enumerable.Repeat(open, depth)) + "1" + string.Concat(Enumerable.Repeat(close, depth));
        Assert.Contains(head.Reload(section.Replace("{0}", nested)).Problems, problem =>
            problem.IsError && problem.ToString().Contains(cause));
    }
}
