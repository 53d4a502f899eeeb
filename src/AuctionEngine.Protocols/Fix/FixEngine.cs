using System.Buffers;
using System.Text;
using QuickFix;
using QuickFix.DataDictionary;
using QuickFix.Fields;
using QuickFix.Store;
using QuickFix.Transport;

namespace AuctionEngine.Protocols.Fix;

/// <summary>One connection's QuickFIX/n session, with no socket and no thread: messages go in, and what is to be sent collects in <see cref="Output"/>.</summary>
/// <remarks>The caller sends that only once it has stored what it depends on, which QuickFIX/n's own transport cannot wait for.</remarks>
internal sealed class FixEngine : IApplicationExt, IResponder, IDisposable
{
    /// <summary>QuickFIX/n holds the messages that follow a gap until it is filled, without limit.</summary>
    private const int MostHeld = 20_000;

    private const int HeartbeatSeconds = 5;

    // QuickFIX/n hands out a new session only through a table that the whole process shares.
    private static readonly Lock Creating = new();

    private readonly Action<Message> received;
    private readonly Action<Message>? loggingOn;
    private readonly ReasonLog log = new();
    private readonly IDisposable owner;
    private readonly Session session;
    private bool resetAsked;
    private bool earlyLogout;
    private int held;

    /// <param name="identity">The session's two ends.</param>
    /// <param name="store">Its numbers, and its messages for a resend.</param>
    /// <param name="received">Gets each application message and each Reject, once and in order.</param>
    /// <param name="loggingOn">If given, we are the initiator, and it may add to our Logon.</param>
    public FixEngine(FixIdentity identity, IMessageStoreFactory store, Action<Message> received, Action<Message>? loggingOn = null)
    {
        this.received = received;
        this.loggingOn = loggingOn;
        var (id, all) = (identity.ToSessionId(), new SessionSettings());
        lock (Creating)
        {
            if (loggingOn is null)
            {
                all.Set(id, Settings("acceptor"));
                owner = new ThreadedSocketAcceptor(this, store, all, log, new PlainMessages());
            }
            else
            {
                // An initiator must be given a session, but makes none until it is started or one is added.
                all.Set(id, Settings("initiator"));
                var initiator = new SocketInitiator(this, store, all, log, new PlainMessages());
                all.Remove(id);
                initiator.AddSession(id, Settings("initiator"));
                owner = initiator;
            }

            session = Session.LookupSession(id)!;
        }

        if (loggingOn is null)
        {
            LoadMembersDictionary(session.SessionDataDictionary);
        }

        session.SetResponder(this);
    }

    public ArrayBufferWriter<byte> Output { get; private set; } = new();

    public bool IsLoggedOn => session.IsLoggedOn && Ending is null;

    /// <summary>Why the connection is to be closed, once it is.</summary>
    public string? Ending { get; private set; }

    /// <summary>Whether the other side asked for that with a Logout.</summary>
    public bool LoggedOut { get; private set; }

    /// <summary>Reads a connection's first message, which no session has yet.</summary>
    public static Message Parse(ReadOnlySpan<byte> message)
    {
        try
        {
            return new(Encoding.Latin1.GetString(message));
        }
        catch (Exception problem) when (IsGarble(problem))
        {
            throw new InvalidDataException(Describe(problem), problem);
        }
    }

    /// <summary>Takes a message that has passed <see cref="FixFraming"/>.</summary>
    public void Receive(ReadOnlySpan<byte> message)
    {
        var expected = session.NextTargetMsgSeqNum;
        try
        {
            session.Next(Encoding.Latin1.GetString(message));
        }
        catch (Exception problem) when (IsGarble(problem))
        {
            End(!session.ReceivedLogon && problem.GetType() == typeof(QuickFIXException) ? $"its Logon is not valid: {log.Reason}" : Describe(problem));
        }

        if (earlyLogout)
        {
            // QuickFIX/n counts any Logout as the message that it expected, which would then never be asked for.
            session.NextTargetMsgSeqNum = expected;
        }

        held = session.NextTargetMsgSeqNum == expected ? held + 1 : 0;
        if (held > MostHeld)
        {
            Logout($"more than {MostHeld} messages came in place of number {expected}");
        }
    }

    /// <summary>Sends a logon, a heartbeat or a test request if one is due, or gives up on a silent peer.</summary>
    public void Tick() => session.Next();

    /// <summary>Sends what a <see cref="FixBody"/> wrote.</summary>
    public void Send(ReadOnlySpan<byte> kept, bool possibleResend)
    {
        var message = FixBody.ToMessage(kept);
        if (possibleResend)
        {
            message.Header.SetField(new PossResend(true));
        }

        session.Send(message);
    }

