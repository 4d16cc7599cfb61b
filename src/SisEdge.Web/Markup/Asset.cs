namespace SisEdge.Web.Markup;

/// <summary>The style sheets, the script and the icon, which are built into the executable.</summary>
internal static class Asset
{
    /// <summary>Null if there is no asset of this name.</summary>
    public static Stream? Open(string name) =>
        name.Length == 0 ? null : typeof(Asset).Assembly.GetManifestResourceStream(name);

    public static string ContentType(string name) =>
        Path.GetExtension(name) switch
        {
            ".css" => "text/css; charset=utf-8",
            ".js" => "text/javascript; charset=utf-8",
            _ => "image/svg+xml",
        };

    public static Html Inline(string name)
    {
        using var reader = new StreamReader(Open(name)!);
        var html = Html.None;
        html.AppendLiteral(reader.ReadToEnd());
        return html;
    }
}
