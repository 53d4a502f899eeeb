using System.Net;

namespace AuctionEngine.WebConsole.Tests;

/// <summary>How the console's files are served. These need no browser.</summary>
public sealed class FileTests
{
    private static readonly string Assets = Repository.PathOf("src/AuctionEngine.Server/WebConsole/Assets");

    [Fact]
    public async Task Every_file_is_served_from_the_assembly_under_the_policy()
    {
        await using var server = await TestServer.StartAsync();
        var files = Directory.GetFiles(Assets, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(Assets, file).Replace('\\', '/')).ToList();
        Assert.Contains("vendor/uplot/LICENSE.txt", files);
        foreach (var file in files)
        {
            using var response = await server.Http.GetAsync(file == "index.html" ? "/" : $"/console/{file}");
            Assert.Equal(await File.ReadAllTextAsync(Path.Combine(Assets, file)), await response.Content.ReadAsStringAsync());
            var policy = Assert.Single(response.Headers.GetValues("Content-Security-Policy"));
            Assert.StartsWith("default-src 'none'; script-src 'self';", policy, StringComparison.Ordinal);
            Assert.Contains("frame-ancestors 'none'", policy, StringComparison.Ordinal);
            Assert.DoesNotContain("unsafe", policy, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task An_unchanged_file_is_not_sent_again_and_an_unknown_one_is_not_found()
    {
        await using var server = await TestServer.StartAsync();
        using var first = await server.Http.GetAsync("/console/main.js");
        server.Http.DefaultRequestHeaders.IfNoneMatch.Add(first.Headers.ETag!);
        Assert.Equal(HttpStatusCode.NotModified, (await server.Http.GetAsync("/console/main.js")).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await server.Http.GetAsync("/")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await server.Http.GetAsync("/console/missing.js")).StatusCode);
    }

    [Theory]
    [InlineData("Host", "localhost", HttpStatusCode.OK)]
    [InlineData("Host", "rebound.example", HttpStatusCode.Forbidden)]
    [InlineData("Host", "127.0.0.1.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://elsewhere.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    public async Task The_page_and_its_data_go_only_to_this_machines_own_name_and_origin(string header, string value, HttpStatusCode expected)
    {
        await using var server = await TestServer.StartAsync();
        server.Http.DefaultRequestHeaders.Add(header, value);
        foreach (var path in new[] { "/", "/console/main.js", "/v1/desk/log" })
        {
            Assert.Equal(expected, (await server.Http.GetAsync(path)).StatusCode);
        }
    }
}
