using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using AuctionEngine.Protocols.Fix;
using AuctionEngine.Server;
using AuctionEngine.Server.Gateways;
using AuctionEngine.Server.Sequencing;
using Microsoft.Extensions.Logging.Abstractions;
using QuickFix;
using QuickFix.Store;
using Tags = QuickFix.Fields.Tags;

namespace AuctionEngine.Benchmarks;

/// <summary>One client's orders, each answered by one report: from our server, and from a QuickFIX/n acceptor that does nothing but answer.</summary>
internal sealed class FixBenchmark : IToolCodeBenchmark
{
    private const int Orders = 50_000;
    private const int InFlight = 1_000;

    private static readonly FixIdentity Client = new("FIRM", "0001", FixDialect.Exchange, "TEST");

    public string Name => "fix";

    public async Task RunAsync()
    {
        var folder = Directory.CreateTempSubdirectory("auction-engine-");
        try
        {
            var dictionary = Path.Combine(folder.FullName, "FIX42.xml");
            await using (var file = File.Create(dictionary))
            {
                await FixDialect.OpenDictionary().CopyToAsync(file);
            }

            var messages = Messages();
            var seconds = Measure.Medians(
                5,
                () => OursAsync(messages, data: null).GetAwaiter().GetResult(),
                () => OursAsync(messages, Path.Combine(folder.FullName, Path.GetRandomFileName())).GetAwaiter().GetResult(),
                () => Echo(messages, dictionary));
            Measure.Print("AuctionEngine, with no journal", Orders / seconds[0], "orders a second");
            Measure.Print("AuctionEngine, with a journal on disk", Orders / seconds[1], "orders a second");
            Measure.Print("QuickFIX/n echo, with a store in memory", Orders / seconds[2], "orders a second");
            Measure.PrintRatio("speed against the echo, with no journal", seconds[2] / seconds[0], "at least 0.7");
            Measure.PrintRatio("speed against the echo, with a journal", seconds[2] / seconds[1], "at least 0.7");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>A logon, and then orders that rest, a tenth of those in flight at a time.</summary>
    private static byte[][] Messages()
    {
        var body = new FixBody();
        var logon = Client.Seal(body.Begin('A').Number(Tags.EncryptMethod, 0).Number(Tags.HeartBtInt, 30).Written, 1);
        var orders = Enumerable.Range(0, Orders).Select(number => Client.Seal(
            body.Begin('D').Number(Tags.ClOrdID, number).Text(Tags.Symbol, Workloads.Symbol).Letter(Tags.Side, number % 2 == 0 ? '1' : '2').Number(Tags.OrderQty, 100).Letter(Tags.OrdType, '2')
                .Price(Tags.Price, Workloads.Cents(number % 2 == 0 ? 9_999 - (number % 20) : 10_001 + (number % 20))).Time(Tags.TransactTime, Workloads.At(10, 0)).Written,
            number + 2));
        return [.. orders.Chunk(InFlight / 10).Select(chunk => string.Concat(chunk)).Prepend(logon).Select(Encoding.Latin1.GetBytes)];
    }

    private static async Task<double> OursAsync(byte[][] messages, string? data)
    {
        var options = new ServerOptions { Extensions = [new FixGateway(0)], Limits = new() { OrderRate = int.MaxValue } };
        options = options with { Sequencer = options.Sequencer with { ManualClock = true, Start = new(10, 0) } };
        await using var server = await ExchangeServer.StartAsync(data is null ? options : options.WithData(data));
        await server.Sequencer.SubmitAsync(new Request(Command.List(default, Workloads.Symbol, Workloads.Cents(10_000))));
        var seconds = await Task.Factory.StartNew(() => Drive(IPEndPoint.Parse(server.ReadyLine.Split("fix=")[1]), messages), TaskCreationOptions.LongRunning);
        Measure.Require(await server.Sequencer.QueryAsync(state => state.OpenOrders(Client.Sender)) == Orders, "Not every order is on the book.");
        return seconds;
    }

    private static double Echo(byte[][] messages, string dictionary)
    {
        IPEndPoint address;
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            address = (IPEndPoint)probe.LocalEndpoint;
        }

        var settings = new SessionSettings(new StringReader(string.Create(CultureInfo.InvariantCulture, $"""
            [DEFAULT]
            ConnectionType=acceptor
            SocketAcceptHost={address.Address}
            SocketAcceptPort={address.Port}
            SocketNodelay=Y
            NonStopSession=Y
            CheckLatency=N
            DataDictionary={dictionary}
            [SESSION]
            BeginString={FixDialect.BeginString}
            SenderCompID={Client.Target}
            SenderSubID={Client.TargetSub}
            TargetCompID={Client.Sender}
            TargetSubID={Client.SenderSub}
            """)));
        using var acceptor = new ThreadedSocketAcceptor(new Answering(), new MemoryStoreFactory(), settings, NullLoggerFactory.Instance, new PlainMessages());
        acceptor.Start();
        var seconds = Drive(address, messages);
        acceptor.Stop(force: true);
        return seconds;
    }

    /// <summary>The client only copies bytes and counts answers, so that the time is the server's.</summary>
    private static double Drive(IPEndPoint address, byte[][] messages)
    {
        using var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true, ReceiveTimeout = 30_000 };
        var (buffer, held, answered, accepted) = (new byte[1 << 16], 0, -1, 0);
        socket.Connect(address);
        socket.Send(messages[0]);
        ReadUntil(0);
        var seconds = Measure.Seconds(() =>
        {
            foreach (var (index, chunk) in messages.Skip(1).Index())
            {
                ReadUntil(((index + 1) * InFlight / 10) - InFlight);
                socket.Send(chunk);
            }

            ReadUntil(Orders);
        });
        Measure.Require(accepted == Orders, "Not every order was accepted.");
        return seconds;

        void ReadUntil(int answers)
        {
            while (answered < answers)
            {
                var read = socket.Receive(buffer.AsSpan(held));
                Measure.Require(read > 0, "The server closed the connection.");
                var rest = buffer.AsSpan(0, held + read);
                while (FixFraming.Frame(rest) is var length and > 0)
                {
                    (answered, accepted) = (answered + 1, accepted + rest[..length].Count("\u0001150=0\u0001"u8));
                    rest = rest[length..];
                }

                rest.CopyTo(buffer);
                held = rest.Length;
            }
        }
    }

