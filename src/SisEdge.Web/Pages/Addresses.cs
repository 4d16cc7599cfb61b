using SisEdge.Core.Plants;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Pages;

/// <summary>Where the dashboard's links lead.</summary>
internal static class Addresses
{
    /// <summary>Stands for both results of a proof test, so that the form offers them and presumes neither.</summary>
    public const string AnyTest = "test";

    /// <summary>Stands for accepted, deferred and rejected in the same way.</summary>
    public const string AnyAnswer = "answer";

    public static string Of(Entry entry)
    {
        var page = entry switch
        {
            Hazard => "/hazards",
            Measure => "/measures",
            Instrument => "/instruments",
            Cause => "/causes",
            Equipment => "/equipment",
            _ => "/device-types",
        };
        return $"{page}?id={Uri.EscapeDataString(entry.Id)}";
    }

    /// <summary>A link to the record form, with what is known filled in.</summary>
    /// <param name="more">Further parameters, escaped and each with its ampersand.</param>
    public static Html Record(string label, string type, string subject, string more = "")
    {
        var address = $"/record?type={type}&subject={Uri.EscapeDataString(subject)}{more}";
        return $"<a class='action' href='{address}' aria-label='{label} {subject}'>{label}</a> ";
    }
}
