using System.CommandLine;
using Takt.Diagnostics;
using Takt.Serve;

const int WrongUsage = 2;

var name = new Option<string>("--name") { Description = "Which controller, if several run", HelpName = "NAME" };
var listen = new Option<string>("--listen")
{
    Description = "Where to serve. Off loopback, reads need the token too",
    HelpName = "ADDRESS:PORT",
    DefaultValueFactory = _ => "127.0.0.1:8080",
};
var hosts = new Option<string[]>("--host") { Description = "A further name that browsers may use", HelpName = "NAME" };
var tokenFile = new Option<string>("--token-file")
{
    Description = "Holds the token; else TAKT_TOKEN does, else one is made and printed",
    HelpName = "FILE",
};
var certificate = new Option<string>("--tls-cert") { Description = "Serve HTTPS with this PEM", HelpName = "FILE" };
var key = new Option<string>("--tls-key") { Description = "The certificate's private key", HelpName = "FILE" };
var command = new Command("serve", "Serve the dashboard, the HTTP API, metrics and Modbus TCP for a running controller")
{
    name, listen, hosts, tokenFile, certificate, key, new System.CommandLine.Help.HelpOption(),
};
command.SetAction(parsed =>
{
    var endPoint = ServeSettings.ParseEndPoint(parsed.GetRequiredValue(listen));
    var settings = new ServeSettings(endPoint, Token.From(parsed.GetValue(tokenFile)))
    {
        Controller = parsed.GetValue(name),
        Hosts = parsed.GetValue(hosts) ?? [],
    };
    Server.Run(settings.WithCertificate(parsed.GetValue(certificate), parsed.GetValue(key)));
});

try
{
    var parsed = command.Parse(args, new() { ResponseFileTokenReplacer = null });
    return parsed.Errors.Count > 0
        ? throw new ServeException($"{parsed.Errors[0].Message} `takt serve --help` shows how to use it.")
        : parsed.Invoke(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
}
catch (ServeException failure)
{
    Console.Error.WriteLine($"error: {TerminalText.Neutralize(failure.Message)}");
    return WrongUsage;
}
