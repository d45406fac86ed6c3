"""Builds the wheel, and records in it the GalSED that it came from.

It needs no network and writes nothing beside the source, which in an installed app is read-only.
"""

import base64
import hashlib
import json
import tomllib
import zipfile
from pathlib import Path

HOME = Path(__file__).resolve().parent.parent


def _command() -> list[str]:
    """That of the checkout, the npm package or the installed app that holds this folder."""
    if HOME.parent.name.lower() != "resources":
        return ["node", str(HOME.parent / "dist" / "galsed.js")]
    app = HOME.parent.parent
    places = [app / "galsed", app / "GalSED.exe", app / "MacOS" / "GalSED"]
    executable = next((path for path in places if path.exists()), places[0])
    return [str(executable), "--command-line", "--no-sandbox", "--no-zygote", "--log-level=3", "--"]


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    project = tomllib.loads((HOME / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    stem = f"{project['name']}-{project['version']}"
    extras = project["optional-dependencies"]
    metadata = [
        "Metadata-Version: 2.1",
        f"Name: {project['name']}",
        f"Version: {project['version']}",
        f"Summary: {project['description']}",
        f"License: {project['license']}",
        f"Requires-Python: {project['requires-python']}",
        *(f"Requires-Dist: {each}" for each in project["dependencies"]),
        *(f"Provides-Extra: {extra}" for extra in extras),
        *(f'Requires-Dist: {each}; extra == "{extra}"' for extra in extras for each in extras[extra]),
    ]
    files = {f"galsed/{path.name}": path.read_bytes() for path in sorted((HOME / "galsed").glob("*.py"))}
    files |= {
        "galsed/py.typed": b"",
        "galsed/command.json": json.dumps(_command()).encode(),
        f"{stem}.dist-info/METADATA": "\n".join([*metadata, ""]).encode(),
        f"{stem}.dist-info/WHEEL": b"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
    }
    record = f"{stem}.dist-info/RECORD"
    lines = []
    for name, content in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
        lines.append(f"{name},sha256={digest},{len(content)}\n")
    files[record] = "".join([*lines, f"{record},,\n"]).encode()
    wheel = f"{stem}-py3-none-any.whl"
    with zipfile.ZipFile(Path(wheel_directory) / wheel, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return wheel
