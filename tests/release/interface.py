"""The interface that users rely on. `python tests/release/interface.py` prints it for a release."""

import inspect
import json
from argparse import ArgumentParser
from importlib import import_module

import catchup


def parameters(function):
    """Each parameter's name and kind, and its default if it has one."""
    return [
        [p.name, p.kind.name, *([] if p.default is p.empty else [_shown(p.default)])]
        for p in inspect.signature(function).parameters.values()
    ]


def _shown(default):
    return getattr(default, "__name__", None) or repr(default)


def names():
    from catchup.methods.fractional import integrate

    offered = {name: getattr(catchup, name) for name in catchup.__all__} | {"integrate": integrate}
    found = {}
    for name, thing in offered.items():
        if inspect.isclass(thing) and issubclass(thing, Exception):
            found[name] = []
            continue
        found[name] = parameters(thing)
        for member in dir(thing) if inspect.isclass(thing) else ():
            if not member.startswith("_"):
                value = getattr(thing, member)
                found[f"{name}.{member}"] = parameters(value) if inspect.isfunction(value) else []
    return found


def flags():
    found = {}
    for command in ("analyze", "replicate", "verify"):
        parser = ArgumentParser()
        import_module(f"catchup.commands.{command}").add_arguments(parser)
        found[command] = [flag for a in parser._actions for flag in a.option_strings or [a.dest]]
    return found


if __name__ == "__main__":
    entries = names() | {f"catchup {command}": found for command, found in flags().items()}
    print("{\n" + ",\n".join(f'"{k}": {json.dumps(v)}' for k, v in entries.items()) + "\n}")
