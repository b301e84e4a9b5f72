"""The API page is a promise, and ``public_names.txt`` is its record.

A line holds a name and its parameters. New names and parameters are added to the file by hand.
Taking one out breaks the scripts of users.
"""

import functools
import inspect
import pkgutil
import re
from pathlib import Path

import shipcalc

PAGE = (Path(__file__).parents[1] / "book/reference/api.md").read_text(encoding="utf-8")
PROMISED = Path(__file__).with_name("public_names.txt").read_text(encoding="utf-8").splitlines()
DIRECTIVE = re.compile(r"^\.\. (\w+):: ([\w.]+)(\(\))?\n(   :members:(.*))?", re.M)


def members_of(cls):
    kinds = (property, functools.cached_property, classmethod)
    return [
        name
        for name, member in vars(cls).items()
        if (inspect.isfunction(member) or isinstance(member, kinds))
        and member.__doc__
        and not name.startswith("_")
    ]


def line_of(name):
    """Return a name with its parameters. Those after a * must be given by keyword."""
    thing = pkgutil.resolve_name(name)
    if not callable(thing) or thing is shipcalc.RangeWarning:
        return name
    signature = inspect.signature(thing)
    bare = [
        parameter.replace(default=parameter.empty, annotation=parameter.empty)
        for parameter in signature.parameters.values()
        if parameter.name != "self"
    ]
    return name + str(inspect.Signature(bare))


def lines_of_the_page():
    lines, module = {}, ""
    for directive, target, no_signature, with_members, listed in DIRECTIVE.findall(PAGE):
        if directive == "currentmodule":
            module, targets = target, []
        elif directive == "automodule":
            module, targets = target, pkgutil.resolve_name(target).__all__
        else:
            targets = [target]
        for name in (f"{module}.{one}" for one in targets):
            lines[name] = name if no_signature else line_of(name)
            thing = pkgutil.resolve_name(name)
            if with_members and inspect.isclass(thing):
                for member in re.findall(r"\w+", listed) or members_of(thing):
                    lines[f"{name}.{member}"] = line_of(f"{name}.{member}")
    for name in shipcalc.__all__:
        lines.setdefault(f"shipcalc.{name}", line_of(f"shipcalc.{name}"))
    return set(lines.values())


def test_no_promised_name_or_parameter_is_gone():
    assert sorted(set(PROMISED) - lines_of_the_page()) == []


def test_every_public_name_is_on_record():
    assert sorted(lines_of_the_page() - set(PROMISED)) == []


def test_the_example_on_the_page_runs(capsys):
    exec(re.search(r"```python\n(.*?)```", PAGE, re.S)[1], {})
    printed = capsys.readouterr().out.splitlines()
    assert printed[0] == "47.5 °C"
    assert 0.2 < float(printed[-1]) < 0.7
