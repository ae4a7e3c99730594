namespace Misb.Carriage.Transport;

/// <summary>Writes the PMTs again as they pass, without the removed streams and with the added one.</summary>
internal sealed class PmtEditor(TransportWriter writer, Func<ProgramElement, bool> isRemoved)
{
    private readonly Dictionary<int, SectionAssembler> _assemblers = [];
    private readonly Dictionary<int, Edit> _edits = [];

    /// <summary>The stream to add, and the number of its program.</summary>
    public (ProgramElement Element, int Program)? Addition { get; set; }

    /// <summary>The last PMT written that lists the added stream.</summary>
    public ProgramMap? Announced { get; private set; }

    public void Push(TransportPacket packet, long offset)
    {
        if (!_assemblers.TryGetValue(packet.Pid, out SectionAssembler? assembler))
        {
            _assemblers[packet.Pid] = assembler = new SectionAssembler(Write);
        }

        assembler.Push(packet, offset);
    }

    /// <summary>Makes the next PMTs be edited afresh, because what to remove or add has changed.</summary>
    public void Reconsider()
    {
        foreach (Edit edit in _edits.Values)
        {
            edit.Source = [];
        }
    }

    private static bool PointsToKlv(byte[] descriptor) =>
        descriptor[0] == Descriptors.MetadataPointerTag && Descriptors.FormatOf(descriptor).SequenceEqual(Descriptors.Klva);

    private void Write(int pid, ReadOnlySpan<byte> section, long offset)
    {
        if (section[0] != ProgramMap.TableId)
        {
            writer.WriteSection(pid, section);
            return;
        }

        // A damaged PMT, or one that is not yet in force, is left out: it would name the old streams.
        int number = section.Length > 5 && (section[5] & 1) != 0 ? (section[3] << 8) | section[4] : -1;
        if (!_edits.TryGetValue(number, out Edit? edit) || !section.SequenceEqual(edit.Source))
        {
            if (number < 0 || Crc32Mpeg.Of(section) != 0 || ProgramMap.Parse(section) is not { } program)
            {
                return;
            }

            _edits[number] = edit = Change(program, section.ToArray(), edit);
        }

        writer.WriteSection(pid, edit.Section);
    }

    private Edit Change(ProgramMap program, byte[] source, Edit? last)
    {
        List<ProgramElement> elements = [.. program.Elements.Where(element => !isRemoved(element))];
        bool isAddedTo = Addition?.Program == program.ProgramNumber;
        if (Addition is (var added, _) && elements.Any(element => element.Pid == added.Pid))
        {
            throw new InvalidDataException(
                $"A later PMT of the video gives PID {added.Pid} to another stream. Choose another PID for the KLV."
            );
        }

        bool isChanged = isAddedTo || elements.Count < program.Elements.Count;
        if (isAddedTo)
        {
            elements.Add(Addition.GetValueOrDefault().Element);
        }
        else if (isChanged && !elements.Any(element => element.IsDeclaredKlv))
        {
            program = program with
            {
                DescriptorLoop =
                [
                    .. Descriptors.Split(program.DescriptorLoop).Where(descriptor => !PointsToKlv(descriptor)).SelectMany(bytes => bytes),
                ],
            };
        }

        program = program with { Elements = elements, Version = last?.Version ?? (program.Version + (isChanged ? 1 : 0)) };
        if (last is not null && !program.ToSection().AsSpan().SequenceEqual(last.Section))
        {
            program = program with { Version = last.Version + 1 };
        }

        Announced = isAddedTo ? program : Announced;
        return new Edit(program.Version, program.ToSection()) { Source = source };
    }

    private sealed record Edit(int Version, byte[] Section)
    {
        public required byte[] Source { get; set; }
    }
}
