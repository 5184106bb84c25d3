using Takt.Engine.Retain;
using Takt.Tests;

namespace Takt.Engine.Tests.Retain;

/// <summary>One state folder, and the controllers that use it one after another.</summary>
internal sealed class RetainRig : IDisposable
{
    private Rig? _last;

    public ScratchFolder Folder { get; } = new();

    public string Current => Folder.PathOf("retain.dat");

    public string Previous => Folder.PathOf("retain.previous");

    public string Log => _last!.Log;

    public string this[string name] => _last![name];

    public static string Program(string retained, string body = "", string types = "") =>
        $"{types}\nPROGRAM Main VAR RETAIN {retained} END_VAR\n{body}\nEND_PROGRAM";

    public static RetainStore Open(Rig rig, string folder) =>
        new(folder, "the first", new(rig.Controller.Variables.Roots), rig.Controller.Log);

    public RunResult Run(string source, long scans = 1)
    {
        _last?.Dispose();
        _last = new(source);
        using var store = _last.Controller.Retain = Open(_last, Folder.Path);
        return _last.Run(new(Pace.Virtual) { MostScans = scans });
    }

    public string[] Values(params string[] names) => [.. names.Select(name => this[$"Main.{name}"])];

    public string[] Files(string pattern) => Directory.GetFiles(Folder.Path, pattern);

    public void Dispose()
    {
        _last?.Dispose();
        Folder.Dispose();
    }
}
