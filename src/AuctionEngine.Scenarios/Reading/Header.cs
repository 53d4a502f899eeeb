using System.Text;

namespace AuctionEngine.Scenarios;

/// <summary>Finds a file's header, under any title, and learns from it the separator and where each column is.</summary>
internal static class Header
{
    public const int Absent = int.MaxValue;

    private const string Separators = ",;\t|";

    /// <summary>Two names in a line may be a title's; three are a header's.</summary>
    private const int Convincing = 3;

    /// <summary>Leaves <paramref name="lines"/> at the header, and gives the separator.</summary>
    public static char Find(LineBuffer lines, Layout layout, Action<string> warn)
    {
        var (separators, firstLine, firstText) = (Separators, 0, "");
        var (best, bestPlace, bestSeparator) = (0, default(LineBuffer.Place), ',');
        for (var seen = 0; best < Convincing && seen <= Limits.LinesAboveHeader && (best == 0 || lines.NextLine - bestPlace.Line < Limits.LinesAboveHeader);)
        {
            lines.PassEmptyLines();
            var place = lines.Here;
            lines.KeepFrom = best > 0 ? bestPlace.Offset : place.Offset;
            if (!lines.TryReadLine(out var bytes))
            {
                break;
            }

            var line = Encoding.UTF8.GetString(bytes).TrimStart('\uFEFF', ' ', '"');
            if (line.Length > 4 && line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && line[4] is '\t' or (> ' ' and <= '~' and not '"'))
            {
                separators = line[4..5];
            }
            else if (!line.StartsWith('#') && !line.AsSpan().TrimStart(Separators + " \"").IsEmpty)
            {
                if (OtherFormats.OfHeader(line) is { } other)
                {
                    throw new ScenarioException(lines.Name, 0, null, other) { IsFatal = true };
                }

                (firstLine, firstText) = seen++ == 0 ? (place.Line, line) : (firstLine, firstText);
                var (known, isRow) = Judge(line, layout, separators, out var separator);
                if (known > best)
                {
                    best = known;
                    bestPlace = place;
                    bestSeparator = separator;
                }
                else if (isRow)
                {
                    break;
                }
            }
        }

        if (best == 0)
        {
            throw NoHeader(lines.Name, firstLine, firstText, layout);
        }

        if (bestPlace.Line > firstLine)
        {
            warn(FormattableString.Invariant($"{lines.Name}: the header is on line {bestPlace.Line}, and the text above it is ignored."));
        }

        lines.GoTo(bestPlace);
        lines.KeepFrom = long.MaxValue;
        return bestSeparator;
    }

    /// <summary>The place of each <see cref="Column"/> in the row that <paramref name="csv"/> is on.</summary>
    public static int[] Map(CsvReader csv, string file, Layout layout, Action<string> warn)
    {
        // A loop, because Array.Fill would have to be compiled at every start.
        var places = new int[Column.AllNames.Count];
        for (var column = 0; column < places.Length; column++)
        {
            places[column] = Absent;
        }

        var unknown = new List<string>();
        for (var place = 0; place < csv.Count; place++)
        {
            var name = csv[place].ToString();
            var column = layout.Names.Find(name);
            if (column < 0 || !layout.Reads(new Column(column)))
            {
                if (!csv.IsEmptyFrom(place))
                {
                    unknown.Add(name);
                }
            }
            else if (places[column] == Absent)
            {
                places[column] = place;
            }
            else
            {
                throw Error(
                    $"The columns {SafeText.Quote(csv[places[column]].ToString())} and {SafeText.Quote(name)} both give {layout.Names[column]}. Remove or rename one.");
            }
        }

        foreach (var name in unknown)
        {
            if (layout.Names.Find(name) < 0 && layout.Names.FindNear(name, IsMissing) is >= 0 and var meant)
            {
                throw Error(
                    $"{SafeText.Quote(name)} is not a column. Did you mean '{layout.Names[meant]}'? If not, give it a name that is less alike.");
            }
        }

        if (layout.Lacks(column => places[column.Index] != Absent) is [_, ..] lacking)
        {
            var names = string.Join(", ", lacking.Select(name => $"'{name}'"));
            throw Error(lacking.Count == 1
                ? $"There is no column {names}. The header must have it, as in {layout.Example}."
                : $"The header lacks the columns {names}. It must have them, as in {layout.Example}.");
        }

        if (unknown.Count > 0)
        {
            var names = string.Join(", ", unknown.Take(20).Select(name => name.Length == 0 ? "one with no name" : SafeText.Quote(name)));
            warn($"{file}: ignoring {(unknown.Count == 1 ? "an unknown column" : "unknown columns")}: {names}{(unknown.Count > 20 ? " and more" : "")}.");
        }

        return places;

        bool IsMissing(int column) =>
            places[column] == Absent && layout.Reads(new Column(column)) && new Column(column) != Column.Date;

        ScenarioException Error(string problem) => new(file, csv.Line, null, problem);
    }

    private static ScenarioException NoHeader(string file, int firstLine, string firstText, Layout layout)
    {
        var isText = !firstText.Any(character => char.IsControl(character) && character is not ('\t' or '\e'));
        if ((isText ? OtherFormats.OfRow(firstText) : OtherFormats.Binary) is { } other)
        {
            return new(file, 0, null, other);
        }

        var found = firstLine == 0 ? "There is no header" : $"{SafeText.Quote(firstText)} is not a header";
        return new(file, firstLine, null, $"{found}. The first row must name the columns, such as {layout.Example}.");
    }

    /// <summary>How many columns a line names, if it could be a header, and whether it looks like a row of data instead.</summary>
    private static (int Known, bool IsRow) Judge(string line, Layout layout, string separators, out char best)
    {
        var (most, isRow) = (0, false);
        best = separators[0];
        foreach (var separator in separators)
        {
            var (known, words, numbers) = (0, 0, 0);
            foreach (var field in line.Split(separator, Limits.Columns + 1))
            {
                var text = field.Trim().Trim('"');
                known += layout.Names.Find(text) >= 0 ? 1 : 0;
                words += Spellings.Sides.Find(text) >= 0 || Spellings.Actions.Find(text) >= 0 ? 1 : 0;
                numbers += text is [>= '0' and <= '9', ..] ? 1 : 0;
            }

            isRow |= words > 0 && numbers > 0;
            (most, best) = known > most ? (known, separator) : (most, best);
        }

        return (most >= Convincing || (most > 0 && !isRow && line.Contains(best, StringComparison.Ordinal)) ? most : 0, isRow);
    }
}
