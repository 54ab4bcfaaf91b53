"""A search on a Dask cluster that is lost ends as not decided, with what it has."""

import json
from functools import partial
from types import SimpleNamespace

import pytest
from distributed import KilledWorker, LocalCluster

import decomp
from decomp.cli import hunt as commands
from decomp.cli import main
from decomp.core.budget import Budget, OutOfBudget
from decomp.lab.hunting import cluster as clusters
from decomp.lab.hunting import watching
from decomp.lab.hunting.workers import in_order

NO_SCHEDULER, NO_WORKERS = (
    "the connection to the Dask scheduler was lost",
    "the Dask cluster lost all its workers",
)


@pytest.fixture
def cluster(monkeypatch):
    monkeypatch.setattr(clusters, "ASK_SECONDS", 0)
    monkeypatch.setattr(watching, "REPORT_SECONDS", -1)
    local = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None, "processes": False}
    with LocalCluster(n_workers=1, threads_per_worker=1, **local) as cluster:
        yield cluster


def end_scheduler(cluster, monkeypatch):
    monkeypatch.setattr(clusters, "ANSWER_SECONDS", 0.1)
    cluster.close()


def end_workers(cluster, monkeypatch):
    monkeypatch.setattr(clusters, "RETURN_SECONDS", 0)
    for worker in cluster.workers.values():
        cluster.sync(worker.close)


def losing(search, lose, is_time, *arguments, watch=lambda state: None, **settings):
    """The search, during which the cluster is lost."""
    losses = [lose]

    def watch_and_lose(state):
        watch(state)
        if is_time(state) and losses:
            losses.pop()()

    return search(*arguments, watch=watch_and_lose, **settings)


@pytest.mark.parametrize(("end", "reason"), [(end_scheduler, NO_SCHEDULER), (end_workers, NO_WORKERS)])
def test_a_census_is_not_decided(cluster, monkeypatch, capsys, end, reason):
    lose = partial(end, cluster, monkeypatch)
    monkeypatch.setattr(commands, "census", partial(losing, decomp.census, lose, lambda state: state.systems))
    words = ["census", "clutters", "--elements=5", "--seconds=60", "--json"]
    assert main([*words, "--scheduler", cluster.scheduler_address]) == 3
    out, errors = capsys.readouterr()
    assert out, errors
    record = json.loads(out)
    assert record["stopped"] == reason and 0 < record["systems"] < record["total"]


def test_a_hunt_keeps_its_finds(cluster, monkeypatch, tmp_path):
    lose = partial(end_scheduler, cluster, monkeypatch)
    settings = {"elements": 5, "finds": 99, "folder": tmp_path, "scheduler": cluster.scheduler_address}
    found = losing(decomp.hunt, lose, lambda state: state.finds, "not-sufficient", "clutters", **settings)
    saved = json.loads((tmp_path / "hunt.json").read_text("utf-8"))
    assert (
        found.to_dict()["stopped"] == saved["stopped"] == NO_SCHEDULER and (tmp_path / "find-1.json").exists()
    )


def test_work_that_kills_its_workers_stops_the_search_and_other_errors_are_not_hidden(cluster):
    def work(error, budget):
        raise error

    killed = KilledWorker("task", SimpleNamespace(address="a worker"), 3)
    for error, raised in ((killed, OutOfBudget), (ZeroDivisionError(), ZeroDivisionError)):
        with pytest.raises(raised):
            next(in_order(work, iter([error]), Budget(60), scheduler=cluster.scheduler_address))
