<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/groundwork/Groundwork">
    <file>style.css</file>
    <file>charts/schedule-table.ui</file>
    <file>capacity-page/capacity-page.ui</file>
    <file>capacity-page/capacity-view.ui</file>
    <file>charts/zoom-buttons.ui</file>
    <file>dialogs/generator-dialog.ui</file>
    <file>exchange/command-row.ui</file>
    <file>exchange/commands-dialog.ui</file>
    <file>exchange/details-dialog.ui</file>
    <file>exchange/export-dialog.ui</file>
    <file>exchange/import-choices.ui</file>
    <file>exchange/import-dialog.ui</file>
    <file>plan-page/inspector.ui</file>
    <file>plan-page/item-editor.ui</file>
    <file>plan-page/plan-page.ui</file>
    <file>plan-page/plan-strip.ui</file>
    <file>plan-page/requirement-list.ui</file>
    <file>race-page/lesson-options.ui</file>
    <file>race-page/lesson-step-bar.ui</file>
    <file>race-page/lesson-view.ui</file>
    <file>race-page/race-lane.ui</file>
    <file>race-page/race-page.ui</file>
    <file>race-page/race-replay-bar.ui</file>
    <file>race-page/race-view.ui</file>
    <file>solve-page/result-view.ui</file>
    <file>solve-page/solve-page.ui</file>
    <file>start-page/start-page.ui</file>
    <file>widgets/banner.ui</file>
    <file>widgets/method-editor.ui</file>
    <file>widgets/model-chooser.ui</file>
    <file>window/window.ui</file>
    <file alias="gtk/help-overlay.ui">window/help-overlay.ui</file>
    <file>examples/chip-verification.json</file>
    <file>examples/firmware-lab.json</file>
    <file>examples/five-tests.json</file>
    <file>examples/lesson.json</file>
    <file>examples/mobile-release.json</file>
    <file>examples/sharded-ci.json</file>
  </gresource>
  <gresource prefix="/io/github/groundwork/Groundwork/icons/scalable/actions">
    <file alias="gw-capacity-symbolic.svg">icons/gw-capacity-symbolic.svg</file>
    <file alias="gw-plan-symbolic.svg">icons/gw-plan-symbolic.svg</file>
    <file alias="gw-race-symbolic.svg">icons/gw-race-symbolic.svg</file>
    <file alias="gw-solve-symbolic.svg">icons/gw-solve-symbolic.svg</file>
  </gresource>
  <gresource prefix="/io/github/groundwork/Groundwork/icons/scalable/apps">
    <file alias="io.github.groundwork.Groundwork.svg">icons/io.github.groundwork.Groundwork.svg</file>
  </gresource>
</gresources>
