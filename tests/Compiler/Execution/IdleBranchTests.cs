using System.Reflection;
using System.Runtime.Loader;
using Takt.Diagnostics;

namespace Takt.Compiler.Tests.Execution;

/// <summary>A branch that is not taken costs nothing: nobody clears its temporaries.</summary>
public sealed class IdleBranchTests
{
    private const string Source = """
        {attribute 'to_string'} TYPE Mode : (Manual, Automatic); END_TYPE
        FUNCTION Split : INT
        VAR_IN_OUT CONSTANT text : STRING; END_VAR
        VAR_OUTPUT head : STRING; END_VAR
          head := LEFT(text, 3);
        END_FUNCTION
        PROGRAM Main
        VAR step : INT := 1; current : Mode; message : STRING; END_VAR
          CASE step OF
            1: message := TO_STRING(current);
               Split(text := CONCAT(message, TO_STRING(step)), head => message);
               step := 0;
          END_CASE;
        END_PROGRAM
        """;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_idle_scan_writes_no_memory(bool optimize)
    {
        using var plc = new Plc(Source, optimize).Scan();
        var before = plc.Memory[Layout.MemoryHeader.Size..].ToArray();

        plc.Scan();

        Assert.Equal("'Man'", plc["Main.message"]);
        Assert.Equal(before, plc.Memory[Layout.MemoryHeader.Size..].ToArray());
    }

    [Fact]
    public void No_routine_has_its_locals_cleared_on_entry()
    {
        var compilation = Compilation.Create([new SourceText("test.st", Source)], new(), new DiagnosticBag());
        using var image = new MemoryStream(compilation.Emit().Assembly);
        var routines = new AssemblyLoadContext(null).LoadFromStream(image).GetTypes()
            .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static)).ToList();

        Assert.NotEmpty(routines);
        Assert.All(routines, routine => Assert.False(routine.GetMethodBody()!.InitLocals));
    }
}
