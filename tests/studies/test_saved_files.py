"""Tables and studies as people, Windows and spreadsheets save them."""

import io
import zipfile

import pytest
from openpyxl import Workbook

from optimizer import InputError, load_study
from problems import size_limits
from problems.errors import InputWarning
from problems.frames import evaluate_frame, read_designs
from tests.helpers import SMALL_STUDY, written

CLEAN = "speed_kn,resistance_n\n10,12000.5\n22.5,60000\n"
EXPECTED = {"speed_kn": [10, 22.5], "resistance_n": [12000.5, 60000]}
SAME = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "old line ends": CLEAN.replace("\n", "\r").encode(),
    "decimal commas": b"speed_kn;resistance_n\r\n10;12000,5\r\n22,5;60000\r\n",
    "thousands points": b"sep=;\nspeed_kn;resistance_n\n10;12.000,5\n22,5;60.000\n",
    "thousands commas": b'speed_kn,resistance_n\n10,"12,000.5"\n22.5,"60,000"\n',
    "thousands spaces": "speed_kn;resistance_n\n10;12\u00a0000,5\n22,5;60 000\n".encode(),
    "title, blanks": b"Tank,2024\n\n SPEED_KN , Resistance_N ,\n10, 12000.5,\n,,\n22.5,6e4,\n\n",
    "units in headings": b"Resistance [kN],Speed (knots)\n12.0005,10\n60,22.5\n",
    "units in a row": b"speed,resistance\nkm/h,N\n18.52,12000.5\n41.67,60000\n",
    "another unit in the name": b"speed_kn,resistance_kn\n22.5,60\n10,12.0005\n",
    "tabs and words": b"Speed (kn)\tResistance (N)\n10\t12000.5\n22.5\t60000\n",
    "aligned with spaces": b"speed_kn  resistance_n\n  10      12000.5\n  22.5    60000\n",
}
REFUSED = {
    "may mark decimals or thousands": b"speed_kn;resistance_n\n10;12.000\n22;60.000\n",
    "row 3: has 3 cells.*semicolons": b"speed_kn,resistance_n\n10,12000\n22,5,60000\n",
    "names no unit": b"speed,resistance_n\n10,1\n20,2\n",
    "is in kN": b"speed_kn,resistance_n (kN)\n10,1\n20,2\n",
    'row 2: resistance_n is "inf"': b"speed_kn,resistance_n\n10,inf\n20,2\n",
    "Did you mean displacement_t": b"speed_kn,displacment_t,resistance_n\n10,1,1\n20,1,2\n",
    "rows 2 and 3 have the same speed_kn": b"speed_kn,resistance_n\n10,1\n10,2\n",
    "is empty": b"",
    "not a text file": bytes(range(256)) * 8,
    "not a readable .xlsx": b"PK\x03\x04 cut short",
}


def tank_table(folder, content):
    (folder / "tank.csv").write_bytes(content)
    text = SMALL_STUDY.replace('"slender"', '"table"\nresistance_table = "tank.csv"')
    table = load_study(written(folder, text)).value("hull.resistance_table").table
    return {name: pytest.approx(table[name].tolist()) for name in EXPECTED}


