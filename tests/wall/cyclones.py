"""An invented cyclone, with as many advisories and warnings as a real one has."""

from datetime import timedelta

INSTRUCTION = (
    "People near the shore should move inland before dark, and stay there until the wind has dropped."
)
FULL_HOUSE = (
    "A hurricane warning is now in force for Tongatapu and 'Eua.",
    "A storm warning remains in force for Ha'apai.",
    "A gale warning remains in force for Tele-ki-Tonga and Tele-ki-Tokelau.",
    "A gale alert is now in force for Vava'u.",
    "A strong wind warning remains in force for the Niuas.",
    "A heavy rain warning remains in force for Tongatapu, 'Eua, Ha'apai, Vava'u and Niuafo'ou.",
    "A flash flood advisory remains in force for Tongatapu, 'Eua, Ha'apai and Vava'u.",
    "A storm surge warning is now in force for Tongatapu and Ha'apai.",
    "A damaging swell advisory remains in force for all of Tonga.",
    "A small craft advisory remains in force for all of Tonga.",
)


def near(latitude, longitude):
    side = "east" if longitude > 0 else "west"
    return f"was located near latitude {-latitude:.1f} south, longitude {abs(longitude):.1f} {side}"


def advisory(neoc, number, where, name="Tala", category=4, lines=FULL_HOUSE, filler=0):
    hour = f"{neoc.now:%I:%M%p}"
    situation = f"Tropical Cyclone {name} {where} at {hour}." if where else ""
    parts = [
        f"Tropical Cyclone Advisory Number {number} for Tonga on Cyclone {name} (Category {category})",
        f"Issued from the Fua'amotu Tropical Cyclone Warning Centre at {hour} {neoc.now:%A %d %B %Y}",
        "Tropical cyclone warning",
        "Warnings:",
        *lines,
        "Situation:",
        situation,
        *["Cloud is thickening over the whole group, with squalls and thunder at times."] * filler,
        INSTRUCTION,
        "The next advisory will be issued in three hours.",
    ]
    return "/warning " + "\n\n".join(filter(None, parts))


def series(neoc, met, count=20, name="Tala", start=(-14.0, 172.0), end=(-20.6, -176.6), **details):
    """It crosses the 180th meridian, unless it is told otherwise."""
    for number in range(1, count + 1):
        done = (number - 1) / (count - 1)
        east = start[1] + (((end[1] - start[1]) + 180) % 360 - 180) * done
        where = near(start[0] + (end[0] - start[0]) * done**2, (east + 180) % 360 - 180)
        neoc.now += timedelta(hours=3)
        met.sets_up(advisory(neoc, number, where, name, 1 + round(3 * done), **details))