    /// <summary>Answers each order with the least that is an Execution Report.</summary>
    private sealed class Answering : IApplication
    {
        private Session? session;
        private int count;

        public void FromApp(Message message, SessionID sessionID)
        {
            var (report, id) = (new Message(), $"{++count}");
            report.Header.SetField(new QuickFix.Fields.MsgType("8"));
            foreach (var (tag, value) in (ReadOnlySpan<(int, string)>)
            [
                (Tags.OrderID, id), (Tags.ExecID, id), (Tags.ExecTransType, "0"), (Tags.ExecType, "0"), (Tags.OrdStatus, "0"), (Tags.CumQty, "0"), (Tags.AvgPx, "0"),
                (Tags.ClOrdID, message.GetString(Tags.ClOrdID)), (Tags.Symbol, message.GetString(Tags.Symbol)), (Tags.Side, message.GetString(Tags.Side)),
                (Tags.LeavesQty, message.GetString(Tags.OrderQty)),
            ])
            {
                report.SetField(new QuickFix.Fields.StringField(tag, value));
            }

            session!.Send(report);
        }

        public void OnLogon(SessionID sessionID) => session = Session.LookupSession(sessionID);

        public void OnCreate(SessionID sessionID) { }

        public void OnLogout(SessionID sessionID) { }

        public void FromAdmin(Message message, SessionID sessionID) { }

        public void ToAdmin(Message message, SessionID sessionID) { }

        public void ToApp(Message message, SessionID sessionID) { }
    }
}
