using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace Takt.Serve;

/// <summary>The server cannot start. The message is for the user.</summary>
internal sealed class ServeException(string message) : Exception(message);

internal sealed record ServeSettings(IPEndPoint EndPoint, Token Token)
{
    public string? Controller { get; init; }

    public IReadOnlyList<string> Hosts { get; init; } = [];

    public X509Certificate2? Certificate { get; init; }

    /// <summary>All of the certificate's file, since a browser needs the intermediate ones too.</summary>
    public X509Certificate2Collection Chain { get; } = [];

    public bool IsLoopback => IPAddress.IsLoopback(EndPoint.Address);

    public static IPEndPoint ParseEndPoint(string text)
    {
        // A bare address would parse too, as port 0.
        var address = text.Replace("localhost:", "127.0.0.1:", StringComparison.Ordinal);
        return IPEndPoint.TryParse(address, out var given) && address.Contains(address[0] == '[' ? "]:" : ":")
            && (address[0] == '[' || given.AddressFamily == AddressFamily.InterNetwork)
            ? given
            : throw new ServeException($"--listen takes an address and a port, such as 127.0.0.1:8080, not '{text}'.");
    }

    public ServeSettings WithCertificate(string? path, string? keyPath)
    {
        if (path is null)
        {
            return keyPath is null ? this : throw new ServeException("--tls-key needs --tls-cert.");
        }

        try
        {
            var secured = this with { Certificate = X509Certificate2.CreateFromPemFile(path, keyPath) };
            secured.Chain.ImportFromPemFile(path);
            return secured;
        }
        catch (Exception e)
            when (e is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new ServeException($"Cannot use the certificate {path}, in PEM form with its key: {e.Message}");
        }
    }
}

/// <param name="IsMadeUp">Nobody knows it yet, so it must be shown.</param>
internal sealed record Token(string Text, bool IsMadeUp)
{
    private const int Shortest = 16;

    public static Token From(string? file)
    {
        string? text;
        try
        {
            text = file is null ? Environment.GetEnvironmentVariable("TAKT_TOKEN") : File.ReadAllText(file).Trim();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new ServeException($"Cannot read the token: {e.Message}");
        }

        return text is null ? new(RandomNumberGenerator.GetHexString(32, lowercase: true), IsMadeUp: true)
            : text.Length >= Shortest && text.All(c => c is > ' ' and <= '~') ? new(text, IsMadeUp: false)
            : throw new ServeException($"The token needs at least {Shortest} ASCII characters, without spaces.");
    }

    /// <summary>Hashes have one length, so the time taken tells nothing of the token.</summary>
    public bool IsIn(string? authorization) => CryptographicOperations.FixedTimeEquals(
        SHA256.HashData(Encoding.UTF8.GetBytes(authorization ?? "")),
        SHA256.HashData(Encoding.UTF8.GetBytes($"Bearer {Text}")));
}
