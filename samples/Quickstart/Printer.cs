using System.Text;
using System.Text.Json;
using Misb.Klv;

namespace Quickstart;

/// <summary>Prints the items of any set, a line each.</summary>
internal sealed class Printer : KlvVisitor
{
    private string _indent = "  ";

    protected override void Visit(in KlvItem item)
    {
        using var value = new MemoryStream();
        using (var json = new Utf8JsonWriter(value))
        {
            KlvJson.WriteValue(json, item);
        }

        // An item that the definition does not have is known only by its tag or its key.
        string name = item.Descriptor?.Name ?? $"{item.Tag}{item.Key}";
        Console.WriteLine($"{_indent}{name}: {Encoding.UTF8.GetString(value.ToArray())} {item.Descriptor?.Unit}".TrimEnd());
    }

    protected override bool Enter(in KlvItem item)
    {
        Console.WriteLine($"{_indent}{item.Descriptor!.Name}");
        _indent += "  ";
        return true;
    }

    protected override void Leave(in KlvItem item) => _indent = _indent[2..];
}
