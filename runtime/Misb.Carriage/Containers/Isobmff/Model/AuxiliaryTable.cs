namespace Misb.Carriage.Isobmff;

/// <summary>Where each sample of a track has its auxiliary information of one type.</summary>
internal sealed class AuxiliaryTable(string type)
{
    // Two lists take nine bytes a sample, where one list of pairs would take sixteen.
    private readonly List<long> _offsets = [];
    private readonly List<byte> _sizes = [];

    /// <summary>The aux_info_type.</summary>
    public string Type => type;

    /// <summary>The place for the sample with this index; empty when it has none.</summary>
    public Extent this[int index] => index < _sizes.Count ? new Extent(_offsets[index], _sizes[index]) : default;

    public void EnsureCapacity(int sampleCount)
    {
        _offsets.EnsureCapacity(sampleCount);
        _sizes.EnsureCapacity(sampleCount);
    }

    /// <summary>Takes samples in rising order. Those that are passed over have none.</summary>
    public void Add(int index, long offset, byte size)
    {
        while (_sizes.Count < index)
        {
            _offsets.Add(0);
            _sizes.Add(0);
        }

        _offsets.Add(offset);
        _sizes.Add(size);
    }
}
