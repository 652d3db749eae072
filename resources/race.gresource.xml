<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/groundwork/Groundwork">
    <file>race-lane.ui</file>
    <file>race-page.ui</file>
    <file>race-replay-bar.ui</file>
    <file>race-view.ui</file>
  </gresource>
</gresources>
