using System.Net;
using System.Text;

namespace AuctionEngine.Gateways.Tests;

/// <summary>A client of the gap or the spin service.</summary>
internal sealed class RecoveryWire(IPEndPoint address) : Wire(address)
{
    private readonly Queue<byte[]> received = [];

    public static byte[] Packet(params byte[] message) => [(byte)(8 + message.Length), 0, 1, 0, 0, 0, 0, 0, .. message];

    public static byte[] Login(string password, string subId = "0001") => Packet([22, 1, .. Encoding.ASCII.GetBytes($"{subId}USER  {password,-10}")]);

    public static byte[] GapRequest(uint sequence, int count, byte unit = 1) => Packet([9, 3, unit, .. BitConverter.GetBytes(sequence), .. BitConverter.GetBytes((ushort)count)]);

    public static byte[] SpinRequest(uint sequence) => Packet([6, 0x81, .. BitConverter.GetBytes(sequence)]);

    public async Task<char> LogInAsync(string password = "", string subId = "0001")
    {
        Write(Login(password, subId));
        return (char)(await NextAsync(0x02))[2];
    }

    public void Beat() => Write([8, 0, 0, 0, 0, 0, 0, 0]);

    public async Task<char> AskAsync(uint sequence, int count, byte unit = 1)
    {
        var request = GapRequest(sequence, count, unit);
        Write(request);
        var response = await NextAsync(0x04);
        Assert.Equal(request[10..], response[2..9]);
        return (char)response[9];
    }

    public async Task<uint> AnnouncedAsync() => BitConverter.ToUInt32(await NextAsync(0x80), 2);

    public async Task<(char Status, uint Sequence, List<byte[]> Image)> SpinAsync(uint sequence)
    {
        Write(SpinRequest(sequence));
        var (response, image) = (await NextAsync(0x82), new List<byte[]>());
        while (response[10] == 'A' && await NextAsync() is var message && message[1] != 0x83)
        {
            image.Add(message);
        }

        Assert.Equal(BitConverter.ToInt32(response, 6), image.Count(message => message[1] is 0x21 or 0x22 or 0x2F));
        return ((char)response[10], BitConverter.ToUInt32(response, 2), image);
    }

    /// <summary>The next message, or the next of one type.</summary>
    public async Task<byte[]> NextAsync(int? type = null)
    {
        while (true)
        {
            while (received.TryDequeue(out var message))
            {
                if (type is null || message[1] == type)
                {
                    return message;
                }
            }

            var header = await ReadAsync(8);
            Assert.Equal(new byte[5], header[3..]);
            BookReader.Split([.. header, .. await ReadAsync(BitConverter.ToUInt16(header) - 8)]).ToList().ForEach(item => received.Enqueue(item.Message));
        }
    }
}
