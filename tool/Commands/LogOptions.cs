using System.CommandLine;
using System.Globalization;
using System.Security;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Tool.Commands;

/// <summary>The options that give what a drone's log lacks.</summary>
internal sealed class LogOptions
{
    // The heights that ST 0601 can hold.
    private const double LowestGround = -900;
    private const double HighestGround = 19000;

    private static readonly string[] OffsetFormats = [@"h\:mm", @"hh\:mm", "hhmm", "%h", "hh"];
    private static readonly TimeSpan LargestOffset = TimeSpan.FromHours(14);

    private readonly Session _session;
    private readonly Option<string> _dialect = new("--dialect")
    {
        Description = "A file that says what a log's columns hold. Known logs need none.",
        HelpName = "FILE",
    };
    private readonly Option<string> _zone = new("--time-zone")
    {
        Description = "The zone of times that state none, such as UTC, +02:00 or Europe/Oslo.",
        HelpName = "ZONE",
    };
    private readonly Option<string> _ground = new("--ground")
    {
        Description = "The height of the ground above sea level, for heights above take-off and for footprints.",
        HelpName = "METRES",
    };
    private readonly Option<bool?> _derive = new("--derive")
    {
        Description = "Work out the frame centre and footprint that rows lack. A drone's log gets them unless this is false.",
    };
    private readonly Option<string> _field = new("--fov")
    {
        Description = "The field of view in degrees, such as 72 or 72x44. One angle is horizontal.",
        HelpName = "H[xV]",
    };

    public LogOptions(Command command, Session session)
    {
        _session = session;
        foreach (Option option in (Option[])[_dialect, _zone, _ground, _derive, _field])
        {
            command.Add(option);
        }
    }

    public TelemetryReadOptions AddTo(TelemetryReadOptions options, ParseResult parsed)
    {
        double[] angles = parsed.GetValue(_field) is { } field ? ReadField(field) : [];
        return options with
        {
            Dialect = parsed.GetValue(_dialect) is { } path ? LoadDialect(path) : null,
            TimeZone = parsed.GetValue(_zone) is { } zone ? FindZone(zone.Trim()) : null,
            Ground = parsed.GetValue(_ground) is { } ground ? ReadGround(ground) : null,
            Derive = parsed.GetValue(_derive),
            HorizontalFieldOfView = angles is [var horizontal, ..] ? horizontal : null,
            VerticalFieldOfView = angles is [_, var vertical] ? vertical : null,
        };
    }

    private static double[] ReadField(string text)
    {
        double[] angles = [.. text.Split('x', 'X', '×').Select(angle => NumberText.Parse(angle) ?? 0)];
        return angles.Length <= 2 && angles.All(angle => angle is > 0 and < 180)
            ? angles
            : throw new CommandException($"--fov takes one or two angles between 0 and 180 degrees, such as 72 or 72x44, not '{text}'.");
    }

    private static double ReadGround(string text) =>
        NumberText.Parse(text) is >= LowestGround and <= HighestGround and double metres
            ? metres
            : throw new CommandException($"--ground takes metres above sea level, such as 120.5, not '{text}'.");

    private static TimeZoneInfo FindZone(string name)
    {
        string rest = name.StartsWith("UTC", StringComparison.OrdinalIgnoreCase) ? name[3..] : name;
        if (name.Length > 0 && rest is "" or "Z")
        {
            return TimeZoneInfo.Utc;
        }

        if (
            rest is [('+' or '-') and var sign, .. var digits]
            && TimeSpan.TryParseExact(digits, OffsetFormats, CultureInfo.InvariantCulture, out TimeSpan offset)
            && offset <= LargestOffset
        )
        {
            return TimeZoneInfo.CreateCustomTimeZone(name, sign == '-' ? -offset : offset, name, name);
        }

        try
        {
            return TimeZoneInfo.FindSystemTimeZoneById(name);
        }
        catch (Exception failure) when (failure is TimeZoneNotFoundException or InvalidTimeZoneException or SecurityException)
        {
            // Without ICU, Windows knows only its own names.
            string example = OperatingSystem.IsWindows() ? "\"W. Europe Standard Time\"" : "Europe/Oslo";
            throw new CommandException(
                $"This system has no time zone '{name}'. Give UTC, an offset such as +02:00, or a name such as {example}."
            );
        }
    }

    private TelemetryDialect LoadDialect(string path)
    {
        if (!File.Exists(path))
        {
            throw new CommandException($"Cannot read the dialect '{path}': there is no such file.");
        }

        _session.Inputs.AddFile(path);
        try
        {
            return TelemetryDialect.Load(path);
        }
        catch (TelemetryException mistake)
        {
            throw new CommandException(mistake.Message);
        }
    }
}
