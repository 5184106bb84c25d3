using Takt.Compiler.Layout;
using Takt.Diagnostics;

namespace Takt.Compiler.Testing;

/// <summary>A PROGRAM marked {attribute 'test'}.</summary>
/// <param name="IsUnit">It runs alone, without the project's programs and without a bus.</param>
/// <param name="Timeout">In nanoseconds of PLC time.</param>
/// <param name="Steps">Its calls of test functions. <see cref="TestState"/> counts them from 1.</param>
public sealed record TestProgram(
    string Name, SourceSpan Span, bool IsUnit, long Timeout, IReadOnlyList<TestStep> Steps);

/// <summary>The functions that only tests may call, named as ST names them.</summary>
public enum TestFunction
{
    AssertTrue,
    AssertFalse,
    AssertEqual,
    AssertNear,
    Fail,
    WaitUntil,
    WaitFor,
    WaitScans,
    SetInput,
    InjectFault,
    ClearFault,
    PullCable,
    PlugCable,
    CyclePower,
    Stall,
}

/// <summary>One call of a test function.</summary>
/// <param name="Names">The device, and then the fault or input, of a call that acts on the machine.</param>
public sealed record TestStep(TestFunction Function, SourceSpan Span, IReadOnlyList<string> Names)
{
    public bool ActsOnMachine => Function >= TestFunction.SetInput;

    /// <summary>How to read what a failed comparison leaves in <see cref="TestState.Actual"/>.</summary>
    public TypeLayout? ActualType { get; internal set; }

    public TypeLayout? ExpectedType { get; internal set; }
}

/// <summary>The globals through which a test and its host talk between scans. No ST source can spell them.</summary>
public static class TestState
{
    public const string Clock = "$clock";
    public const string WaitingStep = "$waiting";
    public const string FailedStep = "$failed";
    public const string IsDone = "$done";
    public const string HasChecked = "$checked";
    public const string Message = "$message";
    public const string Actual = "$actual";
    public const string Expected = "$expected";
    public const string Tolerance = "$tolerance";
    public const string Duration = "$duration";

    /// <summary>What this scan has asked of the machine: how many steps, their numbers, and their values.</summary>
    public const string ActionCount = "$actionCount";
    public const string ActionSteps = "$actionSteps";
    public const string ActionValues = "$actionValues";

    /// <summary>The variable of each test that shows the simulated machine.</summary>
    public const string Machine = "sim";

    public const int MostActionsInScan = 1000;

    /// <summary>Longer strings are compared whole, but shown cut.</summary>
    public const int LongestText = 255;

    internal const string Deadline = "$deadline";
    internal const string ScansLeft = "$scansLeft";
}
