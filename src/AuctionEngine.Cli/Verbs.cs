namespace AuctionEngine.Cli;

/// <summary>The tool's commands, in the order of its help. Only the one asked for is built, which keeps start-up short.</summary>
internal static class Verbs
{
    public static readonly Entry[] All =
    [
        // Playing files
        new("run", RunVerb.Create),
        new("cross", CrossVerb.Create),
        new("check", CheckVerb.Create),
        new("generate", GenerateVerb.Create),
        new("import", ImportVerb.Create),
        new("rulebook", RulebookVerb.Create),

        // Explaining an auction
        new("explain", ExplainVerb.Create),
        new("what-if", WhatIfVerb.Create),

        // Judging a day
        new("results", ResultsVerb.Create),
        new("audit", AuditVerb.Create),
        new("report", ReportVerb.Create),

        // The live exchange and its clients
        new("demo", DemoVerb.Create),
        new("serve", ServeVerb.Create),
        new("watch", WatchVerb.Create),
        new("updates", UpdatesVerb.Create),
        new("order", OrderVerb.Create),
        new("desk", DeskVerb.Create),
        new("market", MarketVerb.Create),
        new("send", SendVerb.Create),
        new("clock", ClockVerb.Create),
        new("fault", FaultVerb.Create),
        new("accounts", AccountsVerb.Create),
        new("bench", BenchVerb.Create),

        // The journal
        new("export", ExportVerb.Create),
        new("journal", JournalVerb.Create),

        // Captures and FIX
        new("decode", DecodeVerb.Create),
        new("fix-dictionary", FixDictionaryVerb.Create),
    ];

    internal sealed record Entry(string Name, Func<Terminal, Verb> Create);
}
