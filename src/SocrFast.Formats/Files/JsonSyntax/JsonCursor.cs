using System.Globalization;
using System.Text;
using System.Text.Json;
using static SocrFast.Wording;

namespace SocrFast.Formats.Files;

/// <summary>Reads the value that a cursor is on, and leaves the cursor on that value's last token.</summary>
internal delegate T JsonRead<out T>(ref JsonCursor json);

/// <summary>One strict pass over JSON. Unknown and repeated keys are errors, and each error names its line and path.</summary>
/// <remarks>
/// It forgives what has one meaning: comments, trailing commas, numbers as ids, quoted numbers, and null for a key left out.
/// It keeps no path as it goes; <see cref="JsonText"/> works one out when something is wrong.
/// </remarks>
internal ref struct JsonCursor(JsonText text)
{
    private Utf8JsonReader _reader = text.NewReader();

    public readonly JsonTokenType Token => _reader.TokenType;

    private readonly int Offset => (int)_reader.TokenStartIndex;

    /// <summary>Moves to the next token. Broken syntax throws, and <see cref="JsonText.Read"/> explains it.</summary>
    public bool Advance() => _reader.Read();

    public void Skip() => _reader.Skip();

    /// <summary>Enters an object, whose keys <see cref="Next"/> then visits.</summary>
    public readonly JsonFields Object(string[] keys, bool skipOthers = false) =>
        Token == JsonTokenType.StartObject ? new JsonFields(keys, Offset, skipOthers) : throw Mismatch("an object in { }");

    /// <summary>Moves to the value of the object's next known key.</summary>
    public bool Next(JsonFields fields)
    {
        while (Advance() && Token == JsonTokenType.PropertyName)
        {
            string key = fields.Listed(_reader.ValueSpan) ?? String();
            fields.Key = key;
            Advance();
            bool? isFirst = fields.Visit(key);
            if (isFirst == false)
                throw Duplicate();
            if (isFirst is null && !fields.SkipsOthers)
                throw Unknown(fields);

            if (isFirst is null || Token == JsonTokenType.Null || key == JsonFields.SchemaKey)
                Skip();
            else if (key == JsonFields.MetaKey)
                fields.Meta = Compact();
            else
                return true;
        }

        return false;
    }

    /// <summary>A list of at most <paramref name="limit"/> items. A longer one is refused as soon as it passes that.</summary>
    public List<T> List<T>(JsonRead<T> item, int limit, string cure = "Split the problem into smaller ones.")
    {
        int start = Token == JsonTokenType.StartArray ? Offset : throw Mismatch("a list in [ ]");
        List<T> items = [];
        while (NextItem())
        {
            if (items.Count == limit)
                throw text.ErrorAt(start, $"has more than the limit of {Count(limit, "item")}. {cure}");
            items.Add(item(ref this));
        }

        return items;
    }

    public List<double> Numbers(int limit) => List((ref json) => json.Number(), limit);

    public List<string> Ids(int limit) => List((ref json) => json.Text(), limit);

    /// <summary>An object from names to numbers, as in the example.</summary>
    public Dictionary<string, double> Weights(int limit, string example = "{\"north\": 3}")
    {
        if (Token != JsonTokenType.StartObject)
            throw Mismatch($"an object from names to numbers, such as {example}");

        int start = Offset;
        Dictionary<string, double> weights = new(StringComparer.Ordinal);
        while (Advance() && Token == JsonTokenType.PropertyName)
        {
            string id = text.Shared(String());
            Advance();
            if (!weights.TryAdd(id, Number()))
                throw Duplicate();
            if (weights.Count > limit)
                throw text.ErrorAt(start, $"has more than the limit of {Count(limit, "key")}. Merge some of them.");
        }

        return weights;
    }

    /// <summary>A square matrix of at most <paramref name="limit"/> rows, in which null is infinity.</summary>
    public DistanceMatrix Matrix(int limit)
    {
        int start = Token == JsonTokenType.StartArray ? Offset : throw Mismatch("a list of rows, such as [[0, 1], [1, 0]]");
        if (!NextItem())
            return new DistanceMatrix(0, []);

        // An entry takes two bytes or more, so a long first row alone cannot claim a great deal of memory.
        List<double> first = List((ref json) => json.Entry(), limit);
        int size = first.Count;
        long room = Math.Min((long)size * size, size + (text.Length - Offset) / 2);
        double[] entries = GC.AllocateUninitializedArray<double>((int)room);
        first.CopyTo(entries);
        int rows = 1;
        for (; NextItem(); rows++)
            Row(size, entries.AsSpan((int)Math.Min((long)rows * size, room)));

        return rows == size
            ? new DistanceMatrix(size, entries)
            : throw text.ErrorAt(start, $"has {Count(rows, "row")} of {Count(size, "value")}. Make the matrix square.");
    }

    /// <summary>A finite number.</summary>
    public double Number() => TryNumber() ?? throw Mismatch("a finite number, such as 2.5");

    /// <summary>The number that the cursor is on, if it is on one. It does not move.</summary>
    public double? TryNumber()
    {
        double value = 0;
        bool parsed = Token switch
        {
            JsonTokenType.Number => _reader.TryGetDouble(out value),
            JsonTokenType.String => double.TryParse(String(), NumberStyles.Float, CultureInfo.InvariantCulture, out value),
            _ => false,
        };
        return parsed && double.IsFinite(value) ? value : null;
    }

    /// <summary>A string, or a number as it is spelt.</summary>
    public string Text() => Token switch
    {
        JsonTokenType.String => String(),
        JsonTokenType.Number => Encoding.UTF8.GetString(_reader.ValueSpan),
        _ => throw Mismatch("text in quotation marks"),
    };

    /// <summary>The key that the cursor is on, in an object whose keys are the user's own.</summary>
    public string Key() => String();

    /// <summary>As <see cref="Text"/>, for a name that many objects repeat. They all get one string.</summary>
    public string Name() => text.Shared(Text());

    /// <summary>The value of an enumeration that the text names.</summary>
    public T Choice<T>()
        where T : struct, Enum
    {
        string word = Text();
        return Names.Find<T>(word) ?? throw Error($"is {Quote(word)}. Use {Names.Choices(typeof(T))}.{Names.Suggest(typeof(T), word)}");
    }

    public readonly bool Boolean() => Token is JsonTokenType.True or JsonTokenType.False
        ? Token == JsonTokenType.True
        : throw Mismatch("true or false, without quotation marks");

    /// <summary>Any value as JSON on one line. Its strings and numbers keep their spelling.</summary>
    public string Compact()
    {
        var compact = new StringBuilder();
        for (int depth = _reader.CurrentDepth; ; Advance())
        {
            bool closes = Token is JsonTokenType.EndObject or JsonTokenType.EndArray;
            if (!closes && compact is [.., not ('{' or '[' or ':')])
                compact.Append(',');
            compact.Append(Spelling()).Append(Token == JsonTokenType.PropertyName ? ":" : "");
            if (_reader.CurrentDepth == depth && Token is not (JsonTokenType.StartObject or JsonTokenType.StartArray))
                return compact.ToString();
        }
    }

    /// <summary>An error at the value that the cursor is on. The problem follows its path, as in "is empty. Add one."</summary>
    public readonly InputException Error(string problem) => text.ErrorAt(Offset, problem);

    /// <summary>An error at a whole object.</summary>
    public readonly InputException Error(JsonFields fields, string problem) => text.ErrorAt(fields.Start, problem);

    public readonly InputException Missing(JsonFields fields, string key) => Error(fields, $"has no {Quote(key)}. Add it.");

    /// <summary>An error at a value of the wrong kind.</summary>
    public readonly InputException Mismatch(string wanted)
    {
        string found = Token switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "a list",
            _ => Shorten(Spelling()),
        };
        return Error($"is {found}. Give {wanted}.");
    }

    private bool NextItem() => Advance() && Token != JsonTokenType.EndArray;

    /// <summary>Reads a matrix's row, and keeps as much of it as there is room for.</summary>
    private void Row(int size, Span<double> room)
    {
        int start = Token == JsonTokenType.StartArray ? Offset : throw Mismatch("a row in [ ]");
        int length = 0;
        for (; NextItem(); length++)
        {
            double entry = Entry();
            if (length < room.Length)
                room[length] = entry;
        }

        if (length != size)
        {
            throw text.ErrorAt(start,
                $"has {Count(length, "value")}, but the first row has {size}. Give every row the same length.");
        }
    }

    private double Entry() => Token == JsonTokenType.Null ? double.PositiveInfinity : Number();

    private string String() => JsonText.Unescape(ref _reader)
        ?? throw Error("holds half of a surrogate pair, which is not text. Correct its \\u escape.");

    private readonly string Spelling() =>
        Token is JsonTokenType.String or JsonTokenType.PropertyName
            ? $"\"{Encoding.UTF8.GetString(_reader.ValueSpan)}\""
            : Encoding.UTF8.GetString(_reader.ValueSpan);

    private readonly InputException Duplicate() => Error("is a duplicate key. Keep one of the two.");

    private readonly InputException Unknown(JsonFields fields)
    {
        string cure = Closest(fields.Key, fields.Keys) is { } meant
            ? $"Did you mean {Quote(meant)}?"
            : $"Use {OneOf(fields.Keys)}.";
        return Error($"is an unknown key. {cure} Your own data can go under \"meta\".");
    }
}
