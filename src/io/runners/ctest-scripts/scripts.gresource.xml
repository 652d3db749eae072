<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/ctest-scripts">
    <file>custom.cmake</file>
    <file>discover.cmake</file>
    <file>follow.cmake</file>
    <file>locate.cmake</file>
    <file>order.cmake</file>
    <file>settings.cmake</file>
    <file>watch.cmake</file>
  </gresource>
</gresources>
