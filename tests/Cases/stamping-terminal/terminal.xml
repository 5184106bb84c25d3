<?xml version="1.0"?>
<EtherCATInfo>
  <Vendor><Id>#x77</Id><Name>Example</Name></Vendor>
  <Descriptions><Devices>
    <Device>
      <Type ProductCode="#x88" RevisionNo="#x1">Stamping</Type>
      <Name>Inputs in two sync managers, and the time in a virtual one</Name>
      <Sm StartAddress="#x1000" ControlByte="#x22" Enable="1">Inputs</Sm>
      <Sm StartAddress="#x0910" Virtual="true">Inputs</Sm>
      <Sm StartAddress="#x1200" ControlByte="#x20" Enable="1">Inputs</Sm>
      <TxPdo Fixed="1" Sm="0">
        <Index>#x1A00</Index><Name>First</Name>
        <Entry>
          <Index>#x6000</Index><SubIndex>1</SubIndex><BitLen>1</BitLen><Name>Level</Name><DataType>BOOL</DataType>
        </Entry>
      </TxPdo>
      <TxPdo Fixed="1" Sm="1">
        <Index>#x1A10</Index><Name>Clock</Name>
        <Entry>
          <Index>#x1D09</Index><SubIndex>16</SubIndex><BitLen>32</BitLen><Name>Time</Name><DataType>UDINT</DataType>
        </Entry>
      </TxPdo>
      <TxPdo Fixed="1" Sm="2">
        <Index>#x1C00</Index><Name>Second</Name>
        <Entry>
          <Index>#x6100</Index><SubIndex>1</SubIndex><BitLen>1</BitLen><Name>Level</Name><DataType>BOOL</DataType>
        </Entry>
      </TxPdo>
      <Dc><OpMode><Name>Stamps</Name><AssignActivate>#x0100</AssignActivate></OpMode></Dc>
    </Device>
  </Devices></Descriptions>
</EtherCATInfo>
