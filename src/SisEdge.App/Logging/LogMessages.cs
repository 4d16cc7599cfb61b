using Microsoft.Extensions.Logging;
using SisEdge.Core.Live;

namespace SisEdge.App.Logging;

/// <summary>What the executable logs.</summary>
internal static partial class LogMessages
{
    /// <summary>For the projects that take a <see cref="Log"/>, and so need no logging package.</summary>
    public static Log AsLog(this ILogger logger) =>
        (severity, message) =>
            logger.Line(
                severity switch
                {
                    Severity.Warning => LogLevel.Warning,
                    Severity.Debug => LogLevel.Debug,
                    _ => LogLevel.Information,
                },
                message
            );

    [LoggerMessage("{Message}")]
    public static partial void Line(this ILogger logger, LogLevel level, string message);

    [LoggerMessage(LogLevel.Warning, "{Message}")]
    public static partial void Warning(this ILogger logger, string message);

    [LoggerMessage("Event {Sequence}, {Type}: {Message}")]
    public static partial void Event(this ILogger logger, LogLevel level, long sequence, string type, string message);

    [LoggerMessage(LogLevel.Information, "Advice: {Summary}")]
    public static partial void Advice(this ILogger logger, string summary);

    [LoggerMessage(LogLevel.Information, "Dashboard: {Address}")]
    public static partial void Dashboard(this ILogger logger, object address);

    [LoggerMessage(LogLevel.Information, "The plant model is unchanged.")]
    public static partial void ModelUnchanged(this ILogger logger);

    [LoggerMessage(LogLevel.Error, "{Part} has failed, through no fault of its input. Please report this:")]
    public static partial void InternalFailure(this ILogger logger, string part, Exception error);

    [LoggerMessage(LogLevel.Debug, "Running '{Command}'.")]
    public static partial void Running(this ILogger logger, string command);

    [LoggerMessage(LogLevel.Debug, "The search for advice took {Milliseconds} ms, and its result is {Fate}.")]
    public static partial void SearchEnded(this ILogger logger, double milliseconds, string fate);

    [LoggerMessage(LogLevel.Debug, "The ledger is saved.")]
    public static partial void Saved(this ILogger logger);

    [LoggerMessage(LogLevel.Debug, "Signals that are not good: {Signals}.")]
    public static partial void StaleSignals(this ILogger logger, string signals);
}
