"""What the reference needs beyond mkdocstrings: constructors from the stub, and links to follow."""

import re

import griffe


class Reference(griffe.Extension):
    def on_class_members(self, *, cls, **_):
        """The extension's classes are made by `__new__`."""
        if "__new__" in cls.members:
            constructor = cls.members.pop("__new__")
            constructor.name, constructor.returns = "__init__", None
            cls.set_member("__init__", constructor)

    def on_package(self, *, pkg, **_):
        public = {name: pkg[name] for name in pkg.exports if not name.startswith("_")}
        for name, thing in public.items():
            link_see_also(thing, public, None if thing.is_function else name)
            for member in thing.members.values() if thing.is_class else ():
                link_see_also(member, public, name)
        link_see_also(pkg["distributed.min_cut"], public, None)


def link_see_also(thing, public, owner):
    """Names in that section are public ones, or members of the class `owner`."""

    def link(match):
        name = match[1].removeprefix("dynmincut.")
        is_member = owner is not None and name in public[owner].members
        if not is_member and name.partition(".")[0] not in public:
            return match[0]
        return f"[{match[0]}][dynmincut.{f'{owner}.' * is_member}{name}]"

    def section(match):
        return re.sub(r"(?<!\[)`([\w.]+)`", link, match[0])

    if thing.docstring is not None:
        thing.docstring.value = re.sub(r"See Also:\n(?: .*\n?)+", section, thing.docstring.value)
