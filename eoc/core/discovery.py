"""Finding what the features declare, so that no list of them has to be kept."""

from functools import cache
from importlib import import_module
from pkgutil import walk_packages
from types import ModuleType
from typing import Any, TypeVar

T = TypeVar("T")


@cache
def modules_of(package: str, named: str = "") -> list[ModuleType]:
    """The modules with `named` in their names. Imports them, so never call it while `package` is loading."""
    found = walk_packages(import_module(package).__path__, f"{package}.")
    return [import_module(module.name) for module in found if named in module.name.rpartition(".")[2]]


def instances_in(package: str, sort: type[T], named: str = "") -> list[T]:
    """Every module-level instance of `sort` in the package."""
    values = (value for module in modules_of(package, named) for value in vars(module).values())
    return list({id(value): value for value in values if isinstance(value, sort)}.values())


@cache
def tables_in(package: str, name: str) -> dict[str, Any]:
    """The dictionaries of this name from all modules, merged."""
    merged: dict[str, Any] = {}
    for module in modules_of(package):
        table = getattr(module, name, {})
        if twice := merged.keys() & table.keys():
            raise ValueError(f"{module.__name__}.{name} declares {sorted(twice)} a second time")
        merged |= table
    return merged
