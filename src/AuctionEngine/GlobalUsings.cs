global using AuctionEngine.Auctions;
global using AuctionEngine.Books;
global using AuctionEngine.Desk;
global using AuctionEngine.Listings;
global using AuctionEngine.Options;
global using AuctionEngine.Orders;
global using AuctionEngine.Regulation;
global using AuctionEngine.Schedule;
