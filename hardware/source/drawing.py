"""Draws schematic sheets as SVG, and reads the nets back from the drawn wires.

Positions are (x, y) on a grid of 10 pixels, y downwards. A wire joins whatever ends or bends on it; wires that only
cross are not joined. Flags, rails and grounds of the same name are one net, on every sheet.
"""
from collections import Counter, namedtuple
from html import escape

GRID = 10
STUB = 3
UNCONNECTED = "unconnected"

Pin = namedtuple("Pin", "part name number at")

STYLE = (
    "path,rect,circle{fill:none;stroke:#111;stroke-width:1.4;stroke-linejoin:round;stroke-linecap:round}"
    "text{font:12px Arial,'Liberation Sans',sans-serif;fill:#111}"
    ".paper{fill:#fff;stroke:#888}.body{fill:#fffbe8}.wire{stroke:#0a6b2d}.dot{fill:#0a6b2d;stroke:none}"
    ".flag{stroke:#14479e;stroke-width:1}.barrier{stroke:#b3261e;stroke-dasharray:7 5}"
    ".low{text-decoration:overline}.net{fill:#14479e}.ref{font-weight:bold}.number{font-size:10px;fill:#666}"
    ".note{fill:#555;font-style:italic}.title{font-size:16px;font-weight:bold}"
)

# Half the length of the body in pixels, its outline along the x axis, and the two pins as name:number.
SYMBOLS = {
    "resistor": (16, "M-16-6H16V6H-16Z", "1:1", "2:2"),
    "capacitor": (3, "M-3-10V10M3-10V10", "1:1", "2:2"),
    "ferrite": (7, "M-12 10L-2-10H12L2 10Z", "1:1", "2:2"),
    "fuse": (16, "M-16-6H16V6H-16ZM-16 0H16", "1:1", "2:2"),
    "diode": (7, "M-7-8V8L7 0ZM7-8V8", "A:", "K:"),
    "zener": (7, "M-7-8V8L7 0ZM3-11L7-8V8L11 11", "A:", "K:"),
    "tvs": (14, "M-14-8V8L0 0ZM14-8V8L0 0ZM-4-11L0-8V8L4 11", "1:1", "2:2"),
    "led": (7, "M-7-8V8L7 0ZM7-8V8M11-6l6-6m-4 0h4v4M18-4l6-6m-4 0h4v4", "A:1", "K:2"),
    "contact": (13, "M-13 0L11 10M13-3V3", "S1:4", "S2:3"),
    "jumper": (12, "M-12 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0M4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0M-8-8Q0-15 8-8", "1:1", "2:2"),
}


class DrawingError(Exception):
    """The drawing is not a sound circuit."""


class Canvas:
    """A white page with a title."""

    def __init__(self, name, title, width, height):
        self.name, self.title, self.width, self.height = name, title, width, height
        self.shapes = []
        self.text((2, 3), title, "title")

    def text(self, at, words, style="", anchor="start"):
        x, y = pixels(at)
        self.shapes.append(f'<text x="{x:g}" y="{y:g}" class="{style}" text-anchor="{anchor}">{escape(words)}</text>')

    def note(self, at, *lines):
        for row, line in enumerate(lines):
            self.text((at[0], at[1] + 1.6 * row), line, "note")

    def line(self, *points, style=""):
        route = "L".join("{:g} {:g}".format(*pixels(point)) for point in points)
        self.shapes.append(f'<path class="{style}" d="M{route}"/>')

    def outline(self, at, route, style="", degrees=0):
        x, y = pixels(at)
        self.shapes.append(f'<path class="{style}" transform="translate({x:g} {y:g}) rotate({degrees})" d="{route}"/>')

    def box(self, x, y, width, height):
        self.outline((x, y), f"M0 0h{width * GRID}v{height * GRID}H0Z", "body")

    def circle(self, at, radius, style=""):
        x, y = pixels(at)
        self.shapes.append(f'<circle class="{style}" cx="{x:g}" cy="{y:g}" r="{radius}"/>')

    def svg(self):
        width, height = pixels((self.width, self.height))
        return "\n".join([
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">',
            f"<title>{escape(self.title)}</title>",
            f"<style>{STYLE}</style>",
            f'<rect class="paper" width="{width}" height="{height}"/>',
            *(shape.replace(' class=""', "").replace(" rotate(0)", "") for shape in self.shapes),
            "</svg>\n",
        ])


