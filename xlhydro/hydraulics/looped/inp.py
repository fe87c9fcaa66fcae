"""A network as the text of an EPANET input file, in litres per second."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from xlhydro.hydraulics.looped.model import PIPES, PUMPS, Link, Network, Node

METHODS = {"hazen_williams": "H-W", "darcy_weisbach": "D-W", "chezy_manning": "C-M"}
# What EPANET's viscosity is a multiple of: 1.1·10⁻⁵ ft²/s.
UNIT_VISCOSITY = 1.1e-5 * 0.3048**2
# The finest that a file may ask for.
ACCURACY = 1e-5
_TRIALS = 200
# In bytes.
LONGEST_ID = 31
# In mm. EPANET refuses a roughness of 0.
_SMOOTH = 1e-9
# One state says nothing of a tank's size, so each is given these, in metres.
_TANK_DIAMETER, _FREEBOARD = 10, 1
_SPARE = "~spare"
_HEADINGS = {
    "JUNCTIONS": "ID Elevation Demand",
    "RESERVOIRS": "ID Head",
    "TANKS": "ID Elevation InitLevel MinLevel MaxLevel Diameter MinVol",
    "PIPES": "ID Node1 Node2 Length Diameter Roughness MinorLoss Status",
    "PUMPS": "ID Node1 Node2 Parameters",
    "VALVES": "ID Node1 Node2 Diameter Type Setting MinorLoss",
    "CURVES": "ID Flow Head",
    "STATUS": "ID Status",
    "EMITTERS": "Junction Coefficient",
    "COORDINATES": "Node X Y",
    "OPTIONS": "Option Value",
}


class Names(NamedTuple):
    """What the file calls each node, link and curve."""

    nodes: Mapping[str, str]
    links: Mapping[str, str]
    curves: Mapping[str, str]


def _thousandths(value: float | None) -> float:
    return 1000 * (value or 0.0)


def _node_lines(node: Node, name: str) -> Iterator[tuple[str, str]]:
    level = node.level or 0.0
    if not node.is_source:
        yield "JUNCTIONS", f"{name}\t{node.elevation:.12g}\t{1000 * node.demand:.12g}"
        if node.emitter:
            yield "EMITTERS", f"{name}\t{1000 * node.emitter:.12g}"
    elif node.kind == "reservoir":
        yield "RESERVOIRS", f"{name}\t{node.elevation + level:.12g}"
    else:
        # A tank that may still drain needs some water to stand over its lowest level.
        depth = level if level or node.kind == "empty_tank" else _FREEBOARD
        lowest = depth if node.kind == "empty_tank" else 0
        highest = depth if node.kind == "full_tank" else depth + _FREEBOARD
        sizes = node.elevation + level - depth, depth, lowest, highest, _TANK_DIAMETER, 0
        yield "TANKS", "\t".join([name, *(f"{it:.12g}" for it in sizes)])


def _link_lines(link: Link, names: Names, method: str) -> Iterator[tuple[str, str]]:
    name, curve = names.links[link.id], names.curves.get(link.curve or "")
    ends = f"{name}\t{names.nodes[link.start]}\t{names.nodes[link.end]}"
    diameter = _thousandths(link.diameter)
    if link.kind in PIPES:
        roughness = max(_thousandths(link.roughness), _SMOOTH) if method == "darcy_weisbach" else link.roughness
        status = "Closed" if link.status == "closed" else "CV" if link.kind == "check_valve" else "Open"
        yield "PIPES", f"{ends}\t{link.length:.12g}\t{diameter:.12g}\t{roughness:.12g}\t{link.zeta:.12g}\t{status}"
        return
    setting = 1.0 if link.setting is None else link.setting
    if link.kind in PUMPS:
        work = f"HEAD {curve} SPEED {setting:.12g}" if curve else f"POWER {setting / 1000:.12g}"
        yield "PUMPS", f"{ends}\t{work}"
    else:
        shown = curve or f"{_thousandths(setting) if link.kind == 'fcv' else setting:.12g}"
        yield "VALVES", f"{ends}\t{diameter:.12g}\t{link.kind.upper()}\t{shown}\t{link.zeta:.12g}"
    if link.status != "open":
        yield "STATUS", f"{name}\t{'Closed' if link.status == 'closed' else 'Open'}"


def _lines(network: Network, names: Names, places: Mapping[str, tuple[float, float]]) -> Iterator[tuple[str, str]]:
    for node in network.nodes:
        yield from _node_lines(node, names.nodes[node.id])
    for link in network.links:
        yield from _link_lines(link, names, network.method)
    if all(it.is_source for it in network.nodes):
        # EPANET wants a junction. A dead end with no demand changes nothing.
        first = network.nodes[0]
        yield "JUNCTIONS", f"{_SPARE}\t{first.elevation:.12g}\t0"
        yield "PIPES", f"{_SPARE}\t{names.nodes[first.id]}\t{_SPARE}\t1\t100\t1\t0\tOpen"
    for curve, points in network.curves.items():
        yield from (("CURVES", f"{names.curves[curve]}\t{1000 * flow:.12g}\t{head:.12g}") for flow, head in points)
    yield from (("COORDINATES", f"{names.nodes[it]}\t{x:.12g}\t{y:.12g}") for it, (x, y) in places.items())
    options = {
        "Units": "LPS",
        "Headloss": METHODS[network.method],
        "Viscosity": f"{network.viscosity / UNIT_VISCOSITY:.12g}",
        "Emitter Exponent": f"{network.emitter_exponent:.12g}",
        "Trials": _TRIALS,
        "Accuracy": f"{ACCURACY:f}",
        "Unbalanced": "Stop",
    }
    yield from (("OPTIONS", f"{option}\t{value}") for option, value in options.items())


def inp_text(
    network: Network, names: Names, places: Mapping[str, tuple[float, float]] = {}, title: Iterable[str] = ()
) -> str:
    sections = {name: [f"[{name}]", ";" + heading.replace(" ", "\t")] for name, heading in _HEADINGS.items()}
    for section, line in _lines(network, names, places):
        sections[section].append(line)
    parts = [["[TITLE]", *title], *(lines for lines in sections.values() if len(lines) > 2), ["[END]\n"]]
    return "\n\n".join(map("\n".join, parts))
