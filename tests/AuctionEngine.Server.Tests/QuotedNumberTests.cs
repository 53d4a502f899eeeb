using System.Net;
using System.Text;

namespace AuctionEngine.Server.Tests;

public sealed class QuotedNumberTests
{
    [Theory]
    [InlineData("/v1/desk/extend", """{"symbol": "A", "seconds": "90"}""", "seconds: expected a number, with no quotes.")]
    [InlineData("/v1/orders", """{"symbol": "A", "id": "a", "side": "SIDE_BUY", "qty": "100", "partial_post": "10"}""", "partial_post: expected a number, with no quotes.")]
    public async Task A_quoted_number_that_transcoding_cannot_read_is_named(string path, string body, string message)
    {
        await using var server = await TestServer.StartAsync();
        using var response = await server.Http.PostAsync(path, new StringContent(body, Encoding.UTF8, "application/json"));
        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains(message, await response.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }
}
