namespace Misb.Carriage.Editing;

/// <summary>Where the packets of an edit go, whatever the container.</summary>
internal interface IEditedOutput
{
    /// <summary>Whether the caller's changes hold for a stream.</summary>
    bool IsChosen(int? streamId);

    /// <summary>The PTS for a packet that is added to a stream at this place.</summary>
    long? PtsNow(int? streamId);

    void Write(CarriedPacket packet);

    /// <summary>Shows that a stream has lost KLV here. False if the container has no way to.</summary>
    bool TryWriteLoss(int? streamId);
}
