namespace Misb.Carriage.Transport;

/// <summary>
/// Follows the PAT and the PMTs as they pass, and writes a PMT anew without the removed streams and with the added ones. A PID whose
/// tables need no change is left to be copied.
/// </summary>
internal sealed class PmtEditor(TransportWriter writer, Func<ProgramElement, bool> isRemoved)
{
    private readonly Dictionary<int, SectionAssembler> _assemblers = [];
    private readonly SortedDictionary<int, byte[]> _patSections = [];
    private readonly Dictionary<int, Edit> _edits = [];
    private readonly HashSet<int> _editedPids = [];
    private readonly List<(ProgramElement Element, int ProgramNumber)> _additions = [];
    private readonly HashSet<int> _listed = [];

    /// <summary>Whether tables are only followed, and none is written.</summary>
    public bool IsMuted { get; set; }

    /// <summary>Whether a PMT has listed an added stream. Readers ignore a stream until then.</summary>
    public bool IsListed(int pid) => _listed.Contains(pid);

    /// <summary>The program of an added stream.</summary>
    public int ProgramOf(int pid) => _additions.Find(addition => addition.Element.Pid == pid).ProgramNumber;

    /// <summary>Lists a stream from now on. If its program's PMT has passed, that is sent again at once.</summary>
    public void Add(ProgramElement element, int programNumber)
    {
        _additions.Add((element, programNumber));
        Reconsider();
        if (_edits.TryGetValue(programNumber, out Edit? edit))
        {
            _editedPids.Add(edit.Pid);
            Write(edit.Pid, edit.Source, offset: 0);
        }
    }

    /// <summary>Takes over the PIDs of the programs that will need a change, so that no first part of a long PMT is copied.</summary>
    public void Expect(ProgramTables tables)
    {
        foreach (ProgramMap program in tables.Programs)
        {
            if (tables.PmtPids.TryGetValue(program.ProgramNumber, out int pid) && !IsSame(ElementsOf(program), program.Elements))
            {
                _editedPids.Add(pid);
            }
        }
    }

    /// <summary>Takes a packet of the PAT or a PMT, and tells whether it is to be copied.</summary>
    public bool Push(TransportPacket packet, long offset)
    {
        if (!_assemblers.TryGetValue(packet.Pid, out SectionAssembler? assembler))
        {
            _assemblers[packet.Pid] = assembler = new SectionAssembler(Write);
        }

        assembler.Push(packet, offset);
        return !_editedPids.Contains(packet.Pid);
    }

    /// <summary>Recordings that were joined end to end may differ in their program numbers. Added streams then go to the first.</summary>
    public void FollowPrograms(IReadOnlyDictionary<int, int> pmtPids)
    {
        for (int index = 0; index < _additions.Count && pmtPids.Count > 0; index++)
        {
            if (!pmtPids.ContainsKey(_additions[index].ProgramNumber))
            {
                _additions[index] = (_additions[index].Element, pmtPids.Keys.Min());
                Reconsider();
            }
        }
    }

    /// <summary>Makes the next PMTs be edited afresh, because what to remove or add has changed.</summary>
    public void Reconsider()
    {
        foreach (Edit edit in _edits.Values)
        {
            edit.IsStale = true;
        }
    }

    /// <summary>Writes the latest PAT and the latest PMT of each of its programs.</summary>
    public void Repeat(IReadOnlyDictionary<int, int> pmtPids)
    {
        foreach (byte[] section in _patSections.Values)
        {
            writer.WriteSection(ProgramTables.PatPid, section);
        }

        foreach (Edit edit in pmtPids.Keys.Select(_edits.GetValueOrDefault).OfType<Edit>())
        {
            writer.WriteSection(edit.Pid, edit.Section);
        }
    }

