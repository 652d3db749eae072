<?xml version="1.0" encoding="ISO-8859-1"?>
<testsuites><testsuite name="pytest">
<testcase name="login" classname="login" time="0.25" status="run"><system-out><![CDATA[a<b]]></system-out></testcase>
<testcase name="test_x[a&amp;b]" classname="tests.a.Case" time="1,200.5"/>
<testcase name="SDK" time="0" status="notrun"/>
<testcase name="later" time="1e-3"><skipped/></testcase>
</testsuite></testsuites>
