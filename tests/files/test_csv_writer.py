import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from generator.files.csv_writer import as_text_cell, write_csv
from generator.files.tables import read_table


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", " =1", "-12.5 kN"])
def test_formulas_are_guarded(text):
    assert as_text_cell(text) == f"'{text}"


@pytest.mark.parametrize("text", ["-12.5", "-3e-4", "+7", "-0,5", "O'Hara", "'t Hart", "a=b", ""])
def test_numbers_and_ordinary_text_are_left_alone(text):
    assert as_text_cell(text) == text


def test_the_bytes_written(tmp_path):
    rows = iter([["Zoë, B", 0.1 + 0.2, None], ["=1", np.float64(-2.5), 3]])
    write_csv(tmp_path / "out.csv", ["a", "b", "c"], rows)
    expected = 'a,b,c\n"Zoë, B",0.30000000000000004,\n\'=1,-2.5,3\n'
    assert (tmp_path / "out.csv").read_bytes() == expected.encode()


@settings(derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(st.text("'=+-@\"\r\n\t,; 1.eé"))
def test_our_own_files_come_back_as_written(tmp_path, text):
    write_csv(tmp_path / "out.csv", ["id", "text"], [[1, text]])
    table = read_table(tmp_path / "out.csv", lambda cells: "id" in cells)
    assert table.rows[0].cells == ["1", text]
