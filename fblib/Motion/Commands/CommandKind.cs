namespace Takt.Blocks.Motion;

internal enum CommandKind : byte
{
    Power,
}

[Flags]
internal enum PowerRequest { None = 0, Enable = 1, Positive = 2, Negative = 4, BothDirections = Positive | Negative }
