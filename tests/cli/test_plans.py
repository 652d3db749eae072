"""Test plans as tools export them and as people keep them, and the options that say how to read."""
import pytest
from briefly import brief


def read(cli, content, *more, status=0):
    (cli.folder / "t.csv").write_text(content, encoding="utf-8")
    return cli("import", "t.csv", *more, status=status)


PLANS = {
    "a quoted word starts a cell": (
        'name,time\n"Undo" twice,3\nFind,5\n"Cut, paste",4\nQuit,1\n',
        ['"Undo" twice 3 w1', "Find 5 w1", "Cut, paste 4 w1", "Quit 1 w1"], ""),
    "the same with tabs": (
        'name\ttime\n"Undo" twice\t3\nFind\t5\nPress "Go"\t4\nQuit\t1\n',
        ['"Undo" twice 3 w1', "Find 5 w1", 'Press "Go" 4 w1', "Quit 1 w1"], ""),
    "quotes within quotes": (
        'name,time\n"say "hi" now",3\n"5" disk",4\n', ['say "hi" now 3 w1', '5" disk 4 w1'], ""),
    "TestRail": (
        'ID,Title,Estimate,Forecast,Preconditions,Priority,Section,Steps,Steps,Suite,SuiteID,Type\n'
        'C7,Print,1m 30s,,"A printer, switched on",High,Out,a,b,Main,S1,Smoke\n'
        'C8,Scan,1h,,,Low,In,a,b,Main,S1,Other\nC9,Fax,,,,Medium,Out,,,Main,S1,Other\n',
        ["Print 90 w4", "Scan 3600 w1", "Fax ~3600 w2"], "1 duration had to be assumed"),
    "a TestRail run": (
        "ID,Title,Case ID,Elapsed,Estimate,Status\nT1,Print,C7,,2m,Untested\n"
        "T2,Scan,C8,,3m,Untested\n",
        ["Print 120 w1", "Scan 180 w1"], ""),
    "TestRail's old priorities": (
        "Title,Priority,Estimate\nPrint,4 - Must Test,5m\nScan,2 - Test If Time,5m\n"
        "Fax,1 - Don't Test,5m\n", ["Print 300 w4", "Scan 300 w2", "Fax 300 w1"], ""),
    "Zephyr Scale": (
        "Key,Name,Priority,Estimated Time,Test Script (Step-by-Step) - Step\n"
        "P-T1,Print,Normal,00:05,Load paper\n,,,,Press Go\nP-T2,Scan,High,01:30,Lift the lid\n",
        ["Print 300 w2", "Scan 5400 w4"], "as Zephyr writes them"),
    "Zephyr with units": (
        "Key,Name,Estimated Time,Step\nP-T1,Print,5m,1\n,,,2\nP-T2,Scan,90m,1\n",
        ["Print 300 w1", "Scan 5400 w1"], "1 row was taken for a further step"),
    "Xray": (
        "Issue ID,Issue Key,Test Type,Test Summary,Test Priority,Action,Issue Type,Precondition\n"
        '1,,,Toner,,,precondition,\n2,,Manual,"Print\n\n",High,Load paper,Test,1\n'
        "2,,Manual,,High,Press Go,Test,\n3,,Manual,Scan,Low,Lift,Test,\n"
        "3,,Manual,Scan,Low,Shut,Test,\n",
        ["Toner ~1 setup", "Print ~1 w4 <Toner", "Scan ~1 w1"], "2 rows were taken for further"),
    "Xray with no IDs": (
        "Summary,Step,Expected Result\nPrint,Load paper,ok\n,Press Go,ok\nScan,Lift,ok\n",
        ["Print ~1 w1", "Scan ~1 w1"], ""),
    "Jira": (
        "Summary,Issue key,Issue id,Issue Type,Priority,Tags,Tags,Original Estimate,Time Spent\n"
        "Print,P-1,1001,Test,Highest,a,b,3600,60\nScan,P-2,1002,Test,Lowest,,,900,\n",
        ["Print 3600 w8", "Scan 900 w1"], "read as seconds"),
    "Qase": (
        "v2.id,title,description,preconditions,priority,type,steps_actions,suite_id,suite,"
        'suite_without_cases\n,,,,,,,1,Paper,1\n4,Print,,Toner is in,high,smoke,"1. ""Go""\n'
        '",1,Paper,\n'
        "5,Scan,A page,,undefined,other,,1,Paper,\n",
        ["Print ~1 w4", "Scan ~1 w1"], "1 row holds no test"),
    "PractiTest": (
        "id,Name,Description,Duration Estimate,Scenario,Step name,Step position,Requirements\n"
        '1,Print,,00:02:00,"",Load,1,REQ-4\n"","","","","",Go,2\n2,Scan,,00:00:30,,Lift,1,REQ-5\n',
        ["Print 120 w1", "Scan 30 w1"], ""),
    "no durations": ("ID,Name,Priority,Status\n1,Print,High,Ready\n2,Setup,Low,Ready\n3,Sum,Low,\n",
                     ["Print ~1 w4", "Setup ~1 w1", "Sum ~1 w1"], "3 durations had to be assumed"),
    "a required test stays one": ("ID,Title,Depends on\n1,a,\n2,b,1\n", ["a ~1 w1", "b ~1 w1 <a"],
                                  ""),
    "totals": ("ID,Title,Time,Weight\n1,a,2,1\n2,b,soon,2\nTotal,,9,\n,Total,,3\n,Sum,9,\n",
               ["a 2 w1", "b ~2 w2"], "Row 4 is a total"),
    "sections": ("Module,Test,Time\nIn,,\n,a,1\nOut,,\n,b,2\n", ["a 1 w1", "b 2 w1"],
                 "2 rows hold no test"),
    "only names": ("Title\nPrint\nScan\n", ["Print ~1 w1", "Scan ~1 w1"], ""),
    "a test called min": ("Title,Area\nEmpty,Form\nmin,Form\nmax,Form\n",
                          ["Empty ~1 w1", "min ~1 w1", "max ~1 w1"], ""),
    "untimed at the end": ("name,time\na,2\nb\nc\nd\n\nAsk Kim\n",
                           ["a 2 w1", "b ~2 w1", "c ~2 w1", "d ~2 w1"], "text below row 5"),
    "IDs with a hash": ("ID,Title,Time\n#1,a,2\n#2,b,\n# c is gone, for now\n",
                        ["a 2 w1", "b ~2 w1"], ""),
    "odd durations": ("name,time\na,2\nb,soon\nc,-1\nd,TBD\ne,#N/A\nf,2024-03-04\n",
                      ["a 2 w1", *[f"{name} ~2 w1" for name in "bcdef"]],
                      "not durations, and count as empty (the first is row 3, column B: “soon”)"),
    "rough durations": (
        "Test,Est. Time\na,3-4h\nb,~10 min\nc,30m – 1h\nd,about 2 min\ne,5+ min\n"
        "f,1 to 3 min (manual)\n",
        ["a 12600 w1", "b 600 w1", "c 2700 w1", "d 120 w1", "e 300 w1", "f 120 w1"], "6 rough"),
    "clocks with units": ("Test,Time (min)\na,1:30 h\nb,1:30 min\nc,P1DT1H\n",
                          ["a 5400 w1", "b 90 w1", "c 90000 w1"], ""),
    "days of effort": ("ID,Test Case,Estimated Effort\nH-1,Soak,1 day\nH-2,Age,2 days\n",
                       ["Soak 86400 w1", "Age 172800 w1"], "A day was taken as 24 hours."),
    "qualified headings": (
        "Test #,Test Case Title,Test Priority,Estimated minutes\n1,Print,High,2\n2,Scan,Low,3\n",
        ["Print 120 w4", "Scan 180 w1"], ""),
    "IDs stay names": ("Key,Summary,Estimate\nP-1,Print,2\nP-2,Scan,3\n", ["P-1 2 w1", "P-2 3 w1"],
                       ""),
    "scenarios over descriptions": (
        "TC ID,Test Scenario,Test Description\nT1,Paper,A4\nT2,,A5\nT3,,Letter\n",
        ["A4 ~1 w1", "A5 ~1 w1", "Letter ~1 w1"], ""),
    "dressed priorities": (
        "Test,Priority,Time\na,🔴 High,1\nb,🟡 Medium,1\nc,P0-Critical,1\nd,P1 (High),1\n"
        "e,Non-critical,1\nf,later,1\n",
        ["a 1 w4", "b 1 w2", "c 1 w8", "d 1 w4", "e 1 w1", "f 1 w1"], "(row 7, column B: “later”)"),
    "1 is highest": ("Test,Priority (1 = highest),Time\na,1,5\nb,3,5\n", ["a 5 w3", "b 5 w1"],
                     "a smaller number runs sooner"),
    "5 is highest": ("Test,Priority (1-5; 5 = high),Time\na,1,5\nb,3,5\n", ["a 5 w1", "b 5 w3"],
                     ""),
    "1 may be highest": ("Test,Priority,Time\na,1,5\nb,3,5\n", ["a 5 w1", "b 5 w3"],
                         "add --priorities smallest-first"),
    "one title, two IDs": ("ID,Title,Estimate,Needs,Prio\nC1,Empty,1m,,?\nC2,Empty,2m,C1,?\n",
                           ["Empty (C1) 60 w1", "Empty (C2) 120 w1 <Empty (C1)"], "told apart"),
    "one title, two sections": ("Title,Section,Step\nEmpty,In,Type\nEmpty,Out,Clear\n",
                                ["Empty (In) ~1 w1", "Empty (Out) ~1 w1"], "told apart"),
    "one title, one section": ("Title,Section,Time\nEmpty,In,1\nEmpty,In,2\n",
                               ["Empty (row 2) 1 w1", "Empty (row 3) 2 w1"], "told apart"),
    "timed steps": ("Test,Step,Time,Needs\na,Load,1m,\n,Go,30s,b\nb,Lift,5s,\n",
                    ["b 5 setup", "a 90 w1 <b"], "steps were added up"),
    "titles and nameless tests": (
        "ID,Test,Time\nPaper,,\nT1,a,2\n,Glass,\nT2,,4\n,,7\nT3,,\n",
        ["a 2 w1", "T2 4 w1", "row 6 7 w1"], "2 tests have no name"),
    "a dependency with no row": (
        "Test,Time,Dependencies\nPrint,1h,Toner drum\nCopy,1h,toner drum\nScan,1h,TBD\n",
        ["Toner drum ~3600 setup", "Print 3600 w1 <Toner drum", "Copy 3600 w1 <Toner drum",
         "Scan 3600 w1"], "became a setup: “Toner drum”"),
    "prose among preconditions": (
        'Test,Time,Weight,Preconditions\nPrint,1,1,\nCopy,1,1,Print\n'
        'Scan,1,1,"The lid is up, or off"\n',
        ["Print 1 w1", "Copy 1 w1 <Print", "Scan 1 w1"], "2 preconditions name no test or setup"),
    "prose as prerequisites": (
        "Test,Time,Prerequisites\nScan,1,The user has lifted the lid already\n", ["Scan 1 w1"],
        "“Prerequisites”, was ignored"),
    "a matrix with actions": ("Test,Time,Action,db\na,2,Go,x\n,,,3\n",
                              ["db 3 setup", "a 2 w1 <db"], ""),
    "marks with no duration": ("test,time,db,Passed\na,2,x,x\n", ["db ~2 setup", "a 2 w1 <db"],
                               "became a setup: “db”"),
}


