"""Finding what the features declare, so that no list of them has to be kept."""

from functools import cache
from importlib import import_module
from pkgutil import walk_packages
from types import ModuleType
from typing import Any, TypeVar

T = TypeVar("T")


@cache
def modules_of(package: str, named: str = "") -> list[ModuleType]:
    """Those with `named` in their names. It imports them, so never call it as that package is imported."""
    found = walk_packages(import_module(package).__path__, f"{package}.")
    return [import_module(module.name) for module in found if named in module.name.rpartition(".")[2]]


def instances_in(package: str, sort: type[T], named: str = "") -> list[T]:
    """Each one that a module of the package holds under a name."""
    values = (value for module in modules_of(package, named) for value in vars(module).values())
    return list({id(value): value for value in values if isinstance(value, sort)}.values())


@cache
def tables_in(package: str, name: str) -> dict[str, Any]:
    """Every module's dictionary of this name, as one."""
    merged: dict[str, Any] = {}
    for module in modules_of(package):
        table = getattr(module, name, {})
        if twice := merged.keys() & table.keys():
            raise ValueError(f"{module.__name__}.{name} declares {sorted(twice)} a second time")
        merged |= table
    return merged
