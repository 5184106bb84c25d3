using System.Runtime.InteropServices;
using System.Text;

namespace Takt.Engine.Retain;

/// <summary>The files of one controller's state, held against every other controller until it is disposed.</summary>
internal sealed class StateFolder : IDisposable
{
    public const string Current = "retain.dat";
    public const string Previous = "retain.previous";
    public const string Draft = "retain.new";

    private const string Holder = "holder";

    private readonly byte[] _folder;
    private readonly byte[] _current;
    private readonly byte[] _previous;
    private readonly byte[] _draft;
    private (byte[] From, byte[] To)? _backup;
    private int _lock;

    /// <exception cref="IOException">The folder cannot be used, or another controller holds it.</exception>
    public StateFolder(string path, string holder)
    {
        Path = System.IO.Path.GetFullPath(path);
        (_folder, _current, _previous, _draft) = (Encode(""), Encode(Current), Encode(Previous), Encode(Draft));
        try
        {
            Directory.CreateDirectory(Path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Unusable(failure.Message);
        }

        if (FileCalls.Lock(_folder, out _lock) is not 0 and var error)
        {
            throw error != FileCalls.WouldBlock ? Unusable($"{Marshal.GetPInvokeErrorMessage(error)}.") : new(
                $"The state folder {Path} is in use by {ReadHolder()}. Stop it, or give this one another --state-dir.");
        }

        // This also binds every call that a save makes, so that none is bound, or compiled, beside the cycle.
        var holderPath = Encode(Holder);
        var text = Encoding.UTF8.GetBytes($"{holder} (process {Environment.ProcessId})\n");
        _ = FileCalls.Explain(FileCalls.WriteDurably(holderPath, text));
        _ = FileCalls.Move(holderPath, holderPath);
        _ = FileCalls.SyncFolder(Encode(".."));
    }

    public string Path { get; }

    public string PathOf(string name) => System.IO.Path.Combine(Path, name);

    public bool Has(string name) => File.Exists(PathOf(name));

    /// <summary>A kill between the two renames of a save leaves the newest snapshot, whole, in the draft.</summary>
    public void FinishInterruptedSave()
    {
        if (!Has(Current) && Has(Draft) && RetainFile.Load(PathOf(Draft)) is not null)
        {
            File.Move(PathOf(Draft), PathOf(Current));
            _ = FileCalls.SyncFolder(_folder);
        }
    }

    /// <returns>The file's new name.</returns>
    public string SetAside(string name)
    {
        var kept = FreeName("corrupt");
        File.Move(PathOf(name), PathOf(kept));
        return kept;
    }

    /// <summary>Has the next save keep this file for good. That is a rename, so it needs no space.</summary>
    /// <returns>The backup's name.</returns>
    public string BackUp(string name)
    {
        var kept = FreeName("backup");
        _backup = (Encode(name), Encode(kept));
        return kept;
    }

    /// <summary>Allocates nothing. The files that hold snapshots are never opened for writing.</summary>
    /// <returns>errno, or 0.</returns>
    public int Save(ReadOnlySpan<byte> file)
    {
        var error = FileCalls.WriteDurably(_draft, file);
        if (error == 0 && _backup is var (from, to))
        {
            error = MoveIfThere(from, to);
            _backup = error == 0 ? null : _backup;
        }

        error = error != 0 ? error : MoveIfThere(_current, _previous);
        error = error != 0 ? error : FileCalls.Move(_draft, _current);
        return error != 0 ? error : FileCalls.SyncFolder(_folder);
    }

    public void Dispose()
    {
        if (_lock >= 0)
        {
            FileCalls.Unlock(_lock);
            _lock = -1;
        }
    }

    private static int MoveIfThere(byte[] from, byte[] to) =>
        FileCalls.Move(from, to) is not FileCalls.NoSuchFile and var error ? error : 0;

    private byte[] Encode(string name) => FileCalls.Encode(PathOf(name));

    private IOException Unusable(string reason) =>
        new($"Retained variables cannot be kept in {Path}: {reason} Name another folder with --state-dir.");

    // A box without a battery may start at the same time of day again and again.
    private string FreeName(string kind)
    {
        var stem = FormattableString.Invariant($"retain.{kind}-{DateTime.UtcNow:yyyyMMdd-HHmmss}");
        return Enumerable.Range(1, int.MaxValue - 1).Select(n => n == 1 ? stem : $"{stem}-{n}").First(n => !Has(n));
    }

    private string ReadHolder()
    {
        const string Unknown = "another controller";
        try
        {
            var text = string.Concat(File.ReadAllText(PathOf(Holder)).Where(c => !char.IsControl(c)));
            return text.Length > 0 ? text : Unknown;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return Unknown;
        }
    }
}
