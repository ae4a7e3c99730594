using System.Net.Sockets;

namespace Misb.Tool;

internal static class ExitCode
{
    public const int Fine = 0;
    public const int RuleBroken = 1;
    public const int Unusable = 2;

    /// <summary>What a shell gives for Ctrl-C.</summary>
    public const int Interrupted = 130;

    /// <summary>The code for a failure that is the user's to mend; null for one that is a bug.</summary>
    public static int? Of(Exception failure) =>
        failure switch
        {
            CommandException command => command.Code,
            IOException or InvalidDataException or UnauthorizedAccessException or SocketException or FormatException => Unusable,
            _ => null,
        };
}

/// <summary>Ends a command with a message.</summary>
internal sealed class CommandException(string message, int code = ExitCode.Unusable) : Exception(message)
{
    public int Code { get; } = code;

    /// <summary>Whether the message says which input it is about. Among several, the name is otherwise put before it.</summary>
    public bool NamesInput { get; init; } = true;
}
