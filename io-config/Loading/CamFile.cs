using System.Globalization;
using Takt.Diagnostics;

namespace Takt.Config.Loading;

/// <summary>A cam table in CSV, as spreadsheets save it: the master's position, then the slave's.</summary>
internal sealed class CamFile(SourceText file, DiagnosticBag diagnostics)
{
    private const int MostErrors = 10;
    private const double Largest = 1e12;
    private const double NarrowestStep = 1e-9;

    private readonly List<(double Master, double Slave)> _points = [];
    private int _errors;

    /// <summary>Empty after reporting what is wrong.</summary>
    public List<(double Master, double Slave)> Read()
    {
        char? separator = null;
        for (var line = 1; line <= file.LineCount && _errors < MostErrors; line++)
        {
            var text = file.LineText(line);
            if (text.AsSpan().Trim(" \t,;\"") is [] or ['#', ..])
            {
                continue;
            }

            // Headings may hold any character, so the first row of numbers decides.
            var guess = separator ?? (text.Contains(';') ? ';' : text.Trim().Contains('\t') ? '\t' : ',');
            var cells = Split(file.Span(file.StartOfLine(line), text.Length), guess);
            if (separator is null && !cells.Exists(StartsLikeNumber))
            {
                continue;
            }

            separator = guess;
            if (_points.Count == CamConfig.MostPoints)
            {
                Report(cells[0], $"A cam table has at most {CamConfig.MostPoints} points. Leave out some: the curve "
                    + "between the others is smooth.");
                break;
            }

            ReadRow(cells);
        }

        if (_errors == 0 && _points.Count < 2)
        {
            Report(file.Span(0, 0), "A cam table needs at least 2 rows, each with a master and a slave position.");
        }

        return _errors == 0 ? _points : [];
    }

    private static string Content(SourceSpan cell) => cell.Text.Trim().Trim('"').Trim();

    private static bool StartsLikeNumber(SourceSpan cell) =>
        Content(cell).TrimStart('-', '+', '.') is [>= '0' and <= '9', ..];

    /// <summary>Three cells at most: the third is the first surplus one that is not empty.</summary>
    private static List<SourceSpan> Split(SourceSpan row, char separator)
    {
        List<SourceSpan> cells = [];
        var (text, start, isQuoted) = (row.Text, 0, false);
        for (var i = 0; i <= text.Length && cells.Count < 3; i++)
        {
            if (i == text.Length || (text[i] == separator && !isQuoted))
            {
                var cell = row.Source.Span(row.Start + start, i - start);
                if (cells.Count < 2 || Content(cell) != "")
                {
                    cells.Add(cell);
                }

                start = i + 1;
            }
            else
            {
                isQuoted ^= text[i] == '"';
            }
        }

        return cells;
    }

    private void ReadRow(List<SourceSpan> cells)
    {
        if (cells.Count != 2)
        {
            Report(cells[^1], "A row has two cells, the master's position and the slave's. Separate them alike in "
                + "every row, and with ';' if the numbers have a decimal comma.");
        }
        else if (Number(cells[0]) is { } master && Number(cells[1]) is { } slave)
        {
            if (_points.Count > 0 && master - _points[^1].Master < NarrowestStep)
            {
                Report(cells[0], string.Create(CultureInfo.InvariantCulture,
                    $"The master's position must rise from row to row, but {master} follows {_points[^1].Master}."));
            }

            _points.Add((master, slave));
        }
    }

    private double? Number(SourceSpan cell)
    {
        var text = Content(cell);
        if (double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && Math.Abs(value) <= Largest)
        {
            return value;
        }

        Report(cell, $"{(text == "" ? "An empty cell" : Wording.Quote(text))} is no position. Write a number "
            + "between -1e12 and 1e12, with no unit and no thousands separator.");
        return null;
    }

    private void Report(SourceSpan span, string message)
    {
        _errors++;
        diagnostics.Error(ConfigCode.BadCamFile, span, message);
    }
}
