using Microsoft.Extensions.Logging;

namespace AuctionEngine.Protocols.Fix;

/// <summary>QuickFIX/n tells only its log why it disconnects.</summary>
internal sealed class ReasonLog : ILoggerFactory, ILogger
{
    public string Reason { get; private set; } = "the session ended";

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Reason = (state as IEnumerable<KeyValuePair<string, object?>>)?.FirstOrDefault(field => field.Key == nameof(Reason)).Value as string ?? Reason;

    public bool IsEnabled(LogLevel logLevel) => false;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public ILogger CreateLogger(string categoryName) => this;

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    public void Dispose() { }
}
