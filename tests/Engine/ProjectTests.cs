using Takt.Diagnostics;
using Takt.Engine.Projects;
using Takt.Tests;

namespace Takt.Engine.Tests;

public sealed class ProjectTests : IDisposable
{
    private const string TwoPrograms = "PROGRAM First END_PROGRAM\nPROGRAM Second END_PROGRAM\n";

    private readonly ScratchFolder _scratch = new();
    private readonly DiagnosticBag _diagnostics = [];

    [Theory]
    [InlineData("PROGRAM Only END_PROGRAM", "", "Only")]
    [InlineData(TwoPrograms + "PROGRAM main END_PROGRAM", "", "main")]
    [InlineData(TwoPrograms, "programs: [second, First]", "Second First")]
    public void The_programs_to_run_are_chosen(string source, string yaml, string chosen)
    {
        var project = Load(source, yaml)!;

        var names = project.Programs.Select(entry => project.Compilation.Layout!.Programs[entry.Program].Name);
        Assert.Equal(chosen, string.Join(' ', names));
    }

    [Theory]
    [InlineData("VAR_GLOBAL a : INT; END_VAR", "", "takt.yaml(1,1): error TK0060")]
    [InlineData(TwoPrograms, "", "main.st(2,9): error TK0061")]
    [InlineData(TwoPrograms, "programs: [Secnod]",
        "takt.yaml(2,12): error TK0062: There is no PROGRAM 'Secnod'. Did you mean")]
    [InlineData(TwoPrograms, "libraries: [nowhere]", "takt.yaml(2,13): error TK0050")]
    public void A_project_that_cannot_run_says_why(string source, string yaml, string message)
    {
        Assert.Null(Load(source, yaml));
        Assert.Contains(message, Assert.Single(_diagnostics).ToString());
    }

    [Fact]
    public void A_mistyped_name_under_io_is_warned_of()
    {
        Load("VAR_GLOBAL StartButton : BOOL; END_VAR PROGRAM Main END_PROGRAM", """
            ethercat: {devices: [{name: d, model: leadshine-dm3c-ec882ac}]}
            io: {StartButon: d.DI5}
            """);

        Assert.EndsWith("Did you mean 'StartButton'?", _diagnostics.Single(found => found.Code == 75).Message);
    }

    [Theory]
    [InlineData("Start", "Start")]
    [InlineData("main.Keys[2]", "keys[2]")]
    public void A_write_to_a_bound_input_is_warned_of(string bound, string written)
    {
        var body = $"keys[1] := TRUE; {written} := TRUE;";
        Load($"PROGRAM Main VAR keys : ARRAY[1..2] OF BOOL; END_VAR {body} END_PROGRAM", $$"""
            ethercat: {devices: [{name: d, model: leadshine-dm3c-ec882ac}]}
            io: {"{{bound}}": d.DI5}
            """);

        Assert.Equal(written, _diagnostics.Single(found => found.Code == 520).Span.Text);
    }

    [Fact]
    public void Hidden_files_are_passed_over_and_linked_ones_are_read_once()
    {
        _scratch.Write("._main.st", "\0\u0005");
        _scratch.Write(".git/old.st", "PROGRAM Main END_PROGRAM");
        Directory.CreateSymbolicLink(_scratch.PathOf("loop"), _scratch.Path);
        File.CreateSymbolicLink(_scratch.PathOf("again.st"), _scratch.PathOf("main.st"));

        Assert.NotNull(Load("PROGRAM Main END_PROGRAM", ""));
    }

    [Theory]
    [InlineData(null, 51)]
    [InlineData("takt.yml", 53)]
    public void A_folder_that_is_no_project_is_explained(string? file, int code)
    {
        _scratch.Write(file ?? "notes.txt", "");

        Project.Load(ProjectFiles.Find([_scratch.Path], null, _diagnostics), _diagnostics);

        Assert.Equal(code, _diagnostics[0].Code);
    }

    public void Dispose() => _scratch.Dispose();

    private Project? Load(string source, string yaml)
    {
        _scratch.Write("main.st", source);
        _scratch.Write("takt.yaml", $"version: 1\n{yaml}\n");
        return Project.Load(ProjectFiles.Find([_scratch.Path], null, _diagnostics), _diagnostics);
    }
}
