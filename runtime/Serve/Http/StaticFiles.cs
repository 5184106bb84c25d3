using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Takt.Serve.Http;

/// <summary>The dashboard's files, which are built into the program.</summary>
internal static class StaticFiles
{
    private const string Prefix = "wwwroot";

    private static readonly Dictionary<string, string> Resources =
        typeof(StaticFiles).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .ToDictionary(name => name[Prefix.Length..] is "/index.html" ? "/" : name[Prefix.Length..]);

    public static bool Has(PathString path) => Resources.ContainsKey(path.Value ?? "");

    public static void Map(WebApplication app)
    {
        foreach (var (path, resource) in Resources)
        {
            var type = Path.GetExtension(resource) switch
            {
                ".html" => "text/html",
                ".css" => "text/css",
                ".svg" => "image/svg+xml",
                _ => "text/javascript",
            };
            app.MapGet(path, () =>
                Results.Stream(
                    typeof(StaticFiles).Assembly.GetManifestResourceStream(resource)!, $"{type}; charset=utf-8"));
        }
    }
}
