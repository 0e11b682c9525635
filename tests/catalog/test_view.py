import sqlite3
from contextlib import closing

from api.cli import main
from core.catalog_view import list_machines, list_models, model_data


def test_a_model_has_plain_ratings_with_their_sources():
    data = model_data("gp38-075-100").model_dump(mode="json")
    assert [(data["ratings"][hz]["torque_nm"], data["ratings"][hz]["radial_load_n"]) for hz in ("50", "60")] == [
        (440, 7710),
        (366, 7710),
    ]
    assert data["ratings"]["50"]["sources"]["torque_nm"].endswith("GP allowable output torque")
    assert (data["grease_kg"], data["oil_l"], data["mass_kg"], data["code_inferred"]) == (0.9, None, None, False)


def test_remarks_stand_beside_their_fields():
    assert model_data("PB95-37K-29EP").ratings["60"].remarks["torque_nm"].printed == "5,650"
    assert model_data("GP48-150-100").remarks["model"].kind == "inferred"


def test_every_listed_model_has_data_and_no_other():
    assert [model_data(item.model).model for item in list_models()] == [item.model for item in list_models()]
    assert len(list_models()) == 204
    assert model_data("GP99") is None
    assert next(item for item in list_machines() if item.key == "belt_conveyor").classes == ("U", "M")


def test_export_writes_a_database_that_can_be_queried(tmp_path, loaded):
    path = tmp_path / "catalog.db"
    assert main(["catalog", "export", str(path)]) == 0
    with closing(sqlite3.connect(path)) as connection:
        query = "select torque_nm from torques where power_kw = 0.75 and ratio = 100 and frequency_hz = 60"
        assert connection.execute(query).fetchall() == [(366,)]
        assert connection.execute("select value from about where key = 'version'").fetchone() == (loaded.version,)


def test_export_never_replaces_a_file(tmp_path, capsys):
    path = tmp_path / "results.db"
    path.write_text("precious")
    assert main(["catalog", "export", str(path)]) == 2
    assert path.read_text() == "precious"
    assert main(["catalog", "export", str(tmp_path / "no" / "folder.db")]) == 2
    assert capsys.readouterr().err.count("gearwise: ") == 2
