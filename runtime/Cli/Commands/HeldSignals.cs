using System.Runtime.InteropServices;

namespace Takt.Cli.Commands;

/// <summary>Keeps Ctrl+C and its kin from ending a few writes that must not be left half done.</summary>
internal sealed class HeldSignals : IDisposable
{
    private readonly PosixSignalRegistration[] _registrations =
        [Hold(PosixSignal.SIGINT), Hold(PosixSignal.SIGTERM), Hold(PosixSignal.SIGHUP)];

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private static PosixSignalRegistration Hold(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = true;
        Terminal.Say("The device is being written to. That is finished first, and takes a few seconds at most.");
    });
}
