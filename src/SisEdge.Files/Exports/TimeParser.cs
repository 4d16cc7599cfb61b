namespace SisEdge.Files.Exports;

/// <summary>
/// Reads the times that historians and spreadsheets write. The library's parser guesses at the order of day and month,
/// and takes several times as long as reading the rest of the row.
/// </summary>
internal ref struct TimeParser(ReadOnlySpan<char> text)
{
    private const int FirstYear = 1970;
    private const int LastYear = 2200;

    private static readonly long SpreadsheetEpoch = new DateTime(1899, 12, 30).Ticks;

    private static readonly string[] Months =
    [
        "jan",
        "feb",
        "mar mär mrz",
        "apr",
        "may mai",
        "jun",
        "jul",
        "aug",
        "sep",
        "oct okt",
        "nov",
        "dec dez",
    ];

    private ReadOnlySpan<char> rest = text;

    /// <summary>
    /// Null if it is not a time. A date with dots, such as 03.04.2026, has the day first unless told otherwise.
    /// </summary>
    /// <param name="order">Null to take whichever order gives a date, and the day first if both do.</param>
    public static WrittenTime? Parse(ReadOnlySpan<char> text, DateOrder? order)
    {
        var parser = new TimeParser(text.Trim());
        return parser.DateAndTime(order) ?? Count(text.Trim());
    }

    /// <summary>
    /// Unix seconds or milliseconds, or a spreadsheet's days. Their ranges do not overlap for any plant's years.
    /// </summary>
    private static WrittenTime? Count(ReadOnlySpan<char> text) =>
        PlainNumber.Parse(text, text.Contains(',') ? ',' : '.') switch
        {
            >= 25569 and < 100_000 and var days => new(
                SpreadsheetEpoch
                    + ((long)Math.Round(days * TimeSpan.MillisecondsPerDay) * TimeSpan.TicksPerMillisecond),
                IsUtc: false
            ),
            >= 3e8 and < 7e9 and var seconds => SinceUnixEpoch(seconds * 1000),
            >= 3e11 and < 7e12 and var milliseconds => SinceUnixEpoch(milliseconds),
            _ => null,
        };

    private static WrittenTime SinceUnixEpoch(double milliseconds) =>
        new(DateTime.UnixEpoch.Ticks + ((long)Math.Round(milliseconds) * TimeSpan.TicksPerMillisecond), IsUtc: true);

    private static WrittenTime? Day(int year, int month, int day, DateOrder? order = null, bool ambiguous = false) =>
        year is >= FirstYear and <= LastYear
        && month is >= 1 and <= 12
        && day >= 1
        && day <= DateTime.DaysInMonth(year, month)
            ? new(new DateTime(year, month, day).Ticks, IsUtc: false, order, ambiguous)
            : null;

    private WrittenTime? DateAndTime(DateOrder? order)
    {
        if (Date(order) is not { } date)
        {
            return null;
        }

        if (rest.IsEmpty)
        {
            return date;
        }

        rest = rest.TrimStart(" ,Tt_\u00A0");
        if (TimeOfDay() is not { } time)
        {
            return null;
        }

        return rest.IsEmpty ? date with { Ticks = date.Ticks + time }
            : Offset() is { } offset && rest.IsEmpty ? date with { Ticks = date.Ticks + time - offset, IsUtc = true }
            : null;
    }

    private WrittenTime? Date(DateOrder? order)
    {
        if (MonthName() is { } named)
        {
            Separator();
            var day = Digits(2, out _);
            Separator();
            return Day(Year(), named, day);
        }

        var first = Digits(8, out var length);
        if (length == 8)
        {
            return Day(first / 10000, first / 100 % 100, first % 100);
        }

        var separator = Separator();
        var name = MonthName();
        var second = name ?? Digits(2, out _);
        if (separator == default || Separator() == default)
        {
            return null;
        }

        if (length == 4)
        {
            return Day(first, second, Digits(2, out _));
        }

        var year = Year();
        if (name is not null || (separator == '.' && order is null))
        {
            return Day(year, second, first);
        }

        var ambiguous = order is null && first != second && first <= 12 && second <= 12;
        var taken = order ?? (second > 12 ? DateOrder.MonthFirst : DateOrder.DayFirst);
        DateOrder? shown = first == second ? null : taken;
        return taken == DateOrder.DayFirst
            ? Day(year, second, first, shown, ambiguous)
            : Day(year, first, second, shown, ambiguous);
    }

    private int Year()
    {
        var year = Digits(4, out var length);
        return length != 2 ? year
            : year < 70 ? 2000 + year
            : 1900 + year;
    }

    private long? TimeOfDay()
    {
        var hour = Digits(2, out var length);
        var separated = Take(':') || Take('.');
        var minute = Digits(2, out var minuteLength);
        var second = !separated || Take(':') || Take('.') ? Digits(2, out _) : 0;
        var fraction = Take('.') || Take(',') || Take(':') ? Fraction() : 0;
        rest = rest.TrimStart(" \u00A0\u202F");
        if (rest is ['a' or 'A' or 'p' or 'P', 'm' or 'M', ..] && hour is >= 1 and <= 12)
        {
            hour = (hour % 12) + (rest[0] is 'p' or 'P' ? 12 : 0);
            rest = rest[2..].TrimStart();
        }

        var ticks = (((((hour * 60L) + minute) * 60) + second) * TimeSpan.TicksPerSecond) + fraction;
        return length > 0 && minuteLength == 2 && minute < 60 && second < 60 && ticks <= TimeSpan.TicksPerDay
            ? ticks
            : null;
    }

    private long Fraction()
    {
        long ticks = Digits(7, out var length);
        for (; length < 7; length++)
        {
            ticks *= 10;
        }

        Digits(9, out _);
        return ticks;
    }

    private long? Offset()
    {
        if (rest is "CET" or "MEZ" or "CEST" or "MESZ")
        {
            var hours = rest.Length - 2;
            rest = [];
            return hours * TimeSpan.TicksPerHour;
        }

        rest =
            rest is ['Z' or 'z'] ? []
            : rest.StartsWith("UTC") || rest.StartsWith("GMT") ? rest[3..]
            : rest;
        if (rest.IsEmpty)
        {
            return 0;
        }

        var sign =
            Take('+') ? 1
            : Take('-') ? -1
            : 0;
        var hour = Digits(2, out var length);
        Take(':');
        var minute = Digits(2, out _);
        return sign != 0 && length > 0 && hour <= 14 && minute < 60
            ? sign * ((hour * 60) + minute) * TimeSpan.TicksPerMinute
            : null;
    }

    private int? MonthName()
    {
        var length = 0;
        while (length < rest.Length && char.IsLetter(rest[length]))
        {
            length++;
        }

        for (var month = 0; length >= 3 && month < Months.Length; month++)
        {
            if (Months[month].AsSpan().Contains(rest[..3], StringComparison.OrdinalIgnoreCase))
            {
                rest = rest[length..];
                return month + 1;
            }
        }

        return null;
    }

    private char Separator()
    {
        if (rest is not ['-' or '/' or '.' or ' ' or ',', ..])
        {
            return default;
        }

        var separator = rest[0];
        rest = rest is [_, ' ', ..] ? rest[2..] : rest[1..];
        return separator;
    }

    private bool Take(char wanted)
    {
        var found = !rest.IsEmpty && rest[0] == wanted;
        rest = found ? rest[1..] : rest;
        return found;
    }

    private int Digits(int most, out int length)
    {
        var value = 0;
        var span = rest;
        var count = 0;
        for (; count < span.Length && count < most && char.IsAsciiDigit(span[count]); count++)
        {
            value = (value * 10) + (span[count] - '0');
        }

        rest = span[count..];
        length = count;
        return value;
    }
}
