using SisEdge.App.Service.Advising;
using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Files;
using SisEdge.Ledger;

namespace SisEdge.App.Tests.Survival;

/// <summary>
/// Saves what the service would for a busy plant: evidence and a trend point each time, five events and an advice each
/// day.
/// </summary>
internal sealed class AgeingLedger : IDisposable
{
    private const int EventsPerDay = 5;

    private readonly PlantDocument document;
    private readonly LedgerWriter writer;
    private readonly Observer observer;
    private readonly DateTimeOffset origin;
    private double hours;
    private int days;

    public AgeingLedger(string folder, PlantDocument document, DateTimeOffset origin)
    {
        (this.document, this.origin, writer) = (document, origin, LedgerWriter.Open(folder));
        observer = new(
            document.Plant,
            Evidence.None(origin),
            0,
            _ => "plc",
            signal => signal.StartsWith("pump", StringComparison.Ordinal) ? 1 : 0
        );
    }

    public int Saves { get; private set; }

    public int Events { get; private set; }

    public void RunUntil(double day, TimeSpan saveEvery)
    {
        while (hours < day * 24)
        {
            hours += saveEvery.TotalHours;
            Save();
        }
    }

    public void Dispose() => writer.Dispose();

    private void Save()
    {
        observer.Advance(hours, origin.AddHours(hours), inTouch: true);
        observer.Sample("plc");
        var newDay = days < hours / 24;
        for (; days < hours / 24; days++)
        {
            for (var i = 0; i < EventsPerDay; i++)
            {
                observer.Record(
                    new(Id: $"WO-{days}-{i}", Type: EventTypes.Demand, Subject: "S3", By: "night shift"),
                    "cli",
                    () => []
                );
            }
        }

        var (events, evidence) = (observer.TakeEvents(), observer.Snapshot());
        StoredAdvice[] advice = newDay
            ?
            [
                new(
                    new Advisor().Advise(document.Plant, evidence) with
                    {
                        Sequence = days,
                        Time = evidence.Time,
                        Model = document.Plant.Hash,
                    },
                    evidence
                ),
            ]
            : [];
        var trend = Situation.Of(document.Plant, evidence).TrendPoint();
        Assert.Null(
            writer.Save(
                new(
                    LedgerKind.Real,
                    evidence,
                    days,
                    events,
                    advice,
                    Saves == 0 ? [new(document.Plant.Hash, document.Text)] : [],
                    trend
                )
            )
        );
        (Saves, Events) = (Saves + 1, Events + events.Count);
    }
}
