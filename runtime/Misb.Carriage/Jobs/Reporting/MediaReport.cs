using System.Text;
using Misb.Carriage.Checking;

namespace Misb.Carriage.Reporting;

/// <summary>Shows an input as one HTML file: its marking, flight, marking timeline and findings.</summary>
/// <remarks>The file has no script and makes no request. Its size does not grow with the length of the flight.</remarks>
public static class MediaReport
{
    /// <summary>Checks the input in one pass, then writes the report in UTF-8. Both streams stay open.</summary>
    /// <param name="input">Any supported container.</param>
    /// <param name="output">Where the report goes; see <see cref="OutputFile"/>.</param>
    /// <param name="title">The heading, such as the input's name.</param>
    /// <param name="options">How to check.</param>
    /// <returns>The result that the report shows.</returns>
    /// <exception cref="InvalidDataException">The input is in no supported format, or too damaged to go on.</exception>
    public static CheckResult Write(Stream input, Stream output, string title, CheckOptions? options = null) =>
        Write(input, output, title, options, CancellationToken.None);

    /// <summary>Checks the input in one pass, then writes the report in UTF-8. If it is cancelled, nothing is written.</summary>
    /// <param name="input">Any supported container. It stays open.</param>
    /// <param name="output">Where the report goes; see <see cref="OutputFile"/>. It stays open.</param>
    /// <param name="title">The heading, such as the input's name.</param>
    /// <param name="options">How to check.</param>
    /// <param name="cancellationToken">Looked at between reads of the input.</param>
    /// <returns>The result that the report shows.</returns>
    /// <exception cref="InvalidDataException">The input is in no supported format, or too damaged to go on.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CheckResult Write(Stream input, Stream output, string title, CheckOptions? options, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(output);
        options ??= new CheckOptions();
        var recorded = new FlightRecorder { Draws = true };
        CheckResult result = MediaChecker.Check(input, options with { Passenger = recorded }, cancellationToken);
        using var text = new StreamWriter(output, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true);
        new ReportPage(new Html(text), result, recorded).Write(title, options.Profile);
        return result;
    }
}
