<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="io.github.groundwork.Groundwork" path="/io/github/groundwork/Groundwork/">
    <key name="window-size" type="(ii)">
      <default>(1180, 780)</default>
      <summary>Width and height of the window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>URIs of recent campaigns, latest first</summary>
    </key>
    <key name="plan-view" type="s">
      <choices>
        <choice value="graph"/>
        <choice value="matrix"/>
        <choice value="table"/>
      </choices>
      <default>"graph"</default>
      <summary>The editor's view</summary>
    </key>
    <key name="method" type="s">
      <default>"auto"</default>
      <summary>The Solve page's method, followed by its options as KEY=VALUE</summary>
    </key>
    <key name="time-limit" type="d">
      <range min="0.001" max="10000000"/>
      <default>10</default>
      <summary>The Solve page's time limit in seconds</summary>
    </key>
    <key name="race-lanes" type="as">
      <default>["aco", "bb-dfs start=none"]</default>
      <summary>The method of each lane, followed by its options as KEY=VALUE</summary>
    </key>
    <key name="race-time-limit" type="d">
      <range min="0.001" max="10000000"/>
      <default>10</default>
      <summary>The Race page's time limit in seconds</summary>
    </key>
    <key name="gantt-rows" type="b">
      <default>false</default>
      <summary>Whether the Solve page's Gantt chart has a row per item</summary>
    </key>
    <key name="export-format" type="s">
      <default>"png"</default>
      <summary>The extension of the format exported last</summary>
    </key>
    <key name="export-layout" type="u">
      <range min="0" max="2"/>
      <default>0</default>
      <summary>Exported Gantt charts: 0 automatic, 1 a row per machine, 2 a row per item</summary>
    </key>
    <key name="export-scale" type="u">
      <range min="0" max="3"/>
      <default>0</default>
      <summary>The scale of exported pictures, less one</summary>
    </key>
    <key name="export-paper" type="i">
      <range min="-1" max="1"/>
      <default>-1</default>
      <summary>The paper of run sheets: -1 that of the locale, 0 A4, 1 US Letter</summary>
    </key>
    <key name="csv-separator" type="u">
      <range min="0" max="2"/>
      <default>0</default>
      <summary>Exported CSV: 0 comma, 1 semicolon, 2 tab</summary>
    </key>
    <key name="csv-byte-order-mark" type="b">
      <default>true</default>
      <summary>Whether exported CSV starts with a byte-order mark</summary>
    </key>
    <key name="csv-decimal-comma" type="b">
      <default>false</default>
      <summary>Whether exported CSV has decimal commas</summary>
    </key>
  </schema>
</schemalist>
