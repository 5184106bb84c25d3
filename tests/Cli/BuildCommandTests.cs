using System.Reflection.Metadata;
using Takt.Tests;

namespace Takt.Cli.Tests;

public sealed class BuildCommandTests : IDisposable
{
    private const string Source = """
        TYPE Colour : (Red, Green := 7); END_TYPE
        PROGRAM Main
        VAR n : INT; a : ARRAY[1..3] OF INT := [4, 5, 6]; c : Colour := Green; t : TON; END_VAR
        n := n + 1;
        t(IN := TRUE, PT := T#1s);
        a[n] := a[n] * 2;
        END_PROGRAM
        """;

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void AnAssemblyGivesTheValuesAndTheFaultOfItsSources()
    {
        var source = _scratch.Write("main.st", Source);
        string[] options = ["--fast", "--cycles", "9", "--print", "Main.a", "--print", "Main.c", "--print", "Main.t"];
        var direct = TaktProcess.Run(["run", source, .. options]);
        var assembly = Build(source);
        File.Delete(source);

        var built = TaktProcess.Run(["run", assembly, .. options]);

        Assert.Equal((3, "[8, 10, 12]", "Green"), (built.ExitCode, built["Main.a"], built["Main.c"]));
        Assert.Equal(direct.Output, built.Output);
        Assert.Contains("main.st(6,", built.Errors);
    }

    [Fact]
    public void BuildsRepeatAndTheirSymbolsMapToLines()
    {
        var source = _scratch.Write("main.st", Source);
        Assert.Equal(File.ReadAllBytes(Build(source)), File.ReadAllBytes(Build(source, "again.dll")));

        using var provider = MetadataReaderProvider.FromPortablePdbStream(File.OpenRead(_scratch.PathOf("plc.pdb")));
        var pdb = provider.GetMetadataReader();
        var lines = pdb.MethodDebugInformation
            .SelectMany(method => pdb.GetMethodDebugInformation(method).GetSequencePoints())
            .Where(point => pdb.GetString(pdb.GetDocument(point.Document).Name) == source)
            .Select(point => point.StartLine);
        Assert.Superset(new HashSet<int> { 4, 6 }, lines.ToHashSet());
    }

    [Fact]
    public void TheDemoRunsFromItsAssemblyButNotWithoutItsAxes()
    {
        var (assembly, config) = (Build(Repository.Demo), Path.Combine(Repository.Demo, "takt.yaml"));
        string[] options = ["--sim", "--fast", "--for", "5s", "--print", "Main"];

        var built = TaktProcess.Run(["run", assembly, "--config", config, .. options]);

        Assert.Equal((0, TaktProcess.Run(["run", Repository.Demo, .. options]).Output), (built.ExitCode, built.Output));
        AssertRefused("axes that the settings lack", assembly);
        AssertRefused("has no axis", Build(_scratch.Write("main.st", Source)), "--config", config, "--sim");
    }

    [Fact]
    public void ForeignAndDamagedFilesAreRefused()
    {
        var path = Build(_scratch.Write("main.st", Source));
        var bytes = File.ReadAllBytes(path);
        AssertRefused("not an assembly that Takt built", _scratch.Write("text.dll", Source));
        AssertRefused("not an assembly that Takt built", typeof(BuildCommandTests).Assembly.Location);
        File.WriteAllBytes(path, bytes[..^100]);
        AssertRefused("cut short", path);
        bytes[600] ^= 1;
        File.WriteAllBytes(path, bytes);
        AssertRefused("damaged", path);
    }

    [Fact]
    public void AFailedBuildKeepsTheOldAssembly()
    {
        var path = Build(_scratch.Write("main.st", Source));
        var before = File.ReadAllBytes(path);
        var source = _scratch.Write("main.st", "PROGRAM Main VAR p : MC_Powr; END_VAR END_PROGRAM");

        var result = TaktProcess.Run("build", source, "-o", path);

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("'MC_Power'", result.Errors);
        Assert.Equal(before, File.ReadAllBytes(path));
    }

    [Fact]
    public void CheckRefusesLocalsPastTheMemoryLimit()
    {
        var functions = Enumerable.Range(0, 6).Select(n => $"""
            FUNCTION F{n} : BYTE VAR_INPUT i : DINT; END_VAR VAR a : ARRAY[0..200000000] OF BYTE; END_VAR
            a[i] := {(n == 5 ? "1" : $"F{n + 1}(i)")}; F{n} := a[0]; END_FUNCTION

            """);
        var main = "PROGRAM Main VAR b : BYTE; END_VAR b := F0(b); END_PROGRAM";

        var result = TaktProcess.Run("check", _scratch.Write("main.st", string.Concat(functions) + main));

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("TK0066", result.Errors);
    }

    private static void AssertRefused(string reason, params string[] arguments)
    {
        var result = TaktProcess.Run(["run", .. arguments, "--cycles", "1"]);
        Assert.Equal(1, result.ExitCode);
        Assert.Contains(reason, result.Errors);
        Assert.Contains("`takt build`", result.Errors);
    }

    private string Build(string path, string name = "plc.dll")
    {
        var result = TaktProcess.Run("build", path, "-o", _scratch.PathOf(name));
        Assert.True(result.ExitCode == 0, result.ToString());
        return _scratch.PathOf(name);
    }
}
