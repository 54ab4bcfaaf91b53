"""Feed damaged files to every reader and to the link decoder. Any error but InputError is a fault.

With atheris installed, ``python -m tests.fuzz -max_total_time=600`` is guided by coverage.
"""

import base64
import json
import sys
import tempfile
import zlib
from contextlib import suppress
from pathlib import Path


def seeds():
    from decomp.formats.samples import sample, sample_titles
    from decomp.formats.writing import write
    from tests.formats import test_formats as formats
    from tests.formats import test_reading as reading
    from tests.formats import test_specifications as specifications

    texts = [*formats.NETWORKS.values(), *formats.SYSTEMS.values(), reading.CSV, reading.GRAPHML]
    texts += [
        reading.DIMACS,
        reading.TNTP,
        reading.MATPOWER,
        "a -> b 1",
        "2 3 11\n9 1 2\n8 3\n5\n6\n7",
        "p hs 2 1\n1 2",
        specifications.SHORTEST,
        specifications.yed("none none", "delta none"),
        specifications.yed_gml('targetArrow "standard"'),
        specifications.tntp("~ Tail Head Length (ft) rho ;", "1 2 6 0.5 ;"),
        specifications.case(after="%{\n%}\nk = 2; mpc.bus(2:end, [PD QD]) = mpc.bus(2:end, [PD QD]) / k;"),
        json.dumps({"elements": {"nodes": specifications.NODES, "edges": specifications.LINKS}}),
        "from,to\nŁódź,Kraków".encode("cp1250"),
    ]
    files = [text if isinstance(text, bytes) else text.encode() for text in texts]
    files += [write(sample(name), "json", []) for name in sample_titles()]
    kinds = ("smuggling-star", "power-ring", "without-lattice")
    return files + [write(sample(name), form, []) for name in kinds for form in ("csv", "graphml", "hif")]


def attempt(data):
    """The last byte chooses the way in. Returns whether it was read."""
    from decomp import InputError
    from decomp.families import build_if_finished
    from decomp.formats.candidates import Table
    from decomp.formats.claim_file import read_claim
    from decomp.formats.instance_file import write_document
    from decomp.formats.link import read_link
    from decomp.formats.read_context import Options
    from decomp.formats.reading import FORMATS, read
    from decomp.formats.text.decoding import decode
    from decomp.views.still_pictures import document_still

    content, way = data[:-1], (data or b" ")[-1] % 32
    with suppress(InputError):
        if way == 24:
            document = read_link(content.decode("latin-1"))
        elif way == 25:
            document = read_link("1." + base64.urlsafe_b64encode(zlib.compress(content)).decode())
        elif way == 26:
            return bool(Table.read(decode(content), []).pool(None, None, []))
        elif way == 27:
            return bool(read_claim(decode(content)))
        else:
            options = {28: Options(snap=True, header=True), 29: Options(decimal="comma", header=False)}
            document = read(
                content, "", Options(list(FORMATS)[way]) if way < len(FORMATS) else options.get(way)
            ).document
        build_if_finished(document)
        write_document(document).encode()
        if (
            document["kind"] != "coverage"
            and len(document.get("edges", ())) + len(document.get("nodes", ())) < 5
        ):
            document_still(document)
        return True
    return False


if __name__ == "__main__":
    import atheris

    with atheris.instrument_imports(include=["decomp"]):
        corpus = seeds()
        attempt(b"")
    with tempfile.TemporaryDirectory() as folder:
        for i, seed in enumerate(corpus):
            Path(folder, str(i)).write_bytes(seed + b"\x1f")
        atheris.Setup([*sys.argv, "-max_len=2500", "-timeout=10", folder], attempt)
        atheris.Fuzz()
