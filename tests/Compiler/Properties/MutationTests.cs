using System.Text.RegularExpressions;
using Takt.Blocks;
using Takt.Compiler.Emit;
using Takt.Compiler.Lowering;
using Takt.Diagnostics;
using Takt.Tests;

namespace Takt.Compiler.Tests.Properties;

public sealed class MutationTests
{
    private static readonly SourceText[] Library =
        [.. BlockLibrary.Sources.Select(file => new SourceText(file.Name, file.Text))];

    private static readonly string[] Extremes =
        ["0", "-1", "255", "65536", "2147483648", "18446744073709551615", "1E308"];

    private static readonly string[][] Corpus =
    [
        .. Directory.GetFiles(Repository.PathOf("tests/Compiler/Execution/Cases"), "*.st").Order()
            .Select(path => Regex.Replace(File.ReadAllText(path), @"(?m)^\(\* \w+: .*\*\)$", ""))
            .Select(text => Regex.Matches(text, @"(?:'[^'\n]*'|[\w#]+|:=|\S)\s*").Select(m => m.Value).ToArray()),
    ];

    [Fact]
    public void A_mutated_source_gives_diagnostics_or_a_program_that_loads()
    {
        var (failures, loaded) = (new List<string>(), 0);
        var seeds = Seeds.Take(200);
        foreach (var seed in seeds)
        {
            var (source, edit) = Mutate(new Random(seed));
            if (Record.Exception(() => loaded += Loads(source, optimize: seed % 4 > 0) ? 1 : 0) is { } exception)
            {
                failures.Add($"Seed {seed}, at \"{edit}\": {exception}");
            }
        }

        Assert.True(failures.Count == 0, string.Join('\n', failures));
        Assert.InRange(loaded, 1, seeds.Length - 1);
    }

    private static bool Loads(string source, bool optimize)
    {
        var diagnostics = new DiagnosticBag();
        var options = new CompilationOptions { Library = Library, Optimize = optimize };
        var compilation = Compilation.Create([new SourceText("test.st", source)], options, diagnostics);
        try
        {
            return !diagnostics.HasErrors && LoadedProgram.Load(compilation.Emit(keepUnused: true)) is not null;
        }
        catch (ProgramTooLargeException)
        {
            return false;
        }
    }

    private static (string Source, string Edit) Mutate(Random random)
    {
        var (tokens, other) = (Corpus[random.Next(Corpus.Length)].ToArray(), Corpus[random.Next(Corpus.Length)]);
        var at = random.Next(tokens.Length);
        var token = tokens[at];
        tokens[at] = random.Next(10) switch
        {
            0 => "",
            1 => token + token,
            2 => token.Insert(random.Next(token.Length), $"{(char)random.Next(256)}"),
            3 => string.Concat(other.Skip(random.Next(other.Length)).Take(random.Next(1, 30))),
            _ => token,
        };

        // Like for like often still parses, and so reaches the later phases.
        if (tokens[at] == token)
        {
            var operands =
                Enumerable.Range(0, tokens.Length).Where(i => Regex.IsMatch(tokens[i], "^[a-z0-9']")).ToArray();
            at = operands[random.Next(operands.Length)];
            tokens[at] = random.Next(4) == 0
                ? $"{Extremes[random.Next(Extremes.Length)]} "
                : $"{tokens[operands[random.Next(operands.Length)]]} ";
        }

        return (string.Concat(tokens), string.Concat(tokens.Skip(at - 8).Take(16)).ReplaceLineEndings(" "));
    }
}
