using System.Text;
using Takt.Diagnostics;

namespace Takt.EtherCat.Commissioning;

/// <summary>Writes a backup as text. It holds no date, so that two backups of the same settings are equal.</summary>
public static class BackupWriter
{
    public const string FormatName = "takt-parameters";
    public const int Version = 1;

    /// <summary>The last line, by which a file that was cut short is known.</summary>
    public const string End = "end";

    public static string Write(ParameterBackup backup)
    {
        var origin = backup.Origin;
        var text = new StringBuilder();
        void Line(string line = "") => text.Append(TerminalText.Neutralize(line).TrimEnd()).Append('\n');

        Line($"{FormatName} {Version}");
        Line("# For `takt parameters compare` and `restore`. Values may be edited, and lines of settings removed.");
        Line();
        if (origin.Model is not null)
        {
            Line($"model     {origin.Model}");
        }

        Line($"vendor    0x{origin.Vendor:X8}");
        Line($"product   0x{origin.Product:X8}");
        Line($"revision  0x{origin.Revision:X8}");
        Line($"firmware  {origin.Firmware.ToString().ToLowerInvariant()}");
        Line($"serial    {origin.Serial}");
        Line($"position  {origin.Position}");
        Line($"alias     {origin.Alias}");
        Line();
        foreach (var each in backup.Parameters)
        {
            Line($"{each.Id}  {each.Type.Name,-5} {each.Shown,-11} {(each.Name.Length > 0 ? $"# {each.Name}" : "")}");
        }

        Line();
        Line(End);
        return text.ToString();
    }
}
