using System.Text.Json.Nodes;
using Takt.Tests;

namespace Takt.Config.Tests;

public class DocumentationTests
{
    [Fact]
    public void The_schema_file_is_the_one_that_the_loader_describes()
    {
        var path = Repository.PathOf("io-config/takt.schema.json");
        if (Environment.GetEnvironmentVariable("TAKT_UPDATE_SCHEMA") == "1")
        {
            File.WriteAllText(path, ProjectFormat.JsonSchema());
        }

        Assert.True(File.ReadAllText(path) == ProjectFormat.JsonSchema(), "Run this test with TAKT_UPDATE_SCHEMA=1.");
    }

    [Fact]
    public void Every_key_is_documented()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/configuration.md"));
        var keys = KeysOf(JsonNode.Parse(ProjectFormat.JsonSchema())).ToList();

        Assert.Contains("following_error", keys);
        Assert.All(keys, key => Assert.Contains($"`{key}`", page));
    }

    [Fact]
    public void Every_code_is_documented()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/diagnostics/configuration.md"));

        Assert.All(Enum.GetValues<ConfigCode>(), code => Assert.Contains($"| TK{(int)code} |", page));
    }

    [Fact]
    public void The_documented_example_is_clean()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/configuration.md"));
        var example = page.Split("```yaml\n")[1].Split("```")[0];

        Assert.Empty(Sample.Check(example));
        Assert.NotEmpty(Sample.Load(example).Axes);
    }

    private static IEnumerable<string> KeysOf(JsonNode? node) => node switch
    {
        JsonObject schema => schema.SelectMany(member => KeysOf(member.Value))
            .Concat((schema["properties"] as JsonObject)?.Select(property => property.Key) ?? []),
        JsonArray choices => choices.SelectMany(KeysOf),
        _ => [],
    };
}
