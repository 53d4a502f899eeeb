// Buys 300 ZVZZT in the Opening Auction, sells what it got in the Closing Auction, and prints each report.
// Usage: node trade.js HOST:PORT FIX42.xml
// The dictionary is what `auction-engine fix-dictionary` prints. With accounts, set AUCTION_ENGINE_TOKEN.
require("reflect-metadata");
const path = require("node:path");
const { AsciiSession, EmptyLogFactory, MsgType, SessionLauncher } = require("jspurefix");

const [address, dictionary] = process.argv.slice(2);
const [host, port] = address.split(":");

class Trader extends AsciiSession {
  onReady() {
    this.order({ ClOrdID: "open", Side: "1", OrderQty: 300, OrdType: "2", Price: 10.05, TimeInForce: "2" });
  }

  onApplicationMsg(type, view) {
    const report = view.toObject();
    console.log(`${report.ClOrdID}: ExecType ${report.ExecType}, ${report.CumQty} filled at ${report.AvgPx}, ${report.LeavesQty} open ${report.Text ?? ""}`.trim());
    if (report.LeavesQty > 0) {
      return;
    }

    if (report.ClOrdID === "open" && report.CumQty > 0) {
      this.order({ ClOrdID: "close", Side: "2", OrderQty: report.CumQty, OrdType: "1", TimeInForce: "7" });
    } else {
      this.done();
    }
  }

  order(fields) {
    this.send(MsgType.NewOrderSingle, { Symbol: "ZVZZT", Rule80A: "A", TransactTime: new Date(), ...fields });
  }

  onLogon() {
    return true;
  }

  onStopped() {}

  onDecoded() {}

  onEncoded() {}
}

class Launcher extends SessionLauncher {
  makeFactory() {
    return { makeSession: (config) => new Trader(config) };
  }
}

const session = {
  application: { type: "initiator", name: "trader", protocol: "ascii", tcp: { host, port: Number(port) }, dictionary: path.resolve(dictionary) },
  BeginString: "FIX.4.2",
  SenderCompId: "FIRM",
  SenderSubID: "0001",
  TargetCompID: "BATS",
  TargetSubID: "TEST",
  Password: process.env.AUCTION_ENGINE_TOKEN,
  HeartBtInt: 30,
  ResetSeqNumFlag: true,
};

new Launcher(session, null, new EmptyLogFactory()).run().catch((error) => {
  console.error(error.message);
  process.exit(1);
});
