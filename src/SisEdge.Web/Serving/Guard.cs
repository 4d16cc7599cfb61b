using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using SisEdge.Core;
using SisEdge.Core.Gateways;

namespace SisEdge.Web.Serving;

/// <summary>
/// Who may do what. A browser that has signed in holds a cookie that only reads: recording takes the token itself, so
/// neither another site nor a passer-by at a wall panel can record.
/// </summary>
internal sealed class Guard
{
    public const string NoTokenSet =
        "Recording is off, because no token is set. Give http.token_file or http.token_env in the gateway file, "
        + "and restart.";
    private const string Bearer = "Bearer ";
    private static readonly TimeSpan SignInLife = TimeSpan.FromDays(365);

    private readonly HttpSettings settings;

    public Guard(HttpSettings settings)
    {
        this.settings = settings;
        if (!OnLoopback && !HasToken)
        {
            throw new BadInputException(
                $"The dashboard needs a token to listen on {settings.Listen}. Set one under http:, "
                    + "or listen on 127.0.0.1."
            );
        }
    }

    public bool HasToken => Token.Length > 0;

    private bool OnLoopback => IPAddress.IsLoopback(settings.Listen.Address);

    private string Token => settings.Token?.Reveal() ?? "";

    // Derived from the token, so that a panel stays signed in across a restart and is signed out by a new token.
    private string ReadingPass =>
        Convert.ToHexString(HMACSHA256.HashData(Encoding.UTF8.GetBytes(Token), "sisedge reading pass"u8));

    /// <summary>
    /// Refuses a foreign Host header, which is how DNS rebinding looks, and whatever another site's page sends.
    /// </summary>
    public void Admit(HttpRequest request)
    {
        if (!IsOwnName(request))
        {
            throw new RefusedException(
                StatusCodes.Status403Forbidden,
                "The gateway does not go by the name in this request. If it should, "
                    + "add the name to http.hosts in the gateway file."
            );
        }

        if (IsFromAnotherSite(request))
        {
            throw new RefusedException(
                StatusCodes.Status403Forbidden,
                "Requests from another site's pages are refused. Open the dashboard itself."
            );
        }
    }

    public bool MayRead(HttpRequest request) =>
        OnLoopback || CarriesToken(request) || Same(request.Cookies[CookieName(request)], ReadingPass);

    public void DemandToken(HttpRequest request)
    {
        if (!HasToken)
        {
            throw new RefusedException(StatusCodes.Status403Forbidden, NoTokenSet);
        }

        if (!CarriesToken(request))
        {
            throw new RefusedException(
                StatusCodes.Status401Unauthorized,
                "Nothing was recorded: the token is missing or wrong."
            );
        }
    }

    public bool TrySignIn(HttpContext context, string? offered)
    {
        if (!IsToken(offered))
        {
            return false;
        }

        var options = new CookieOptions
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Secure = context.Request.IsHttps,
            MaxAge = SignInLife,
        };
        context.Response.Cookies.Append(CookieName(context.Request), ReadingPass, options);
        return true;
    }

    // Browsers share cookies between ports, and one machine may run two gateways.
    private static string CookieName(HttpRequest request) => $"sisedge-{request.HttpContext.Connection.LocalPort}";

    // Hashing first hides the length as well as the content.
    private static bool Same(string? offered, string expected) =>
        offered is not null
        && CryptographicOperations.FixedTimeEquals(
            SHA256.HashData(Encoding.UTF8.GetBytes(offered)),
            SHA256.HashData(Encoding.UTF8.GetBytes(expected))
        );

    private static bool IsFromAnotherSite(HttpRequest request)
    {
        var origin = request.Headers.Origin.ToString();
        if (
            origin.Length > 0
            && !string.Equals(origin.Split("://")[^1], request.Host.Value, StringComparison.OrdinalIgnoreCase)
        )
        {
            return true;
        }

        var followsLink = HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Dest"] == "document";
        return request.Headers["Sec-Fetch-Site"].ToString() is not ("" or "same-origin" or "none") && !followsLink;
    }

    private bool IsToken(string? offered) => HasToken && Same(offered?.Trim(), Token);

    private bool CarriesToken(HttpRequest request)
    {
        var header = request.Headers.Authorization.ToString();
        return header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase) && IsToken(header[Bearer.Length..]);
    }

    private bool IsOwnName(HttpRequest request)
    {
        var name = request.Host.Host.TrimEnd('.');
        if (settings.Hosts.Append("localhost").Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            return true;
        }

        var reached = request.HttpContext.Connection.LocalIpAddress;
        return IPAddress.TryParse(name, out var address)
            && (
                IPAddress.IsLoopback(address)
                || address.Equals(reached is { IsIPv4MappedToIPv6: true } ? reached.MapToIPv4() : reached)
            );
    }
}
