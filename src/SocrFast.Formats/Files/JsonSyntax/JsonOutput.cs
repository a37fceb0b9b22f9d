using System.Buffers;
using System.Globalization;
using System.Text;

namespace SocrFast.Formats.Files;

/// <summary>
/// Writes JSON for people as well as programs: a line for each stop, route or matrix row, and numbers that read back exactly.
/// </summary>
/// <remarks>Each method takes the value's key, which is null inside a list. A null value is left out.</remarks>
internal sealed class JsonOutput
{
    /// <summary>Printable ASCII, less what JSON escapes.</summary>
    private static readonly SearchValues<char> Plain =
        SearchValues.Create([.. Enumerable.Range(' ', '~' - ' ' + 1).Select(code => (char)code).Except("\"\\")]);

    private readonly TextWriter _writer;
    private readonly bool _oneLine;
    private readonly Stack<(char Closer, bool Tall)> _open = new();
    private bool _isFirst = true;
    private int _indent;

    private JsonOutput(TextWriter writer, bool oneLine)
    {
        _writer = writer;
        _oneLine = oneLine;
    }

    /// <summary>Writes one document and a line feed, and leaves the stream open.</summary>
    public static void Write(Stream stream, Action<JsonOutput> write)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 13, leaveOpen: true);
        write(new JsonOutput(writer, oneLine: false));
        writer.Write('\n');
    }

    /// <summary>One document on one line, without a line feed.</summary>
    public static string Line(Action<JsonOutput> write)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        write(new JsonOutput(writer, oneLine: true));
        return writer.ToString();
    }

    /// <summary>Opens an object, which <see cref="End"/> closes. A tall one gives each of its values a line.</summary>
    public JsonOutput Object(string? key = null, bool tall = false) => Open(key, '{', '}', tall);

    /// <summary>Opens a list, which <see cref="End"/> closes.</summary>
    public JsonOutput Array(string? key = null, bool tall = false) => Open(key, '[', ']', tall);

    public JsonOutput End()
    {
        (char closer, bool tall) = _open.Pop();
        if (tall)
            _indent--;
        if (tall && !_isFirst)
            NewLine();
        _writer.Write(closer);
        _isFirst = false;
        return this;
    }

    /// <summary>A tall list.</summary>
    public JsonOutput List<T>(string? key, IEnumerable<T>? items, Action<T> write)
    {
        if (items is null)
            return this;

        Array(key, tall: true);
        foreach (T item in items)
            write(item);
        return End();
    }

    public JsonOutput Text(string? key, string? value)
    {
        if (value is not null)
        {
            Begin(key);
            Quote(value);
        }

        return this;
    }

    public JsonOutput Texts(string? key, IEnumerable<string>? values)
    {
        if (values is null)
            return this;

        Array(key);
        foreach (string value in values)
            Text(null, value);
        return End();
    }

    /// <summary>JSON has no infinity or NaN, so those are written as null.</summary>
    public JsonOutput Number(string? key, double? value)
    {
        if (value is not { } number)
            return this;

        Span<char> digits = stackalloc char[32];
        Begin(key);
        if (double.IsFinite(number) && number.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture))
            _writer.Write(digits[..length]);
        else
            _writer.Write("null");
        return this;
    }

    public JsonOutput Numbers(string? key, IEnumerable<double> values)
    {
        Array(key);
        foreach (double value in values)
            Number(null, value);
        return End();
    }

    /// <summary>An object from names to numbers.</summary>
    public JsonOutput Weights(string key, IReadOnlyDictionary<string, double>? weights)
    {
        if (weights is null)
            return this;

        Object(key);
        foreach ((string name, double weight) in weights)
            Number(name, weight);
        return End();
    }

    public JsonOutput Matrix(string key, int size, Func<int, int, double> entry)
    {
        Array(key, tall: true);
        for (int from = 0; from < size; from++)
        {
            Array();
            for (int to = 0; to < size; to++)
                Number(null, entry(from, to));
            End();
        }

        return End();
    }

    public JsonOutput Boolean(string key, bool? value) => value is { } stated ? Raw(key, stated ? "true" : "false") : this;

    /// <summary>A caller of the library can put anything in <see cref="InstancePart.Meta"/>, so it is parsed first.</summary>
    public JsonOutput Meta(InstancePart part)
    {
        if (part.Meta is not { } meta)
            return this;
        var text = new JsonText(Encoding.UTF8.GetBytes(meta), $"The Meta of a {part.GetType().Name}");
        return Raw(JsonFields.MetaKey, ControlCharacters.Escape(text.Read((ref cursor) => cursor.Compact())));
    }

    /// <summary>A value that is JSON already, such as <c>null</c>.</summary>
    public JsonOutput Raw(string? key, string? json)
    {
        if (json is not null)
        {
            Begin(key);
            _writer.Write(json);
        }

        return this;
    }

    private JsonOutput Open(string? key, char opener, char closer, bool tall)
    {
        Begin(key);
        _writer.Write(opener);
        tall &= !_oneLine;
        _open.Push((closer, tall));
        if (tall)
            _indent++;
        _isFirst = true;
        return this;
    }

    private void Begin(string? key)
    {
        bool tall = _open.Count > 0 && _open.Peek().Tall;
        if (!_isFirst)
            _writer.Write(tall ? "," : ", ");
        if (tall)
            NewLine();
        _isFirst = false;
        if (key is not null)
        {
            Quote(key);
            _writer.Write(": ");
        }
    }

    private void NewLine()
    {
        _writer.Write('\n');
        for (int depth = 0; depth < _indent; depth++)
            _writer.Write("  ");
    }

    /// <summary>JSON often goes to a terminal, so whatever could steer one is escaped too.</summary>
    private void Quote(string text)
    {
        _writer.Write('"');
        if (text.AsSpan().ContainsAnyExcept(Plain))
            Escape(text);
        else
            _writer.Write(text);
        _writer.Write('"');
    }

    private void Escape(string text)
    {
        foreach (char letter in text)
        {
            if (letter is '"' or '\\')
                _writer.Write('\\');
            if (ControlCharacters.Contains(letter))
                _writer.Write(ControlCharacters.Escape(letter));
            else
                _writer.Write(letter);
        }
    }
}
