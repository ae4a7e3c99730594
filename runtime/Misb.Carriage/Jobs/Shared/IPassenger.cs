using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;

namespace Misb.Carriage;

/// <summary>
/// A job that joins another job's pass over a recording, so that the input is read only once. Neither sees the other's work.
/// </summary>
internal interface IPassenger
{
    /// <summary>What the recording must be read with for it.</summary>
    RecordingContent Needs { get; }

    /// <summary>The scenes that it follows. The other job follows these too, so that each packet is taken once.</summary>
    Scenes Scenes { get; }

    /// <summary>Called once, before anything is read.</summary>
    RecordingObserver Join(RecordingReader recording);
}
