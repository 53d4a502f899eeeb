namespace AuctionEngine.Analysis.WhatIf;

/// <summary>An exchange as it stood at one moment, of which any number of copies can be made.</summary>
internal sealed class SavedExchange
{
    private readonly Rulebook rulebook;
    private readonly long seed;
    private readonly byte[] bytes;

    public SavedExchange(Exchange exchange)
    {
        using var stream = new MemoryStream();
        exchange.Save(new(stream));
        rulebook = exchange.Rulebook;
        seed = exchange.Seed;
        bytes = stream.ToArray();
    }

    public int Size => bytes.Length;

    public Exchange Copy(EventSink sink) => Exchange.Load(new(new MemoryStream(bytes)), sink, rulebook, seed);
}
