using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text;
using System.Xml.Linq;
using Argus.Head.Alerting.Plugins;
using Argus.Head.Platform.Configuration;
using Argus.Head.Tests.Alerting.Triggers;
using Argus.Head.Triggers;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.Plugins;

public sealed class PluginLifeTests
{
    private const string Mounts = "Example.RequiredMountCondition";

    [Fact]
    public void Assemblies_are_loaded_once_for_each_state_of_the_folder_and_unloaded_after_their_last_use()
    {
        using var folder = new TempFolder();

        // Under its own name it would be taken from the assemblies of the tests.
        var assembly = Encoding.Latin1.GetString(File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "ExamplePlugin.dll")));
        var file = folder.Write(
            "plugins/AnotherPlugin.dll", Encoding.Latin1.GetBytes(assembly.Replace("ExamplePlugin", "AnotherPlugin")));
        var (replaced, current) = LoadTwice(folder, file);
        for (var i = 0; i < 20 && replaced.IsAlive; i++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        Assert.False(replaced.IsAlive);
        Assert.Equal("/backup is not mounted", current.Try(Disks("a", ("/", 1))).Matches.Single().Info);
    }

    [Fact]
    public async Task An_instance_is_disposed_of_after_its_last_call_and_a_late_call_gets_a_new_one()
    {
        List<Recorder> made = [];
        var plugin = new PluginInstance<ITriggerAction>(() =>
        {
            made.Add(new(new("parameters")));
            return made[^1];
        });
        var delivery = new PluginAction(plugin).RunAsync(null!, default);
        var disposal = plugin.DisposeAsync().AsTask();
        Assert.False(disposal.IsCompleted || made[0].IsDisposed);

        made[0].Finish.SetResult();
        await Task.WhenAll(delivery, disposal);
        Assert.True(made[0].IsDisposed);

        delivery = new PluginAction(plugin).RunAsync(null!, default);
        Assert.False(made[1].IsDisposed);
        made[1].Finish.SetResult();
        await delivery;
        await Eventually.True(() => made[1].IsDisposed, "the late instance to be disposed of");
    }

    [Fact]
    public async Task Only_the_configuration_in_force_keeps_its_instances()
    {
        await using var head = await TestHead.StartAsync();
        head.Folder.Write("plugins/Head.Tests.dll", File.ReadAllBytes(typeof(Recorder).Assembly.Location));
        var content = Defaults(Action("log", typeof(Recorder).FullName!, head.ConfigFile));
        head.Reload(content);
        head.Reload(content + "<wrong/>");
        head.Reload(content);
        head.Get<RunningConfig>().TryEdit(File.ReadAllBytes(head.ConfigFile));

        var made = Recorder.All.Where(each => each.Label == head.ConfigFile).ToList();
        Assert.True(made.Count >= 4);
        await Eventually.True(
            () => Recorder.All.Count(each => each.Label == head.ConfigFile && !each.IsDisposed) == 1, "one to be left");
        await head.StopAsync();
        await Eventually.True(() => made.TrueForAll(each => each.IsDisposed), "the last to be disposed of");
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (WeakReference Replaced, HeadConfig Current) LoadTwice(TempFolder folder, string file)
    {
        // What a plug-in takes as parameters is its own affair.
        var content = $"<triggers><condition><name>c</name><class>{Mounts}</class><parameters mode='x'>text"
            + "<mount kind='nfs'>/backup</mount>"
            + $"</parameters></condition>{Trigger("t", "<condition>c</condition>")}</triggers>";
        var first = Valid(content, folder.PathOf("argus-config.xml"));
        Assert.Empty(first.Warnings);
        Assert.Single(first.Try(Disks("a", ("/", 1))).Matches);
        var type = PluginAssemblies.In(folder.PathOf("plugins")).Find(Mounts)!;
        Assert.Same(type, PluginAssemblies.In(folder.PathOf("plugins")).Find(Mounts));
        GC.KeepAlive(first);

        File.SetLastWriteTimeUtc(file, TestHead.Start.UtcDateTime);
        var second = Valid(content, folder.PathOf("argus-config.xml"));
        Assert.NotSame(type, PluginAssemblies.In(folder.PathOf("plugins")).Find(Mounts));
        return (new(type.Assembly), second);
    }

    public sealed class Recorder : ITriggerAction, IDisposable
    {
        private volatile bool _isDisposed;

        public Recorder(XElement parameters)
        {
            Label = parameters.Value;
            All.Add(this);
        }

        public static ConcurrentBag<Recorder> All { get; } = [];

        public string Label { get; }

        public TaskCompletionSource Finish { get; } = new();

        public bool IsDisposed => _isDisposed;

        public Task RunAsync(ActionContext context, CancellationToken cancellation) => Finish.Task;

        public void Dispose() => _isDisposed = true;
    }
}
