using System.Text.RegularExpressions;
using Takt.Blocks.Library;
using Takt.Blocks.Motion;
using Takt.Tests;

namespace Takt.Blocks.Tests.Library;

/// <summary>
/// The tables between <c>&lt;!-- pins NAME --&gt;</c> or <c>&lt;!-- errors --&gt;</c> and <c>&lt;!-- end --&gt;</c> in
/// the docs come from the code. Run this with TAKT_UPDATE_DOCS=1 to write them anew.
/// </summary>
public partial class ReferenceTests
{
    private static readonly Dictionary<string, string> SharedDescriptions = new()
    {
        ["Axis"] = "The axis",
        ["Execute"] = "The rising edge starts the command",
        ["Enable"] = "The block works while this is TRUE",
        ["ContinuousUpdate"] = "Changes of the inputs apply to the running command",
        ["Velocity"] = "The highest speed of the move, above zero",
        ["BufferMode"] = "Whether to abort the running command or to wait for it",
    };

    private static IEnumerable<NativeSignature> Signatures =>
        BlockLibrary.NativeBlocks.Concat(BlockLibrary.NativeStructs);

    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Repository.PathOf("docs"), "blocks*.md").Append(Repository.PathOf("docs/motion.md"));

    [Fact]
    public void The_generated_tables_are_current()
    {
        foreach (var page in Pages)
        {
            var text = File.ReadAllText(page);
            var current = Region().Replace(text, match => $"{match.Groups["open"]}\n{Table(match)}\n<!-- end -->");
            if (current != text)
            {
                Assert.True(
                    Environment.GetEnvironmentVariable("TAKT_UPDATE_DOCS") == "1",
                    $"{page} is out of date. Run this test with TAKT_UPDATE_DOCS=1.");
                File.WriteAllText(page, current);
            }
        }
    }

    [Fact]
    public void Every_native_block_and_struct_has_one_table()
    {
        var documented = Pages.SelectMany(page => Region().Matches(File.ReadAllText(page)))
            .Select(match => match.Groups["name"].Value).Where(name => name != "");
        Assert.Equal(Signatures.Select(block => block.Name).Order(), documented.Order());
    }

    [Fact]
    public void Every_motion_block_is_in_the_table_of_drives()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/motion-blocks.md"));
        var listed = page.Split('\n').Where(line => line.StartsWith("| MC_", StringComparison.Ordinal))
            .SelectMany(row => row.Split('|')[1].Split(',', StringSplitOptions.TrimEntries));
        var blocks = BlockLibrary.NativeBlocks.Select(block => block.Name)
            .Where(name => name.StartsWith("MC_", StringComparison.Ordinal)).ToList();

        Assert.Equal(45 + 1, blocks.Count);
        Assert.Equal(blocks.Order(), listed.Order());
    }

    [GeneratedRegex(@"(?<open><!-- (pins (?<name>\w+)|errors) -->).*?<!-- end -->", RegexOptions.Singleline)]
    private static partial Regex Region();

    private static string Table(Match region) => region.Groups["name"] is { Success: true, Value: var name }
        ? PinTable(Signatures.Single(block => block.Name == name))
        : "| Code | Meaning | Remedy |\n|---|---|---|"
            + string.Concat(MotionErrors.All.Select(error =>
                $"\n| 16#{error.Code:X4} | {error.Meaning} | {error.Remedy} |"));

    private static string PinTable(NativeSignature block) =>
        (block.Summary == "" ? "" : $"{block.Summary}\n\n") + "| Name | Kind | Type | Meaning |\n|---|---|---|---|"
        + string.Concat(block.Pins.Where(pin => pin.Direction != PinDirection.Hidden).Select(Row));

    private static string Row(NativePin pin)
    {
        var kind = pin.Direction switch
        {
            PinDirection.InOut => "in-out",
            PinDirection.Input => "in",
            PinDirection.Output => "out",
            PinDirection.ReadOnlyField => "read-only",
            _ => "field",
        };
        var initial = pin.Initial is null ? "" : $" := {pin.Initial}";
        return $"\n| `{pin.Name}` | {kind} | {pin.Type}{initial} | {pin.Description ?? SharedDescriptions[pin.Name]} |";
    }
}
