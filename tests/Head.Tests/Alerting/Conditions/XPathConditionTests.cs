using Argus.Head.Tests.Alerting.Triggers;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.Conditions;

public sealed class XPathConditionTests
{
    [Theory]
    [InlineData("//fs[used > 90]", "p/fs[mount=/var]")]
    [InlineData("//fs/used[. > 90]", "p/fs[mount=/var]/used")]
    [InlineData("//fs/used/text()[. > 90]", "p/fs[mount=/var]/used")]
    [InlineData("//fs[used > 90]/@device", "p/fs[mount=/var]")]
    public void A_thing_keeps_its_key_when_values_order_and_siblings_change(string expression, string key)
    {
        var config = Valid(Single(expression));
        var before = config.TryProbe("<fs mount='/var' device='sda'><used>91</used></fs>");
        var after = config.TryProbe(
            "<fs mount='/'><used>5</used></fs><fs device='sdb' oper='ro' mount='/var'><free>1</free><used>99</used></fs>");
        Assert.Equal([key, key], [before.Matches.Single().Key, after.Matches.Single().Key]);
    }

    [Theory]
    [InlineData("<x index='4' name='wan' oper='down'/>", "<x index='5' name='wan' oper='testing'/>", "p/x[name=wan]")]
    [InlineData("<x id='7' error='refused'/>", "<x id='7' error='timeout'/>", "p/x[id=7]")]
    [InlineData("<x><name>mail</name><depth>9</depth></x>", "<y/><x><depth>11</depth><name>mail</name></x>", "p/x[name=mail]")]
    [InlineData(
        "<x room='attic' celsius='40' state='hot'/>", "<x room='attic' celsius='50' state='burning'/>", "p/x[room=attic]")]
    [InlineData("<x arg:datasource='a'>1</x>", "<x arg:datasource='a'>2</x>", "p/x[datasource=a]")]
    [InlineData("<x load='3'>battery</x>", "<x load='4'>empty</x>", "p/x")]
    [InlineData("<xs><x>nginx</x></xs>", "<xs><x skip=''>cron</x><x>nginx</x></xs>", "p/xs/x[.=nginx]")]
    public void Identity_comes_from_what_names_a_thing(string before, string after, string key)
    {
        var config = Valid(Single("//x[not(@skip)]"));
        Assert.Equal([key, key], [config.TryProbe(before).Matches.Single().Key, config.TryProbe(after).Matches.Single().Key]);
    }

    [Fact]
    public void Things_that_look_alike_do_not_hide_each_other() => Assert.Equal(
        ["p/x", "p/x[2]", "p/x[name=a]", "p/x[name=a] #2"],
        Valid(Single("//x")).TryProbe("<x>1</x><x>2</x><x name='a'/><x name='a'/>").Matches.Select(match => match.Key));

    [Fact]
    public void An_explicit_key_decides_what_is_one_thing() => Assert.Equal(
        [("a", "1; 2"), ("b", "3")],
        Valid(Single("//x", "<key>@group</key><description>{.}</description>"))
            .TryProbe("<x group='a'>1</x><x group='a'>2</x><x group='b'>3</x>").Matches.Select(match => (match.Key, match.Info)));

    [Theory]
    [InlineData("count(//x) > 1", 1)]
    [InlineData("count(//x) > 2", 0)]
    [InlineData("count(//x)", 1)]
    [InlineData("count(//y)", 0)]
    [InlineData("number('no')", 0)]
    [InlineData("string(//x)", 1)]
    [InlineData("string(//y)", 0)]
    [InlineData("/", 1)]
    public void Expressions_of_every_type_work(string expression, int matches)
    {
        var findings = Valid(Single(expression)).TryProbe("<x>1</x><x>2</x>");
        Assert.Equal((matches, 0), (findings.Matches.Count, findings.Failures.Count));
    }

    [Fact]
    public void A_description_is_filled_from_the_matched_node()
    {
        var config = Valid(
            Single("//u:ups", "<description>{{{@name}}} on {/arg:report/@host}:\n {round(u:load * 100)}{'%}'}</description>")
            + "<namespaces><namespace><prefix>u</prefix><uri>urn:ups</uri></namespace></namespaces>");
        var findings = config.TryProbe("<ups xmlns='urn:ups' name='a&#10;b'><load>0.914</load></ups>");
        Assert.Equal("{a b} on web1: 91%}", findings.Matches.Single().Info);
    }

    [Fact]
    public void A_runaway_expression_is_stopped_and_costs_only_itself()
    {
        var config = Valid($"<triggers>{Condition("slow", "//x[//x[//x[//x[//x[//y]]]]]")}{Condition("quick", "//x[1]")}"
            + $"{Trigger("t", "<condition>slow</condition><condition>quick</condition>")}</triggers>");
        var findings = config.TryProbe(string.Concat(Enumerable.Repeat("<x/>", 500)));
        Assert.Equal(
            "condition slow could not be checked: it was stopped (limit xpath-time: 2 s)", findings.Failures.Single().ToString());
        Assert.Single(findings.Matches);
    }

    [Fact]
    public void Matches_are_capped_visibly()
    {
        var findings = Valid(Single("//x")).TryProbe(string.Concat(Enumerable.Range(0, 1001).Select(id => $"<x id='{id}'/>")));
        Assert.Equal(1000, findings.Matches.Count);
        Assert.Equal(
            "condition c was checked only in part: it matches more than 1000 things, and only the first 1000 count",
            findings.Failures.Single().ToString());
    }
}
