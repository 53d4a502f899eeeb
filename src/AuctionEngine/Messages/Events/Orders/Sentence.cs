namespace AuctionEngine;

/// <summary>A rejection's message, as text or as the refusal that words it. Two are equal if their text is.</summary>
internal readonly record struct Sentence
{
    private readonly object? source;

    public Sentence(string text) => source = text;

    public Sentence(Refusal refusal) => source = refusal;

    public string? Text => source is Refusal refusal ? refusal.Message : (string?)source;

    public bool Equals(Sentence other) => Text == other.Text;

    public override int GetHashCode() => Text?.GetHashCode() ?? 0;
}
