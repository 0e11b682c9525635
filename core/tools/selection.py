"""The main tool."""

from core.duty import Duty
from core.log import Log
from core.result import Selection
from core.selection.select import select
from core.tool import tool


@tool
def select_gearmotor(duty: Duty, log: Log) -> Selection:
    """Select a Hitachi GP, PB or crane-travel gearmotor for a machine's duty.

    Give only what is known. Missing inputs become labelled assumptions or questions; mass, speed, torque and power are
    never assumed.
    """
    return select(duty, log)
