using System.Text;

namespace Misb.Generators.Emit;

/// <summary>A piece of C# that stands on one line where it fits, and otherwise breaks where a person would break it.</summary>
internal sealed class Code
{
    private const int Columns = 140;
    private const int IndentSize = 4;

    private readonly Layout _layout;
    private readonly string _head;
    private readonly Code[] _parts;
    private readonly string _tail;
    private readonly int _partsLength;

    private Code(Layout layout, string head, Code[] parts, string tail = "")
    {
        _layout = layout;
        _head = head;
        _parts = parts;
        _tail = tail;
        _partsLength = Math.Max(0, parts.Length - 1) * Marks.Separator.Length;
        foreach (Code part in parts)
        {
            _partsLength += part.Length;
        }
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

    /// <summary>Its length on one line. It is counted and not built, since most pieces end up inside larger ones.</summary>
    public int Length => _head.Length + Marks.Opening.Length + _partsLength + Marks.Closing.Length + _tail.Length;

    private Punctuation Marks =>
        _layout switch
        {
            Layout.Call => new("(", ", ", ")"),
            Layout.Initializer => new(" { ", ", ", " }"),
            Layout.List => new("[", ", ", "]"),
            Layout.Conditional => new(" ? ", " : ", ""),
            Layout.Union => new("", " | ", ""),
            _ => new("", "", ""),
        };

    public static implicit operator Code(string text) => new(Layout.Unbreakable, text, []);

    /// <summary>The columns that are left of a line that is indented so many times.</summary>
    public static int WidthAt(int depth) => Columns - (depth * IndentSize);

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

    /// <summary>Writes it as indented lines, each within the columns unless something unbreakable is longer.</summary>
    /// <param name="text">Where the lines go.</param>
    /// <param name="depth">How many times they are indented.</param>
    /// <param name="suffix">What ends the last line, such as a semicolon.</param>
    public void WriteLines(StringBuilder text, int depth, string suffix = "")
    {
        if (Length + suffix.Length <= WidthAt(depth) || _parts.Length == 0)
        {
            WriteOneLine(StartLine(text, depth));
        }
        else if (_layout is Layout.Conditional or Layout.Union)
        {
            WriteOperands(text, depth);
        }
        else
        {
            WriteBracketed(text, depth);
        }

        text.Append(suffix).Append('\n');
    }

    public override string ToString() => _layout == Layout.Unbreakable ? _head + _tail : WriteOneLine(new StringBuilder(Length)).ToString();

    private static StringBuilder StartLine(StringBuilder text, int depth) => text.Append(' ', depth * IndentSize);

    private StringBuilder WriteOneLine(StringBuilder text) =>
        WriteParts(text.Append(_head).Append(Marks.Opening)).Append(Marks.Closing).Append(_tail);

    private StringBuilder WriteParts(StringBuilder text)
    {
        for (int index = 0; index < _parts.Length; index++)
        {
            _parts[index].WriteOneLine(index == 0 ? text : text.Append(Marks.Separator));
        }

        return text;
    }

    /// <summary>Breaks before each operator.</summary>
    private void WriteOperands(StringBuilder text, int depth)
    {
        StartLine(text, depth).Append(_head);
        for (int index = 0; index < _parts.Length; index++)
        {
            string sign = index == 0 ? Marks.Opening : Marks.Separator;
            if (sign.Length > 0)
            {
                StartLine(text.Append('\n'), depth + 1).Append(sign.TrimStart());
            }

            _parts[index].WriteOneLine(text);
        }

        text.Append(_tail);
    }

    /// <summary>Gives the brackets lines of their own, except that a call's opening one stays with its name.</summary>
    private void WriteBracketed(StringBuilder text, int depth)
    {
        bool isCall = _layout == Layout.Call;
        StartLine(text, depth).Append(_head.TrimEnd());
        if (!isCall && _head.Length > 0)
        {
            StartLine(text.Append('\n'), depth);
        }

        text.Append(Marks.Opening.Trim()).Append('\n');
        if (isCall && _partsLength <= WidthAt(depth + 1))
        {
            WriteParts(StartLine(text, depth + 1)).Append('\n');
        }
        else
        {
            for (int index = 0; index < _parts.Length; index++)
            {
                bool isLastArgument = isCall && index == _parts.Length - 1;
                _parts[index].WriteLines(text, depth + 1, isLastArgument ? "" : ",");
            }
        }

        StartLine(text, depth).Append(Marks.Closing.Trim()).Append(_tail);
    }

    /// <summary>What stands before, between and behind the parts when all are on one line.</summary>
    private readonly record struct Punctuation(string Opening, string Separator, string Closing);
}
