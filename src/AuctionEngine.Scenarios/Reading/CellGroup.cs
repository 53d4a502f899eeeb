using System.Runtime.CompilerServices;

namespace AuctionEngine.Scenarios;

/// <summary>Columns that most rows leave empty. Neighbours are checked in one step, however many they are.</summary>
internal sealed class CellGroup
{
    private readonly CsvReader csv;

    /// <summary>For each stretch of neighbours, the place of its first cell and the place after its last.</summary>
    private readonly int[] bounds;

    /// <param name="csv">The file.</param>
    /// <param name="isInGroup">For each place in a row, whether its cell is one of them.</param>
    public CellGroup(CsvReader csv, bool[] isInGroup)
    {
        this.csv = csv;
        var changes = new List<int>();
        for (var place = 0; place <= isInGroup.Length; place++)
        {
            var isInStretch = changes.Count % 2 == 1;
            if (isInStretch != (place < isInGroup.Length && isInGroup[place]))
            {
                changes.Add(place);
            }
        }

        bounds = [.. changes];
    }

    /// <summary>Whether the current row has nothing at all in any of them, not even a space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBare()
    {
        for (var index = 1; index < bounds.Length; index += 2)
        {
            if (!csv.IsBare(bounds[index - 1], bounds[index]))
            {
                return false;
            }
        }

        return true;
    }
}
