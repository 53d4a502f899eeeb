namespace AuctionEngine.Analysis.WhatIf;

/// <summary>What a question's auction gives under one of its rules.</summary>
/// <param name="Rules">The rules' name.</param>
/// <param name="Before">With no order added.</param>
/// <param name="After">With the order, if one was given.</param>
/// <param name="Curve">With the order at each size of a sweep.</param>
/// <param name="CollarBindsFrom">
/// The size of a sweep at which the collar first holds the price back, if it ever does.
/// </param>
internal sealed record Answer(
    string Rules, Outcome Before, Outcome? After, IReadOnlyList<(long Size, Outcome Outcome)> Curve,
    long? CollarBindsFrom)
{
    private const int MostSteps = 25;

    private static readonly long[] RoundSteps = [1, 2, 5, 10];

    /// <summary>An answer for each of the question's rules.</summary>
    public static IReadOnlyList<Answer> AllOf(Fork fork)
    {
        var question = fork.Question;
        var after = question.Order is { } order ? fork.Try(order.Quantity) : null;
        var probes = new Dictionary<long, IReadOnlyList<Outcome>>();
        var binding = question.Rules.Select((_, rules) => question.Sweeps ? SizeThatBinds(rules) : null).ToList();
        var curve = (question.Sweeps ? SizesOf(fork, binding) : []).ConvertAll(
            size => (Size: size, Outcomes: fork.Try(size)));
        return
        [
            .. question.Rules.Select((rules, index) => new Answer(
                rules.Name,
                fork.Before[index],
                after?[index],
                curve.ConvertAll(point => (point.Size, point.Outcomes[index])),
                binding[index])),
        ];

        long? SizeThatBinds(int rules) => FirstSize(size =>
        {
            var outcomes = probes.GetValueOrDefault(size) ?? (probes[size] = fork.Try(size, withFill: false));
            return outcomes[rules].CollarBinds(question.Tried!.IsBuy);
        });
    }

    /// <summary>The first size that passes a test which larger ones pass too.</summary>
    private static long? FirstSize(Func<long, bool> passes)
    {
        var failing = 0L;
        var passing = 1L;
        while (!passes(passing))
        {
            if (passing == Command.MaxQuantity)
            {
                return null;
            }

            failing = passing;
            passing = Math.Min(16 * passing, Command.MaxQuantity);
        }

        while (passing - failing > 1)
        {
            var middle = (failing + passing) / 2;
            if (passes(middle))
            {
                passing = middle;
            }
            else
            {
                failing = middle;
            }
        }

        return passing;
    }

    /// <summary>
    /// Round steps to a little past where the collar binds, or else past the most that the order could get.
    /// </summary>
    private static List<long> SizesOf(Fork fork, List<long?> binding)
    {
        var reach = binding.Contains(null)
            ? fork.Try(Command.MaxQuantity).Max(most => most.Filled + most.FilledEarlier)
            : 0;
        var given = fork.Question.Order?.Quantity;
        var top = new[] { reach, binding.Max()
            ?? 0, given ?? 0, fork.Before.Max(before => before.Shares), 100 }.Max() * 6 / 5;
        var magnitude = (long)Math.Pow(10, Math.Floor(Math.Log10((double)top / MostSteps)));
        var step = magnitude * RoundSteps.First(round => round * magnitude * MostSteps >= top);
        var steps = Enumerable.Range(1, (int)((top + step - 1) / step))
            .Select(count => Math.Min(count * step, Command.MaxQuantity));
        return [.. steps.Concat(binding.Append(given).OfType<long>()).Distinct().Order()];
    }
}
