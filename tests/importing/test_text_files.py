from email.message import EmailMessage

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.importing.helpers import HEADER, STOCKED, picks, read, read_file, refused, said
from uzone_desktop.faults import describe
from uzone_desktop.importing import FileKind, ImportCause, Severity, limits, read_text_table
from uzone_desktop.model import Refusal

LIST = HEADER + "W1,3,AXLE,2,3.5\nW1,19,0042,8,0.004\n"
PICKS = [("W1", 3, "AXLE", 2, 3.5), ("W1", 19, "0042", 8, 0.004)]


@pytest.mark.parametrize(
    "text",
    [
        *(LIST.replace(",", separator) for separator in (";", "\t", "|", ", ", "   ")),
        *(LIST.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", ",\n", "\n\n", "\n,,,,\n")),
        LIST.replace(",", ";").replace(".", ","),
        "sep=~\n" + LIST.replace(",", "~"),
        "Picks; early shift; hall 4\nPrinted:,today\n\n" + LIST,
        "".join(f'"{line}"\n'.replace(",", '","') for line in LIST.splitlines()),
        LIST.replace("0042", '="0042"'),
        LIST.replace(HEADER, " ORDER ,Stillage,ITEM\xa0,Qty.,Unit_Weight\n"),
        LIST.replace("\nW1,19", f"\n{HEADER}W1,19"),
        LIST.replace("\nW1,3", "\n-----,-----,-----,-----,-----\nW1,3"),
        f"```csv\n{LIST}```\n\x1a",
        LIST.replace("5\n", "5,\n").replace("4\n", "4,\n"),
    ],
)
def test_the_same_list_as_people_save_it(text):
    reading = read(text)
    assert (picks(reading), said(reading)) == (PICKS, [])


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *((each, "Wałek 轴") for each in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
        ("cp1252", "Überwurfmutter groß"),
        ("cp1252", "Écrou à tête"),
        ("cp1252", "Käfig à pièce niño"),
        ("cp1250", "Wąż gumowy"),
        ("cp1250", "Těsnění hřídele"),
        ("cp1251", "Гайка"),
        ("gbk", "六角螺母和垫圈"),
        ("cp949", "육각 너트"),
        ("cp932", "六角ナットとワッシャー"),
    ],
)
def test_encodings(tmp_path, encoding, name):
    path = tmp_path / "list.csv"
    path.write_bytes(LIST.replace("AXLE", name).encode(encoding))
    assert picks(read_file(path))[0][2] == name


def test_a_guessed_code_page_is_reported_and_can_be_chosen(tmp_path):
    path = tmp_path / "list.csv"
    path.write_bytes(LIST.replace("AXLE", "Čep").encode("cp1250"))
    assert said(read_file(path)) == [(None, "ENCODING_GUESSED")]
    chosen = read_file(path, encoding="cp1250")
    assert (picks(chosen)[0][2], said(chosen)) == ("Čep", [])


def test_one_legacy_letter_does_not_spoil_a_unicode_file(tmp_path):
    path = tmp_path / "list.csv"
    path.write_bytes(LIST.replace("AXLE", "Größe").encode().replace(b"0042", b"T\xfcr"))
    assert [pick[2] for pick in picks(read_file(path))] == ["Größe", "Tür"]


def test_rows_keep_their_numbers_past_a_cell_of_several_lines():
    reading = read('order,bin,item,name,qty\n\nW1,3,A,"long\nname",1\nW1,4,B,,x\n')
    assert reading.orders[0].lines[0].description == "long name"
    assert said(reading) == [(3, "NO_WEIGHT"), (5, "NOT_A_NUMBER")]


@pytest.mark.parametrize("last", ["C", 'C"'])
def test_a_stray_quote_swallows_no_rows(last):
    reading = read(HEADER + f'W1,3,"A,1,1\nW2,4,B,1,1\nW3,5,{last},1,1\n')
    assert [pick[2] for pick in picks(reading)] == ['"A', "B", last]


