using System.Text;

namespace AuctionEngine.Scenarios.Tests.Reading;

public sealed class SymbolListTests
{
    [Theory]
    [InlineData("Symbol,Previous Close\nAAA,10.50\nBRK.B,1234.5\n")]
    [InlineData("\uFEFFTicker;Prev. Close\r\naaa;10,50\r\nbrk.b;1.234,50\r\n\r\n")]
    [InlineData("Closes of Friday\n\nName\tClose\tSymbol\nA Inc.\t$10.50\tAAA\nB Corp.\t$1,234.50\tBRK.B")]
    [InlineData("\"Symbol\",\"Last Sale\"\n\"AAA\",\"10.50\"\n\"BRK.B\",\"1,234.50\"\n")]
    [InlineData("action,symbol,price\nlist,AAA,10.50\nlist,BRK.B,1234.50\n")]
    public void A_list_reads_alike_however_it_was_saved(string text) =>
        Assert.Equal(["AAA 10.50", "BRK.B 1234.50"], Read(text).Select(command => $"{command.Symbol} {command.Price}"));

    [Fact]
    public void A_row_has_its_own_flags_and_those_of_all() => Assert.Equal(
        [ListingTraits.Tier1 | ListingTraits.Ipo, ListingTraits.Tier1],
        Read(
            "Symbol,Previous Close,Flags\nAAA,10,ipo\nBBB,10,\n",
            ListingTraits.Tier1).Select(command => command.Traits));

    [Theory]
    [InlineData("Symbol,Previous Close\nAAA,ten\n", "line 2, column price")]
    [InlineData("Symbol,Previous Close\n,10\n", "line 2, column symbol")]
    [InlineData("Symbol,Previous Close\n", "no symbols")]
    [InlineData("AAA,10\nBBB,11\n", "such as Symbol,Previous Close")]
    [InlineData("Symbol,Previous Close,Last\nAAA,10,11\n", "both give price")]
    [InlineData("Symbol,Previous Close,IPO\nAAA,10,yes\n", "'yes'")]
    [InlineData("action,symbol,price\ncorrect_close,AAA,10\n", "expected list")]
    public void What_could_mean_something_else_is_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<ScenarioException>(() => Read(text)).Message);

    private static List<Command> Read(string text, ListingTraits traits = ListingTraits.None) =>
        SymbolListReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "closes.csv", traits);
}
