using Takt.Tests;

namespace Takt.Cli.Tests;

public sealed class ImportTests : IDisposable
{
    private const string Header = "(* @NESTEDCOMMENTS := 'Yes' *)\n(* @PATH := '\\/Line' *)\n";
    private const string Body = "(* @END_DECLARATION := '0' *)";

    private readonly ScratchFolder _scratch = new();

    [Fact]
    public void A_TwinCAT_project_runs_as_it_is_saved()
    {
        Save("Types/E_Mode.tcdut", """
            <DUT Name="E_Mode"><Declaration><![CDATA[TYPE E_Mode : (Idle, Busy := 5) UINT;
            END_TYPE]]></Declaration></DUT>
            """);
        Save("GVL.TcGVL", """
            <GVL Name="GVL"><Declaration><![CDATA[VAR_GLOBAL total : INT; mode : E_Mode; END_VAR]]></Declaration></GVL>
            """);
        Save("Renamed.TcGVL", """
            <GVL Name="Limits"><Declaration><![CDATA[{attribute 'qualified_only'}
            VAR_GLOBAL CONSTANT most : INT := 100; END_VAR
            VAR_GLOBAL total : INT := 7; END_VAR]]></Declaration></GVL>
            """);
        Save("I_Count.TcIO", """
            <Itf Name="I_Count"><Declaration><![CDATA[INTERFACE I_Count]]></Declaration>
              <Method Name="Bump"><Declaration><![CDATA[METHOD Bump : BOOL]]></Declaration></Method>
              <Property Name="Count"><Declaration><![CDATA[PROPERTY Count : INT]]></Declaration>
                <Get Name="Get"><Declaration><![CDATA[]]></Declaration></Get>
              </Property>
            </Itf>
            """);
        Save("FB_Count.TcPOU", """
            <POU Name="FB_Count"><Declaration><![CDATA[// Not a PROGRAM
            {attribute 'reflection'}
            FUNCTION_BLOCK PUBLIC FB_Count IMPLEMENTS I_Count
            VAR n : INT; END_VAR]]></Declaration>
              <Implementation><ST><![CDATA[]]></ST></Implementation>
              <Folder Name="Inner" />
              <Method Name="Bump" FolderPath="Inner\"><Declaration>METHOD PUBLIC Bump : BOOL;</Declaration>
                <Implementation><ST>IF n &lt; Limits.most THEN n := n &#43; 1; END_IF // up</ST></Implementation>
              </Method>
              <Property Name="Count"><Declaration><![CDATA[PROPERTY PUBLIC Count : INT]]></Declaration>
                <Get Name="Get"><Declaration><![CDATA[PUBLIC
            VAR
            END_VAR]]></Declaration><Implementation><ST><![CDATA[Count := n;]]></ST></Implementation></Get>
                <Set Name="Set"><Declaration /><Implementation><ST><![CDATA[n := Count;]]></ST></Implementation></Set>
              </Property>
              <Action Name="Twice"><Implementation><ST><![CDATA[n := n * 2;]]></ST></Implementation></Action>
              <LineIds Name="FB_Count"><LineId Id="9" Count="0" /></LineIds>
            </POU>
            """);
        SaveMain("VAR c : FB_Count; i : I_Count; s : STRING; END_VAR", """
            <ST><![CDATA[c.Count := 20; i := c; i.Bump(); c.Twice(); s := '&lt;]]]]><![CDATA[>ü';
            GVL.total := i.Count + Limits.total; mode := E_Mode.Busy;]]></ST>
            """);

        var result = Run("gvl.total", "total", "GVL.mode", "Limits.total", "MAIN.s");

        Assert.True(result.ExitCode == 0, result.Errors);
        Assert.Equal(
            "gvl.total = 49\ntotal = 49\nGVL.mode = Busy\nLimits.total = 7\nMAIN.s = '&lt;]]>ü'\n", result.Output);
    }

    [Theory]
    [InlineData("<ST><![CDATA[n := oops;]]></ST>", 1, "(6,19): error", "oops")]
    [InlineData("<ST>IF n &lt;&gt; 1 THEN\nn := SEL(n &lt; 1, 2, oops); END_IF</ST>", 1, "(7,23): error", "oops")]
    [InlineData("<ST><![CDATA[\n  n := 1 / n;]]></ST>", 3, "(7,", null)]
    [InlineData("<NWL><XmlArchive /></NWL>", 1, "(6,2): error TK0022: 'MAIN' is written in LD, FBD or IL", "NWL")]
    [InlineData("<SFC />", 1, "(6,2): error TK0022: 'MAIN' is written in SFC", "SFC")]
    [InlineData("<ST>\nn := n < 1;</ST>", 1, "(7,9): error TK0020", null)]
    [InlineData("<ST>&other;</ST>", 1, "(6,6): error TK0020", null)]
    public void Mistakes_and_faults_are_placed_in_the_xml(string body, int exitCode, string expected, string? marked)
    {
        SaveMain("VAR n : INT; END_VAR", body);

        var result = Run();

        Assert.Equal(exitCode, result.ExitCode);
        Assert.Contains($"MAIN.TcPOU{expected}", result.Errors);
        if (marked is not null)
        {
            var lines = result.Errors.Split('\n');
            Assert.Equal(marked, lines[1][lines[2].IndexOf('^')..lines[2].Length]);
        }
    }

