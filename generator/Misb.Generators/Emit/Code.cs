namespace Misb.Generators.Emit;

/// <summary>A piece of C# that stands on one line where it fits, and otherwise breaks where a person would break it.</summary>
internal sealed class Code
{
    public const string Indent = "    ";

    private readonly Layout _layout;
    private readonly string _head;
    private readonly Code[] _parts;
    private readonly string _tail;

    private Code(Layout layout, string head, Code[] parts, string tail = "")
    {
        _layout = layout;
        _head = head;
        _parts = parts;
        _tail = tail;
        OneLine = layout switch
        {
            Layout.Call => $"{head}({Joined}){tail}",
            Layout.Initializer => $"{head} {{ {Joined} }}{tail}",
            Layout.List => $"{head}[{Joined}]{tail}",
            Layout.Conditional => $"{head} ? {parts[0]} : {parts[1]}{tail}",
            Layout.Union => head + string.Join(" | ", parts.Select(part => part.OneLine)) + tail,
            _ => head + tail,
        };
    }

    private enum Layout
    {
        Unbreakable,
        Call,
        Initializer,
        List,
        Conditional,
        Union,
    }

    public string OneLine { get; }

    private string Joined => string.Join(", ", _parts.Select(part => part.OneLine));

    public static implicit operator Code(string text) => new(Layout.Unbreakable, text, []);

    /// <summary><c>head(a, b)</c>: a call, or the signature of a method.</summary>
    public static Code Call(string head, params Code[] arguments) => new(Layout.Call, head, arguments);

    /// <summary><c>head { a, b }</c></summary>
    public static Code Initializer(string head, IEnumerable<Code> members) => new(Layout.Initializer, head, [.. members]);

    /// <summary><c>[a, b]</c></summary>
    public static Code List(IEnumerable<Code> elements) => new(Layout.List, "", [.. elements]);

    /// <summary><c>condition ? a : b</c></summary>
    public static Code Conditional(string condition, string ifTrue, string ifFalse) =>
        new(Layout.Conditional, condition, [ifTrue, ifFalse]);

    /// <summary><c>a | b</c></summary>
    public static Code Union(IEnumerable<string> masks) => new(Layout.Union, "", [.. masks]);

    public Code Prepend(string text) => new(_layout, text + _head, _parts, _tail);

    public Code Append(string text) => new(_layout, _head, _parts, _tail + text);

    /// <summary>Its lines, each within the width unless something unbreakable is longer.</summary>
    public IEnumerable<string> Lines(int width)
    {
        if (OneLine.Length <= width || _parts.Length == 0)
        {
            return [OneLine];
        }

        int inner = width - Indent.Length;
        return _layout switch
        {
            Layout.Conditional => [_head, $"{Indent}? {_parts[0]}", $"{Indent}: {_parts[1]}{_tail}"],
            Layout.Union => UnionLines(),
            Layout.Call when Joined.Length <= inner => [_head + "(", Indent + Joined, ")" + _tail],
            Layout.Call => [_head + "(", .. PartLines(inner, afterLast: ""), ")" + _tail],
            Layout.Initializer => [_head, "{", .. PartLines(inner, afterLast: ","), "}" + _tail],
            _ when _head.Length == 0 => ["[", .. PartLines(inner, afterLast: ","), "]" + _tail],
            _ => [_head.TrimEnd(), "[", .. PartLines(inner, afterLast: ","), "]" + _tail],
        };
    }

    public override string ToString() => OneLine;

    private string[] UnionLines()
    {
        string[] lines = [_head + _parts[0], .. _parts.Skip(1).Select(mask => $"{Indent}| {mask}")];
        lines[lines.Length - 1] += _tail;
        return lines;
    }

    private IEnumerable<string> PartLines(int width, string afterLast) =>
        _parts
            .Select((part, index) => part.Append(index == _parts.Length - 1 ? afterLast : ","))
            .SelectMany(part => part.Lines(width))
            .Select(line => Indent + line);
}
