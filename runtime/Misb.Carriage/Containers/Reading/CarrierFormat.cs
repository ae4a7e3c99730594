namespace Misb.Carriage.Reading;

internal enum Recognition
{
    /// <summary>Not this format, or too few bytes to tell.</summary>
    No,

    /// <summary>This format, unless another says yes before the head is full or the input ends.</summary>
    Possible,

    Yes,
}

/// <summary>Looks at the first bytes of an input. It is asked again as the head grows, until <paramref name="isFinal"/>.</summary>
internal delegate Recognition Recognizer(ReadOnlySpan<byte> head, bool isFinal);

/// <summary>A kind of container: how to recognise it, and how to start reading it.</summary>
internal sealed record CarrierFormat(string Name, Recognizer Recognize, Func<CarrierOutput, Carrier> Create);
