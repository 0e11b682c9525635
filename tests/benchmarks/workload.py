"""Seeded duties and messages. They all differ, so that no cache of answers could flatter a figure."""

import random

from core.duty import Duty


def duties(count=500):
    """Conveyors with every decisive field given."""
    pick = random.Random(1)
    return [
        Duty.examples[0] | {"mass_kg": pick.randrange(100, 1500), "speed_m_min": pick.randrange(80, 300) / 10}
        for _ in range(count)
    ]


def open_duties(count=500):
    """Mass, speed and hours only, so that each assumption is tried across its range."""
    fields = ("application", "mass_kg", "speed_m_min", "hours_per_day")
    return [{field: duty[field] for field in fields} for duty in duties(count)]


def messages(count=500):
    """The opening sentences for `open_duties`, in English and Japanese by turns."""
    forms = (
        "belt conveyor, {mass_kg} kg, {speed_m_min} m/min, {hours_per_day} h/day",
        "ベルトコンベヤで搬送物{mass_kg}kg、速度{speed_m_min}m/min、1日{hours_per_day}時間運転です。",
    )
    return [forms[index % 2].format(**duty) for index, duty in enumerate(open_duties(count))]


def row(name, *figures):
    print(f"{name:<58}" + "".join(f"{figure:>16}" for figure in figures))