@pytest.mark.parametrize("plan", PLANS)
def test_a_plan_opens_as_it_is(cli, plan):
    content, expected, note = PLANS[plan]
    done = read(cli, content)
    assert brief(done) == expected and note in done.stderr


FOREIGN = "Список\nНомер;Проверка;Время;Срочность;Стенд\n1;Вход;1:30;1;Сервер\n2;Выход;0:30;2;\n"


@pytest.mark.parametrize("content, options, expected", [
    (FOREIGN, "--column name=проверка --column duration=Время --column priority=D --clock mm:ss "
              "--column requires=Стенд --priorities smallest-first",
     ["Сервер ~90 setup", "Вход 90 w2 <Сервер", "Выход 30 w1"]),
    (FOREIGN, "--header-row 2 --column name=B --column duration=C --clock h:mm",
     ["Вход 5400 w1", "Выход 1800 w1"]),
    ("Title,Time,Cost\na,1,7\n", "--column duration=Cost --unit min", ["a 420 w1"]),
    ("Title,Time,Priority\na,1,7\n", "--column ignore=Priority", ["a 1 w1"]),
    ("Title,Time\na,2\nb,1m\n", "--unit min", ["a 120 w1", "b 60 w1"]),
    ("name,time,Time\na,1,2\n", "--column duration=C", ["a 2 w1"]),
    ("Title,Time,Priority (1 = top)\na,1,1\nb,1,2\n", "--priorities largest-first",
     ["a 1 w1", "b 1 w2"]),
    ("Title,Time,Lab\na,1,yes\n", "--column setup=Lab", ["Lab ~1 setup", "a 1 w1 <Lab"]),
    ("Title,Rig,Time,Warm-up\na,big,1,9\n", "--column requires=Rig --column setup-duration=Warm-up",
     ["big 9 setup", "a 1 w1 <big"]),
    ("7,name\n8,time\n", "--header-row none --column name=B --column duration=A",
     ["name 7 w1", "time 8 w1"]),
])
def test_the_user_decides(cli, content, options, expected):
    assert brief(read(cli, content, *options.split())) == expected


