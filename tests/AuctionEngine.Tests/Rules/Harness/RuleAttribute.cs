namespace AuctionEngine.Tests;

/// <summary>Says which numbered rule of the docs a test is for.</summary>
/// <param name="number">Such as <c>3.6</c>, or <c>options 2.1</c> for a rule of docs/options.md.</param>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public sealed class RuleAttribute(string number) : Attribute
{
    public string Number { get; } = number;
}