@pytest.mark.parametrize(
    "text",
    [
        HEADER + "W1,3,A,1,13,75\n",
        "order,bin,item,qty,unit weight,note\nW1,3,A,1,13,75,\nW2,3,A,1,2,\nW2,4,B,1,2,\n",
        "order,bin,item,qty,note\nW1,3,A,2,500,\n",
        "order,bin,item,qty,note\nW1,3,A,1,000\nW2,3,A,1\nW2,4,B,1\n",
        "order,bin,item,name,qty,note\nW1,3,A,Bolt M8,20,4,\nW2,3,A,Nut,1,\n",
        "order  bin  item  qty  unit weight\nW1     3    A          2\n",
    ],
)
def test_cells_that_have_slipped_are_not_read(text):
    reading = read(text)
    assert said(reading, Severity.ERROR) == [(2, "CELLS_SHIFTED")]
    assert (reading.orders[0].lines, len(reading.orders[0].unresolved)) == ((), 1)


@pytest.mark.parametrize(
    "text",
    [
        "<html><table><tr><th>Order<th>Bin<th>Item<th>Qty<th>Unit&nbsp;weight"
        "<tr><td rowspan=2>W1<td>3<td><b>AXLE</b><td>2<td>3,5"
        "<tr><td>19<td>0042<td>8<td>0,004</table>",
        '<?xml version="1.0"?><Workbook><Table>'
        + "".join(
            "<Row>"
            + "".join(
                f'<Cell ss:Index="{2 * index}"><Data ss:Type="String">{cell}</Data></Cell>'
                for index, cell in enumerate(line.split(","), 1)
            )
            + "</Row>"
            for line in LIST.splitlines()
        ),
    ],
)
def test_markup_that_is_named_xls(tmp_path, text):
    path = tmp_path / "export.xls"
    path.write_text(text, encoding="utf-8")
    assert picks(read_file(path)) == PICKS


@pytest.mark.parametrize(
    ("charset", "transfer"), [("cp1250", "quoted-printable"), ("utf-8", "base64")]
)
def test_a_web_archive_that_is_named_xls(tmp_path, charset, transfer):
    rows = (f"<tr><td>{line.replace(',', '<td>')}" for line in LIST.splitlines())
    archive = EmailMessage()
    archive.set_content("<html><table><tr><td>Sheet1<td>Sheet2</table>", subtype="html")
    page = f"<table>{''.join(rows)}</table>".replace("AXLE", "Oś")
    archive.add_related(page, subtype="html", charset=charset, cte=transfer)
    path = tmp_path / "export.xls"
    path.write_bytes(archive.as_bytes())
    reading = read_file(path)
    assert ([pick[2] for pick in picks(reading)], said(reading)) == (["Oś", "0042"], [])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", ImportCause.EMPTY),
        (b" \r\n\t\n", ImportCause.EMPTY),
        (b"%PDF-1.7\n", ImportCause.NOT_A_TABLE),
        (bytes(range(256)), ImportCause.NOT_A_TABLE),
        (b"<html>Session expired</html>", ImportCause.NOT_A_TABLE),
        (b"a,b\n" * (limits.MAX_ROWS + 1), ImportCause.TOO_MANY_ROWS),
        (b"a," * limits.MAX_COLUMNS, ImportCause.TOO_MANY_COLUMNS),
        (b"a" * (limits.MAX_LINE_LENGTH + 1), ImportCause.LINE_TOO_LONG),
    ],
    ids=lambda value: getattr(value, "name", ""),
)
def test_refused_files(tmp_path, data, cause):
    path = tmp_path / "list.csv"
    path.write_bytes(data)
    with pytest.raises(Refusal) as refusal:
        read_file(path)
    assert refusal.value.fault.cause is cause


def test_a_file_above_the_size_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", len(LIST) - 1)
    path = tmp_path / "list.csv"
    path.write_text(LIST, encoding="utf-8")
    with refused("FILE_TOO_LARGE"):
        read_file(path)


CELLS = st.sampled_from(["", "3", "0", "1e99", "1.234", "AXLE", "Total", "L-02-U", "kg"]) | st.text(
    max_size=5
)


@given(st.lists(st.lists(CELLS, max_size=7).map(",".join)), st.sampled_from(FileKind))
def test_any_rows_end_in_findings_that_can_be_worded(rows, content):
    reading = read(HEADER + "\n".join(rows), STOCKED, content)
    assert all(describe(finding.fault) for finding in reading.findings)
    assert len(reading.row_statuses) == len(read_text_table(HEADER + "\n".join(rows), "").rows)
    assert {order.name for order in reading.applied_to(STOCKED).orders} >= set(reading.held_orders)
