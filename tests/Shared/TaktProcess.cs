using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace Takt.Tests;

/// <summary>What a run of bin/takt left behind.</summary>
internal sealed record TaktResult(int ExitCode, string Output, string Errors)
{
    /// <summary>The VALUE of the line "NAME = VALUE".</summary>
    public string this[string name] =>
        Output.Split('\n')
            .FirstOrDefault(line => line.StartsWith($"{name} = ", StringComparison.Ordinal))?[(name.Length + 3)..]
        ?? throw new KeyNotFoundException($"'{name}' was not printed. {this}");

    public double Number(string name) => double.Parse(this[name]);

    public override string ToString() => $"Exit code {ExitCode}.\n{Output}{Errors}";
}

/// <summary>bin/takt, or any other program, run as a user would run it.</summary>
internal sealed partial class TaktProcess : IDisposable
{
    public const int Interrupt = 2;
    public const int Kill = 9;
    public const int Terminate = 15;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Process _process;
    private readonly Task<string> _output;
    private readonly Task _errorsRead;
    private readonly StringBuilder _errors = new();

    public TaktProcess(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        _process = Process.Start(start)!;
        _output = Task.Factory.StartNew(_process.StandardOutput.ReadToEnd, TaskCreationOptions.LongRunning);
        _errorsRead = Task.Factory.StartNew(ReadErrors, TaskCreationOptions.LongRunning);
    }

    public static string Program { get; } = Repository.PathOf("bin/takt");

    public int Id => _process.Id;

    public string Errors
    {
        get
        {
            lock (_errors)
            {
                return _errors.ToString();
            }
        }
    }

    public static TaktProcess Start(params string[] arguments) => new(new ProcessStartInfo(Program, arguments));

    public static TaktResult Run(params string[] arguments)
    {
        using var process = Start(arguments);
        return process.Wait();
    }

    /// <summary>Returns once stderr has shown <paramref name="text"/> that many times.</summary>
    public void WaitFor(string text, int times = 1)
    {
        var waited = Stopwatch.StartNew();
        for (var hasEnded = false; Errors.Split(text).Length <= times; Thread.Sleep(5))
        {
            if (hasEnded || waited.Elapsed > Patience)
            {
                throw new TimeoutException($"'{text}' did not appear in:\n{Errors}");
            }

            hasEnded = _errorsRead.IsCompleted;
        }
    }

    public void Signal(int signal) => _ = SendSignal(_process.Id, signal);

    public TaktResult Wait(TimeSpan? patience = null)
    {
        if (!_process.WaitForExit(patience ?? Patience))
        {
            throw new TimeoutException($"The process did not end:\n{Errors}");
        }

        _errorsRead.Wait();
        return new(_process.ExitCode, _output.Result, Errors);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }

    [LibraryImport("libc", EntryPoint = "kill")]
    private static partial int SendSignal(int process, int signal);

    private void ReadErrors()
    {
        for (var reader = _process.StandardError; reader.ReadLine() is { } line;)
        {
            lock (_errors)
            {
                _errors.AppendLine(line);
            }
        }
    }
}
