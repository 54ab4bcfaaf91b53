"""The files of the second release, and what its tests share. Nothing here imports ``decomp``."""

from tests.release.saved import V1

V2 = V1.with_name("v2")


def local_cluster():
    from distributed import LocalCluster

    local = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None, "processes": False}
    return LocalCluster(n_workers=1, threads_per_worker=1, **local)
