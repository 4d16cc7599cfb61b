using System.Text;
using SisEdge.Core;
using SisEdge.Files.Exports;

namespace SisEdge.Files.Tests.Exports;

public sealed class HistorianExportTests
{
    private const string Long =
        "time,tag,value\n2026-03-01 12:00,level,50.5\n2026-03-01 12:00,pump,1\n2026-03-14 13:00,pump,0\n";

    private const string WinCc = """
        "VarName";"TimeString";"VarValue";"Validity";"Time_ms"
        "level";"01.03.2026 12:00:00";50,5;1;46082500000
        "P-101.RUN";"01.03.2026 12:00:00";1;1;46082500000
        "P-101.RUN";"14.03.2026 13:00:00";0;1;46095541666,6667
        "$RT_COUNT$";4;;;
        """;

    private static readonly string[] Expected =
    [
        "03-01 11:00:00 level 50.5",
        "03-01 11:00:00 pump 1",
        "03-14 12:00:00 pump 0",
    ];

    [Theory]
    [InlineData(Long)]
    [InlineData(WinCc)]
    [InlineData("Timestamp,Level (%),P-101.RUN\n2026-03-01T12:00:00+01:00,50.5 %,ON\n2026-03-14T12:00:00Z,,off\n")]
    [InlineData(
        "Time (UTC)\tlevel\tpump\n\t%\t\n2026/03/01 11:00\t50,5\tTRUE\n2026/03/14 12:00\t\tFALSE\nTotal: 2 rows\n"
    )]
    [InlineData("sep=;\nPlant export\n\nDatum;Uhrzeit;level;pump\n1.3.26;12:00;50,5;WAHR\n\n14.3.26;13:00;;FALSCH\n")]
    [InlineData("Date,level,pump\n3/1/2026 12:00:00 PM,50.5,1\n3/14/2026 1:00:00 PM,,0\n")]
    [InlineData("Date,level,pump\n01/03/2026 12:00,50.5,1\n14/03/2026 13:00,,0\n")]
    [InlineData(",level,pump\n1772362800,50.5,1\n1773489600000,,0\n")]
    [InlineData("time,level,pump\n46082.5,50.5,1\n46095.5416666667,,0\n")]
    [InlineData("time,level,pump\n2026-03-14 13:00,,0\n2026-03-01 12:00,5.05e1,1\n")]
    [InlineData(
        "Tag,Time,State\npump,01-Mar-26 12:00:00,Active\npump,14-Mar-26 13:00:00,Cleared\nlevel,01-Mar-26 "
            + "12:00:00,50.5\n"
    )]
    [InlineData(
        "time, tag, value, quality\n2026-03-01 12:00, \"level\", 50.5, Good\n2026-03-01 12:00, pump, 1, "
            + "192\n2026-03-14 13:00, PUMP, 0, 0xC0"
    )]
    public void Every_layout_gives_the_same_values(string text) => Assert.Equal(Expected, Export.Values(text));

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("latin1", false, "\r\n")]
    public void Encoding_and_line_ends_change_nothing(string name, bool mark, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes =
        [
            .. mark ? encoding.GetPreamble() : [],
            .. encoding.GetBytes(("Füllstand\n" + Long).Replace("\n", lineEnd)),
        ];
        Assert.Equal(Expected, Export.Read(bytes).Values);
    }

    [Theory]
    [InlineData("time,tag,value\n{0},level,I/O Timeout", "'I/O Timeout'")]
    [InlineData("time,tag,value\n{0},level,", "an empty value")]
    [InlineData("time,tag,value\n{0},level,NaN", "'NaN'")]
    [InlineData("time,tag,value,quality\n{0},level,5,Uncertain", "quality 'Uncertain'")]
    [InlineData("time,tag,value,quality\n{0},level,5,0", "quality '0'")]
    [InlineData("time,tag,value,quality\n{0},level,5,64", "quality '64'")]
    [InlineData("time,tag,value,validity\n{0},level,5,2", "quality '2'")]
    [InlineData("time,level,status\n{0},5,Bad", "quality 'Bad'")]
    [InlineData("time,level quality,level\n{0},Bad,5", "quality 'Bad'")]
    public void What_is_not_plainly_good_is_unobserved_and_listed(string text, string listed)
    {
        var (values, summary) = Export.Read(Encoding.UTF8.GetBytes(text.Replace("{0}", "2026-03-01 12:00")));
        Assert.Equal(["03-01 11:00:00 level NaN"], values);
        Assert.Equal(KeyValuePair.Create(listed, 1L), Assert.Single(summary.Unreadable));
    }

    [Fact]
    public void Unknown_tags_signals_without_rows_and_stops_of_logging_are_told()
    {
        var (values, summary) = Export.Read(
            "tag;time;value\nlevel;2026-03-01 12:00;1\nTI-9;2026-03-01 12:00;1\n$RT_OFF$;2026-03-01 13:00;0"u8.ToArray()
        );
        Assert.Equal(["03-01 11:00:00 level 1", "03-01 12:00:00 stopped"], values);
        Assert.Equal(["TI-9"], summary.UnknownTags);
        Assert.Equal(["pump"], summary.SignalsWithoutRows);
    }

    [Theory]
    [InlineData("01:30 02:10 02:50 02:10 02:50 03:30", "23:30 00:10 00:50 01:10 01:50 02:30")]
    [InlineData("00:00 01:00 02:00 02:00 03:00", "22:00 23:00 00:00 01:00 02:00")]
    [InlineData("01:59 02:00 02:00 02:30 02:00 03:00", "23:59 00:00 00:00 00:30 01:00 02:00")]
    public void The_order_of_the_rows_settles_the_hour_that_autumn_repeats(string local, string utc)
    {
        var rows = local.Split(' ').Select((time, index) => $"2025-10-26 {time},level,{index}").ToList();
        var pump = rows.ConvertAll(row => row.Replace("level", "pump"));
        IEnumerable<string>[] orders =
        [
            rows,
            Enumerable.Reverse(rows),
            pump.Concat(rows),
            pump.Zip(rows).SelectMany(pair => new[] { pair.First, pair.Second }),
            Enumerable.Reverse(pump).Concat(Enumerable.Reverse(rows)),
        ];

        Assert.All(orders, order =>
            Assert.Equal(
                utc.Split(' ').Select((time, index) => $"{time}:00 level {index}"),
                Export
                    .Values("time,tag,value\n" + string.Join('\n', order))
                    .Where(value => value.Contains("level"))
                    .Select(value => value[6..])
            )
        );
    }

    [Fact]
    public void Spring_skips_an_hour() =>
        Assert.Equal(
            ["03-29 00:30:00 pump 1", "03-29 01:30:00 pump 0"],
            Export.Values("time,pump\n2026-03-29 01:30,1\n2026-03-29 03:30,0")
        );

    [Theory]
    [InlineData("time,pump\n2026-03-29 02:30,1", ":2: ", "--zone +01:00")]
    [InlineData("time,pump\n01/03/2026 12:00,1\n02/03/2026 12:00,0", ":2: ", "--date-order")]
    [InlineData("time,pump\n13/03/2026 12:00,1\n03/14/2026 12:00,0", ":3: ", "day first")]
    [InlineData("time,pump\n2026-03-01 12:00,1\n\nyesterday,0", ":4: ", "not a date")]
    [InlineData("time,pump\n2031-03-01 12:00,1", ":2: ", "future")]
    [InlineData("time,level\n2026-03-01 12:00,50,5", ":2: ", "decimal commas")]
    [InlineData("time;level\n2026-03-01 12:00;1.500\n2026-03-01 13:00;12,5", ":3: ", "--decimal")]
    [InlineData("time,level\n2026-03-01 12:00,\"1,500\"", ":2: ", "--decimal")]
    [InlineData("time,level,time,pump\n2026-03-01 12:00,1,2026-03-01 13:00,1", ":1: ", "times of its own")]
    [InlineData(
        "time,level,pump\n2026-03-01 12:00,1,0\ntime,pump,level\n2026-03-01 13:00,0,1",
        ":3: ",
        "other headings"
    )]
    [InlineData("when,what,how much\n2026-03-01 12:00,level,1", ":1: ", "--map time=")]
    [InlineData("time,tag,value\n2026-03-01 12:00,TI-9,1", ": ", "'TI-9'")]
    [InlineData("time,pump\n", ": ", "no row")]
    [InlineData("", ": ", "empty")]
    public void A_mistake_names_its_line_and_a_remedy(string text, string place, string remedy)
    {
        var message = Refusal.Of(() => Export.Values(text));
        Assert.Contains("export.csv" + place, message);
        Assert.Contains(remedy, message);
    }

    [Fact]
    public void Options_settle_what_the_file_leaves_open()
    {
        const string Text = "when,what,how much\n01/03/2026 12:00,LI-1,\"1,500\"";
        ExportRequest Told(ExportRequest request) =>
            request with
            {
                Map = ["time=when", "tag=B", "value=how much", "level=LI-1"],
                DateOrder = DateOrder.MonthFirst,
                DecimalMark = '.',
            };

        Assert.Equal(["01-03 11:00:00 level 1500"], Export.Values(Text, Told));
        Assert.Equal(
            ["01-03 17:00:00 level 1500"],
            Export.Values(Text, request => Told(request) with { Zone = LocalZone.Named("-05:00") })
        );
        Assert.Contains("--zone", Refusal.Of(() => Export.Values(Text, request => Told(request) with { Zone = null })));
    }

    [Fact]
    public void A_damaged_export_is_read_or_refused_and_never_crashes()
    {
        var random = new Random(14);
        var marks = ",;\t\"\n\r:./- +TZ$0123456789e\0ÿ"u8.ToArray();
        var refused = 0;
        for (var round = 0; round < 1000; round++)
        {
            var bytes = Encoding.UTF8.GetBytes(round % 2 == 0 ? Long : WinCc).ToList();
            for (var edits = random.Next(1, 6); edits > 0; edits--)
            {
                var at = random.Next(bytes.Count);
                bytes.RemoveRange(at, Math.Min(random.Next(3), bytes.Count - at));
                bytes.InsertRange(at, random.GetItems(marks, random.Next(3)));
            }

            var error = Record.Exception(() => Export.Read([.. bytes]));
            Assert.True(error is null or BadInputException, $"{Encoding.UTF8.GetString([.. bytes])}\n{error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 100, 900);
    }
}
