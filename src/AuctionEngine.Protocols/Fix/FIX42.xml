<?xml version="1.0" encoding="UTF-8"?>
<!-- The FIX 4.2 messages and fields that AuctionEngine takes and sends, in the format of QuickFIX data dictionaries. -->
<fix type="FIX" major="4" minor="2" servicepack="0">
  <header>
    <field name="BeginString" required="Y" />
    <field name="BodyLength" required="Y" />
    <field name="MsgType" required="Y" />
    <field name="SenderCompID" required="Y" />
    <field name="TargetCompID" required="Y" />
    <field name="MsgSeqNum" required="Y" />
    <field name="SenderSubID" required="N" />
    <field name="TargetSubID" required="N" />
    <field name="PossDupFlag" required="N" />
    <field name="PossResend" required="N" />
    <field name="SendingTime" required="Y" />
    <field name="OrigSendingTime" required="N" />
    <field name="OnBehalfOfCompID" required="N" />
    <field name="OnBehalfOfSubID" required="N" />
    <field name="DeliverToCompID" required="N" />
    <field name="DeliverToSubID" required="N" />
    <field name="SenderLocationID" required="N" />
    <field name="TargetLocationID" required="N" />
    <field name="OnBehalfOfLocationID" required="N" />
    <field name="DeliverToLocationID" required="N" />
  </header>
  <trailer>
    <field name="CheckSum" required="Y" />
  </trailer>
  <messages>
    <message name="Heartbeat" msgtype="0" msgcat="admin">
      <field name="TestReqID" required="N" />
    </message>
    <message name="TestRequest" msgtype="1" msgcat="admin">
      <field name="TestReqID" required="Y" />
    </message>
    <message name="ResendRequest" msgtype="2" msgcat="admin">
      <field name="BeginSeqNo" required="Y" />
      <field name="EndSeqNo" required="Y" />
    </message>
    <message name="Reject" msgtype="3" msgcat="admin">
      <field name="RefSeqNum" required="Y" />
      <field name="RefTagID" required="N" />
      <field name="RefMsgType" required="N" />
      <field name="SessionRejectReason" required="N" />
      <field name="Text" required="N" />
    </message>
    <message name="SequenceReset" msgtype="4" msgcat="admin">
      <field name="GapFillFlag" required="N" />
      <field name="NewSeqNo" required="Y" />
    </message>
    <message name="Logout" msgtype="5" msgcat="admin">
      <field name="Text" required="N" />
    </message>
    <message name="Logon" msgtype="A" msgcat="admin">
      <field name="EncryptMethod" required="Y" />
      <field name="HeartBtInt" required="Y" />
      <field name="RawDataLength" required="N" />
      <field name="RawData" required="N" />
      <field name="ResetSeqNumFlag" required="N" />
      <field name="MaxMessageSize" required="N" />
      <group name="NoMsgTypes" required="N">
        <field name="RefMsgType" required="N" />
        <field name="MsgDirection" required="N" />
      </group>
      <field name="Username" required="N" />
      <field name="Password" required="N" />
    </message>
    <message name="NewOrderSingle" msgtype="D" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="Account" required="N" />
      <field name="HandlInst" required="N" />
      <field name="ExecInst" required="N" />
      <field name="MaxFloor" required="N" />
      <field name="Symbol" required="Y" />
      <field name="Side" required="Y" />
      <field name="LocateReqd" required="N" />
      <field name="TransactTime" required="Y" />
      <field name="OrderQty" required="Y" />
      <field name="OrdType" required="Y" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="Rule80A" required="N" />
      <field name="RoutingInst" required="N" />
      <field name="RoutStrategy" required="N" />
      <field name="DisplayIndicator" required="N" />
      <field name="MaxRemovePct" required="N" />
      <field name="ImprovePrice" required="N" />
      <field name="DirectedTo" required="N" />
      <field name="ClientID" required="N" />
      <field name="PreventMemberMatch" required="N" />
      <field name="ClearingFirm" required="N" />
      <group name="NoAllocs" required="N">
        <field name="AllocAccount" required="N" />
        <field name="AllocShares" required="N" />
      </group>
      <group name="NoTradingSessions" required="N">
        <field name="TradingSessionID" required="N" />
      </group>
    </message>
    <message name="OrderCancelRequest" msgtype="F" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="OrigClOrdID" required="N" />
      <field name="OrderID" required="N" />
      <field name="Symbol" required="N" />
      <field name="Side" required="N" />
      <field name="TransactTime" required="N" />
      <field name="OrderQty" required="N" />
      <field name="ClientID" required="N" />
      <field name="ClearingFirm" required="N" />
      <field name="MassCancelID" required="N" />
      <field name="MassCancelInst" required="N" />
    </message>
    <message name="OrderCancelReplaceRequest" msgtype="G" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="OrigClOrdID" required="Y" />
      <field name="OrderID" required="N" />
      <field name="Account" required="N" />
      <field name="HandlInst" required="N" />
      <field name="ExecInst" required="N" />
      <field name="MaxFloor" required="N" />
      <field name="Symbol" required="N" />
      <field name="Side" required="N" />
      <field name="TransactTime" required="Y" />
      <field name="OrderQty" required="Y" />
      <field name="OrdType" required="N" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="CancelOrigOnReject" required="N" />
      <field name="ClientID" required="N" />
      <field name="PreventMemberMatch" required="N" />
      <field name="ClearingFirm" required="N" />
      <group name="NoAllocs" required="N">
        <field name="AllocAccount" required="N" />
        <field name="AllocShares" required="N" />
      </group>
      <group name="NoTradingSessions" required="N">
        <field name="TradingSessionID" required="N" />
      </group>
    </message>
    <message name="OrderStatusRequest" msgtype="H" msgcat="app">
      <field name="OrderID" required="N" />
      <field name="ClOrdID" required="Y" />
      <field name="Symbol" required="Y" />
      <field name="Side" required="Y" />
    </message>
    <message name="ExecutionReport" msgtype="8" msgcat="app">
      <field name="OrderID" required="Y" />
      <field name="SecondaryOrderID" required="N" />
      <field name="ClOrdID" required="Y" />
      <field name="OrigClOrdID" required="N" />
      <field name="ExecID" required="Y" />
      <field name="ExecTransType" required="Y" />
      <field name="ExecRefID" required="N" />
      <field name="ExecType" required="Y" />
      <field name="OrdStatus" required="Y" />
      <field name="OrdRejReason" required="N" />
      <field name="ExecRestatementReason" required="N" />
      <field name="Account" required="N" />
      <field name="Symbol" required="Y" />
      <field name="Side" required="Y" />
      <field name="OrderQty" required="Y" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="ExecInst" required="N" />
      <field name="LastShares" required="N" />
      <field name="LastPx" required="N" />
      <field name="LeavesQty" required="Y" />
      <field name="CumQty" required="Y" />
      <field name="AvgPx" required="Y" />
      <field name="TransactTime" required="Y" />
      <field name="MaxFloor" required="N" />
      <field name="Text" required="N" />
      <field name="WorkingPrice" required="N" />
      <field name="InitialDisplayPrice" required="N" />
      <field name="TradeLiquidityIndicator" required="N" />
      <field name="ClientID" required="N" />
      <field name="MassCancelID" required="N" />
      <field name="CancelledOrderCount" required="N" />
    </message>
    <message name="OrderCancelReject" msgtype="9" msgcat="app">
      <field name="OrderID" required="Y" />
      <field name="ClOrdID" required="Y" />
      <field name="OrigClOrdID" required="Y" />
      <field name="OrdStatus" required="Y" />
      <field name="CxlRejResponseTo" required="Y" />
      <field name="CxlRejReason" required="Y" />
      <field name="Text" required="Y" />
      <field name="ClientID" required="N" />
    </message>
    <message name="BusinessMessageReject" msgtype="j" msgcat="app">
      <field name="RefSeqNum" required="N" />
      <field name="RefMsgType" required="Y" />
      <field name="BusinessRejectReason" required="Y" />
      <field name="Text" required="N" />
    </message>
    <message name="News" msgtype="B" msgcat="app">
      <field name="Headline" required="Y" />
      <group name="LinesOfText" required="Y">
        <field name="Text" required="Y" />
      </group>
    </message>
  </messages>
  <components />
  <fields>
    <field number="1" name="Account" type="STRING" />
    <field number="6" name="AvgPx" type="PRICE" />
    <field number="7" name="BeginSeqNo" type="INT" />
    <field number="8" name="BeginString" type="STRING" />
    <field number="9" name="BodyLength" type="INT" />
    <field number="10" name="CheckSum" type="STRING" />
    <field number="11" name="ClOrdID" type="STRING" />
    <field number="14" name="CumQty" type="QTY" />
    <field number="16" name="EndSeqNo" type="INT" />
    <field number="17" name="ExecID" type="STRING" />
    <field number="18" name="ExecInst" type="MULTIPLEVALUESTRING">
      <value enum="f" description="INTERMARKET_SWEEP" />
      <value enum="r" description="LATE" />
    </field>
    <field number="19" name="ExecRefID" type="STRING" />
    <field number="20" name="ExecTransType" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="1" description="CANCEL" />
      <value enum="3" description="STATUS" />
    </field>
    <field number="21" name="HandlInst" type="CHAR" />
    <field number="31" name="LastPx" type="PRICE" />
    <field number="32" name="LastShares" type="QTY" />
    <field number="33" name="LinesOfText" type="INT" />
    <field number="34" name="MsgSeqNum" type="INT" />
    <field number="35" name="MsgType" type="STRING" />
    <field number="36" name="NewSeqNo" type="INT" />
    <field number="37" name="OrderID" type="STRING" />
    <field number="38" name="OrderQty" type="QTY" />
    <field number="39" name="OrdStatus" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="1" description="PARTIALLY_FILLED" />
      <value enum="2" description="FILLED" />
      <value enum="4" description="CANCELED" />
      <value enum="5" description="REPLACED" />
      <value enum="8" description="REJECTED" />
    </field>
    <field number="40" name="OrdType" type="CHAR">
      <value enum="1" description="MARKET" />
      <value enum="2" description="LIMIT" />
      <value enum="5" description="MARKET_ON_CLOSE" />
      <value enum="B" description="LIMIT_ON_CLOSE" />
    </field>
    <field number="41" name="OrigClOrdID" type="STRING" />
    <field number="43" name="PossDupFlag" type="BOOLEAN" />
    <field number="44" name="Price" type="PRICE" />
    <field number="45" name="RefSeqNum" type="INT" />
    <field number="47" name="Rule80A" type="CHAR">
      <value enum="A" description="AGENCY" />
      <value enum="P" description="PRINCIPAL" />
      <value enum="R" description="RISKLESS_PRINCIPAL" />
    </field>
    <field number="49" name="SenderCompID" type="STRING" />
    <field number="50" name="SenderSubID" type="STRING" />
    <field number="52" name="SendingTime" type="UTCTIMESTAMP" />
    <field number="54" name="Side" type="CHAR">
      <value enum="1" description="BUY" />
      <value enum="2" description="SELL" />
      <value enum="5" description="SELL_SHORT" />
      <value enum="6" description="SELL_SHORT_EXEMPT" />
      <value enum="7" description="UNDISCLOSED" />
    </field>
    <field number="55" name="Symbol" type="STRING" />
    <field number="56" name="TargetCompID" type="STRING" />
    <field number="57" name="TargetSubID" type="STRING" />
    <field number="58" name="Text" type="STRING" />
    <field number="59" name="TimeInForce" type="CHAR">
      <value enum="0" description="DAY" />
      <value enum="1" description="GOOD_TILL_CANCEL" />
      <value enum="2" description="AT_THE_OPENING" />
      <value enum="3" description="IMMEDIATE_OR_CANCEL" />
      <value enum="5" description="GOOD_TILL_CROSSING" />
      <value enum="7" description="AT_THE_CLOSE" />
      <value enum="R" description="REGULAR_HOURS_ONLY" />
    </field>
    <field number="60" name="TransactTime" type="UTCTIMESTAMP" />
    <field number="78" name="NoAllocs" type="INT" />
    <field number="79" name="AllocAccount" type="STRING" />
    <field number="80" name="AllocShares" type="QTY" />
    <field number="95" name="RawDataLength" type="LENGTH" />
    <field number="96" name="RawData" type="DATA" />
    <field number="97" name="PossResend" type="BOOLEAN" />
    <field number="98" name="EncryptMethod" type="INT">
      <value enum="0" description="NONE" />
    </field>
    <field number="102" name="CxlRejReason" type="INT">
      <value enum="0" description="TOO_LATE_TO_CANCEL" />
      <value enum="1" description="UNKNOWN_ORDER" />
      <value enum="2" description="BROKER_OPTION" />
    </field>
    <field number="103" name="OrdRejReason" type="INT">
      <value enum="0" description="BROKER_OPTION" />
      <value enum="1" description="UNKNOWN_SYMBOL" />
      <value enum="2" description="EXCHANGE_CLOSED" />
      <value enum="5" description="UNKNOWN_ORDER" />
      <value enum="6" description="DUPLICATE_ORDER" />
    </field>
    <field number="108" name="HeartBtInt" type="INT" />
    <field number="109" name="ClientID" type="STRING" />
    <field number="111" name="MaxFloor" type="QTY" />
    <field number="112" name="TestReqID" type="STRING" />
    <field number="114" name="LocateReqd" type="BOOLEAN" />
    <field number="115" name="OnBehalfOfCompID" type="STRING" />
    <field number="116" name="OnBehalfOfSubID" type="STRING" />
    <field number="122" name="OrigSendingTime" type="UTCTIMESTAMP" />
    <field number="123" name="GapFillFlag" type="BOOLEAN" />
    <field number="128" name="DeliverToCompID" type="STRING" />
    <field number="129" name="DeliverToSubID" type="STRING" />
    <field number="141" name="ResetSeqNumFlag" type="BOOLEAN" />
    <field number="142" name="SenderLocationID" type="STRING" />
    <field number="143" name="TargetLocationID" type="STRING" />
    <field number="144" name="OnBehalfOfLocationID" type="STRING" />
    <field number="145" name="DeliverToLocationID" type="STRING" />
    <field number="148" name="Headline" type="STRING" />
    <field number="150" name="ExecType" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="1" description="PARTIAL_FILL" />
      <value enum="2" description="FILL" />
      <value enum="4" description="CANCELED" />
      <value enum="5" description="REPLACE" />
      <value enum="8" description="REJECTED" />
      <value enum="D" description="RESTATED" />
      <value enum="M" description="MASS_CANCEL_COMPLETE" />
    </field>
    <field number="151" name="LeavesQty" type="QTY" />
    <field number="198" name="SecondaryOrderID" type="STRING" />
    <field number="336" name="TradingSessionID" type="STRING" />
    <field number="371" name="RefTagID" type="INT" />
    <field number="372" name="RefMsgType" type="STRING" />
    <field number="373" name="SessionRejectReason" type="INT" />
    <field number="378" name="ExecRestatementReason" type="INT">
      <value enum="3" description="REPRICING_OF_ORDER" />
      <value enum="4" description="BROKER_OPTION" />
      <value enum="5" description="PARTIAL_DECLINE_OF_ORDERQTY" />
    </field>
    <field number="380" name="BusinessRejectReason" type="INT" />
    <field number="383" name="MaxMessageSize" type="INT" />
    <field number="384" name="NoMsgTypes" type="INT" />
    <field number="385" name="MsgDirection" type="CHAR" />
    <field number="386" name="NoTradingSessions" type="INT" />
    <field number="434" name="CxlRejResponseTo" type="CHAR">
      <value enum="1" description="ORDER_CANCEL_REQUEST" />
      <value enum="2" description="ORDER_CANCEL_REPLACE_REQUEST" />
    </field>
    <field number="439" name="ClearingFirm" type="STRING" />
    <field number="553" name="Username" type="STRING" />
    <field number="554" name="Password" type="STRING" />
    <field number="7695" name="MassCancelID" type="STRING" />
    <field number="7696" name="CancelledOrderCount" type="INT" />
    <field number="7700" name="MassCancelInst" type="STRING" />
    <field number="7928" name="PreventMemberMatch" type="STRING" />
    <field number="9303" name="RoutingInst" type="STRING" />
    <field number="9400" name="RoutStrategy" type="STRING" />
    <field number="9479" name="DisplayIndicator" type="CHAR">
      <value enum="S" description="SLIDE" />
      <value enum="V" description="VISIBLE" />
      <value enum="I" description="HIDDEN" />
      <value enum="R" description="NO_SLIDE" />
      <value enum="r" description="HIDDEN_NO_SLIDE" />
    </field>
    <field number="9618" name="MaxRemovePct" type="INT" />
    <field number="9619" name="CancelOrigOnReject" type="BOOLEAN" />
    <field number="9690" name="WorkingPrice" type="PRICE" />
    <field number="9691" name="InitialDisplayPrice" type="PRICE" />
    <field number="9730" name="TradeLiquidityIndicator" type="CHAR">
      <value enum="A" description="ADDED" />
      <value enum="R" description="REMOVED" />
      <value enum="X" description="ROUTED" />
      <value enum="C" description="AUCTION" />
    </field>
    <field number="9901" name="ImprovePrice" type="PRICE" />
    <field number="9902" name="DirectedTo" type="STRING" />
  </fields>
</fix>
