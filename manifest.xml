<?xml version="1.0" encoding="UTF-8"?>
<OfficeApp xmlns="http://schemas.microsoft.com/office/appforoffice/1.1"
           xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
           xmlns:bt="http://schemas.microsoft.com/office/officeappbasictypes/1.0"
           xsi:type="TaskPaneApp">
  <Id>a6ecd0a0-5cb5-4827-bb99-e03314686774</Id>
  <Version>1.1.0.0</Version>
  <ProviderName>Delivery Time Planner</ProviderName>
  <DefaultLocale>en-US</DefaultLocale>
  <DisplayName DefaultValue="Delivery Time Planner"/>
  <Description DefaultValue="Finds the delivery plan that finishes soonest or takes least total time."/>
  <IconUrl DefaultValue="https://localhost:3000/assets/planner-32.png"/>
  <HighResolutionIconUrl DefaultValue="https://localhost:3000/assets/planner-64.png"/>
  <SupportUrl DefaultValue="https://localhost:3000/index.html"/>
  <Hosts>
    <Host Name="Workbook"/>
  </Hosts>
  <Requirements>
    <Sets DefaultMinVersion="1.1">
      <Set Name="ExcelApi" MinVersion="1.11"/>
      <Set Name="SharedRuntime" MinVersion="1.1"/>
    </Sets>
  </Requirements>
  <DefaultSettings>
    <SourceLocation DefaultValue="https://localhost:3000/taskpane.html"/>
  </DefaultSettings>
  <Permissions>ReadWriteDocument</Permissions>
  <VersionOverrides xmlns="http://schemas.microsoft.com/office/taskpaneappversionoverrides" xsi:type="VersionOverridesV1_0">
    <Hosts>
      <Host xsi:type="Workbook">
        <Runtimes>
          <Runtime resid="Pane.Url" lifetime="long"/>
        </Runtimes>
        <AllFormFactors>
          <ExtensionPoint xsi:type="CustomFunctions">
            <Script>
              <SourceLocation resid="Functions.Script"/>
            </Script>
            <Page>
              <SourceLocation resid="Pane.Url"/>
            </Page>
            <Metadata>
              <SourceLocation resid="Functions.Metadata"/>
            </Metadata>
            <Namespace resid="Functions.Namespace"/>
          </ExtensionPoint>
        </AllFormFactors>
        <DesktopFormFactor>
          <FunctionFile resid="Pane.Url"/>
          <ExtensionPoint xsi:type="PrimaryCommandSurface">
            <OfficeTab id="TabHome">
              <Group id="Delivery.Group">
                <Label resid="Group.Label"/>
                <Icon>
                  <bt:Image size="16" resid="Planner.Icon16"/>
                  <bt:Image size="32" resid="Planner.Icon32"/>
                  <bt:Image size="80" resid="Planner.Icon80"/>
                </Icon>
                <Control xsi:type="Button" id="Solve.Button">
                  <Label resid="Solve.Label"/>
                  <Supertip>
                    <Title resid="Solve.Label"/>
                    <Description resid="Solve.Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Solve.Icon16"/>
                    <bt:Image size="32" resid="Solve.Icon32"/>
                    <bt:Image size="80" resid="Solve.Icon80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>solve</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Planner.Button">
                  <Label resid="Planner.Label"/>
                  <Supertip>
                    <Title resid="Planner.Label"/>
                    <Description resid="Planner.Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Planner.Icon16"/>
                    <bt:Image size="32" resid="Planner.Icon32"/>
                    <bt:Image size="80" resid="Planner.Icon80"/>
                  </Icon>
                  <Action xsi:type="ShowTaskpane">
                    <SourceLocation resid="Pane.Url"/>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Example.Button">
                  <Label resid="Example.Label"/>
                  <Supertip>
                    <Title resid="Example.Label"/>
                    <Description resid="Example.Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Example.Icon16"/>
                    <bt:Image size="32" resid="Example.Icon32"/>
                    <bt:Image size="80" resid="Example.Icon80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>insertExample</FunctionName>
                  </Action>
                </Control>
              </Group>
            </OfficeTab>
          </ExtensionPoint>
        </DesktopFormFactor>
      </Host>
    </Hosts>
    <Resources>
      <bt:Images>
        <bt:Image id="Solve.Icon16" DefaultValue="https://localhost:3000/assets/solve-16.png"/>
        <bt:Image id="Solve.Icon32" DefaultValue="https://localhost:3000/assets/solve-32.png"/>
        <bt:Image id="Solve.Icon80" DefaultValue="https://localhost:3000/assets/solve-80.png"/>
        <bt:Image id="Planner.Icon16" DefaultValue="https://localhost:3000/assets/planner-16.png"/>
        <bt:Image id="Planner.Icon32" DefaultValue="https://localhost:3000/assets/planner-32.png"/>
        <bt:Image id="Planner.Icon80" DefaultValue="https://localhost:3000/assets/planner-80.png"/>
        <bt:Image id="Example.Icon16" DefaultValue="https://localhost:3000/assets/example-16.png"/>
        <bt:Image id="Example.Icon32" DefaultValue="https://localhost:3000/assets/example-32.png"/>
        <bt:Image id="Example.Icon80" DefaultValue="https://localhost:3000/assets/example-80.png"/>
      </bt:Images>
      <bt:Urls>
        <bt:Url id="Pane.Url" DefaultValue="https://localhost:3000/taskpane.html"/>
        <bt:Url id="Functions.Script" DefaultValue="https://localhost:3000/taskpane.js"/>
        <bt:Url id="Functions.Metadata" DefaultValue="https://localhost:3000/functions.json"/>
      </bt:Urls>
      <bt:ShortStrings>
        <bt:String id="Group.Label" DefaultValue="Delivery Time"/>
        <bt:String id="Solve.Label" DefaultValue="Solve"/>
        <bt:String id="Planner.Label" DefaultValue="Planner"/>
        <bt:String id="Example.Label" DefaultValue="Insert example"/>
        <bt:String id="Functions.Namespace" DefaultValue="TMIN"/>
      </bt:ShortStrings>
      <bt:LongStrings>
        <bt:String id="Solve.Tip" DefaultValue="Find the best delivery plan for this sheet's table, and write it to the workbook."/>
        <bt:String id="Planner.Tip" DefaultValue="Choose the data and the goal, and see the plan explained."/>
        <bt:String id="Example.Tip" DefaultValue="Add a sheet with a table that is ready to solve."/>
      </bt:LongStrings>
    </Resources>
  </VersionOverrides>
</OfficeApp>
