"""`build --watch`, as an editor drives it."""

import json
import signal
import subprocess
import sys
import threading

import pytest

from tests.support.cli import CLAY, INVALID, PACK, WITH_PACK, read, started, write


def verdict():
    return json.loads(read("reports/site.json"))["checks"]["liners.cell.permit.clay"]["verdict"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGINT")
def test_rebuilds_on_every_kind_of_save_and_survives_a_bad_edit():
    write("site.yaml", WITH_PACK)
    prelude = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    with started("build", ".", "--watch", "--format", "json", prelude=prelude, stderr=subprocess.STDOUT) as process:
        # A save that goes unseen must fail the test, and not hang it.
        timer = threading.Timer(120, process.kill)
        timer.daemon = True
        timer.start()

        def build():
            said = ""
            while "Watching for changes" not in said:
                line = process.stdout.readline()
                assert line, said
                said += line
            return said

        assert "cannot read 'packs/permit.yaml'" in build()
        write("packs/permit.yaml", PACK)
        build()
        assert verdict() == "pass"

        write("packs/permit.yaml", PACK.replace("0.5 m", "0.7 m"))
        build()
        assert verdict() == "fail"

        write("site.yaml", INVALID)
        assert "site.yaml:7:" in build()
        assert verdict() == "fail"

        write("site.yaml.new", WITH_PACK.replace("0.6 m", "0.8 m")).replace("site.yaml")
        build()
        assert verdict() == "pass"

        write("second.yaml", CLAY)
        said = build()
        assert "second.json" in said
        assert "site.json" not in said

        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0
        timer.cancel()
