using System.Net;
using Microsoft.AspNetCore.Http;
using Takt.Diagnostics;
using Takt.Monitoring;

namespace Takt.Serve.Http;

/// <summary>Ends a request with a status and words.</summary>
internal sealed class Refusal(int status, string message) : Exception(message)
{
    public int Status { get; } = status;
}

/// <summary>Stands before every route: it checks Host, Origin and the token, and turns failures into JSON.</summary>
internal sealed class Guard(ServeSettings settings)
{
    private readonly string[] _names = ["localhost", Dns.GetHostName(), .. settings.Hosts];

    public async Task Invoke(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy =
            "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "no-referrer";
        try
        {
            Admit(context.Request);
            await next(context);
            if (context.Response
                is { HasStarted: false, StatusCode: >= StatusCodes.Status400BadRequest and var status })
            {
                throw new Refusal(status, $"The API has no {context.Request.Method} at this path.");
            }
        }
        catch (Exception failure) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            context.Response.StatusCode = StatusOf(failure);
            if (context.Response.StatusCode == StatusCodes.Status500InternalServerError)
            {
                Console.Error.WriteLine($"error: Takt has a bug: {TerminalText.Neutralize(failure.Message)}");
            }

            await context.Response.WriteAsJsonAsync(new { Error = failure.Message });
        }
    }

    private static int StatusOf(Exception failure) => failure switch
    {
        Refusal refusal => refusal.Status,
        BadHttpRequestException bad => bad.StatusCode,
        MonitorException { Failure: MonitorFailure.NoSuchVariable } => StatusCodes.Status404NotFound,
        MonitorException { Failure: MonitorFailure.Refused } => StatusCodes.Status422UnprocessableEntity,
        MonitorException { Failure: MonitorFailure.Forbidden } => StatusCodes.Status403Forbidden,
        MonitorException => StatusCodes.Status503ServiceUnavailable,
        _ => StatusCodes.Status500InternalServerError,
    };

    private void Admit(HttpRequest request)
    {
        // A foreign page can point its own name at this address, but it cannot be served from a bare address.
        var host = request.Host.Host;
        if (!IPAddress.TryParse(host, out _) && !_names.Contains(host, StringComparer.OrdinalIgnoreCase))
        {
            throw new Refusal(
                StatusCodes.Status403Forbidden, "That host name is not this server's. Add it with --host.");
        }

        // A foreign page's images and scripts carry no Origin, yet could use up the scope. Its links may open the page.
        var isPage = StaticFiles.Has(request.Path);
        var isForeign = request.Headers.Origin is [_, ..] origin
            ? !string.Equals(origin, $"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase)
            : !isPage && request.Headers["Sec-Fetch-Site"] is ["cross-site" or "same-site"];
        if (isForeign)
        {
            throw new Refusal(StatusCodes.Status403Forbidden, "Requests from other sites' pages are refused.");
        }

        // The page itself holds no data, and must load in order to ask for the token.
        var isRead = HttpMethods.IsGet(request.Method);
        var isOpen = isRead && (settings.IsLoopback || isPage);
        if (!isOpen && !settings.Token.IsIn(request.Headers.Authorization))
        {
            request.HttpContext.Response.Headers.WWWAuthenticate = "Bearer";
            throw new Refusal(
                StatusCodes.Status401Unauthorized, "This needs the token, as Authorization: Bearer TOKEN.");
        }
    }
}
