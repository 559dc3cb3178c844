import pytest

from tests.published import rows_of, sheets

ROWS = [row for sheet in sheets() for row in rows_of(sheet)]


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row.sheet}:{row.case}:{row.quantity}")
def test_published_value(row):
    assert row.computed() == pytest.approx(row.expected, rel=row.tolerance_pct / 100, abs=1e-9)
