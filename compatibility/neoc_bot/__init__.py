"""Keeps the module paths of the first release working. Nothing in the project imports this package."""

import sys
import tomllib
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from pathlib import Path
from types import CodeType, ModuleType

_MOVED: dict[str, str] = tomllib.loads(Path(__file__).with_name("moved.toml").read_text("utf-8"))
_PACKAGES = ("bot", "handlers", "views", "eoc", "storage", "locales")


class _OldPaths(MetaPathFinder, Loader):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        root, _, old = fullname.partition(".")
        if root != __name__ or old.partition(".")[0] not in _PACKAGES:
            return None
        if not (found := find_spec(_new_path(fullname))):
            return None
        had_modules = any(moved.startswith(f"{old}.") for moved in _MOVED)
        is_package = had_modules or found.submodule_search_locations is not None
        return ModuleSpec(fullname, self, origin=found.origin, is_package=is_package)

    def exec_module(self, module: ModuleType) -> None:
        moved = import_module(_new_path(module.__name__))
        if not hasattr(module, "__path__"):
            sys.modules[module.__name__] = moved
            return
        # An old package holds the old names of its modules, so it cannot be the new package itself.
        names = (name for name in vars(moved) if not name.startswith("_"))
        vars(module).update(
            {name: value for name in names if not isinstance(value := getattr(moved, name), ModuleType)}
        )

    def get_code(self, fullname: str) -> CodeType:
        """For `python -m neoc_bot.bot.cli`."""
        return compile(
            f"import runpy; runpy.run_module({_new_path(fullname)!r}, run_name='__main__')", fullname, "exec"
        )


def _new_path(fullname: str) -> str:
    old = fullname.partition(".")[2]
    return _MOVED.get(old, old)


sys.meta_path.append(_OldPaths())
