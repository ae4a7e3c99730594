namespace Misb.Carriage.Telemetry;

/// <summary>Which share of an export a writer makes.</summary>
internal enum ExportShare
{
    /// <summary>All of it, from one input.</summary>
    All,

    /// <summary>The rows of one of several inputs, with nothing that the output has only once, such as a header.</summary>
    Part,

    /// <summary>The output of several inputs. It is given their parts in order, and no packets.</summary>
    Joined,
}