    private static bool IsSame(List<ProgramElement> one, IReadOnlyList<ProgramElement> other) =>
        one.Count == other.Count
        && one.Zip(other)
            .All(pair =>
                (pair.First.Pid, pair.First.StreamType) == (pair.Second.Pid, pair.Second.StreamType)
                && pair.First.DescriptorLoop.AsSpan().SequenceEqual(pair.Second.DescriptorLoop)
            );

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
        if (pid == ProgramTables.PatPid)
        {
            KeepPat(section);
            return;
        }

        // A damaged PMT, or one that is not yet in force, is left out: it would name the old streams.
        ReadOnlySpan<byte> written = section.TableId == ProgramMap.TableId ? EditOf(pid, section)?.Section : bytes;
        if (!written.IsEmpty && _editedPids.Contains(pid) && !IsMuted)
        {
            writer.WriteSection(pid, written);
        }
    }

    private void KeepPat(TableSection section)
    {
        bool isPat = section is { IsWhole: true, TableId: ProgramAssociation.TableId, IsCurrent: true };
        if (isPat && !section.Bytes.SequenceEqual(_patSections.GetValueOrDefault(section.SectionNumber)) && section.IsSound)
        {
            _patSections[section.SectionNumber] = section.Bytes.ToArray();
        }
    }

    private Edit? EditOf(int pid, TableSection section)
    {
        if (!section.IsWhole || !section.IsCurrent)
        {
            return null;
        }

        _edits.TryGetValue(section.TableIdExtension, out Edit? last);
        if (last is { IsStale: false } && last.Pid == pid && section.Bytes.SequenceEqual(last.Source))
        {
            return last;
        }

        if (!section.IsSound || ProgramMap.Parse(section) is not { } program)
        {
            return null;
        }

        return _edits[program.ProgramNumber] = Change(pid, program, section.Bytes.ToArray(), last);
    }

    /// <summary>A stream that is added on the PID of a removed one takes its place in the list.</summary>
    private List<ProgramElement> ElementsOf(ProgramMap program)
    {
        List<ProgramElement> added = [.. _additions.Where(one => one.ProgramNumber == program.ProgramNumber).Select(one => one.Element)];
        List<ProgramElement> elements = [];
        foreach (ProgramElement element in program.Elements)
        {
            if (isRemoved(element))
            {
                elements.AddRange(added.Where(other => other.Pid == element.Pid));
                added.RemoveAll(other => other.Pid == element.Pid);
            }
            else if (_additions.Exists(addition => addition.Element.Pid == element.Pid))
            {
                throw new InvalidDataException(
                    $"A later PMT of the video gives PID {element.Pid} to another stream. Choose another PID for the KLV."
                );
            }
            else
            {
                elements.Add(element);
            }
        }

        return [.. elements, .. added];
    }

    private Edit Change(int pid, ProgramMap program, byte[] source, Edit? last)
    {
        List<ProgramElement> elements = ElementsOf(program);
        _listed.UnionWith(_additions.Where(one => one.ProgramNumber == program.ProgramNumber).Select(one => one.Element.Pid));
        bool isChanged = !IsSame(elements, program.Elements);
        if (!isChanged && last?.IsOurs != true)
        {
            return new Edit(pid, program.Version, source, source, IsOurs: false);
        }

        _editedPids.Add(pid);
        if (isChanged && !elements.Exists(element => element.IsDeclaredKlv || IsListed(element.Pid)))
        {
            program = WithoutKlvPointers(program);
        }

        // The version goes up by one for the first edit, and from then on whenever what is written changes.
        program = program with { Elements = elements, Version = last?.Version ?? program.Version + 1 };
        if (last is not null && !program.ToSection().AsSpan().SequenceEqual(last.Section))
        {
            program = program with { Version = last.Version + 1 };
        }

        return new Edit(pid, program.Version, source, program.ToSection(), IsOurs: true);
    }

    /// <summary>A program's latest PMT, as read and as written.</summary>
    private sealed record Edit(int Pid, int Version, byte[] Source, byte[] Section, bool IsOurs)
    {
        public bool IsStale { get; set; }
    }
}
