using System.Globalization;

namespace AuctionEngine.Tests;

public class PriceTests
{
    [Theory]
    [InlineData("10", 100_000, "10.00")]
    [InlineData("10.005", 100_050, "10.005")]
    [InlineData(".0001", 1, "0.0001")]
    [InlineData("10.0500000", 100_500, "10.05")]
    [InlineData("999999.99", 9_999_999_900, "999999.99")]
    [InlineData("-1.5", -15_000, "-1.50")]
    public void A_price_reads_and_writes_exactly(string text, long units, string written)
    {
        Assert.Equal(units, Price.Parse(text).Units);
        Assert.Equal(written, Price.Parse(text).ToString());
        Assert.Equal(Price.Parse(text), Price.FromDollars(decimal.Parse(text, CultureInfo.InvariantCulture)));
    }

    [Theory]
    [InlineData("")]
    [InlineData(".")]
    [InlineData("ten")]
    [InlineData("10.00001")]
    [InlineData("1.2.3")]
    [InlineData("10,05")]
    [InlineData("1844674407370955.1617")]
    [InlineData("99999999999999999999999")]
    public void Anything_else_is_no_price(string text) => Assert.False(Price.TryParse(text, out _));

    [Fact]
    public void A_fifth_decimal_is_refused_and_not_rounded() => Assert.Throws<ArgumentException>(() => Price.FromDollars(10.00005m));
}
