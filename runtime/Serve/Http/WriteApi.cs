using System.Diagnostics;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Takt.Monitoring;

namespace Takt.Serve.Http;

/// <summary>The routes that write, force and steer. <see cref="Guard"/> has checked the token.</summary>
internal sealed class WriteApi(Connection connection)
{
    private static readonly TimeSpan ControlLife = TimeSpan.FromSeconds(2);

    private readonly Dictionary<int, (string Client, long At)> _holders = [];

    public void Map(WebApplication app)
    {
        Post(app, "/api/write", (link, body, origin, _) => link.Write([body.Assignment(link)], origin));
        Post(app, "/api/force", (link, body, origin, _) => link.Force(body.Assignment(link), origin));
        Post(app, "/api/unforce", (link, body, origin, _) =>
            link.Unforce(body.All ? null : LiteralParser.Find(link.Info.Variables, Required(body.Name, "name")), origin));
        Post(app, "/api/axes/{axis}/{action}", Steer);
    }

    private static string Required(string? text, string field) =>
        text ?? throw new Refusal(StatusCodes.Status400BadRequest, $"The request lacks \"{field}\".");

    private static async Task<Body> Read(HttpRequest request)
    {
        try
        {
            return await JsonSerializer.DeserializeAsync<Body>(request.Body, JsonSerializerOptions.Web)
                ?? throw new JsonException("It is null.");
        }
        catch (JsonException failure)
        {
            throw new Refusal(StatusCodes.Status400BadRequest, $"The body is not the JSON expected. {failure.Message}");
        }
    }

    private void Post(WebApplication app, string route, Action<IControllerLink, Body, string, HttpRequest> change) =>
        app.MapPost(route, async context =>
        {
            var body = await Read(context.Request);
            change(connection.Link, body, $"HTTP client {context.Connection.RemoteIpAddress}", context.Request);
            connection.Forget();
            await context.Response.WriteAsJsonAsync(new { Done = true });
        });

    private void Steer(IControllerLink link, Body body, string origin, HttpRequest request)
    {
        var axis = link.Info.Axes.ToList().FindIndex(
            known => known.Name.Equals($"{request.RouteValues["axis"]}", StringComparison.OrdinalIgnoreCase));
        ManualCommand? command = request.RouteValues["action"] switch
        {
            "control" => body.Take ? ManualCommand.TakeControl : ManualCommand.ReleaseControl,
            "reset" => ManualCommand.Reset,
            "home" => ManualCommand.Home,
            "halt" => ManualCommand.Halt,
            "jog" => ManualCommand.Jog,
            _ => null,
        };
        if (axis < 0 || command is null)
        {
            throw new Refusal(StatusCodes.Status404NotFound, "There is no such axis or action.");
        }

        Authorize(axis, command.Value, Required(body.Client, "client"));
        link.Steer(axis, command.Value, body.Velocity, origin);
    }

    private void Authorize(int axis, ManualCommand command, string client)
    {
        lock (_holders)
        {
            var holder = _holders.TryGetValue(axis, out var held) && Stopwatch.GetElapsedTime(held.At) < ControlLife
                ? held.Client
                : null;
            if (holder != client && (holder is not null || command > ManualCommand.ReleaseControl))
            {
                throw new Refusal(StatusCodes.Status409Conflict,
                    holder is null ? "Take control of the axis first." : "Someone else has control of the axis.");
            }

            if (command == ManualCommand.TakeControl)
            {
                _holders[axis] = (client, Stopwatch.GetTimestamp());
            }
            else if (command == ManualCommand.ReleaseControl)
            {
                _holders.Remove(axis);
            }
        }
    }

    private sealed record Body(string? Name, string? Value, bool All, string? Client, bool Take, double Velocity)
    {
        public Assignment Assignment(IControllerLink link) =>
            LiteralParser.Assign(link.Info.Variables, Required(Name, "name"), Required(Value, "value"));
    }
}
