using System.CommandLine;
using Takt.Config;
using Takt.EtherCat.Commissioning;

namespace Takt.Cli.Commands;

internal static class SdoListCommand
{
    public static Command Create()
    {
        var range = RangeOption("--range", "Only these indices, but every one of them");
        var command = new Command("list", "Print a device's objects, with their widths and values") { range };
        var input = new DeviceInput(command);
        command.SetAction(parsed => (int)input.Use(parsed, (_, device) => List(device, parsed.GetValue(range))));
        return command.WithExamples("""
            takt sdo list 1 --interface eth1
            takt sdo list x_drive --range 2000-5FFF --project machine    try each of the maker's indices

            It writes no object. A device that cannot list its objects is searched by reading, which takes a while.
            """);
    }

    public static Option<IndexRange?> RangeOption(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "FIRST-LAST",
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (IndexRange.TryParse(text, out var range))
            {
                return range;
            }

            result.AddError($"{name} takes hexadecimal indices, as in 2000-2FFF, not {Wording.Quote(text)}.");
            return null;
        },
    };

    private static ExitCode List(ServiceDevice device, IndexRange? range)
    {
        var dictionary = new DeviceDictionary(device);
        Terminal.Say(dictionary.DescribeSource(range));
        List<IReadOnlyList<string>> rows = [ListedObject.Heading];
        try
        {
            foreach (var entry in dictionary.Read(range))
            {
                rows.Add(entry.Cells());
            }
        }
        finally
        {
            // What was read before a device failed is worth seeing.
            BusReport.Columns(rows).ToList().ForEach(Listing.Line);
        }

        if (dictionary.ListFailure is { } failure)
        {
            Terminal.Warning($"{failure}\nWhat it did not describe was found by reading.");
        }

        return ExitCode.Done;
    }
}
