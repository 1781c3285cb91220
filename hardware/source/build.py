"""Writes the sheets, bom.csv and connections.csv from sheets.py. With --check, fails if any of them is stale."""
import argparse
import re
import sys
from pathlib import Path

import parts
import sheets
from drawing import DrawingError, nets

HARDWARE = Path(__file__).resolve().parent.parent


def natural(text):
    return [int(piece) if piece.isdigit() else piece for piece in re.split(r"(\d+)", text)]


def table(heading, rows):
    # Without quoting, any script can split these files.
    for row in rows:
        if any("," in cell for cell in row):
            raise DrawingError(f"a comma in {row}")
    return "".join(",".join(row) + "\n" for row in [heading.split(), *rows])


def connections(schematic):
    rows = [(net, pin.part, pin.name, pin.number) for net, pins in nets(schematic).items() for pin in pins]
    return table("net part pin number", sorted(rows, key=lambda row: [natural(cell) for cell in row]))


def bill(schematic):
    lines = {}
    for option, ref, drawn in ((sheet.option, *placed) for sheet in schematic for placed in sheet.parts):
        for build, part in (drawn.builds or {"": drawn}).items():
            fit = f"{option} {build}".strip() or "always"
            lines.setdefault((fit, part.manufacturer, part.number, part.package, part.description), {})[ref] = part.value
        if ref.startswith("JP"):
            cap = parts.SHUNT
            lines.setdefault(("loose", cap.manufacturer, cap.number, cap.package, cap.description), {})[ref] = cap.value
    rows = []
    for (fit, *order), values in lines.items():
        refs = sorted(values, key=natural)
        rows.append((" ".join(refs), str(len(refs)), fit, " / ".join(dict.fromkeys(values[ref] for ref in refs)), *order))
    return table("parts quantity fit value manufacturer mpn package description", sorted(rows, key=lambda row: natural(row[0])))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing")
    check = parser.parse_args().check

    schematic = sheets.schematic()
    files = {"connections.csv": connections(schematic), "bom.csv": bill(schematic)}
    files.update({f"schematic/{page.name}.svg": page.svg() for page in [*schematic, sheets.hookups()]})
    for name, text in files.items():
        path = HARDWARE / name
        if not check:
            path.parent.mkdir(exist_ok=True)
            path.write_bytes(text.encode())
        elif not path.exists() or path.read_text(encoding="utf-8") != text:
            sys.exit(f"{name} is stale: run python3 hardware/source/build.py")


if __name__ == "__main__":
    try:
        main()
    except DrawingError as error:
        sys.exit(str(error))
