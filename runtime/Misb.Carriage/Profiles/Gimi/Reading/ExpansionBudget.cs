namespace Misb.Carriage.Gimi;

/// <summary>Limits what the items of one file decompress to, each alone and all together. An item that is read again counts once.</summary>
internal sealed class ExpansionBudget(long fileSize)
{
    private readonly long _limit = GimiLimits.MaxContentSize(fileSize);
    private readonly Dictionary<GimiItem, long> _sizes = [];
    private long _total;

    /// <summary>Notes that an item decompresses to at least this size, and refuses it past a limit.</summary>
    public void Spend(GimiItem item, long size)
    {
        if (size > GimiLimits.MaxTextSize)
        {
            throw new InvalidDataException($"{item} decompresses to more than {GimiLimits.MaxTextSize} bytes, which is the limit.");
        }

        long counted = _sizes.GetValueOrDefault(item);
        long growth = Math.Max(0, size - counted);
        if (_total + growth > _limit)
        {
            throw new InvalidDataException(
                $"With {item}, the items of the file decompress to more than {_limit} bytes, which is the limit for its size."
            );
        }

        _total += growth;
        _sizes[item] = counted + growth;
    }
}
