using SisEdge.App.Service.Watching;
using SisEdge.Core;
using SisEdge.Core.Observation;
using SisEdge.Core.Signals;
using SisEdge.Files;
using SisEdge.Ledger;

namespace SisEdge.App.Tests.Service;

public sealed class PlantWatchTests
{
    private const double Second = 1.0 / 3600;

    private static readonly GatewayDocument Example = GatewayFile.Read(
        Repository.File("examples/fuel-supply/gateway.yaml")
    );
    private static readonly DateTimeOffset Today = new(2026, 6, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly SteppedClock time = new(Today);

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    [InlineData(365 * 30)]
    [InlineData(-365 * 56)]
    public void AStepOfTheClockChangesNoHoursAndIsReportedOnce(int days)
    {
        var watch = Open();
        Pump(watch, seconds: 7200);
        time.Wall = time.Wall.AddDays(days);
        Pump(watch, seconds: 10);

        Assert.Equal(7209 * Second, PumpHours(watch), 1e-9);
        Assert.Equal(7210 * Second, watch.Snapshot().Hours, 1e-9);
        Assert.Single(watch.TakeEvents(), item => item.Type == EventTypes.ClockDoubtful);
        Assert.Equal(days < 0, watch.Clock.Doubt is not null);
    }

    [Fact]
    public void DowntimeAgesThePlantAndEarnsNoCredit()
    {
        var saved = RunForAMinute();
        time.Pass(TimeSpan.FromDays(10));
        var watch = Open(saved);
        Pump(watch, seconds: 1);

        Assert.Equal(saved.Hours + 240 + Second, watch.Snapshot().Hours, 1e-9);
        Assert.Equal(saved.Counters.Causes["PD.H"].Operating, PumpHours(watch));
    }

    [Fact]
    public void DowntimeThatABootClockHidIsCountedWhenTheClockIsSetButNeverAsRunning()
    {
        var saved = RunForAMinute();
        var truth = time.Wall.AddDays(10);
        time.Wall = DateTimeOffset.UnixEpoch;
        var watch = Open(saved);
        Pump(watch, seconds: 10);
        Assert.Equal(saved.Hours + (10 * Second), watch.Snapshot().Hours, 1e-9);
        Assert.NotNull(watch.Clock.Doubt);

        time.Wall = truth.AddSeconds(10);
        Pump(watch, seconds: 10);
        Assert.Equal(saved.Hours + 240 + (20 * Second), watch.Snapshot().Hours, 1e-9);
        Assert.All(watch.Snapshot().Counters.Causes.Values, cause => Assert.InRange(cause.Operating, 0, 80 * Second));
        Assert.Null(watch.Clock.Doubt);
    }

    [Fact]
    public void AClockThatWasPlainlyWrongAtTheStartCountsTheDowntimeHoweverLateItIsSet()
    {
        var saved = RunForAMinute();
        var truth = time.Wall.AddDays(400);
        time.Wall = DateTimeOffset.UnixEpoch;
        var watch = Open(saved);
        time.Pass(TimeSpan.FromHours(5));
        watch.CatchUp();

        time.Wall = truth;
        watch.CatchUp();

        Assert.Equal(saved.Hours + (400 * 24), watch.Snapshot().Hours, 1e-6);
    }

    [Fact]
    public void TimeInWhichTheProcessStoodStillIsNotObserved()
    {
        var watch = Open();
        Pump(watch, seconds: 11);
        time.Pass(TimeSpan.FromHours(5));
        watch.Take(Batch());

        Assert.Equal(10 * Second, PumpHours(watch), 1e-9);
        Assert.InRange(watch.Snapshot().Counters.Causes["TK.L"].Operating, 0, 11 * Second);
    }

    [Fact]
    public void ADeviceThatFallsSilentTurnsStaleAndKeepsTheTimeOfItsLastReading()
    {
        var watch = Open();
        Pump(watch, seconds: 1);
        var readAt = time.Wall;
        time.Pass(TimeSpan.FromMinutes(1));
        watch.CatchUp();

        var level = watch.Signals.States().Single(signal => signal.Id == "level");
        Assert.Equal((Quality.Stale, 50, readAt), (level.Quality, level.Value, level.Time));
        Assert.Equal(["S3"], watch.Snapshot().Unknown.ToArray());
        Assert.Equal(EventTypes.DeviceLost, Assert.Single(watch.TakeEvents()).Type);
    }

    [Theory]
    [InlineData(LedgerKind.Real, 3600.0)]
    [InlineData(LedgerKind.Simulated, null)]
    public void ReadingsOfTheOtherKindAreRefused(LedgerKind kind, double? speed)
    {
        var watch = Open(kind: kind);
        watch.Take(Batch(winding: 150) with { SimulatedSpeed = speed });

        Assert.Contains("winding_temp", watch.Snapshot().Stale);
        Assert.Empty(watch.Snapshot().Tallies.Failures);
        Assert.Equal((kind, 1), (watch.Provenance.Kind, watch.Clock.Speed));
    }

    [Fact]
    public void ANewLedgerThatMeetsTheSimulatorIsSimulatedAndKeepsItsPace()
    {
        var watch = Open(kind: LedgerKind.Undecided);
        watch.Take(Batch() with { SimulatedSpeed = 3600 });
        time.Pass(TimeSpan.FromSeconds(2));
        watch.Take(Batch(winding: 150) with { SimulatedSpeed = 3600 });

        Assert.Equal(2, PumpHours(watch), 1e-9);
        Assert.True(Assert.Single(watch.TakeEvents()).Simulated);
    }

    [Fact]
    public void ATestRigIsRefusedARealLedger() =>
        Assert.Throws<BadInputException>(() =>
            new Provenance(Example.Gateway with { Simulated = true }, LedgerKind.Real)
        );

    [Fact]
    public void AnAnalogueValueIsPublishedAgainOnlyOnceItHasLeftItsDeadband()
    {
        var signals = new SignalTable(Example.Gateway.Signals);
        long VersionAt(double level)
        {
            signals.Apply([new("level", level, Quality.Good)], Today);
            return signals.Version;
        }

        var first = VersionAt(50);
        Assert.Equal([first, first, first + 1], [VersionAt(50.2), VersionAt(50.4), VersionAt(50.6)]);
    }

    private static double PumpHours(PlantWatch watch) => watch.Snapshot().Counters.Causes["PD.H"].Operating;

    private PlantWatch Open(Evidence? saved = null, LedgerKind kind = LedgerKind.Real) =>
        new(Example.Gateway, Example.Plant.Plant, new(kind, saved, 0, 0, null, null), time);

    private Evidence RunForAMinute()
    {
        var watch = Open();
        Pump(watch, seconds: 60);
        return watch.Snapshot();
    }

    private void Pump(PlantWatch watch, int seconds)
    {
        for (var poll = 0; poll < seconds; poll++)
        {
            time.Pass(TimeSpan.FromSeconds(1));
            watch.Take(Batch());
            watch.CatchUp();
        }
    }

    private ReadingBatch Batch(double winding = 60) =>
        new(
            "plc",
            time.GetTimestamp(),
            [
                new("level", 50, Quality.Good),
                new("winding_temp", winding, Quality.Good),
                new("pump_command", 1, Quality.Good),
                new("pump_running", 1, Quality.Good),
                new("outlet_open", 0, Quality.Good),
                new("drain_bypass", 0, Quality.Good),
            ]
        );
}
