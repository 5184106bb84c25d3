using System.Xml.Linq;
using Takt.Tests;

namespace Takt.Cli.Tests;

public sealed class TestCommandTests : IDisposable
{
    private const string Counter = "PROGRAM Counter VAR n : DINT; END_VAR n := n + 1; END_PROGRAM\n";

    private readonly ScratchFolder _scratch = new();

    public static TheoryData<string> Projects =>
        [.. Directory.GetDirectories(Repository.PathOf("projects")).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Projects))]
    public void Every_example_passes_its_tests(string name) =>
        Expect(0, TaktProcess.Run("test", Repository.PathOf($"projects/{name}")), " 0 failed");

    [Fact]
    public void A_new_project_passes_its_tests_and_wrong_names_are_found_by_check()
    {
        TaktProcess.Run("new", _scratch.Path);
        Expect(0, TaktProcess.Run("test", _scratch.Path), "2 passed");

        _scratch.Write("more.st", Test("A", "InjectFault('x_drive', 'rust'); PullCable('y_drive');"));
        Expect(1, TaktProcess.Run("check", _scratch.Path), "no fault 'rust'", "no device 'y_drive'");
    }

    [Fact]
    public void Tests_resume_after_waits_and_start_afresh()
    {
        var body = """
            VAR i : SINT; passes : INT; timer : TON; END_VAR
            AssertEqual(Counter.n, 1);
            FOR i := 125 TO 127 DO WaitScans(2); passes := passes + 1; END_FOR
            AssertEqual(passes, 3); AssertEqual(Counter.n, 7);
            WHILE TRUE DO WaitFor(T#10ms); IF Counter.n < 20 THEN CONTINUE; END_IF EXIT; END_WHILE
            AssertEqual(Counter.n, 27);
            REPEAT WaitScans(1); UNTIL Counter.n = 30 END_REPEAT
            WaitUntil(timer.Q, T#1s); AssertEqual(TIME(), T#50ms);
            RETURN; Fail();
            ACTION EachScan timer(IN := TRUE, PT := T#50ms); END_ACTION
            """;
        var unit = "{attribute 'test' := 'unit'} PROGRAM C WaitScans(3); AssertEqual(Counter.n, 0); END_PROGRAM";
        var file = _scratch.Write("a.st", Test("A", body) + Counter + Test("B", body) + unit);

        Expect(0, TaktProcess.Run("test", file), "3 passed");
        Expect(0, TaktProcess.Run("test", file, "--filter", "b"), "1 passed");
        Expect(1, TaktProcess.Run("test", file, "--filter", "z"), "No test has 'z'");
        Assert.Equal(5, TaktProcess.Run("run", file, "--cycles", "5", "--print", "Counter.n").Number("Counter.n"));
    }

    [Fact]
    public void Each_failure_is_explained_and_fails_its_own_test_alone()
    {
        (string Body, string Says)[] failures =
        [
            ("AssertEqual(1 + 1, 3);", "a.st(2,1): expected 3, found 2"),
            ("VAR c : (Red, Green); END_VAR AssertEqual(c, Green);", "expected Green, found Red"),
            ("VAR s : STRING := 'a'; END_VAR AssertEqual(s, 'ab');", "expected 'ab', found 'a'"),
            ("AssertEqual(\"ä\", \"b\");", "expected 'b', found 'ä'"),
            ("AssertEqual(Expected := T#1s, Actual := T#2s);", "expected T#1s, found T#2s"),
            ("AssertNear(1.5, 2.5, 0.25);", "expected 2.5 ± 0.25, found 1.5"),
            ("WaitUntil(FALSE, T#20ms);", "still FALSE after T#20ms"),
            ("WaitFor(T#2m);", "time-out of 60.000 s"),
            ("VAR z : INT; END_VAR AssertEqual(1 / z, 0);", "by zero"),
            ("WHILE TRUE DO AssertTrue(TRUE); END_WHILE", "atchdog"),
            ("IF FALSE THEN Fail(); END_IF", "no assertion and no wait"),
            ("WaitScans(5); ACTION EachScan AssertFalse(TRUE); END_ACTION", "expected FALSE, found TRUE"),
            ("Fail('<a> & $01]]>');", "<a> &"),
        ];
        var tests = failures.Select((failure, index) => Test($"T{index}", failure.Body));
        var file = _scratch.Write("a.st", string.Concat(tests) + Test("Good", "AssertTrue(TRUE);"));

        var result = TaktProcess.Run("test", file, "--junit", _scratch.PathOf("out.xml"));

        Expect(1, result, [$"1 passed, {failures.Length} failed", .. failures.Select(failure => failure.Says)]);
        var reported = XDocument.Load(_scratch.PathOf("out.xml")).Descendants("failure").ToList();
        Assert.Equal(failures.Length, reported.Count);
        Assert.All(failures.Zip(reported), pair => Assert.Contains(pair.First.Says, pair.Second.Value));
    }

    [Fact]
    public void Tests_run_beside_a_configuration()
    {
        var file = _scratch.Write("a.st", Counter + Test("A", "WaitFor(T#25ms); AssertEqual(slow.n, 3);") + """
            CONFIGURATION Plant TASK T (INTERVAL := T#10ms, PRIORITY := 1); PROGRAM slow WITH T : Counter;
            END_CONFIGURATION
            """);
        Expect(0, TaktProcess.Run("test", file), "1 passed");

        File.WriteAllText(file, File.ReadAllText(file).Replace("T : Counter;", "T : Counter; PROGRAM b WITH T : A;"));
        Expect(1, TaktProcess.Run("test", file), "'A' is a test");
    }

    [Fact]
    public void Inputs_stalls_and_power_cycles_reach_the_machine_and_unit_tests_need_none()
    {
        TaktProcess.Run("new", _scratch.Path);
        _scratch.Write("tests.st", Test("A", """
            AssertFalse(sim.x_drive.DI5); SetInput('x_drive', 'DI5', TRUE); WaitUntil(sim.x_drive.DI5, T#5ms);
            WaitUntil(sim.X.position > 50.0, T#10s); Stall('x_drive', TRUE);
            WaitFor(T#100ms); AssertNear(sim.X.position, 50.0, 0.5);
            """) + Test("B", "WaitUntil(X.Homed, T#10s); CyclePower('x_drive'); WaitUntil(NOT X.Homed, T#5s);")
            + "{attribute 'test' := 'unit'} PROGRAM C WaitFor(T#5s); AssertFalse(Main.power.Enable); END_PROGRAM");

        Expect(0, TaktProcess.Run("test", _scratch.Path), "3 passed");
    }

    [Fact]
    public void Misuse_is_an_error()
    {
        var file = _scratch.Write("a.st", "PROGRAM Main AssertTrue(TRUE); END_PROGRAM\n{attribute 'timeout' := 'x'}"
            + Test("A", "WaitUntil(TRUE); AssertEqual('a', 1); ACTION EachScan WaitScans(1); END_ACTION"));

        Expect(1, TaktProcess.Run("check", file), "only be a statement of a test", "WaitUntil(Condition, Timeout",
            "cannot compare", "cannot stand in EachScan", "time-out must be");
        Expect(1, TaktProcess.Run("test", _scratch.Write("b.st", Counter)), "There are no tests");
    }

    public void Dispose() => _scratch.Dispose();

    private static string Test(string name, string body) =>
        $"{{attribute 'test'}} PROGRAM {name}\n{body}\nEND_PROGRAM\n";

    private static void Expect(int exitCode, TaktResult result, params string[] texts)
    {
        var all = result.ToString();
        Assert.True(result.ExitCode == exitCode && texts.All(all.Contains), all);
    }
}
