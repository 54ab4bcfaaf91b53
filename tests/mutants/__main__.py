"""Mutation testing of the checks: ``python -m tests.mutants [FUNCTION ...]``.

Each mutant replaces its function in the memory of a forked process, so no file is ever changed. That process
runs the tests in tests/checks that call the function, until one fails.
"""

import importlib
import inspect
import mmap
import os
import pkgutil
import resource
import signal
import sys
import time
import tomllib
import traceback
from collections import Counter, defaultdict
from fnmatch import fnmatch
from pathlib import Path

import psutil
import pytest

import decomp
from tests.mutants.changes import compiled, mutants, source_of

HERE = Path(__file__).parent
SETTINGS = tomllib.loads((HERE.parent.parent / "pyproject.toml").read_text("utf-8"))["tool"]["mutants"]
EQUIVALENT = tomllib.loads((HERE / "equivalent.toml").read_text("utf-8"))
#: The exit codes of a forked process. Python's own is 1, so a fault of this program is neither.
SURVIVED, KILLED = 0, 3


def functions_in(module):
    classes = [value for value in vars(module).values() if inspect.isclass(value)]
    for value in (value for owner in (module, *classes) for value in vars(owner).values()):
        # Python makes a function of the annotations of each class and module.
        is_written = inspect.isfunction(value) and value.__name__ != "__annotate__"
        if is_written and value.__code__.co_filename == module.__file__:
            yield value


def targets():
    """The functions to mutate, by their qualified names."""
    modules = [module.name for module in pkgutil.walk_packages(decomp.__path__, "decomp.")]
    found = {}
    for pattern in SETTINGS["functions"]:
        where, names = pattern.split(":")
        chosen = (importlib.import_module(name) for name in modules if fnmatch(name, where))
        matches = [f for module in chosen for f in functions_in(module) if fnmatch(f.__qualname__, names)]
        if not matches:
            sys.exit(f"No function matches {pattern}.")
        for function in matches:
            if found.setdefault(function.__qualname__, function) is not function:
                sys.exit(f"Two functions are called {function.__qualname__}.")
    return found


class Mutation:
    """A pytest plugin that takes over the loop over the tests."""

    def __init__(self, wanted):
        self.functions = targets()
        self.wanted = wanted or list(self.functions | EQUIVALENT)
        self.callers, self.seconds = defaultdict(list), {}
        self.counts, self.faults = Counter(), []
        self.forked = False

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call):
        if self.forked and call.excinfo:
            os._exit(KILLED)

    def pytest_runtestloop(self, session):
        for test in session.items:
            self.observe(test)
        if session.testsfailed or not session.items:
            raise session.Failed("the tests have to pass before anything is mutated")
        unchanged = {f: compiled(f, source_of(f)) for f in self.functions.values()}
        if self.outcome(unchanged, session.items) != "survived":
            raise session.Failed("the tests fail in a forked process, although nothing is mutated")
        for name in self.wanted:
            done, start = self.counts.total(), time.monotonic()
            self.mutate(name)
            print(
                f"\n{name}: {self.counts.total() - done} in {time.monotonic() - start:.0f} s",
                end="",
                flush=True,
            )
        session.testsfailed = len(self.faults)
        return True

    def observe(self, test):
        """Run it, and note its time and the functions that it calls."""
        called, start = set(), time.process_time()
        sys.settrace(lambda frame, *_: called.add(frame.f_code.co_qualname))
        test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
        sys.settrace(None)
        self.seconds[test] = time.process_time() - start
        for name in called & self.functions.keys():
            self.callers[name].append(test)

    def mutate(self, name):
        function, listed = self.functions.get(name), EQUIVALENT.get(name, {})
        if function is None:
            self.faults.append(f"[{name}] is not among the functions to mutate")
            return
        tests, outcomes = sorted(self.callers[name], key=self.seconds.get), defaultdict(list)
        for mutant in mutants(function, SETTINGS["only-lines"].get(name, "")):
            outcome = self.outcome({function: mutant.code}, tests)
            outcomes[mutant.name].append(outcome)
            if outcome == "survived" and mutant.name in listed:
                outcome = "equivalent"
            elif outcome == "survived":
                self.faults.append(f"[{name}] survived: {mutant.name}")
            elif outcome != "killed":
                print(f"\n[{name}] {outcome}: {mutant.name}", end="", flush=True)
            self.counts[outcome] += 1
        for change, reason in listed.items():
            if outcomes[change] != ["survived"] or not reason:
                self.faults.append(f"[{name}] stale entry, which needs one survivor and a reason: {change}")

    def outcome(self, codes, tests):
        """The test that kills moves to the front, as it is likely to kill the next mutant too."""
        with mmap.mmap(-1, 4) as place:
            if not (child := os.fork()):
                try:
                    self.run_forked(codes, tests, place)
                except BaseException:
                    traceback.print_exc()
                finally:
                    os._exit(1)
            code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
            if code == KILLED:
                tests.insert(0, tests.pop(int.from_bytes(place[:])))
        return {SURVIVED: "survived", KILLED: "killed", -signal.SIGPROF: "killed by the time limit"}[code]

    def run_forked(self, codes, tests, place):
        """The limit is on processor time, so that a busy machine kills no mutant."""
        self.forked = True
        resource.setrlimit(
            resource.RLIMIT_AS, (psutil.Process().memory_info().vms + 10**9, resource.RLIM_INFINITY)
        )
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        for function, code in codes.items():
            function.__code__ = code
        for i, test in enumerate(tests):
            place[:] = i.to_bytes(4)
            signal.setitimer(signal.ITIMER_PROF, 1 + 5 * self.seconds[test])
            test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
        os._exit(SURVIVED)

    def pytest_terminal_summary(self, terminalreporter):
        tally = ", ".join(f"{number} {outcome}" for outcome, number in self.counts.most_common())
        for line in (*self.faults, f"{self.counts.total()} mutants: {tally}"):
            terminalreporter.write_line(line)


if __name__ == "__main__":
    sys.exit(pytest.main([SETTINGS["tests"], "--capture=no"], plugins=[Mutation(sys.argv[1:])]))
