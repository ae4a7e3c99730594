using System.ComponentModel;

namespace Misb.Klv.CompilerServices;

/// <summary>What every generated record is to the runtime.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IKlvRecord<TRecord>
    where TRecord : KlvRecord, IKlvRecord<TRecord>
{
    /// <summary>The record's set.</summary>
    static abstract KlvSetDescriptor Descriptor { get; }

    /// <summary>Copies a view of that set.</summary>
    static abstract TRecord Create(KlvSet view);
}
