namespace AuctionEngine.Model.Tests;

public class BadOptionInputTests
{
    [Theory]
    [InlineData("OPT,X,buy,mmpi,,1.00,1.02,,,", RejectReason.InvalidOrder, "market maker")]
    [InlineData("OPT,M,buy,mmpi,,1.00,1.00,,,", RejectReason.InvalidPrice, "better")]
    [InlineData("OPT,M,sell,mmpi,,1.10,1.12,,,", RejectReason.InvalidPrice, "better")]
    [InlineData("OPT,M,buy,mmpi,,1.00,1.025,,,", RejectReason.InvalidPrice, "whole cents")]
    [InlineData("OPT,M,buy,mmpi,,1.00,,,,", RejectReason.InvalidPrice, "improve")]
    [InlineData("OPT,M,buy,mmpi,,1.01,1.02,,,", RejectReason.InvalidPrice, "minimum price variation")]
    [InlineData("OPT,X,buy,limit,,1.005,,,,", RejectReason.InvalidPrice, "whole cents")]
    [InlineData("OPT,X,buy,limit,,0.04,,,,", RejectReason.InvalidPrice, "no price step below")]
    [InlineData("OPT,X,buy,moc,,,,,,", RejectReason.InvalidOrder, "auction")]
    [InlineData("OPT,X,buy,loo,,1.00,,,,", RejectReason.InvalidOrder, "auction")]
    [InlineData("OPT,X,short,limit,,1.00,,,,", RejectReason.InvalidOrder, "sides buy and sell")]
    [InlineData("OPT,X,buy,limit,gtx,1.00,,,,", RejectReason.InvalidOrder, "day")]
    [InlineData("OPT,X,buy,limit,,1.00,,,,0", RejectReason.InvalidOrder, "hidden")]
    [InlineData("STOCK,M,buy,mmpi,,1.00,1.02,,,", RejectReason.InvalidOrder, "option")]
    [InlineData("STOCK,X,buy,limit,,1.00,1.02,,,", RejectReason.InvalidOrder, "option")]
    [InlineData("STOCK,X,buy,limit,,1.00,,M,,", RejectReason.InvalidOrder, "option")]
    [InlineData("STOCK,X,buy,limit,,1.00,,,agency,", RejectReason.InvalidOrder, "option")]
    public void A_bad_order_is_rejected_with_its_cause(string order, RejectReason reason, string cause)
    {
        var script = Script.Parse($"""
            time,action,id,qty,flags,symbol,member,side,type,tif,price,improve_price,directed_to,capacity,display
            10:00,list,,,option,OPT,,,,,1.05,,,,
            10:00,list,,,,STOCK,,,,,1.05,,,,
            10:00,register,,,,,M,,,,,,,,
            10:00,new,o1,10,,{order}
            """);

        var rejected = Assert.Single(script.PlayEngine().OfType<CommandRejected>());
        Assert.Equal(reason, rejected.Reason);
        Assert.Contains(cause, rejected.Message, StringComparison.OrdinalIgnoreCase);
    }
}