class Sheet(Canvas):
    """A page of the schematic. The parts of one that names an option are fitted only with that."""

    def __init__(self, name, title, width, height, option=""):
        super().__init__(name, title, width, height)
        self.option = option
        self.parts, self.pins, self.segments, self.names = [], [], [], []

    def wire(self, *points):
        for start, end in zip(points, points[1:]):
            direction(start, end)
            self.segments.append((start, end))
        self.line(*points, style="wire")

    def place(self, ref, part, start, end, symbol=None):
        """A two-pin part, with its first pin (a diode's anode) at start."""
        half, route, *pins = SYMBOLS[symbol or part.symbol]
        dx, dy = direction(start, end)
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        self.line(start, (x - dx * half / GRID, y - dy * half / GRID))
        self.line(end, (x + dx * half / GRID, y + dy * half / GRID))
        self.outline((x, y), route, degrees={(1, 0): 0, (0, 1): 90, (-1, 0): 180, (0, -1): 270}[dx, dy])
        if dx:
            self._caption(ref, part, (x, y - 1.5), (x, y + 2.3), "middle")
        else:
            self._caption(ref, part, (x + 1.5, y - 0.3), (x + 1.5, y + 1.1), "start")
        for pin, at in zip(pins, (start, end)):
            self.pins.append(Pin(ref, *pin.split(":"), at))

    def chip(self, ref, part, x, width, left=None, right=None):
        """A box. Each side maps "name:number" to a y; "~name" is active low. Returns the end of each pin, by name."""
        sides = [(left or {}, x, -1), (right or {}, x + width, 1)]
        rows = [y for pins, _, _ in sides for y in pins.values()]
        top = min(rows) - 2
        self.box(x, top, width, max(rows) + 2 - top)
        self._caption(ref, part, (x, top - 2.1), (x, top - 0.7), "start")
        ends = {}
        for pins, edge, outwards in sides:
            for pin, y in pins.items():
                name, _, number = pin.lstrip("~").partition(":")
                ends[name] = (edge + outwards * STUB, y)
                self.line((edge, y), ends[name])
                self.text((edge - outwards * 0.5, y + 0.4), name, "low" if pin[0] == "~" else "", "start" if outwards < 0 else "end")
                if number:
                    self.text((edge + outwards * 0.4, y - 0.3), number, "number", "end" if outwards < 0 else "start")
                self.pins.append(Pin(ref, name, number, ends[name]))
        return ends

    def flag(self, at, net, side=1):
        """Names a net that goes on elsewhere. The flag lies to the right, or with side=-1 to the left."""
        length = 16 + sum(8.6 if letter.isupper() else 6.4 for letter in net)
        self.outline(at, f"M0 0L{7 * side}-8H{length * side:.0f}V8H{7 * side}Z", "flag")
        self.text((at[0] + side, at[1] + 0.4), net, "net", "start" if side > 0 else "end")
        self.names.append((at, net))

    def label(self, at, net):
        """Names the wire that passes through a point."""
        self.text((at[0], at[1] - 0.5), net, "net")
        self.names.append((at, net))

    def rail(self, at, net):
        self.outline(at, "M0 0V-12M-7-12H7")
        self.text((at[0], at[1] - 1.7), net, "net", "middle")
        self.names.append((at, net))

    def ground(self, at, net="GND"):
        self.outline(at, "M0 0V9M-9 9H9M-6 13H6M-2 17H2" if net == "GND" else "M0 0V9M-8 9H8L0 18Z")
        self.text((at[0], at[1] + 3.1), net, "net", "middle")
        self.names.append((at, net))

    def unconnected(self, *points):
        for at in points:
            self.outline(at, "M-4-4L4 4M-4 4L4-4", "flag")
            self.names.append((at, UNCONNECTED))

    def bus(self, x, *points):
        """Joins points to one upright wire. Returns its top and bottom."""
        for point in points:
            self.wire(point, (x, point[1]))
        ends = (x, min(y for _, y in points)), (x, max(y for _, y in points))
        if len(points) > 1:
            self.wire(*ends)
        return ends

    def shunt(self, ref, part, at, ground="GND"):
        """A part from a point down to ground."""
        foot = (at[0], at[1] + 6)
        self.place(ref, part, at, foot)
        self.ground(foot, ground)

    def islands(self):
        """The pins and names of each group of joined points. Also puts a dot on every junction."""
        ends = Counter([pin.at for pin in self.pins] + [point for segment in self.segments for point in segment])
        named = {at for at, _ in self.names}
        group = {point: {point} for point in [*ends, *named]}
        for start, end in self.segments:
            touched = [point for point in group if lies_on(point, start, end)]
            ends.update({point: 2 for point in touched if point in ends and point not in (start, end)})
            joined = set().union(*(group[point] for point in touched))
            group.update(dict.fromkeys(joined, joined))
        for point, count in sorted(ends.items()):
            if count == 1 and point not in named:
                raise DrawingError(f"{self.name}: a loose end at {point}")
            if count + sum(at == point for at, _ in self.names) > 2:
                self.circle(point, 3.2, "dot")
        for points in {frozenset(points) for points in group.values()}:
            yield [pin for pin in self.pins if pin.at in points], {net for at, net in self.names if at in points}

    def _caption(self, ref, part, ref_at, value_at, anchor):
        self.parts.append((ref, part))
        self.text(ref_at, ref, "ref", anchor)
        self.text(value_at, part.value, anchor=anchor)


def nets(sheets):
    """Every net's pins. A net without a name takes that of its first pin."""
    found = {}
    for sheet in sheets:
        for pins, names in sheet.islands():
            if len(names) > 1 or not pins or (UNCONNECTED in names and len(pins) > 1):
                raise DrawingError(f"{sheet.name}: {sorted(names)} joins {[f'{pin.part}.{pin.name}' for pin in pins]}")
            found.setdefault(names.pop() if names else f"{pins[0].part}.{pins[0].name}", []).extend(pins)
    for net, pins in found.items():
        if len(pins) == 1 and net != UNCONNECTED:
            raise DrawingError(f"{net} reaches only {pins[0].part}")
    for pin, count in Counter((pin.part, pin.name) for pins in found.values() for pin in pins).items():
        if count > 1:
            raise DrawingError(f"{pin} is drawn {count} times")
    return found


def pixels(at):
    return round(at[0] * GRID, 1), round(at[1] * GRID, 1)


def direction(start, end):
    dx, dy = end[0] - start[0], end[1] - start[1]
    if (dx == 0) == (dy == 0):
        raise DrawingError(f"{start} to {end} is neither level nor upright")
    return (dx > 0) - (dx < 0), (dy > 0) - (dy < 0)


def lies_on(point, start, end):
    return all(min(a, b) <= p <= max(a, b) for p, a, b in zip(point, start, end))
