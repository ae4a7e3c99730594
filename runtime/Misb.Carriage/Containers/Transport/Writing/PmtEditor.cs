namespace Misb.Carriage.Transport;

/// <summary>A stream to list in the PMT of a program.</summary>
internal sealed record AddedStream(ProgramElement Element, int ProgramNumber);

/// <summary>Writes the PMTs again as they pass, without the removed streams and with the added one.</summary>
internal sealed class PmtEditor(TransportWriter writer, Func<ProgramElement, bool> isRemoved)
{
    private readonly Dictionary<int, SectionAssembler> _assemblers = [];
    private readonly Dictionary<int, Edit> _edits = [];

    public AddedStream? Addition { get; set; }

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

    private static ProgramMap WithoutKlvPointers(ProgramMap program)
    {
        IEnumerable<byte[]> kept = Descriptors.Split(program.DescriptorLoop).Where(descriptor => !PointsToKlv(descriptor));
        return program with { DescriptorLoop = [.. kept.SelectMany(descriptor => descriptor)] };
    }

    private void Write(int pid, ReadOnlySpan<byte> bytes, long offset)
    {
        var section = new TableSection(bytes);
        if (section.TableId != ProgramMap.TableId)
        {
            writer.WriteSection(pid, bytes);
            return;
        }

        // A damaged PMT, or one that is not yet in force, is left out: it would name the old streams.
        if (!section.IsWhole || !section.IsCurrent)
        {
            return;
        }

        if (!_edits.TryGetValue(section.TableIdExtension, out Edit? edit) || !bytes.SequenceEqual(edit.Source))
        {
            if (!section.IsSound || ProgramMap.Parse(section) is not { } program)
            {
                return;
            }

            edit = Change(program, bytes.ToArray(), last: edit);
            _edits[program.ProgramNumber] = edit;
        }

        writer.WriteSection(pid, edit.Section);
    }

    private Edit Change(ProgramMap program, byte[] source, Edit? last)
    {
        List<ProgramElement> elements = [.. program.Elements.Where(element => !isRemoved(element))];
        if (Addition is not null && elements.Exists(element => element.Pid == Addition.Element.Pid))
        {
            throw new InvalidDataException(
                $"A later PMT of the video gives PID {Addition.Element.Pid} to another stream. Choose another PID for the KLV."
            );
        }

        ProgramElement? added = Addition?.ProgramNumber == program.ProgramNumber ? Addition.Element : null;
        bool isChanged = added is not null || elements.Count < program.Elements.Count;
        if (added is not null)
        {
            elements.Add(added);
        }
        else if (isChanged && !elements.Exists(element => element.IsDeclaredKlv))
        {
            program = WithoutKlvPointers(program);
        }

        // The version goes up by one for the first edit, and from then on whenever what is written changes.
        int firstVersion = isChanged ? program.Version + 1 : program.Version;
        program = program with { Elements = elements, Version = last?.Version ?? firstVersion };
        if (last is not null && !program.ToSection().AsSpan().SequenceEqual(last.Section))
        {
            program = program with { Version = last.Version + 1 };
        }

        if (added is not null)
        {
            Announced = program;
        }

        return new Edit(program.Version, program.ToSection()) { Source = source };
    }

    private sealed record Edit(int Version, byte[] Section)
    {
        public required byte[] Source { get; set; }
    }
}
