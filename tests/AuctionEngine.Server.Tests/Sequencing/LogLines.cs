using Microsoft.Extensions.Logging;

namespace AuctionEngine.Server.Tests.Sequencing;

/// <summary>Keeps what a sequencer logs, with each line's level.</summary>
internal sealed class LogLines : ILogger
{
    private readonly List<string> lines = [];

    public string Text => string.Join('\n', lines);

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        lines.Add($"{logLevel}: {formatter(state, exception)}");
}
