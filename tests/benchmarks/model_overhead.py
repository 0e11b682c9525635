"""Our time per turn around a model that answers at once, beside a stock LangChain agent with the same tool."""

import asyncio
import multiprocessing
import time
from statistics import median

from langchain.agents import create_agent
from langchain_core.tools import StructuredTool
from langchain_openai import ChatOpenAI
from langsmith import tracing_context

from agent.engine import configured_engine
from agent.turn import Conversation
from core.duty import Duty
from core.tools.selection import select_gearmotor
from tests.model.endpoint import FakeEndpoint, calls, says
from tests.model.support import INQUIRY, PICK, SELECTS

_WARM_UP, _TURNS = 15, 200
_VALUES = {"application": "conveyor", "mass_kg": 800, "speed_m_min": 12, "hours_per_day": 12}


def _respond(request):
    if request["messages"][-1]["role"] == "tool":
        return says("The drum sets the {required_speed}, and with it the {load_torque}, so its size matters most.")
    return calls(("select_gearmotor", _VALUES)) if request["model"] == "stock" else SELECTS


def _serve(pipe):
    with FakeEndpoint(_respond) as endpoint:
        pipe.send(endpoint.environment())
        pipe.recv()


def _stock_agent(environment):
    async def select(**duty):
        return select_gearmotor(duty).model_dump_json()

    tool = StructuredTool.from_function(
        coroutine=select, name=select_gearmotor.name, description=select_gearmotor.description, args_schema=Duty
    )
    model = ChatOpenAI(model="stock", base_url=environment["OPENAI_BASE_URL"], api_key=environment["OPENAI_API_KEY"])
    return create_agent(model, [tool])


async def _measure(environment):
    engine, agent = configured_engine(environment), _stock_agent(environment)

    async def ours():
        turn = await engine.take_turn(Conversation(), INQUIRY)
        assert PICK in turn.reply and turn.trace["model_calls"] == 2 and not turn.trace["fallback"]

    async def stock():
        state = await agent.ainvoke({"messages": [("user", INQUIRY)]})
        assert PICK in state["messages"][2].content and len(state["messages"]) == 4

    # In turns, so that other work on the machine falls on both alike.
    times = {"gearwise (every tool, reader, guard, reply)": (ours, []), "stock create_agent (one tool)": (stock, [])}
    for _ in range(_WARM_UP + _TURNS):
        for run, samples in times.values():
            wall, cpu = time.perf_counter(), time.process_time()
            await run()
            samples.append((time.perf_counter() - wall, time.process_time() - cpu))
    await engine.aclose()
    return {name: samples[_WARM_UP:] for name, (_, samples) in times.items()}


def main():
    # The endpoint has a process of its own, so that its work is not counted as the agents' CPU time.
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    server = context.Process(target=_serve, args=(theirs,), daemon=True)
    server.start()
    try:
        with tracing_context(enabled=False):
            results = asyncio.run(_measure(ours.recv()))
    finally:
        ours.send(None)
        server.join()
    print(f"A turn of two model calls, median of {_TURNS}")
    for name, samples in results.items():
        wall, cpu = (1000 * median(column) for column in zip(*samples, strict=True))
        print(f"{name:<46}{wall:6.1f} ms  ({cpu:.1f} ms of CPU)")


if __name__ == "__main__":
    main()