    [Fact]
    public void A_document_type_is_refused()
    {
        _scratch.Write("A.TcPOU", "<?xml version='1.0'?>\n<!DOCTYPE a [<!ENTITY b 'c'>]>\n<TcPlcObject />");

        Assert.Contains("A.TcPOU(2,1): error TK0021", Run().Errors);
    }

    [Fact]
    public void An_export_runs_and_says_what_it_skips()
    {
        SaveExport($$"""
            {{Header}}FUNCTION_BLOCK Tally
            VAR_OUTPUT n : INT; END_VAR
            VAR
            LD : INT;
            library : INT;
            END_VAR
            {{Body}}
            LD := 2;
            library := LD; n := n + library;
            END_FUNCTION_BLOCK
            ACTION Twice:
            n := n * 2;
            END_ACTION
            (* @NESTEDCOMMENTS := 'No' *)
            PROGRAM PLC_PRG
            VAR t : Tally; END_VAR
            {{Body}}
            (* one (* comment *)
            t(); t.Twice(); total := total + t.n;
            END_PROGRAM
            {{Header}}(* @GLOBAL_VARIABLE_LIST := 'Globals' *)
            VAR_GLOBAL total : INT := 30; END_VAR
            (* @OBJECT_END := 'Globals' *)
            VAR_CONFIG
            END_VAR
            _ALARMCONFIG
            _ALARMCONFIGFORMATS : 'HH$':$'mm' (*
            _END_ALARMCONFIG
            LIBRARY
            STANDARD.LIB 4.10.05 11:14:46
            END_LIBRARY
            LIBRARY
            Util.lib 1.6.07 10:40:58
            END_LIBRARY
            PLC_CONFIGURATION
            _SYMBOLIC_NAME: ''
            PLC_END
            RESOURCE
            TASK Fast (PRIORITY := 1, INTERVAL := T#10ms);
            PLC_PRG();
            END_TASK
            END_RESOURCE
            VISUALISATION Panel _VISU_TYPE : 1,1,1
            END_VISUALISATION
            """);

        var result = Run("total");

        Assert.Equal("34", result["total"]);
        Assert.Contains("line.exp(36,1): warning TK0023: The library 'Util.lib'", result.Errors);
        Assert.Contains("line.exp(42,1): warning TK0023: The task configuration", result.Errors);
        Assert.Contains("line.exp(47,1): warning TK0023: The visualisation 'Panel'", result.Errors);
        Assert.Equal(3, result.Errors.Split("TK0023").Length - 1);
    }

    [Theory]
    [InlineData("\tLD\tn\n\tST\tn", "(6,2): error TK0022: 'P' is written in IL")]
    [InlineData("again:\nCAL t(IN := TRUE)", "(7,1): error TK0022: 'P' is written in IL")]
    [InlineData("_FBD_BODY\n_NETWORKS : 1\n'", "(6,1): error TK0022: 'P' is written in FBD")]
    [InlineData("INITIAL_STEP Init:\nEND_STEP", "(6,1): error TK0022: 'P' is written in SFC")]
    [InlineData(";\nEND_PROGRAM\nLIBRARY\nStandard.lib", "(8,1): error TK0024")]
    [InlineData(";\nEND_PROGRAM\n_WORKSPACE\n_END_WORKSPACE\nPROGRAM Main\noops := 1;", "(11,1): error")]
    public void A_mistake_in_an_export_gives_one_error_at_its_place(string body, string expected)
    {
        SaveExport($"{Header}PROGRAM P\nVAR n : INT; END_VAR\n{Body}\n{body}\nEND_PROGRAM\n");

        var errors = Run().Errors;

        Assert.Contains($"line.exp{expected}", errors);
        Assert.Equal(2, errors.Split(": error ").Length);
    }

    public void Dispose() => _scratch.Dispose();

    private void SaveExport(string text) => _scratch.Write("line.exp", text.ReplaceLineEndings("\r\n"));

    private void Save(string name, string content) => _scratch.Write(name,
        $"\uFEFF<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<TcPlcObject>\n{content}\n</TcPlcObject>"
            .ReplaceLineEndings("\r\n"));

    private void SaveMain(string variables, string body) => Save("MAIN.TcPOU", $"""
        <POU Name="MAIN"><Declaration><![CDATA[PROGRAM MAIN
        {variables}]]></Declaration>
        <Implementation>
        {body}
        </Implementation></POU>
        """);

    private TaktResult Run(params string[] printed) => TaktProcess.Run(
        ["run", _scratch.Path, "--fast", "--cycles", "1", .. printed.SelectMany(name => new[] { "--print", name })]);
}
