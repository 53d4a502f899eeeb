using System.Reflection;
using AuctionEngine.Journal;
using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;
using Google.Protobuf;

namespace AuctionEngine.Server.Tests.Api;

/// <summary>
/// Takes every action, order type and field through every codec and mapping, so that one that is added by halves
/// fails here.
/// </summary>
public sealed class EveryCommandTests
{
    private static readonly MarketTime Morning = MarketTime.At(new(2012, 3, 23), new TimeOnly(10, 0));

    public static TheoryData<CommandAction> EveryAction => [.. Enum.GetValues<CommandAction>()];

    [Fact]
    public void Every_action_and_order_type_is_described_once()
    {
        Assert.Equal(Enum.GetValues<CommandAction>(), Actions.All.Select(action => action.Action).Order());
        Assert.All(Enum.GetValues<OrderType>(), type => Assert.True(type.IsKnown(), $"Describe {type} in OrderTypes."));
    }

    [Fact]
    public void Every_property_of_a_command_has_a_field_and_some_action_takes_it()
    {
        var filled = CommandFields.All.Aggregate(
            default(Command), (command, field) => field.Set(command, Values(field).Last()));
        var unset = typeof(Command).GetProperties(BindingFlags.Instance | BindingFlags.Public)
            .Where(property => Equals(property.GetValue(filled), property.GetValue(default(Command))));

        Assert.Equal(
            [nameof(Command.Action), nameof(Command.Line), nameof(Command.Time)],
            unset.Select(property => property.Name).Order());
        Assert.Empty(CommandFields.All.Except(Actions.All.SelectMany(action => action.Fields)));
    }

    /// <summary>A choice's word is found by its number, and the protos' numbers are one higher.</summary>
    [Fact]
    public void Choices_are_numbered_from_0_with_no_gaps() => Assert.All(
        CommandFields.All.Select(field => field.Choices).OfType<Type>().Append(typeof(CommandAction)),
        type => Assert.Equal(
            Enumerable.Range(0, Enum.GetNames(type).Length),
            Enum.GetValuesAsUnderlyingType(type).Cast<byte>().Select(number => (int)number)));

    [Fact]
    public void No_two_fields_share_a_stored_bit()
    {
        var bits = CommandFields.All
            .Concat(CommandFields.StoredOnly)
            .Select(field => field.StoredBit)
            .OfType<int>()
            .ToList();

        Assert.Equal(Enumerable.Range(7, bits.Count), bits.Order());
    }

    [Fact]
    public void The_stored_bytes_are_those_of_format_1()
    {
        const string Stored =
            "00FFFF1F0141026231014D02080214AC029491060701086419904EA09C018087A70E02014EC0B80201440143";
        var command = Command.New(Morning, "A", "b1", Side.Short, OrderType.Mmpi, 300, 10.05m) with
        {
            Member = "M",
            TimeInForce = TimeInForce.Ioc,
            Instructions = OrderInstructions.PartialPost | OrderInstructions.Route,
            Line = 7,
            Capacity = Capacity.Principal,
            Traits = ListingTraits.Penny,
            Display = 100,
            PartialPostPercent = 25,
            Bid = 1m,
            Ask = 2m,
            Duration = TimeSpan.FromSeconds(3),
            Auction = AuctionKind.Ipo,
            Note = "N",
            ImprovePrice = 4m,
            DirectedTo = "D",
            Counterparty = "C",
        };

        Assert.Equal(Stored, Convert.ToHexString(Store(command)));
        Assert.Equal(command, Load(Convert.FromHexString(Stored)));
    }

    [Theory]
    [MemberData(nameof(EveryAction))]
    public void The_journal_gives_each_command_back(CommandAction action) =>
        Assert.All(Commands(action), command => Assert.Equal(command, Load(Store(command))));

    [Theory]
    [MemberData(nameof(EveryAction))]
    public void A_scenario_gives_each_command_back(CommandAction action)
    {
        using var reader = ScenarioReader.FromText(ScenarioWriter.ToText(Commands(action)));

        Assert.Equal(Commands(action), reader.ReadAll().Select(command => command with { Line = 0 }));
    }

