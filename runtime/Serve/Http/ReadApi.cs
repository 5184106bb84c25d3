using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Takt.Compiler.Layout;
using Takt.Monitoring;

namespace Takt.Serve.Http;

/// <summary>The routes that change nothing.</summary>
internal sealed class ReadApi(Connection connection, Scopes scopes)
{
    private const int MostNames = 200, LargestValue = 4096;

    public void Map(WebApplication app)
    {
        app.MapGet("/api/info", Info);
        app.MapGet("/api/status", Status);
        app.MapGet("/api/events", (long? after) => connection.Link.Events(after ?? 0));
        app.MapGet("/api/variables", (string? parent, string? search, int? offset) =>
            VariableTree.Page(connection.Link.Info.Variables, parent, search, offset ?? 0));
        app.MapGet("/api/values", Values);
        app.MapGet("/api/source", (string path) =>
            connection.Link.Info.Sources.FirstOrDefault(source => source.Path == path)
            ?? throw new Refusal(StatusCodes.Status404NotFound, "The controller has no such source."));
        app.MapGet("/api/scope", (string[] name, long? after) => scopes.Samples(name, after ?? -1));
    }

    private static object ValueOf(IReadOnlyList<VariableLayout> roots, string name, Snapshot snapshot) =>
        !VariablePath.TryResolve(roots, name, out var variable, out var problem) ? new { name, Error = problem }
        : variable.Type.Size > LargestValue ? new { name, Error = "It is too large to show; ask for its parts." }
        : new { name, Value = ValueText.Format(variable, snapshot.Memory), Forced = snapshot.IsForced(variable) };

    private object Info()
    {
        var info = connection.Link.Info;
        var sources = info.Sources.Select(source => source.Path);
        return new { info.Name, info.RunId, info.CycleNanoseconds, info.IsSimulated, info.Axes, info.Devices, sources };
    }

    private object Status()
    {
        var (link, now) = connection.Read();
        var forces = now.Forces.Select(force => new { force.Name, Value = ValueText.Format(force, now.Memory) });
        return new { link.Info.RunId, now.State, now.Scan, now.Nanoseconds, now.Axes, now.Devices, now.Cycle, forces };
    }

    private object Values(string[] name)
    {
        if (name.Length > MostNames)
        {
            throw new Refusal(StatusCodes.Status400BadRequest, $"Ask for at most {MostNames} names at a time.");
        }

        var (link, now) = connection.Read();
        return new { now.Scan, now.Nanoseconds, Values = name.Select(each => ValueOf(link.Info.Variables, each, now)) };
    }
}
