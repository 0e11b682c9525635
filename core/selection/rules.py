"""Our own thresholds, where the catalog is silent. The log cites them as gearwise rules."""

from catalog.records import Datum
from core.sources import GEARWISE

SPEED_TOLERANCE = Datum(10, "%", GEARWISE)
ABOVE_FASTEST = Datum(20, "%", GEARWISE)
LARGEST_STAGE = Datum(6, "", GEARWISE)
# The top of the Buddybox table B3, the widest range that any of the catalogs covers.
LARGEST_INERTIA_RATIO = Datum(10, "", GEARWISE)
OVERSIZE = Datum(4, "", GEARWISE)
SHAFT_CENTRE = 0.5
MOST_QUESTIONS = 3

# Supplies near enough to a voltage class that the manufacturer is worth asking.
NEAR_STANDARD_VOLTS = (180, 240)
NEAR_OPTION_VOLTS = (360, 480)
