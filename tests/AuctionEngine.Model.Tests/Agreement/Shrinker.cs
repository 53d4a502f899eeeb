namespace AuctionEngine.Model.Tests;

/// <summary>Makes a failing script small, by leaving out ever shorter runs of commands for as long as it still fails.</summary>
internal static class Shrinker
{
    public static Script Shrink(Script script, Func<Script, bool> fails)
    {
        for (var length = script.Commands.Count / 2; length > 0;)
        {
            var before = script.Commands.Count;

            // The last command stays, since it is what runs the clock to the end of the day.
            for (var start = 0; start + length < script.Commands.Count;)
            {
                var smaller = script with { Commands = [.. script.Commands.Take(start), .. script.Commands.Skip(start + length)] };
                (script, start) = fails(smaller) ? (smaller, start) : (script, start + length);
            }

            length = length == 1 && script.Commands.Count < before ? 1 : length / 2;
        }

        return script;
    }
}
