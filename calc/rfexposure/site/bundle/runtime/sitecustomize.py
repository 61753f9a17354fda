"""Inside Pyodide, before its own start: spare it the modules that it loads for features that the core has no use for.

They take a fifth of the start, so each gets a stand-in whose functions do nothing.
"""

import sys
from importlib import import_module
from types import ModuleType

NEVER_USED = ("pyodide.webloop", "pyodide._package_loader")
"""Pyodide's event loop and package downloads. It asks for them again whenever it restores a snapshot."""

NOT_USED_TO_START = ("asyncio", "_colorize")
"""Once the start is over, these are the real modules."""

_held: list[object] = []


class _StandIn(ModuleType):
    def __getattr__(self, name: str) -> object:
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules.get(self.__name__) is not self:
            return getattr(import_module(self.__name__), name)
        return {"_initialize_event_loop": _hold_objects, "init_loaded_packages": _end_of_start}.get(name, _nothing)


def _nothing() -> None:
    pass


def _hold_objects() -> None:
    """Pyodide makes no snapshot unless Python holds the JavaScript objects that the real modules take, in their order."""
    from pyodide_js._api import scheduleCallback  # isort: split

    from pyodide_js import loadedPackages

    _held.extend((scheduleCallback, loadedPackages))


def _end_of_start() -> None:
    """Takes the place of the last call of Pyodide's start."""
    for name in NOT_USED_TO_START:
        if isinstance(sys.modules.get(name), _StandIn):
            del sys.modules[name]


if sys.platform == "emscripten":
    sys.modules.update({name: _StandIn(name) for name in (*NEVER_USED, *NOT_USED_TO_START)})
