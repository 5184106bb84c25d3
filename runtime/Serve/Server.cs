using System.Net;
using System.Net.Sockets;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Takt.Diagnostics;
using Takt.Monitoring;
using Takt.Serve.Http;
using Takt.Serve.Modbus;

namespace Takt.Serve;

/// <summary>Puts the parts of `takt serve` together, and runs them until a signal comes.</summary>
internal static class Server
{
    public const int MostConnections = 200, LargestBody = 16 * 1024, LongestRequestLine = 32 * 1024;

    public static void Run(ServeSettings settings)
    {
        // The empty builder reads no settings from the environment, so nothing but --listen can open a port.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => Configure(kestrel, settings));
        builder.WebHost.UseKestrelHttpsConfiguration();
        builder.Services.AddRoutingCore().ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.Converters.Add(new JsonStringEnumConverter());
            json.SerializerOptions.NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals;
        });
        builder.Services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);

        // A request holds its thread until the controller answers; a jog must not queue behind those that wait.
        ThreadPool.SetMinThreads(MostConnections, 1);
        using var connection = new Connection(settings.Controller);
        using var scopes = new Scopes(connection);
        using var app = builder.Build();
        app.Use(new Guard(settings).Invoke);
        app.UseRouting();
        new ReadApi(connection, scopes).Map(app);
        new WriteApi(connection).Map(app);
        new MetricsPage(connection).Map(app);
        StaticFiles.Map(app);
        try
        {
            app.Start();
        }
        catch (InvalidOperationException e) when (settings.Certificate is not null)
        {
            throw new ServeException($"Cannot use the certificate: {e.Message}");
        }
        catch (Exception e) when (e is IOException or SocketException)
        {
            throw new ServeException($"Cannot listen on {settings.EndPoint}: {e.GetBaseException().Message}. Choose "
                + "another address or port with --listen.");
        }

        Announce(settings, app.Urls.First());
        Greet(connection);
        using var modbus = new ModbusService(connection);
        app.WaitForShutdown();
    }

    private static void Configure(KestrelServerOptions kestrel, ServeSettings settings)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxConcurrentConnections = MostConnections;
        kestrel.Limits.MaxRequestBodySize = LargestBody;
        kestrel.Limits.MaxRequestLineSize = LongestRequestLine;
        kestrel.Limits.RequestHeadersTimeout = TimeSpan.FromSeconds(10);
        kestrel.Limits.KeepAliveTimeout = TimeSpan.FromSeconds(30);
        kestrel.Listen(settings.EndPoint, listener =>
        {
            listener.Protocols = HttpProtocols.Http1;
            if (settings.Certificate is { } certificate)
            {
                listener.UseHttps(certificate, https => https.ServerCertificateChain = settings.Chain);
            }
        });
    }

    private static void Greet(Connection connection)
    {
        try
        {
            _ = connection.Link;
        }
        catch (MonitorException failure)
        {
            Console.Error.WriteLine($"Waiting for the controller. {TerminalText.Neutralize(failure.Message)}");
        }
    }

    private static void Announce(ServeSettings settings, string url)
    {
        if (!settings.IsLoopback && settings.Certificate is null)
        {
            Console.Error.WriteLine("warning: Without --tls-cert, anyone on this network can read the token.");
        }

        if (settings.Certificate is { } certificate && certificate.NotAfter < DateTime.Now)
        {
            Console.Error.WriteLine(
                $"warning: The certificate expired on {certificate.NotAfter:yyyy-MM-dd}. Renew it.");
        }

        var shown = url.Replace("//0.0.0.0:", $"//{Dns.GetHostName()}:", StringComparison.Ordinal)
            .Replace("//[::]:", $"//{Dns.GetHostName()}:", StringComparison.Ordinal);
        Console.Error.WriteLine(
            $"Dashboard: {shown}/{(settings.Token.IsMadeUp ? $"#token={settings.Token.Text}" : "")}");
    }
}
