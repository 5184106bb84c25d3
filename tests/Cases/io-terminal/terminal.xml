<?xml version="1.0"?>
<EtherCATInfo>
  <Vendor><Id>#x1234</Id><Name>Example</Name></Vendor>
  <Descriptions><Devices>
    <Device>
      <Type ProductCode="#x1" RevisionNo="#x1">Mixed</Type>
      <Name>Mixed terminal</Name>
      <Sm StartAddress="#x1000" ControlByte="#x44" Enable="1">Outputs</Sm>
      <Sm StartAddress="#x1100" ControlByte="#x00" Enable="1">Inputs</Sm>
      <RxPdo Fixed="1" Sm="0">
        <Index>#x1600</Index><Name>Out</Name>
        <Entry>
          <Index>#x7000</Index><SubIndex>1</SubIndex><BitLen>1</BitLen><Name>Lamp</Name><DataType>BOOL</DataType>
        </Entry>
        <Entry>
          <Index>#x7000</Index><SubIndex>2</SubIndex><BitLen>16</BitLen><Name>Level</Name><DataType>INT</DataType>
        </Entry>
        <Entry>
          <Index>#x7000</Index><SubIndex>3</SubIndex><BitLen>32</BitLen><Name>Flow</Name><DataType>REAL</DataType>
        </Entry>
      </RxPdo>
      <TxPdo Fixed="1" Sm="1">
        <Index>#x1A00</Index><Name>In</Name>
        <Entry>
          <Index>#x6000</Index><SubIndex>1</SubIndex><BitLen>1</BitLen><Name>Button</Name><DataType>BOOL</DataType>
        </Entry>
        <Entry>
          <Index>#x6000</Index><SubIndex>2</SubIndex><BitLen>16</BitLen><Name>Heat</Name><DataType>INT</DataType>
        </Entry>
      </TxPdo>
    </Device>
  </Devices></Descriptions>
</EtherCATInfo>
