using Takt.Blocks.Motion;
using Takt.Compiler.Layout;

namespace Takt.Monitoring;

/// <summary>
/// Another process's view of one run of a controller. Any thread may use it, and nothing that it does, or fails to do,
/// holds the controller up. Each change names its origin, which the controller logs.
/// </summary>
public interface IControllerLink : IDisposable
{
    ControllerInfo Info { get; }

    /// <summary>False once this run's process has ended. A new run needs a new link.</summary>
    bool IsAlive { get; }

    /// <summary>The state after one whole, recent scan.</summary>
    /// <exception cref="MonitorException">The controller is gone.</exception>
    Snapshot Read();

    /// <summary>
    /// The events that are still kept and whose number is above <paramref name="after"/>, oldest first.
    /// </summary>
    IReadOnlyList<LoggedEvent> Events(long after);

    /// <summary>Applies all of the values between the same two scans, and returns once that has happened.</summary>
    /// <exception cref="MonitorException">Nothing was written.</exception>
    void Write(IReadOnlyList<Assignment> values, string origin);

    /// <summary>Holds a variable at a value before and after each scan, until it is released or the run ends.</summary>
    void Force(Assignment value, string origin);

    /// <summary>Releases one variable, or all of them for null.</summary>
    void Unforce(VariableLayout? variable, string origin);

    /// <summary>Asks for an orderly stop, and does not wait for it.</summary>
    void Stop(string origin);

    /// <summary>Steers an axis by hand. A jog, and the control of the axis, lapse unless they are repeated.</summary>
    void Steer(int axis, ManualCommand command, double velocity, string origin);

    /// <summary>Starts sampling numbers, BOOLs and enums after every scan.</summary>
    IScopeReader OpenScope(IReadOnlyList<VariableLayout> signals);
}

/// <param name="Variable">From <see cref="VariablePath.TryResolve"/>.</param>
/// <param name="Value">As it lies in PLC memory; one byte for a BOOL at a bit.</param>
public sealed record Assignment(VariableLayout Variable, byte[] Value);

public interface IScopeReader : IDisposable
{
    /// <summary>The samples since the last call, oldest first.</summary>
    ScopeSamples Take();
}

/// <param name="Values">One array for each signal, as long as <paramref name="Nanoseconds"/>.</param>
/// <param name="Lost">The scans before these that were overwritten unread.</param>
public sealed record ScopeSamples(long[] Nanoseconds, double[][] Values, long Lost);

public enum MonitorFailure
{
    NotRunning,
    Forbidden,
    NoSuchVariable,

    /// <summary>A wrong type, a value out of range, a constant, a limit that is reached.</summary>
    Refused,
    TimedOut,
}

/// <summary>The message is for the user, and includes the remedy.</summary>
public sealed class MonitorException(MonitorFailure failure, string message) : Exception(message)
{
    public MonitorFailure Failure { get; } = failure;
}
