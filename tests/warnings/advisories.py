"""Invented advisories, laid out as Tonga Met lays out its own."""

GALE = "A gale warning remains inforce for Vava’u and Ha'apai land areas and coastal waters."
FORECAST = "Easterly winds of 30 knots, with gusts to 45. Overcast, with thunderstorms.\n\n"


def advisory(
    number=2,
    *lines,
    status="Tropical cyclone warning",
    system="Tropical Cyclone Tala",
    at="8:00am",
    south=16.5,
    filler=0,
    ending="",
):
    warnings = "\n\n".join(lines or [GALE])
    return f"""Tropical Cyclone Advisory Number {number} for Tonga on {system} (Category 3)

Issued from the Fua’amotu Tropical Cyclone Warning Centre at {at} Wednesday 10 February 2027

{status}

Warnings:

{warnings}

Situation:

{system} was located near latitude {south} south, longitude 177.2 west at 7:00am. \
It is moving south southeast at 10 knots. \
It is expected to lie near 19.0 south, 175.0 west tomorrow, when it may grow to category 4.

{FORECAST * filler}Owners of small boats are advised to bring them ashore.

{ending or "The next advisory will be issued at 11:00am."}"""