@pytest.mark.parametrize("content, options, status, message", [
    (FOREIGN, "", 1, "add --column name=HEADING"),
    (FOREIGN, "--column name=B --column duration=C", 1, "row 3, column C: “1:30” could be minutes"),
    ("ID,Title,Needs\n1,Empty,\n2,Empty,\n3,Full,Empty\n", "", 1,
     "row 4, column C: “Empty” stands for several tests"),
    ("Test,Time,Dependencies\nToner drum,1,\nPrint,1,Toner drun\n", "", 1,
     "Did you mean “Toner drum”?"),
    ("Title,Time\na,1\n", "--column name=Titel", 2, "“Titel”; there are “Title”, “Time”"),
    ("Title,Time\na,1\n", "--column nom=Title", 2, "the roles are name, duration"),
    ("Title,Time\na,1\n", "--header-row 9", 2, "row 9 is empty"),
    ("Title,Time\na,1\n", "--sheet 1", 2, "--sheet is for a workbook"),
    ("Title,Time\na,1\n", "--priorities up", 2, "largest-first, smallest-first"),
    ("Title,Time\na,1\n", "--group-by file", 2, "--group-by is for reports"),
    ("Title,Time\na,1\n", "--weigh-failures", 2, "needs reports"),
    ('{"tests": []}', "--column name=A", 2, "are for a table"),
])
def test_what_is_unclear_is_named(cli, content, options, status, message):
    assert message in read(cli, content, *options.split(), status=status).stderr


def test_timings_replace_what_was_assumed(cli):
    (cli.folder / "times.json").write_text('{"a": 3, "b": 5, "c": 9}')
    done = read(cli, "Title,Area\na,In\nb,In\nc,In\nd,Out\n", "--timings", "times.json")
    assert brief(done) == ["a 3 w1", "b 5 w1", "c 9 w1", "d ~5 w1"]
    assert "1 duration had to be assumed" in done.stderr and "4 durations" not in done.stderr
