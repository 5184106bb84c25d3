using System.Net;
using System.Net.Sockets;
using Takt.Config;
using Takt.Diagnostics;
using Takt.Monitoring;

namespace Takt.Serve.Modbus;

/// <summary>
/// Starts the server once a controller with a `modbus:` section is seen, and maps each of its runs anew.
/// </summary>
internal sealed class ModbusService : IDisposable
{
    private readonly Connection _connection;
    private readonly Timer _timer;
    private readonly Lock _gate = new();
    private (string RunId, ModbusMap? Map) _mapped = ("", null);
    private ModbusServer? _server;

    public ModbusService(Connection connection) =>
        (_connection, _timer) = (connection, new(_ => Look(), null, dueTime: 1, period: 500));

    public void Dispose()
    {
        _timer.Dispose();
        _server?.Dispose();
    }

    private void Look()
    {
        try
        {
            _ = MapOf(_connection.Link);
        }
        catch (MonitorException)
        {
            // Requests get an exception reply until a controller is back.
        }
    }

    private ModbusMap? MapOf(IControllerLink link)
    {
        lock (_gate)
        {
            if (_mapped.RunId != link.Info.RunId)
            {
                _mapped = (link.Info.RunId, Load(link.Info));
            }

            return _mapped.Map;
        }
    }

    private ModbusMap? Load(ControllerInfo info)
    {
        DiagnosticBag diagnostics = [];
        var config = info.ConfigPath is { } path ? ConfigLoader.Load(path, diagnostics)?.Modbus : null;
        var map = config is null ? null : new ModbusMap(config, info.Variables, diagnostics);
        if (diagnostics.HasErrors)
        {
            DiagnosticRenderer.Write(Console.Error, diagnostics);
            Console.Error.WriteLine("error: No Modbus variables are served for this run.");
            return null;
        }

        _server ??= config is null ? null : Listen(config);
        return map;
    }

    private ModbusServer? Listen(ModbusConfig config)
    {
        var server = new ModbusServer(config, Answer);
        try
        {
            Console.Error.WriteLine($"Modbus TCP: {server.Start()}");
            return server;
        }
        catch (SocketException failure)
        {
            Console.Error.WriteLine(
                $"error: Modbus cannot listen on {config.Listen}: {failure.Message}. Change `listen`.");
            server.Dispose();
            return null;
        }
    }

    private byte[] Answer(byte[] request, IPAddress peer)
    {
        var link = _connection.Link;
        var map = MapOf(link) ?? throw new ModbusException(ModbusError.DeviceFailure);
        return new ModbusFunctions(
            map, link.Read, values => link.Write(values, $"Modbus client {peer}")).Answer(request);
    }
}