    /// <summary>Tells the peer why the connection ends, and waits for no answer.</summary>
    public void Logout(string reason)
    {
        if (IsLoggedOn)
        {
            session.Logout(reason);
            session.Next();
        }

        End(reason);
    }

    /// <summary>Forgets what has been sent, and the room that a large resend took.</summary>
    public void ClearOutput()
    {
        Output.ResetWrittenCount();
        Output = Output.Capacity > 1 << 20 ? new() : Output;
    }

    public void Dispose()
    {
        lock (Creating)
        {
            owner.Dispose();
            session.Dispose();
        }
    }

    bool IResponder.Send(string s)
    {
        Encoding.Latin1.GetBytes(s, Output);
        return true;
    }

    void IResponder.Disconnect() => Ending ??= log.Reason;

    void IApplicationExt.FromEarlyIntercept(Message message, SessionID sessionId)
    {
        // A repeating group that we do not know looks like repeated tags, which are a fault only if we would read them.
        if (message.RepeatedTags.Count > 0)
        {
            message.RepeatedTags.RemoveAll(field => !IsRead(message, field.Tag));
        }

        earlyLogout = message.Header.Text(Tags.MsgType) == MsgType.LOGOUT && message.Header.Text(Tags.MsgSeqNum).TrimStart('0') != $"{session.NextTargetMsgSeqNum}";
    }

    void IApplication.FromApp(Message message, SessionID sessionID) => received(message);

    void IApplication.FromAdmin(Message message, SessionID sessionID)
    {
        switch (message.Header.Text(Tags.MsgType))
        {
            case MsgType.REJECT:
                received(message);
                break;
            case MsgType.LOGON:
                resetAsked = message.Text(Tags.ResetSeqNumFlag) == "Y";
                break;
            case MsgType.LOGOUT:
                LoggedOut = true;
                Ending = message.Text(Tags.Text) is [_, ..] text
                    ? $"it logged out: {text.TrimEnd('.')}"
                    : "it logged out";
                break;
        }
    }

    void IApplication.ToAdmin(Message message, SessionID sessionID)
    {
        var type = message.Header.Text(Tags.MsgType);
        if (type == MsgType.LOGON && loggingOn is not null)
        {
            loggingOn(message);
        }
        else if (type == MsgType.LOGON && resetAsked)
        {
            message.SetField(new ResetSeqNumFlag(true));
        }
        else if (type == MsgType.LOGOUT)
        {
            Ending ??= message.Text(Tags.Text) is [_, ..] text ? text : "it broke the session's rules, such as by naming another CompID";
        }
    }

    void IApplication.ToApp(Message message, SessionID sessionID) { }

    void IApplication.OnCreate(SessionID sessionID) { }

    void IApplication.OnLogon(SessionID sessionID) { }

    void IApplication.OnLogout(SessionID sessionID) { }

    private static SettingsDictionary Settings(string connectionType)
    {
        var settings = new SettingsDictionary();
        settings.SetString(SessionSettings.CONNECTION_TYPE, connectionType);
        settings.SetLong(SessionSettings.SOCKET_ACCEPT_PORT, 0);
        settings.SetLong(SessionSettings.HEARTBTINT, HeartbeatSeconds);
        settings.SetBool(SessionSettings.NON_STOP_SESSION, true);
        settings.SetBool(SessionSettings.USE_DATA_DICTIONARY, false);

        // A client of a simulated day may well stamp its messages with that day's time.
        settings.SetBool(SessionSettings.CHECK_LATENCY, false);
        return settings;
    }

    private static void LoadMembersDictionary(DataDictionary dictionary)
    {
        using var xml = FixDialect.OpenDictionary();
        dictionary.Load(xml);
        dictionary.AllowUnknownMessageFields = true;
        dictionary.AllowUnknownEnumValues = true;

        // These must get as far as the application, for a Business Message Reject, whatever fields they have.
        foreach (var type in FixDialect.UnsupportedMessages)
        {
            dictionary.Messages[$"{type}"] = new();
        }
    }

    private static bool IsGarble(Exception problem) => problem is QuickFIXException or FieldNotFoundException or FormatException or OverflowException or ArgumentException;

    /// <summary>QuickFIX/n's other errors quote the message, which may hold a password.</summary>
    private static string Describe(Exception problem) =>
        problem is InvalidMessage or FieldNotFoundException || problem.GetType() == typeof(QuickFIXException) ? problem.Message : "a message has a field that cannot be read";

    private bool IsRead(Message message, int tag)
    {
        var isUnsupported = message.Header.Text(Tags.MsgType) is [var type]
            && FixDialect.UnsupportedMessages.Contains(type);
        return !isUnsupported
            && (session.SessionDataDictionary.FieldsByTag.ContainsKey(tag) || FixTags.HasMeaning(tag));
    }

    private void End(string reason)
    {
        Ending ??= reason;
        session.Disconnect(reason);
    }
}
