using Misb.Carriage.Reading;

namespace Misb.Carriage.Editing;

/// <summary>Re-marks, changes, cuts or copies a transport stream or bare KLV, in one pass. What is not asked for stays as it is.</summary>
public static class MediaEditor
{
    /// <summary>Reads an input to its end, or to the end of a cut, and writes it in the same format. Both streams stay open.</summary>
    /// <remarks>
    /// After an exception, what has been written is of no use. A cut of an input that cannot seek starts at the next key frame.
    /// </remarks>
    /// <exception cref="EditException">A request matches nothing, or would break a rule.</exception>
    /// <exception cref="Gimi.MarkingException">A marking would be lost, and the options do not allow that.</exception>
    /// <exception cref="InvalidDataException">The input is in another format.</exception>
    public static EditResult Edit(Stream input, Stream output, EditOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        var plan = new EditPlan(options ?? new EditOptions());
        long origin = input.CanSeek ? input.Position : 0;
        using var sniffed = RecordedInput.Sniff(input, out CarrierFormat format);
        if (format == Carriers.BareKlv)
        {
            return new BareKlvEdit(plan, sniffed, output).Run(cancellationToken);
        }

        if (format == Carriers.TransportStream)
        {
            if (input.CanSeek)
            {
                input.Position = origin;
            }

            return TransportEdit.Run(plan, input.CanSeek ? input : sniffed, output, cancellationToken);
        }

        throw new InvalidDataException(
            $"The input's format is {format.Name}. Only a transport stream or bare KLV can be edited, so convert or extract it first."
        );
    }
}
