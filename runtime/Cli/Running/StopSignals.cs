using System.Runtime.InteropServices;

namespace Takt.Cli.Running;

/// <summary>
/// Turns the signals that would kill the process into a request to stop. A second signal does not cut the stop short:
/// a drive that loses its master while moving stops with a fault, and without a ramp.
/// </summary>
internal sealed class StopSignals(Action requestStop) : IDisposable
{
    private readonly List<PosixSignalRegistration> _registrations =
    [
        .. ((PosixSignal[])[PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT])
            .Select(signal => PosixSignalRegistration.Create(signal, context =>
            {
                context.Cancel = true;
                requestStop();
            })),
    ];

    public void Dispose() => _registrations.ForEach(registration => registration.Dispose());
}
