import io

import docx
import pytest

import api.documents
from agent.documents.house import House, TemplateError
from agent.engine import Engine, Rewrite
from agent.wording import Text
from tests.documents.samples import DUTIES, draft, result


def selection(client, name="conditional", **options):
    return client.post("/v1/selections", json=DUTIES[name], **options).json()["id"]


def propose(client, name="conditional", **fields):
    response = client.post("/v1/proposals", json={"selection_id": selection(client, name), **fields})
    assert response.status_code == 200, response.text
    return response.json()


def test_a_proposal_is_drafted_kept_and_verifies(client):
    proposal = propose(client, language="ja", recipient="例示工業株式会社")
    text = proposal["text"]
    assert (proposal["status"], proposal["model"], proposal["language"]) == ("conditional", "GP38-075-100", "ja")
    assert "例示工業株式会社 御中" in text
    figures = {step: text[start:end] for start, end, step in proposal["figures"]}
    assert (figures["load_torque"], figures["rated_torque"]) == ("209.3 N·m", "366 N·m")
    assert client.get(f"/v1/proposals/{proposal['id']}").json() == proposal
    verification = client.post(
        "/v1/verifications", json={"selection_id": proposal["selection_id"], "text": text}
    ).json()
    assert (verification["ok"], verification["findings"]) == (True, [])


@pytest.mark.parametrize(
    ("name", "said"),
    [("refer", "must be referred to the manufacturer"), ("needs_input", "No model can be proposed yet")],
)
def test_a_result_without_a_pick_says_so(name, said):
    text = draft(result(name)).text
    assert said in text
    assert "GP38" not in text
    assert "Proposed model" not in text


def test_an_edited_text_is_downloaded_only_once_it_verifies_or_on_request(client):
    proposal = propose(client)
    address = f"/v1/proposals/{proposal['id']}/file"
    wrong = {"text": proposal["text"].replace("366 N·m", "636 N·m"), "format": "docx"}
    refusal = client.post(address, json=wrong)
    assert (refusal.status_code, refusal.json()["code"]) == (409, "text_not_verified")
    forced = client.post(address, json=wrong | {"text": "All fine.", "despite_findings": True})
    assert "Conditional" in docx.Document(io.BytesIO(forced.content)).sections[0].footer.paragraphs[0].text
    edited = proposal["text"] + "\nWe will call on 3 May.\n"
    assert client.post(address, json={"text": edited, "format": "md"}).text == edited
    assert client.get(address, params={"format": "md"}).text == proposal["text"]


def test_a_visitor_may_open_a_sheet_but_nothing_else(visitor, staff_headers):
    result_id = selection(visitor, params={"language": "ja"})
    page = visitor.get(f"/v1/selections/{result_id}/sheet")
    assert "選定計算書" in page.text
    assert page.headers["content-disposition"].startswith("inline")
    assert "Selection calculation sheet" in visitor.get(f"/v1/selections/{result_id}/sheet?language=en").text
    proposal = visitor.post("/v1/proposals", json={"selection_id": result_id}, headers=staff_headers).json()
    refused = [
        visitor.post("/v1/proposals", json={"selection_id": result_id}),
        visitor.post("/v1/verifications", json={"selection_id": result_id, "text": ""}),
        visitor.get(f"/v1/proposals/{proposal['id']}"),
        visitor.get(f"/v1/proposals/{proposal['id']}/file"),
        visitor.post(f"/v1/proposals/{proposal['id']}/file", json={"text": "", "format": "md"}),
        visitor.post("/v1/batches", content=b"mass,speed\n1,2"),
    ]
    assert {response.status_code for response in refused} == {401}


def test_bad_requests_are_refused_by_name(client):
    assert client.get("/v1/selections/nothing/sheet").json()["code"] == "unknown_result"
    assert client.get("/v1/proposals/nothing").json()["code"] == "unknown_proposal"
    other = client.post("/v1/tools/describe_model", json={"model": "GP38-075-100"}).json()["id"]
    assert client.post("/v1/proposals", json={"selection_id": other}).json()["detail"][0]["type"] == "not_a_selection"
    too_long = client.post("/v1/verifications", json={"selection_id": other, "text": "x" * 50_001})
    assert too_long.json()["detail"][0]["field"] == "text"


def test_without_the_pdf_extra_the_refusal_says_what_to_install(client, monkeypatch):
    monkeypatch.setattr(api.documents, "_PDF_EXTRA", ("not_installed",))
    proposal = propose(client)
    assert proposal["formats"] == ["md", "html", "docx"]
    address = f"/v1/selections/{proposal['selection_id']}/sheet"
    refusal = client.get(address, params={"format": "pdf"})
    assert (refusal.status_code, "[pdf]" in refusal.json()["detail"]) == (501, True)
    assert client.get(address, params={"format": "docx"}).status_code == 200


def test_the_company_and_its_template_replace_ours(client, monkeypatch, tmp_path):
    (tmp_path / "proposal.en.md").write_text(
        '# Offer\n\n{{ company }} offers {{ model }}, rated {{ figure("rated_torque") }}.'
    )
    monkeypatch.setenv("GEARWISE_TEMPLATES", str(tmp_path))
    monkeypatch.setenv("GEARWISE_COMPANY", "Example Drives")
    monkeypatch.setenv("GEARWISE_COMPANY_JA", "例示伝動")
    assert propose(client, "selected")["text"] == "# Offer\n\nExample Drives offers PB70-15K-29EP, rated 2,720 N·m.\n"
    assert "例示伝動" in propose(client, language="ja")["text"]


@pytest.mark.parametrize(
    ("name", "said"),
    [("conditional", "inertia ratio of 0.29"), ("provisional", "This selection is provisional"), ("refer", "70 °C")],
)
def test_no_template_can_hide_the_status_or_its_reasons(name, said, tmp_path):
    (tmp_path / "proposal.en.md").write_text("# Offer\n\nBuy {{ model }}.")
    text = draft(result(name), house=House(templates=tmp_path)).text
    assert text.startswith("# Offer\n\n> **")
    assert said in text


@pytest.mark.parametrize(("source", "said"), [(b"\n{% if %}", "line 2"), (b"{{ prize }}", "prize"), (b"\xff", "UTF-8")])
def test_a_broken_template_is_named(source, said, tmp_path):
    (tmp_path / "proposal.en.md").write_bytes(source)
    with pytest.raises(TemplateError, match=rf"proposal\.en\.md.*{said}"):
        draft(result("selected"), house=House(templates=tmp_path))


@pytest.mark.parametrize(("reworded", "used"), [("Many thanks for writing.", True), ("It gives 999 N·m.", False)])
def test_a_model_may_reword_the_covering_paragraph_only(make_client, reworded, used):
    class Polisher(Engine):
        uses_model = True

        async def rewrite(self, instruction, draft, report):
            return Rewrite(Text(reworded), tokens=40)

    client = make_client(engine=Polisher())
    plain, polished = propose(client), propose(client, polish=True)
    assert (polished["polished"], reworded in polished["text"]) == (used, used)
    assert polished["text"].partition("> **")[2] == plain["text"].partition("> **")[2]
    assert client.app.state.service.store.ledger.tokens_today() == 40
