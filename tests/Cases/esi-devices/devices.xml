<?xml version="1.0"?>
<EtherCATInfo>
  <Vendor><Id>7</Id></Vendor>
  <Descriptions><Devices>
    <Device><Type ProductCode="1" RevisionNo="1">BC1</Type><Name>Coupler</Name>
    </Device>
    <Device><Type ProductCode="1" RevisionNo="2">BC1</Type><Name>Coupler</Name>
    </Device>
    <Device><Type ProductCode="2" RevisionNo="1">DI2</Type><Name>Digital inputs</Name>
      <TxPdo Sm="0" Fixed="1"><Index>#x1A00</Index><Name>Channel 1</Name>
        <Entry><Index>#x6000</Index><SubIndex>1</SubIndex><BitLen>1</BitLen>
          <Name>Input</Name><DataType>BOOL</DataType></Entry>
      </TxPdo>
      <TxPdo Sm="0" Fixed="1"><Index>#x1A01</Index><Name>Channel 2</Name>
        <Entry><Index>#x6010</Index><SubIndex>1</SubIndex><BitLen>1</BitLen>
          <Name>Input</Name><DataType>BOOL</DataType></Entry>
      </TxPdo>
    </Device>
    <Device><Type ProductCode="3" RevisionNo="1">DO2</Type><Name>Digital outputs</Name>
      <RxPdo Sm="0" Fixed="1"><Index>#x1600</Index><Name>Channel 1</Name>
        <Entry><Index>#x7000</Index><SubIndex>1</SubIndex><BitLen>1</BitLen>
          <Name>Output</Name><DataType>BOOL</DataType></Entry>
      </RxPdo>
      <RxPdo Sm="0" Fixed="1"><Index>#x1601</Index><Name>Channel 2</Name>
        <Entry><Index>#x7010</Index><SubIndex>1</SubIndex><BitLen>1</BitLen>
          <Name>Output</Name><DataType>BOOL</DataType></Entry>
      </RxPdo>
    </Device>
    <Device><Type ProductCode="4" RevisionNo="1">AI1</Type><Name>Analogue input</Name>
      <TxPdo Sm="3" Fixed="1"><Index>#x1A00</Index><Name>Channel 1</Name>
        <Entry><Index>#x6000</Index><SubIndex>17</SubIndex><BitLen>16</BitLen>
          <Name>Value</Name><DataType>INT</DataType></Entry>
      </TxPdo>
      <Mailbox><CoE/></Mailbox>
    </Device>
    <Device><Type ProductCode="5" RevisionNo="1">AO1</Type><Name>Analogue output</Name>
      <RxPdo Sm="2" Fixed="1"><Index>#x1600</Index><Name>Channel 1</Name>
        <Entry><Index>#x7000</Index><SubIndex>1</SubIndex><BitLen>16</BitLen>
          <Name>Value</Name><DataType>INT</DataType></Entry>
      </RxPdo>
      <Mailbox><CoE/></Mailbox>
    </Device>
    <Device><Type ProductCode="6" RevisionNo="1">Servo</Type><Name>Servo drive</Name>
      <Profile><Dictionary><Objects>
        <Object><Index>#x6098</Index><Name>Homing method</Name><Type>SINT</Type><BitSize>8</BitSize></Object>
      </Objects></Dictionary></Profile>
      <RxPdo Sm="2" Fixed="1"><Index>#x1600</Index><Name>Outputs</Name>
        <Entry><Index>#x6040</Index><SubIndex>0</SubIndex><BitLen>16</BitLen>
          <Name>Controlword</Name><DataType>UINT</DataType></Entry>
        <Entry><Index>#x607A</Index><SubIndex>0</SubIndex><BitLen>32</BitLen>
          <Name>Target position</Name><DataType>DINT</DataType></Entry>
        <Entry><Index>#x6060</Index><SubIndex>0</SubIndex><BitLen>8</BitLen>
          <Name>Mode</Name><DataType>SINT</DataType></Entry>
      </RxPdo>
      <TxPdo Sm="3" Fixed="1"><Index>#x1A00</Index><Name>Inputs</Name>
        <Entry><Index>#x6041</Index><SubIndex>0</SubIndex><BitLen>16</BitLen>
          <Name>Statusword</Name><DataType>UINT</DataType></Entry>
        <Entry><Index>#x6064</Index><SubIndex>0</SubIndex><BitLen>32</BitLen>
          <Name>Position</Name><DataType>DINT</DataType></Entry>
        <Entry><Index>#x60FD</Index><SubIndex>0</SubIndex><BitLen>32</BitLen>
          <Name>Digital inputs</Name><DataType>UDINT</DataType></Entry>
        <Entry><Index>#x603F</Index><SubIndex>0</SubIndex><BitLen>16</BitLen>
          <Name>Error code</Name><DataType>UINT</DataType></Entry>
        <Entry><Index>#x6061</Index><SubIndex>0</SubIndex><BitLen>8</BitLen>
          <Name>Mode display</Name><DataType>SINT</DataType></Entry>
      </TxPdo>
      <Mailbox><CoE/></Mailbox>
      <Dc><OpMode><Name>DC</Name><AssignActivate>#x300</AssignActivate></OpMode></Dc>
    </Device>
  </Devices></Descriptions>
</EtherCATInfo>
