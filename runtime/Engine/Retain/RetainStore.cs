using System.Text;
using Takt.Blocks.Logging;

namespace Takt.Engine.Retain;

/// <summary>Keeps snapshots of retained variables in a folder, and brings the newest whole one back.</summary>
public sealed class RetainStore : IDisposable
{
    private const int MostLossesListed = 50;

    private readonly StateFolder _folder;
    private readonly EventLog _log;
    private readonly RetainFile _file;
    private RetainFile? _found;
    private string _foundIn = StateFolder.Current;
    private bool _isOnDisk;
    private int _error;

    /// <summary>Takes the folder, and reads what it holds.</summary>
    /// <param name="holder">How a second controller on this folder is told of this one.</param>
    /// <exception cref="IOException">The folder is unusable or in use, or its file is of a newer format.</exception>
    public RetainStore(string folder, string holder, RetainedLayout layout, EventLog log)
    {
        (Layout, _log, _file) = (layout, log, new(layout));
        _folder = new(folder, holder);
        try
        {
            Load();
        }
        catch
        {
            _folder.Dispose();
            throw;
        }

        // Has the checksum compiled before the first scan.
        _file.Seal();
        if (_found is not null && _foundIn == StateFolder.Current && _found.IsDescribedLike(_file))
        {
            _found.Values.CopyTo(_file.Values);
            _isOnDisk = true;
        }

        _isOnDisk |= _found is null && layout.Size == 0;
    }

    public RetainedLayout Layout { get; }

    /// <summary>Whether the last save failed.</summary>
    public bool IsFailing => _error != 0;

    /// <summary>Call it once, after the initial values are set.</summary>
    /// <param name="nanoseconds">The PLC clock of the first scan.</param>
    public void Restore(PlcMemory memory, long nanoseconds)
    {
        if (_found is null)
        {
            return;
        }

        var restorer = new Restorer(_found, memory);
        restorer.Restore(Layout);
        restorer.Timers.Resume(memory.Bytes, nanoseconds);
        _found = null;
        var losses = restorer.Losses;
        foreach (var loss in losses.Take(MostLossesListed))
        {
            Report(EventLevel.Warning, $"Not restored: {loss}.");
        }

        if (losses.Count > 0)
        {
            var more = losses.Count > MostLossesListed ? $"Nor were {losses.Count - MostLossesListed} more. " : "";
            var backup = _folder.PathOf(_folder.BackUp(_foundIn));
            Report(EventLevel.Warning, $"{more}The old retained values are kept in the backup {backup}.");
            _isOnDisk = false;
        }
    }

    /// <summary>Writes the snapshot, unless the disk has it. It allocates nothing; one thread calls it.</summary>
    public void Save(ReadOnlySpan<byte> snapshot)
    {
        if (snapshot.SequenceEqual(_file.Values) && _isOnDisk)
        {
            return;
        }

        snapshot.CopyTo(_file.Values);
        var error = _folder.Save(_file.Seal());
        Span<byte> text = stackalloc byte[EventRecord.TextCapacity];
        if (error != 0 && error != _error)
        {
            var reason = FileCalls.Explain(error);
            _log.Write(EventLevel.Error, TextBuffer.Write(
                text,
                $"Retained variables cannot be saved in {_folder.Path}: {reason}. "
                + $"The machine runs on, and Takt keeps trying."));
        }
        else if (error == 0 && _error != 0)
        {
            _log.Write(EventLevel.Info, "Retained variables are being saved again."u8);
        }

        (_error, _isOnDisk) = (error, error == 0);
    }

    public void Dispose() => _folder.Dispose();

    private void Load()
    {
        _folder.FinishInterruptedSave();

        // Both are read before either is touched, so that a refusal leaves the folder as it was. A damaged fallback
        // is set aside too, since the next save would replace it.
        var files = ((string[])[StateFolder.Current, StateFolder.Previous]).Where(_folder.Has)
            .Select(name => (Name: name, File: RetainFile.Load(_folder.PathOf(name)))).ToList();
        foreach (var (name, _) in files.Where(entry => entry.File is null))
        {
            Report(EventLevel.Warning, $"{_folder.PathOf(name)} is corrupt. It is kept as {_folder.SetAside(name)}.");
        }

        (_foundIn, _found) = files.Find(entry => entry.File is not null);
        if (_foundIn == StateFolder.Previous)
        {
            Report(EventLevel.Warning, $"Retained variables come from the fallback, {_folder.PathOf(_foundIn)}.");
        }
        else if (_found is null && files.Count > 0)
        {
            Report(EventLevel.Error, "No whole snapshot is left. Retained variables take their initial values.");
        }
    }

    private void Report(EventLevel level, string text) => _log.Write(level, Encoding.UTF8.GetBytes(text));
}
