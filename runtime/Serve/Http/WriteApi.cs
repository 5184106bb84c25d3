using System.Diagnostics;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Takt.Blocks.Motion;
using Takt.Monitoring;

namespace Takt.Serve.Http;

/// <summary>The routes that write, force and steer. <see cref="Guard"/> has checked the token.</summary>
internal sealed class WriteApi(Connection connection)
{
    private static readonly TimeSpan ControlLife = TimeSpan.FromSeconds(2);

    private readonly Dictionary<(string Run, int Axis), (string Client, long At)> _holders = [];

    public void Map(WebApplication app)
    {
        Post(app, "/api/write", (link, body, origin, _) => link.Write([body.Assignment(link)], origin));
        Post(app, "/api/force", (link, body, origin, _) => link.Force(body.Assignment(link), origin));
        Post(app, "/api/unforce", (link, body, origin, _) =>
            link.Unforce(
                body.All ? null : LiteralParser.Find(link.Info.Variables, Required(body.Name, "name")), origin));
        Post(app, "/api/axes/{axis}/{action}", Steer);
    }

    private static string Required(string? text, string field) => text ?? throw Lacks(field);

    private static T Required<T>(T? value, string field)
        where T : struct => value ?? throw Lacks(field);

    private static Refusal Lacks(string field) =>
        new(StatusCodes.Status400BadRequest, $"The request lacks \"{field}\".");

    private static async Task<Body> Read(HttpRequest request)
    {
        try
        {
            return await JsonSerializer.DeserializeAsync<Body>(request.Body, JsonSerializerOptions.Web)
                ?? throw new JsonException();
        }
        catch (JsonException failure)
        {
            throw new Refusal(StatusCodes.Status400BadRequest, failure.Path switch
            {
                "$.value" => "\"value\" takes an ST literal in a JSON string, such as \"42\" or \"TRUE\".",
                ['$', '.', .. var field] => $"\"{field}\" has a value of the wrong kind.",
                _ => "The body must be a JSON object.",
            });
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
            "control" => Required(body.Take, "take") ? ManualCommand.TakeControl : ManualCommand.ReleaseControl,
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

        var velocity = command == ManualCommand.Jog ? Required(body.Velocity, "velocity") : 0;
        if (!double.IsFinite(velocity))
        {
            throw new Refusal(StatusCodes.Status400BadRequest, "\"velocity\" must be a finite number.");
        }

        var held = (link.Info.RunId, axis);
        Authorize(held, command.Value, Required(body.Client, "client"));
        try
        {
            link.Steer(axis, command.Value, velocity, origin);
        }
        catch (MonitorException) when (command == ManualCommand.TakeControl)
        {
            // Control that the controller did not grant must not lock others out.
            lock (_holders)
            {
                _holders.Remove(held);
            }

            throw;
        }
    }

    private void Authorize((string Run, int Axis) axis, ManualCommand command, string client)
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

    private sealed record Body(string? Name, string? Value, bool All, string? Client, bool? Take, double? Velocity)
    {
        public Assignment Assignment(IControllerLink link) =>
            LiteralParser.Assign(link.Info.Variables, Required(Name, "name"), Required(Value, "value"));
    }
}