def workbook(*rows):
    book, buffer = Workbook(), io.BytesIO()
    book.active.append(["Notes come first"])
    sheet = book.create_sheet("data")
    for row in rows:
        sheet.append(row)
    book.save(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize("content", SAME.values(), ids=SAME)
def test_a_table_reads_the_same_however_it_was_saved(tmp_path, content):
    assert tank_table(tmp_path, content) == EXPECTED


def test_a_code_page_and_an_unused_column_are_announced(tmp_path):
    content = "speed_kn,resistance_n,Prüfer\n10,12000.5,Jörg\n22.5,60000,\n".encode("cp1252")
    with pytest.warns(InputWarning) as notes:
        assert tank_table(tmp_path, content) == EXPECTED
    assert "cp1252" in str(notes[0].message)
    assert "prüfer is not used" in str(notes[1].message)


def test_a_workbook(tmp_path):
    rows = (["Tank test"], [], ["Speed (kn)", "resistance_n"], [10, "12000,5"], [22.5, 60000])
    assert tank_table(tmp_path, workbook(*rows)) == EXPECTED
    with pytest.raises(InputError, match="formula without a saved value"):
        tank_table(tmp_path, workbook(["speed_kn", "resistance_n"], [10, "=1+1"], [20, 5]))


@pytest.mark.parametrize(("message", "content"), REFUSED.items(), ids=REFUSED)
def test_what_cannot_be_read_for_sure_is_refused_by_its_cause(tmp_path, message, content):
    with pytest.raises(InputError, match=rf"tank\.csv.*{message}"):
        tank_table(tmp_path, content)


def test_a_front_that_went_through_a_german_spreadsheet(ferry, tmp_path):
    front = evaluate_frame(ferry, ferry.sample(30, seed=1))
    text = front.to_csv(
        sep=";", decimal=",", index=False, float_format="%.12g", lineterminator="\r\n"
    )
    path = tmp_path / "front.csv"
    path.write_bytes(text.replace("True", "WAHR").replace("False", "FALSCH").encode("cp1252"))
    again = evaluate_frame(ferry, read_designs(ferry, path))
    assert again["gwp_t"].tolist() == pytest.approx(front["gwp_t"].tolist(), rel=1e-6)


def test_one_column_with_decimal_commas(ferry, tmp_path):
    path = written(tmp_path, "Service.Speed_kn\n28,5\n30\n", "designs.csv")
    assert read_designs(ferry, path)["service.speed_kn"].tolist() == ["28.5", "30"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_study_saved_by_notepad(tmp_path, encoding):
    text = 'name = "Fähre"\n' + SMALL_STUDY.replace("slender", "Slender").replace(
        "[hull]", "[Hull]"
    )
    (tmp_path / "study.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    study = load_study(tmp_path / "study.toml")
    assert (study.name, study.value("hull.model")) == ("Fähre", "slender")


@pytest.mark.parametrize(
    ("line", "fix"),
    [
        ("draught_m = 1,5", "Write: draught_m = 1.5"),
        ("draught_m = 2 m", "Write: draught_m = 2"),
        ("material = steel", 'Write: material = "steel"'),
        ("hydrofoils = True", "Write: hydrofoils = true"),
        (r'resistance_table = "C:\Users\me\drag.csv"', '"C:/Users/me/drag.csv"'),
        (r'resistance_table = "data\tank.csv"', "forward slashes"),
    ],
)
def test_a_slip_in_toml_is_shown_its_fix(tmp_path, line, fix):
    with pytest.raises(InputError, match="line 15") as caught:
        load_study(written(tmp_path, SMALL_STUDY + line + "\n"))
    assert fix in str(caught.value)


def test_files_past_the_limits_are_refused(tmp_path):
    with pytest.raises(InputError, match="limit of 2 MB"):
        load_study(written(tmp_path, "#" * (size_limits.STUDY_FILE_BYTES + 1)))
    with pytest.raises(InputError, match="limit of 1,000,000 rows"):
        tank_table(tmp_path, b"speed_kn,resistance_n\n" + b"1,1\n" * 3 * size_limits.TABLE_ROWS)
    with pytest.raises(InputError, match="nested too deeply"):
        load_study(written(tmp_path, "name = " + "[" * 5000 + "]" * 5000))
    buffer = io.BytesIO()
    with (
        zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("sheet.xml", "w") as part,
    ):
        for _ in range(size_limits.WORKBOOK_UNPACKED_BYTES // size_limits.MB + 1):
            part.write(bytes(size_limits.MB))
    with pytest.raises(InputError, match="unpacks to more than"):
        tank_table(tmp_path, buffer.getvalue())
