using System.IO.MemoryMappedFiles;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using Takt.Blocks.Motion;

namespace Takt.Monitoring.Shared;

/// <summary>
/// The memory that one controller writes and any number of clients read. Locks on two of its bytes, which the kernel
/// drops when a process dies, tell each side whether the other is there; nobody ever waits for them.
/// </summary>
public sealed unsafe partial class SharedFile : IDisposable
{
    public const int FrameCount = 3, MostForces = 64, EventCount = 256, ReplyCount = 64;
    public const int ChannelCount = 32, ScopeRowCount = 4096;

    private const int ControllerByte = 0, ClientByte = 1;
    private const int QueryLock = 36, SetLock = 37;
    private const short ReadLock = 0, WriteLock = 1, Unlocked = 2;

    private readonly SafeFileHandle _file;
    private readonly MemoryMappedFile _mapping;
    private readonly MemoryMappedViewAccessor _view;
    private readonly byte* _base;
    private readonly Sections _at;
    private readonly int _memorySize, _axes, _devices;

    private SharedFile(SafeFileHandle file, Sections at, in SharedHeader header, MemoryMappedFileAccess access)
    {
        (_file, _at, _memorySize, _axes, _devices) =
            (file, at, header.MemorySize, header.AxisCount, header.DeviceCount);
        _mapping = MemoryMappedFile.CreateFromFile(file, null, 0, access, HandleInheritability.None, leaveOpen: true);
        _view = _mapping.CreateViewAccessor(0, 0, access);
        _base = (byte*)_view.SafeMemoryMappedViewHandle.DangerousGetHandle();
    }

    public ref SharedHeader Header => ref *(SharedHeader*)_base;

    public Span<SharedDevice> Devices => new(_base + _at.Devices, _devices);

    public Span<SharedEvent> Events => new(_base + _at.Events, EventCount);

    public Span<SharedReply> Replies => new(_base + _at.Replies, ReplyCount);

    public Span<ScopeChannel> Channels => new(_base + _at.Channels, ChannelCount);

    public bool HasController => IsLocked(_file, ControllerByte, ReadLock);

    public bool HasClients => IsLocked(_file, ClientByte, WriteLock);

    /// <summary>Writes every page, so that a full file system is an error now and no signal in the cycle.</summary>
    public static SharedFile Create(string path, SharedHeader header, byte[] info)
    {
        (header.Format, header.InfoSize) = (SharedHeader.CurrentFormat, info.Length);
        var at = Sections.For(header);
        const UnixFileMode Mode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead;
        using (var stream = new FileStream(
            path,
            new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, UnixCreateMode = Mode }))
        {
            stream.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<SharedHeader>(in header)));
            for (var zeros = new byte[1 << 16]; stream.Position < at.Info;)
            {
                stream.Write(zeros, 0, (int)Math.Min(zeros.Length, at.Info - stream.Position));
            }

            stream.Write(info);
        }

        var file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete);
        Lock(file, SetLock, ControllerByte, WriteLock);
        var shared = new SharedFile(file, at, header, MemoryMappedFileAccess.ReadWrite);
        for (long page = 0; page < at.Info; page += Environment.SystemPageSize)
        {
            Volatile.Write(ref shared._base[page], shared._base[page]);
        }

        return shared;
    }

    /// <exception cref="InvalidDataException">Another release of Takt wrote it.</exception>
    public static SharedFile Open(string path)
    {
        var file = OpenToRead(path);
        SharedHeader header = default;
        RandomAccess.Read(file, MemoryMarshal.AsBytes(new Span<SharedHeader>(ref header)), 0);
        var at = Sections.For(header);
        if (header.Format != SharedHeader.CurrentFormat || RandomAccess.GetLength(file) != at.Info + header.InfoSize)
        {
            file.Dispose();
            throw new InvalidDataException();
        }

        Lock(file, SetLock, ClientByte, ReadLock);
        return new(file, at, header, MemoryMappedFileAccess.Read);
    }

    /// <summary>A file that may not be read is taken to be in use.</summary>
    public static bool IsInUse(string path)
    {
        try
        {
            using var file = OpenToRead(path);
            return IsLocked(file, ControllerByte, ReadLock);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return e is UnauthorizedAccessException;
        }
    }

    public System.Reflection.Metadata.BlobReader ReadInfo() => new(_base + _at.Info, Header.InfoSize);

    public ref FrameHeader Frame(long number) => ref *(FrameHeader*)FrameAt(number);

    public Span<AxisView> Axes(long number) => new(FrameAt(number) + sizeof(FrameHeader), _axes);

    public Span<SharedForce> Forces(long number) => new(FrameAt(number) + _at.ForcesInFrame, MostForces);

    public Span<byte> Memory(long number) => new(FrameAt(number) + _at.MemoryInFrame, _memorySize);

    /// <summary>The PLC clock, and then each channel's bytes.</summary>
    public Span<long> ScopeRow(long row) =>
        new(_base + _at.Scope + (row % ScopeRowCount * (ChannelCount + 1) * sizeof(long)), ChannelCount + 1);

    public void Dispose()
    {
        _view.Dispose();
        _mapping.Dispose();
        _file.Dispose();
    }

    private static SafeFileHandle OpenToRead(string path) =>
        File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private static bool IsLocked(SafeFileHandle file, int offset, short against) =>
        Lock(file, QueryLock, offset, against) != Unlocked;

    private static short Lock(SafeFileHandle file, int command, int offset, short type)
    {
        var range = new LockRange { Type = type, Start = offset, Length = 1 };
        return Control((int)file.DangerousGetHandle(), command, &range) == 0 ? range.Type : Unlocked;
    }

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Control(int descriptor, int command, LockRange* range);

    private byte* FrameAt(long number) => _base + _at.Frames + (number % FrameCount * _at.FrameSize);

    [StructLayout(LayoutKind.Explicit, Size = 32)]
    private struct LockRange
    {
        [FieldOffset(0)] public short Type;
        [FieldOffset(8)] public long Start;
        [FieldOffset(16)] public long Length;
    }

    private sealed class Sections
    {
        public long Devices, Events, Replies, Channels, Scope, Frames, Info, FrameSize, ForcesInFrame, MemoryInFrame;

        public static Sections For(in SharedHeader header)
        {
            var at = new Sections { Devices = Padded(sizeof(SharedHeader)) };
            at.Events = at.Devices + Padded((long)header.DeviceCount * sizeof(SharedDevice));
            at.Replies = at.Events + Padded(EventCount * sizeof(SharedEvent));
            at.Channels = at.Replies + Padded(ReplyCount * sizeof(SharedReply));
            at.Scope = at.Channels + Padded(ChannelCount * sizeof(ScopeChannel));
            at.Frames = at.Scope + Padded(ScopeRowCount * (ChannelCount + 1) * sizeof(long));
            at.ForcesInFrame = Padded(sizeof(FrameHeader) + ((long)header.AxisCount * sizeof(AxisView)));
            at.MemoryInFrame = at.ForcesInFrame + Padded(MostForces * sizeof(SharedForce));
            at.FrameSize = at.MemoryInFrame + Padded(header.MemorySize);
            at.Info = at.Frames + (FrameCount * at.FrameSize);
            return at;
        }

        private static long Padded(long bytes) => (bytes + 63) & ~63;
    }
}
