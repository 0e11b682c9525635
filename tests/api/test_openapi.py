"""The OpenAPI document, and schemathesis against it on a server of the test's own."""

import subprocess
import sys

from tests.servers import clean_environment


def test_the_contracts_routes_have_examples(client):
    document = client.get("/openapi.json").json()
    for path in ("/v1/selections", "/v1/chat", "/v1/handovers"):
        reference = document["paths"][path]["post"]["requestBody"]["content"]["application/json"]["schema"]["$ref"]
        examples = document["components"]["schemas"][reference.rpartition("/")[2]]["examples"]
        for example in examples:
            assert client.post(path, json=example).status_code == (404 if "conversation_id" in example else 200)
        assert examples
    operations = [operation["operationId"] for path in document["paths"].values() for operation in path.values()]
    assert len(operations) == len(set(operations))


def test_schemathesis_finds_no_server_error(start_server, tmp_path):
    server = start_server(log_level="error")
    options = "--checks not_a_server_error --phases examples,fuzzing --seed 1 --max-examples 12"
    command = [sys.executable, "-m", "schemathesis.cli", "run", f"{server.url}/openapi.json", *options.split()]
    run = subprocess.run(
        command, cwd=tmp_path, env=clean_environment(NO_PROXY="127.0.0.1"), capture_output=True, text=True
    )
    assert run.returncode == 0, f"{run.stdout[-6000:]}{run.stderr[-2000:]}{server.log[-4000:]}"
    assert "Tested: " in run.stdout
