"""Small workbooks, written part by part so that a test says exactly what is in them."""
import io
import zipfile
from xml.sax.saxutils import escape, quoteattr

MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


class Raw(str):
    """The XML of a cell, to be taken as it is."""


def archive(parts):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as out:
        for name, content in parts.items():
            out.writestr(name, content)
    return packed.getvalue()


def xlsx_cell(value):
    if isinstance(value, Raw):
        return value
    if isinstance(value, str):
        return f'<c t="inlineStr"><is><t>{escape(value)}</t></is></c>'
    return f"<c><v>{value}</v></c>"


def xlsx_parts(sheets, formats=(), strings=(), merges=(), hidden=()):
    """Style n, from 1 on, has the nth of `formats`: a code, or the number of a built-in one."""
    numbered = list(enumerate(sheets, 1))
    custom = "".join(f'<numFmt numFmtId="{164 + n}" formatCode={quoteattr(code)}/>'
                     for n, code in enumerate(formats) if isinstance(code, str))
    styles = "".join(f'<xf numFmtId="{164 + n if isinstance(code, str) else code}"/>'
                     for n, code in enumerate(formats))
    parts = {
        "_rels/.rels": f'<Relationships><Relationship Id="w" Type="{RELATIONS}/officeDocument" '
                       'Target="xl/workbook.xml"/></Relationships>',
        "xl/workbook.xml": f'<workbook {MAIN} xmlns:r="{RELATIONS}"><sheets>' + "".join(
            f'<sheet name={quoteattr(name)} state="{"hidden" if name in hidden else "visible"}" '
            f'r:id="s{n}"/>' for n, name in numbered) + "</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": "<Relationships>" + "".join(
            f'<Relationship Id="s{n}" Type="{RELATIONS}/worksheet" '
            f'Target="worksheets/sheet{n}.xml"/>' for n, _ in numbered) + "</Relationships>",
        "xl/styles.xml": f"<styleSheet {MAIN}><numFmts>{custom}</numFmts>"
                         f"<cellXfs><xf/>{styles}</cellXfs></styleSheet>",
        "xl/sharedStrings.xml": f"<sst {MAIN}>{''.join(f'<si>{s}</si>' for s in strings)}</sst>",
    }
    ranges = "".join(f'<mergeCell ref="{each}"/>' for each in merges)
    for n, name in numbered:
        rows = "".join(f"<row>{''.join(map(xlsx_cell, row))}</row>" for row in sheets[name])
        parts[f"xl/worksheets/sheet{n}.xml"] = (f"<worksheet {MAIN}><sheetData>{rows}</sheetData>"
                                                f"<mergeCells>{ranges}</mergeCells></worksheet>")
    return parts


def xlsx(sheets, **more):
    return archive(xlsx_parts(sheets, **more))


def ods_cell(value):
    if isinstance(value, Raw):
        return value
    number = "" if isinstance(value, str) else f' o:value-type="float" o:value="{value}"'
    lines = "".join(f"<x:p>{escape(line)}</x:p>" for line in str(value).splitlines())
    return f"<t:table-cell{number}>{lines}</t:table-cell>"


def ods(sheets, hidden=()):
    """A row may be Raw too."""
    space = "urn:oasis:names:tc:opendocument:xmlns"
    tables = "".join(
        f'<t:table t:name={quoteattr(name)} t:style-name="{"off" if name in hidden else "on"}">'
        + "".join(row if isinstance(row, Raw) else
                  f"<t:table-row>{''.join(map(ods_cell, row))}</t:table-row>" for row in rows)
        + "</t:table>" for name, rows in sheets.items())
    return archive({
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "content.xml":
            f'<o:document-content xmlns:o="{space}:office:1.0" xmlns:t="{space}:table:1.0" '
            f'xmlns:x="{space}:text:1.0" xmlns:s="{space}:style:1.0"><o:automatic-styles>'
            '<s:style s:name="off"><s:table-properties t:display="false"/></s:style>'
            f"</o:automatic-styles><o:body><o:spreadsheet>{tables}</o:spreadsheet></o:body>"
            "</o:document-content>"})
