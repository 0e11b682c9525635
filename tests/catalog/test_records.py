from collections import Counter

import pytest

from catalog import database


def test_the_model_counts(loaded):
    kinds = Counter((model.series, model.mounting, bool(model.brake)) for model in loaded.gearmotors.values())
    assert kinds == {
        ("GP", "foot", False): 65,
        ("GP", "flange", False): 31,
        ("GP", "foot", True): 61,
        ("PB", "foot", False): 37,
    }
    assert len(loaded.crane_models) == 10
    assert len({(row.frame, row.ratio.value, row.input_speed.value) for row in loaded.pk_ratings}) == 300


def test_the_machine_table_has_every_printed_mark(tables):
    # Table B2 prints 26 U, 67 M, 25 H and 20 *. Its row of three feeders and its row of three mills are split here.
    marks = Counter(row["printed_class"] for row in tables["machines"] if row["printed_class"])
    assert marks == {"U": 26, "M": 67 + 2, "H": 25 + 2, "*": 20}


def test_only_printed_codes_go_without_a_remark(loaded):
    for model in loaded.gearmotors.values():
        printed = model.series == "PB" or (model.power.value == 0.75 and model.mounting == "foot")
        assert (model.code_remark is None) == printed, model.code
    brakes = {code for code, model in loaded.gearmotors.items() if model.brake and model.mass}
    assert brakes == {
        f"GP{frame}-075-{ratio}B"
        for frame, ratios in ((48, (200, 150)), (38, (100, 75, 60, 45)), (32, (30, 20)), (24, (15, 10, 5)))
        for ratio in ratios
    }


def test_corrections_keep_the_printed_figure(loaded):
    torque = loaded.gearmotors["PB95-37K-29EP"].ratings[60].torque
    assert (torque.value, torque.remark.kind, torque.remark.printed) == (5560, "corrected", "5,650")
    shaft = loaded.gearmotors["PB100-55K-21EP"].shaft_diameter
    assert (shaft.value, shaft.remark.printed) == (100, "φ110")
    starts = [model.starts_per_hour for model in loaded.crane_models.values() if model.type == "low_speed"]
    assert [(datum.value, bool(datum.remark)) for datum in starts] == [(100, False), (95, True), (90, True), (90, True)]


def test_every_row_cites_a_source_and_every_remark_exists(tables, loaded):
    for name in database.read_files().keys() - {"sources", "remarks"}:
        for row in tables[name]:
            assert row["source"] in tables.citations, name
            assert all(row[column] in tables.remarks for column in row if column.endswith("remark") and row[column])
    for text in (*tables.citations.values(), *(remark.why for remark in tables.remarks.values())):
        assert not loaded.japanese[text].isascii()


@pytest.mark.parametrize(
    ("written", "code"),
    [
        ("GP24-075-15 EP B", "GP24-075-15B"),
        ("ｇｐ３８ー０７５ー１００", "GP38-075-100"),
        (" gp38 075 100ep. ", "GP38-075-100"),
        ("GP38–075–45 flange", "GP38-075-45F"),
        ("pb70-15k-29", "PB70-15K-29EP"),
        ("PB50-15K-11EP ※", "PB50-15K-11EP"),
        ("YEGEH-1.5", "(NB)YEGEH-1.5"),
        ("（Ｎ）ＹＥＧＥＨ－０．７５", "(N)YEGEH-0.75"),
        ("NYSEGEH-2.2", "(N)YSEGEH-2.2"),
    ],
)
def test_find_reads_a_code_however_it_is_written(loaded, written, code):
    assert loaded.find(written).code == code


@pytest.mark.parametrize(
    "written", ["", "GP", "GP48-075-100", "PB70-11K-29EP", "PB70-15K-29EPB", "GP38-075-100 ブレーキ付"]
)
def test_find_does_not_guess(loaded, written):
    assert loaded.find(written) is None


def test_every_code_finds_itself(loaded):
    for code, model in {**loaded.gearmotors, **loaded.crane_models}.items():
        assert loaded.find(code) is model


@pytest.mark.parametrize(
    ("lookup", "arguments", "expected"),
    [
        ("service_factor", ("GP", "M", 10), 1.2),
        ("service_factor", ("GP", "M", 10.1), 1.35),
        ("service_factor", ("GP", "H", 1), None),
        ("service_factor", ("PB", "H", 24), 1.6),
        ("service_factor", ("Buddybox", "H", 8), 1.75),
        ("coupling_factor", ("GP", "timing_belt"), None),
        ("coupling_factor", ("PB", "timing_belt"), 1.5),
        ("coupling_factor", ("PB", "direct"), None),
        ("shock_factor", ("M",), 1.2),
        ("start_factor", ("double_chain",), 1.5),
        ("start_factor", ("v_belt",), None),
        ("start_guideline", ("GP", "direct", 1), 1),
        ("start_guideline", ("GP", "chain", 60), 0.25),
        ("start_guideline", ("GP", "chain", 61), None),
        ("start_guideline", ("GP", "gear", 1), None),
        ("start_guideline", ("PB", "direct", 0), pytest.approx(1 / 3)),
        ("buddybox_start_factor", ("III", 10, 3), 1.6),
        ("buddybox_start_factor", ("I", 11, 10.5), 1.25),
        ("buddybox_start_factor", ("I", 10, 61), None),
    ],
)
def test_factor_tables(loaded, lookup, arguments, expected):
    datum = getattr(loaded, lookup)(*arguments)
    assert (datum and datum.value) == expected


def test_a_synonym_belongs_to_one_machine_or_term(loaded):
    for records in (loaded.machines, loaded.terms):
        counts = Counter(name for record in records.values() for name in record.synonyms)
        assert [name for name, count in counts.items() if count > 1] == []


def test_a_machines_class_is_among_those_it_could_be(loaded):
    for machine in loaded.machines.values():
        assert machine.load_class in machine.classes or machine.classes == ("U", "M", "H")
        assert not (machine.refer and machine.load_class)


def test_the_version_follows_the_figures(loaded):
    files = database.read_files()
    assert database.digest(files) == loaded.version
    assert not any("\r" in line for lines in files.values() for line in lines)
    files["torques"][1] = files["torques"][1].replace("921", "912")
    assert database.digest(files) != loaded.version
