<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/groundwork/Groundwork">
    <file>style.css</file>
    <file>banner.ui</file>
    <file>export-dialog.ui</file>
    <file>generator-dialog.ui</file>
    <file alias="gtk/help-overlay.ui">help-overlay.ui</file>
    <file>import-dialog.ui</file>
    <file>inspector.ui</file>
    <file>item-editor.ui</file>
    <file>method-editor.ui</file>
    <file>plan-page.ui</file>
    <file>plan-strip.ui</file>
    <file>requirement-list.ui</file>
    <file>result-view.ui</file>
    <file>solve-page.ui</file>
    <file>start-page.ui</file>
    <file>window.ui</file>
    <file>zoom-buttons.ui</file>
    <file>examples/chip-verification.json</file>
    <file>examples/five-tests.json</file>
    <file>examples/mobile-release.json</file>
  </gresource>
  <gresource prefix="/io/github/groundwork/Groundwork/icons/scalable/actions">
    <file alias="gw-plan-symbolic.svg">icons/gw-plan-symbolic.svg</file>
    <file alias="gw-race-symbolic.svg">icons/gw-race-symbolic.svg</file>
    <file alias="gw-solve-symbolic.svg">icons/gw-solve-symbolic.svg</file>
  </gresource>
  <gresource prefix="/io/github/groundwork/Groundwork/icons/scalable/apps">
    <file alias="io.github.groundwork.Groundwork.svg">icons/io.github.groundwork.Groundwork.svg</file>
  </gresource>
</gresources>
