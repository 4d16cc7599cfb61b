using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Http;
using SisEdge.Core;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Serving;

/// <summary>Reading requests and writing replies.</summary>
internal static class HttpExchange
{
    /// <summary>A query parameter; null if it is missing or blank.</summary>
    public static string? Text(this IQueryCollection query, string name) =>
        query[name].LastOrDefault()?.Trim() is { Length: > 0 } text ? text : null;

    public static int? Count(this IQueryCollection query, string name, int most) =>
        query.Text(name) switch
        {
            null => null,
            var text
                when int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count >= 1 && count <= most =>
                count,
            var text => throw new BadInputException($"{name}: '{text}' is not a whole number from 1 to {most}."),
        };

    public static DateTimeOffset? Time(this IQueryCollection query, string name) =>
        query.Text(name) switch
        {
            null => null,
            var text
                when DateTimeOffset.TryParseExact(
                    text,
                    ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK"],
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.AssumeUniversal,
                    out var time
                ) => time,
            var text => throw new BadInputException(
                $"{name}: '{text}' is not a date; write 2026-03-01 or 2026-03-01T14:30Z."
            ),
        };

    public static bool FromScratch(this IQueryCollection query) =>
        query.Text("from") switch
        {
            null => false,
            "scratch" => true,
            var text => throw new BadInputException(
                $"from: '{text}' is not known; write from=scratch, or leave it out."
            ),
        };

    public static bool Planned(this IQueryCollection query) =>
        query.Text("intervals") switch
        {
            null => false,
            "planned" => true,
            var text => throw new BadInputException(
                $"intervals: '{text}' is not known; write intervals=planned, or leave it out."
            ),
        };

    public static async Task WriteHtmlAsync(this HttpContext context, Html html)
    {
        context.Response.ContentType = "text/html; charset=utf-8";
        await using var writer = new StreamWriter(context.Response.Body, bufferSize: 8192, leaveOpen: true);
        await html.WriteAsync(writer, context.RequestAborted);
    }

    public static async Task<T> ReadJsonAsync<T>(this HttpContext context, JsonTypeInfo<T> type)
    {
        // No HTML form can send this type, so another site cannot make an old browser post here either.
        if (!context.Request.HasJsonContentType())
        {
            throw new RefusedException(
                StatusCodes.Status415UnsupportedMediaType,
                "Send a JSON object, with Content-Type: application/json."
            );
        }

        try
        {
            return await JsonSerializer.DeserializeAsync(context.Request.Body, type, context.RequestAborted)
                ?? throw new JsonException();
        }
        catch (JsonException error)
        {
            var keys = string.Join(", ", type.Properties.Select(property => property.Name));
            throw new BadInputException(
                $"The JSON is malformed, or has an unknown key or a wrong value, at {error.Path ?? "$"}. "
                    + $"The keys are {keys}.",
                error
            );
        }
    }

    public static Task WriteJsonAsync<T>(
        this HttpContext context,
        T value,
        JsonTypeInfo<T> type,
        int status = StatusCodes.Status200OK
    )
    {
        context.Response.StatusCode = status;
        context.Response.ContentType = "application/json; charset=utf-8";
        return JsonSerializer.SerializeAsync(context.Response.Body, value, type, context.RequestAborted);
    }
}
