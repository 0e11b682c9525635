"""Selections, the other tools and the catalog."""

import json

import pytest

from core.tool import all_tools
from tests.api.support import DUTY, MODEL, refusal


def test_a_selection_is_stored_as_it_was_given(make_client, database_url):
    given = make_client(db=database_url).post("/v1/selections", json=DUTY)
    assert given.json()["pick"]["model"] == MODEL
    again = make_client(db=database_url).get(f"/v1/selections/{given.json()['id']}?language=ja")
    assert (again.content, again.headers["content-type"]) == (given.content, "application/json")


def test_an_incomplete_duty_gets_questions(client):
    result = client.post("/v1/selections", json={}).json()
    assert (result["status"], result["pick"]) == ("needs_input", None)
    assert result["questions"][0]["text"]


def test_the_language_comes_from_the_query_then_the_header(client):
    cases = {
        ("", ""): "en",
        ("", "ja-JP,ja;q=0.9,en;q=0.8"): "ja",
        ("", "en;q=0.4, JA;q=0.5"): "ja",
        ("", "de, ja;q=0"): "en",
        ("", "ja;q=oops,;;"): "en",
        ("?language=en", "ja"): "en",
        ("?language=ja", "en"): "ja",
    }
    for (query, header), language in cases.items():
        result = client.post(f"/v1/selections{query}", json=DUTY, headers={"Accept-Language": header}).json()
        assert (query, header, result["language"]) == (query, header, language)
    assert client.post("/v1/selections?language=fr", json=DUTY).json()["detail"][0]["field"] == "language"
    assert "見つかりません" in client.get("/v1/selections/none?language=ja").json()["detail"]


def test_every_tool_has_a_route_that_answers_its_examples(client):
    assert {tool["function"]["name"] for tool in client.get("/v1/tools").json()} == set(all_tools())
    for name, tool in all_tools().items():
        for example in tool.input_model.examples:
            response = client.post(f"/v1/tools/{name}", json=example)
            assert tool.output_model.model_validate_json(response.content).tool == name
            assert client.get(f"/v1/selections/{response.json()['id']}").content == response.content
        assert client.post(f"/v1/tools/{name}", json={"colour": "red"}).status_code == 422


def test_a_bad_duty_names_the_field_and_what_is_allowed(client):
    cases = [
        ({"hours_per_day": 30}, "hours_per_day", "24"),
        ({"frequency_hz": 55}, "frequency_hz", "60"),
        ({"mass_kg": -1}, "mass_kg", "0.001"),
        ({"mass_kg": 0}, "mass_kg", "0.001"),
        ({"coupling": "rope"}, "coupling", "timing_belt"),
        ({"colour": "red"}, "colour", "colour"),
        ({"torque_nm": 5}, "torque_nm", "shaft"),
        ({"coupling": "direct"}, "sprocket_diameter_mm", "coupling"),
    ]
    for change, field, words in cases:
        response = client.post("/v1/selections", json=DUTY | change)
        (problem,) = response.json()["detail"]
        assert (response.status_code, problem["loc"], problem["field"]) == (422, ["body", field], field)
        assert field in problem["msg"] and words in problem["msg"]
    assert client.get("/v1/history").json()["items"] == []


AWKWARD_VALUES = [
    "NaN",
    "-Infinity",
    "1e999",
    "9" * 400,
    "9" * 5000,
    '"\\u0000"',
    '"\\ud800"',
    '"{0} {x} %s"',
    "[" * 300 + "]" * 300,
    "[" * 50_000 + "]" * 50_000,
    '{"\\udfff": NaN}',
]


@pytest.mark.parametrize(("path", "frame"), [("/v1/selections", "%s"), ("/v1/chat", '{"edits": %s}')])
def test_awkward_json_gets_a_short_422(client, path, frame):
    fields = ("mass_kg", "frequency_hz", "drives", "application", "machine", "brake", "\\ud800", "\\u0000", "x" * 9000)
    for field in fields:
        for value in AWKWARD_VALUES:
            content = frame % f'{{"{field}": {value}}}'
            response = client.post(path, content=content, headers={"Content-Type": "application/json"})
            assert response.status_code == 422, content[:80]
            assert len(response.content) < 2000
            assert json.loads(response.content.decode())["detail"][0].keys() == {"loc", "msg", "type", "field"}


def test_a_body_that_is_no_json_object_is_explained(client):
    cases = [
        (b'{"mass_kg": ', "application/json", "json_invalid"),
        ('{"machine": "台車"}'.encode("cp932"), "application/json", "json_invalid"),
        (b"[]", "application/json", "not_an_object"),
        (b"", "application/json", "not_an_object"),
        (b'{"mass_kg": 1}', "application/x-www-form-urlencoded", "content_type"),
        (b"\xff", "text/plain", "content_type"),
    ]
    for content, media_type, kind in cases:
        response = client.post("/v1/selections", content=content, headers={"Content-Type": media_type})
        assert (response.status_code, response.json()["detail"][0]["type"]) == (422, kind)


def test_the_catalog_gives_ratings_by_frequency(client):
    ratings = client.get(f"/v1/catalog/models/{MODEL}").json()["ratings"]
    assert ratings["60"]["torque_nm"] == 366
    assert ratings["50"]["torque_nm"] > 366 and ratings["50"]["radial_load_n"] > 0
    assert refusal(client.get("/v1/catalog/models/GP99-000-1")) == (404, "unknown_model")
    codes = {model["series"]: model["model"] for model in client.get("/v1/catalog/models").json()}
    assert [client.get(f"/v1/catalog/models/{code}").json()["series"] for code in codes.values()] == list(codes)
    machine = client.get("/v1/catalog/machines").json()[0]["key"]
    assert client.post("/v1/selections", json={"machine": machine}).status_code == 200


def test_a_wrong_address_or_method_is_explained(client):
    assert refusal(client.get("/docs")) == refusal(client.get("/redoc")) == (404, "no_route")
    wrong = client.get("/v1/chat")
    assert (*refusal(wrong), wrong.headers["allow"]) == (405, "wrong_method", "POST")