    [Theory]
    [MemberData(nameof(EveryAction))]
    public void Exactly_the_services_of_its_senders_take_an_action(CommandAction action) => Assert.All(
        RequestWriter.Services,
        entry => Assert.Equal(
            action.Describe().IsSentBy(entry.Sender),
            entry.Service.FindMethodByName(RequestWriter.MethodName(action)) is not null));

    [Theory]
    [MemberData(nameof(EveryAction))]
    public void A_request_gives_each_command_back(CommandAction action) => Assert.All(
        Commands(action).Where(_ => action.Describe().Senders != Senders.Nobody),
        command =>
        {
            var written = RequestWriter.Write(new(command, "r1"));
            var request = JsonParser.Default.Parse(JsonFormatter.Default.Format(written), written.Descriptor) switch
            {
                V1.SubmitRequest order => RequestReader.Read(order),
                V1.CancelRequest cancel => RequestReader.Read(cancel),
                V1.ModifyRequest modify => RequestReader.Read(modify),
                var other => RequestReader.Read(action, other),
            };
            Assert.Equal(new(command with { Time = default }, "r1"), request);
        });

    [Fact]
    public void The_exchange_has_a_rule_for_every_action_and_knows_every_choice()
    {
        var log = new EventLog();
        var exchange = new Exchange(log);
        exchange.Apply(Command.List(Morning, "2", 10m));
        foreach (var (number, command) in Enum.GetValues<CommandAction>().SelectMany(Commands).Index())
        {
            exchange.Apply(command.Action == CommandAction.New ? command with { Id = $"o{number}" } : command);
        }

        Assert.DoesNotContain(
            log.Events,
            e => e is EngineFault
                || (e is CommandRejected rejected && rejected.Message.Contains("know", StringComparison.Ordinal)));
    }

    /// <summary>Each value of each field by itself, and then all the fields together.</summary>
    private static List<Command> Commands(CommandAction action)
    {
        var description = action.Describe();
        var least = new Command
        {
            Time = Morning,
            Action = action,
            Symbol = description.Symbol switch { SymbolChoices.None => "", SymbolChoices.Star => Command.AllSymbols, _ => "2" },
            Id = description.NeedsId ? "1" : "",
            Quantity = action == CommandAction.New ? 100 : null,
        };
        if (description.Needs is { } needed)
        {
            least = needed.Set(least, Values(needed).First());
        }

        var fields = description.Fields.Except([CommandFields.Symbol]).ToList();
        return
        [
            least,
            description.Allows(SymbolChoices.Star) ? least with { Symbol = Command.AllSymbols } : least,
            description.Allows(SymbolChoices.None) ? least with { Symbol = "" } : least,
            .. fields.SelectMany(Values, (field, value) => field.Set(least, value)),
            fields.Aggregate(least, (command, field) => field.Set(command, Values(field).Last())),
        ];
    }

    private static IEnumerable<FieldValue> Values(CommandField field) => field.Form switch
    {
        FieldForm.Symbol or FieldForm.Id => ["2"],
        FieldForm.Name or FieldForm.Note => ["=Zoë, \"B\""],
        FieldForm.Shares or FieldForm.Percent => [0L, 3L],
        FieldForm.Price or FieldForm.Seconds => [1L, 10_0500L],
        FieldForm.Ratio => [new SplitRatio(2, 1).Packed, new SplitRatio(1, int.MaxValue).Packed],
        FieldForm.Level => [1L, 2L, 3L],
        FieldForm.Word => field.Words.Select((_, number) => (FieldValue)number),
        FieldForm.Flag => [FieldValue.Set],
        _ => throw new NotSupportedException($"Give this test a value of the form {field.Form}."),
    };

    private static byte[] Store(Command command)
    {
        var bytes = new ByteWriter();
        CommandCodec.Write(bytes, command);
        return bytes.Written.ToArray();
    }

    private static Command Load(byte[] bytes)
    {
        var reader = new ByteReader(bytes);
        var command = CommandCodec.Read(ref reader, Morning);
        Assert.True(reader.AtEnd);
        return command;
    }
}
