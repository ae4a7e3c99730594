using System.Runtime.CompilerServices;

namespace Misb.Klv.CompilerServices;

// What an encoder has kept of the set that it was made from.
public ref partial struct KlvWriter
{
    /// <summary>A length for no item. While there are lengths, every item takes the general path, which looks for kept bytes.</summary>
    private static readonly (int Id, int Length)[] NoChosenLength = [(int.MinValue, NotChosen)];

    /// <summary>Takes what the encoder has kept. It follows <see cref="UseLengths"/>, if that is called.</summary>
    public void UseKept(KlvKeptItems kept)
    {
        _frame.Kept = kept;
        _frame.Lengths = _frame.Lengths.IsEmpty ? NoChosenLength : _frame.Lengths;
        _frame.FastEnd = 0;
        _frame.WholePackEnd = 0;
    }

    /// <summary>Writes each occurrence of an item that was kept whole.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteKept(int slot)
    {
        foreach (KlvKeptItems.KeptItem kept in _frame.Kept!.Whole)
        {
            if (kept.Item.Slot == slot)
            {
                GatherBefore(kept.Item, kept.DescribedTags);
                WriteKept(kept);
            }
        }
    }

    private void WriteKept(KlvKeptItems.KeptItem kept)
    {
        if (!SkipsRules && kept.BrokenRule is { } fault)
        {
            Refuse(kept.Item, fault);
        }
        else if (_frame.Kept!.MeansTheSame(kept, _frame.IsUniversal, _frame.Version))
        {
            WriteRaw(kept.Item, kept.Bytes);
        }
        else
        {
            Refuse(kept.Item, "is kept as bytes that would mean something else in this form or version; give it a value");
        }
    }

    /// <summary>Writes a number as it was read, unless it has been changed or given another length.</summary>
    private bool TryWriteKeptNumber(KlvItemDescriptor item, double value)
    {
        if (_frame.Kept!.FindNumber(item, value) is not { } bytes || ChosenLength(item) > 0)
        {
            return false;
        }

        if (!SkipsRules && double.IsFinite(value))
        {
            NumberRules.CheckNumber(item, value, Context, ref _sink);
        }

        WriteRaw(item, bytes);
        return true;
    }

    /// <summary>Writes a text with bad bytes as it was read, unless it has been changed.</summary>
    private bool TryWriteKeptText(KlvItemDescriptor item, scoped ReadOnlySpan<char> value)
    {
        if (_frame.Kept!.FindText(item, value) is not { } bytes)
        {
            return false;
        }

        WriteRaw(item, bytes);
        return true;
    }
}
