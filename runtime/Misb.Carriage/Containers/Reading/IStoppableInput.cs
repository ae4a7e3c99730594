namespace Misb.Carriage.Reading;

/// <summary>An input that its reader may leave at any byte. What is cut off by that is no damage.</summary>
internal interface IStoppableInput
{
    bool WasEndedEarly { get; }

    /// <summary>Whether its bytes come from the network, at their own pace.</summary>
    bool IsLive => false;

    static bool IsNetwork(Stream input) => input is UdpStream or RtpStream or IStoppableInput { IsLive: true };

    static bool WasLeft(Stream input) => input is UdpStream or RtpStream or IStoppableInput { WasEndedEarly: true };
}
