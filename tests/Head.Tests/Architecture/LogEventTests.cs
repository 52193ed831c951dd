using Argus.Head.Hosting;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Argus.Head.Tests.Architecture;

/// <summary>People filter logs by event id. A new message takes the next number of its area, and keeps it for ever.</summary>
public sealed class LogEventTests : IDisposable
{
    private const string EventId = "Microsoft.Extensions.Logging.EventId";

    private readonly ModuleDefinition _head = ModuleDefinition.ReadModule(typeof(HeadApplication).Assembly.Location);

    [Fact]
    public void Every_log_call_has_an_id()
    {
        var calls = Calls("Microsoft.Extensions.Logging.LoggerExtensions").Where(call => call.Target.Name != "BeginScope");

        Assert.NotEmpty(calls);
        Assert.All(calls, call => Assert.True(
            call.Target.Parameters.Any(parameter => parameter.ParameterType.FullName == EventId), $"{call.Caller} needs an id"));
    }

    [Fact]
    public void Each_id_is_used_once_and_is_in_the_thousand_of_its_area()
    {
        // A number becomes an EventId through a conversion, so the instruction before that call loads it.
        var ids = Calls(EventId).Select(call => (call.Caller, Id: Assert.IsType<int>(call.Instruction.Previous.Operand)));

        Assert.NotEmpty(ids);
        Assert.Distinct(ids.Select(each => each.Id));
        Assert.All(ids, each => Assert.StartsWith(
            $"Argus.Head.{ArchitectureTests.Areas[each.Id / 1000 - 1]}.", each.Caller.DeclaringType.FullName));
    }

    public void Dispose() => _head.Dispose();

    private List<(MethodDefinition Caller, Instruction Instruction, MethodReference Target)> Calls(string targetType) =>
    [
        .. from caller in _head.GetTypes().SelectMany(type => type.Methods)
           where caller.HasBody
           from instruction in caller.Body.Instructions
           let target = instruction.Operand as MethodReference
           where target?.DeclaringType.FullName == targetType
           select (caller, instruction, target),
    ];
}
