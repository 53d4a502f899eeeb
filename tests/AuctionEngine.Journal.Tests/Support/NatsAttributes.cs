namespace AuctionEngine.Journal.Tests;

/// <summary>A test that needs nats-server.</summary>
public sealed class NatsFactAttribute : FactAttribute
{
    public NatsFactAttribute() => Skip = NatsCluster.Server is null ? "nats-server is not installed." : null;
}

/// <inheritdoc cref="NatsFactAttribute"/>
public sealed class NatsTheoryAttribute : TheoryAttribute
{
    public NatsTheoryAttribute() => Skip = new NatsFactAttribute().Skip;
}
