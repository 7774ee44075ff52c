"""A client of `germ batch`, with nothing but the standard library.

    with Germ() as germ:
        germ.milnor("x^3+y^7+x*y^5")                        # {'milnor': 12}
        germ.eliminate("x-t^2", "y-t^3", without=["t"])     # {'basis': ['-y^2+x^3'], ...}

Each command is a method. Its arguments are the polynomials, as strings or SymPy's expressions,
and its keywords are the fields of a request. docs/command.md lists both, and the results.
"""

import functools
import json
import subprocess
import sys
import warnings


class GermError(Exception):
    """A request without a result. Its kind is a word such as not_isolated or syntax."""

    def __init__(self, kind, message):
        super().__init__(message)
        self.kind = kind


class Germ:
    """One process of germ, which answers one request after the other."""

    def __init__(self, program="germ"):
        self._process = subprocess.Popen([program, "batch"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")

    def ask(self, op, *polys, **fields):
        """Return the result of a request. Notes become warnings."""
        request = {"op": op, "polys": [str(f) for f in polys], **fields}
        print(json.dumps(request, default=str), file=self._process.stdin, flush=True)
        line = self._process.stdout.readline()
        if not line:
            raise GermError("internal", f"germ stopped with status {self._process.wait()}")
        answer = json.loads(line)
        for note in answer.get("notes", []):
            warnings.warn(note, stacklevel=2)
        if "error" in answer:
            raise GermError(answer["error"]["kind"], answer["error"]["message"])
        return answer["result"]

    def __getattr__(self, op):
        if op.startswith("_"):
            raise AttributeError(op)
        return functools.partial(self.ask, op)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._process.terminate()  # also if an interrupted request still runs
        self._process.communicate()


if __name__ == "__main__":
    with Germ(*sys.argv[1:]) as germ:
        curve = germ.eliminate("x-t^4", "y-t^6-t^7", without=["t"])["basis"]
        print("Milnor number:", germ.milnor(*curve)["milnor"])
        print("semigroup:", germ.resolve(*curve)["branches"][0]["semigroup"])
        try:
            germ.milnor("x^2*y")
        except GermError as error:
            print("x^2*y:", error.kind)
