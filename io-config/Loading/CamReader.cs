using Takt.Config.Yaml;
using Takt.Diagnostics;

namespace Takt.Config.Loading;

/// <summary>Reads <c>cams:</c> and the files that it names.</summary>
internal sealed class CamReader(SourceText source, IReadOnlyList<AxisConfig> axes, DiagnosticBag diagnostics)
{
    public IReadOnlyList<CamConfig> Read(Setting table)
    {
        Names<CamConfig> cams = new("cam", diagnostics);
        foreach (var entry in table.Items)
        {
            if (!AxisReader.IsIdentifier(entry.Key))
            {
                diagnostics.Error(ConfigCode.WrongValue, entry.KeySpan,
                    $"{Wording.Quote(entry.Key)} cannot name a cam, which is a variable in ST. Use letters, digits "
                    + "and '_', and no digit first.");
            }
            else if (axes.Any(axis => axis.Name.Equals(entry.Key, StringComparison.OrdinalIgnoreCase)))
            {
                diagnostics.Error(ConfigCode.DuplicateName, entry.KeySpan,
                    $"An axis is already named {Wording.Quote(entry.Key)}.");
            }
            else
            {
                cams.Add(entry.Key, entry.KeySpan, new(entry.Key, entry.KeySpan, Points(entry)));
            }
        }

        return cams.All;
    }

    private List<(double Master, double Slave)> Points(Setting entry)
    {
        if (entry.Text is not { } name)
        {
            return [];
        }

        var path = Path.Combine(Path.GetDirectoryName(source.Path) ?? "", name.Replace('\\', '/'));
        if (!File.Exists(path))
        {
            diagnostics.Error(ConfigCode.UnknownName, entry.Span,
                $"There is no cam file {Wording.Quote(name)}. Its path counts from the folder of takt.yaml.");
            return [];
        }

        return SourceReader.Read(path, diagnostics) is { } file ? new CamFile(file, diagnostics).Read() : [];
    }
}
